import io
import json
import socket
import subprocess
import sys
import threading
from http.client import HTTPConnection, HTTPException
from itertools import count
from urllib.parse import urlsplit

import pytest
from typer.testing import CliRunner

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.cli.app import app
from sbd.corpus.review.folder import Folder
from sbd.corpus.review.names import composed
from sbd.corpus.review.talk_file import TalkFile
from sbd.review.server import create_server
from sbd.review.workspace import Workspace
from tests.sbd.review.support import RAIN, assert_well_formed, change, serving, silence


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def ask(address, body=None):
    connection = HTTPConnection(urlsplit(address).netloc)
    try:
        method, headers = "POST" if body else "GET", {"Content-Type": "application/json"}
        connection.request(method, "/api/talks/0001-rain", body and json.dumps(body), headers)
        return json.load(connection.getresponse())
    finally:
        connection.close()


def edit_until_killed(process, address, edits):
    """The summaries of all that was acknowledged. The kill lands somewhere after `edits`."""
    summaries = [ask(address)["summary"]]
    killer = threading.Timer(0.001 * edits, process.kill)
    for number in count():
        if number == edits:
            killer.start()
        level = ("sentence", "none", "bunsetsu")[number % 3]
        edit = {"kind": "boundary", "at": 1 + number * 7 % 10, "level": level}
        if number % 4 == 3:
            edit = {"kind": "text", "at": 1, "text": "今日は雨が降っていま" + "す" * (number % 5)}
        try:
            answer = ask(address, {"revision": summaries[-1]["revision"], "edit": edit})
        except (OSError, HTTPException, ValueError):
            break
        summaries.append(answer["summary"])
    killer.join()
    return summaries


def test_killing_the_server_loses_no_saved_edit(tmp_path):
    folder, transcript = tmp_path / "corpus", tmp_path / "rain.txt"
    transcript.write_text(RAIN.text, encoding="utf-8")
    on_disk = 0
    for edits in (5, 13):
        with serving(folder, transcript) as (process, address):
            assert address.startswith("http://127.0.0.1:")
            with pytest.raises(KugiriError, match="another kugiri review"):
                Workspace(folder)
            first, *_, last = edit_until_killed(process, address, edits)
        assert first["corrections"] == on_disk < last["corrections"]
        [file] = map(TalkFile, folder.glob("talks/*"))
        on_disk = file.history.corrections
        assert on_disk - last["corrections"] in (0, 1)  # one may be saved and not yet answered
        assert_well_formed(file.content.text, file.content.sentences)


def test_export_and_evaluate_read_a_folder_that_is_in_use(workspace):
    folder = workspace.folder.path
    for arguments in (("review", folder, "--export", "json"), ("evaluate", folder)):
        result = run(*arguments)
        assert (result.exit_code, "no talk is finished" in result.stderr) == (1, True)
    change(workspace, "0002-soup", kind="done", done=True)

    def exported(*options):
        lines = run("review", folder, "--export", "json", *options).stdout.splitlines()
        return [json.loads(line)["id"] for line in lines]

    assert exported() == ["soup"]
    assert exported("--unfinished") == ["rain", "soup"]
    assert run("evaluate", folder).exit_code == 0


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--export", "docx"], 2),
        (["--export", "json", "--no-marks"], 2),
        (["--line-chars", "13"], 2),
        (["--export", "json", "talk.txt"], 2),
        (["--unfinished"], 2),
        (["--export", "json"], 1),
        (["missing.txt"], 1),
        (["--model", "missing"], 1),
    ],
)
def test_a_mistake_is_explained_and_makes_no_folder(tmp_path, arguments, status):
    result = run("review", tmp_path / "corpus", *arguments)
    assert (result.exit_code, result.stderr[:14]) == (status, "kugiri: error:")
    assert not (tmp_path / "corpus").exists()


def test_a_port_in_use_is_explained(workspace):
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(KugiriError, match="in use"),
    ):
        create_server(workspace, taken.getsockname()[1])


def test_other_commands_do_not_import_flask():
    script = "import sys, sbd.cli.app, sbd.corpus.reading; print('flask' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


def test_subtitles_are_exported_a_talk_at_a_time(workspace, tmp_path):
    workspace.add(Talk("雨です。", name, (Segment(0, 4, 1, 3),)) for name in ("朝", "夜"))
    export = ("review", workspace.folder.path, "--export", "srt", "--unfinished")
    assert "--talk NAME" in run(*export).stderr
    assert (
        "no talk is called '昼'; it has rain, soup, 朝, 夜" in run(*export, "--talk", "昼").stderr
    )
    one = run(*export, "--talk", "夜", "--no-marks").stdout
    assert one == "1\n00:00:01,000 --> 00:00:03,000\n雨です\n\n"
    result = run(*export, "--out", tmp_path / "out")
    assert (result.exit_code, result.stderr.count("has no times")) == (1, 2)
    assert {path.name for path in tmp_path.glob("out/*")} == {"朝.srt", "夜.srt"}


def test_an_export_cannot_overwrite_a_talk(workspace):
    path = workspace.talks()[0].path
    result = run("review", workspace.folder.path, "--export", "json", "--unfinished", "--out", path)
    assert (result.exit_code, TalkFile(path).header.id) == (1, "rain")


def test_an_export_has_no_carriage_returns_where_the_system_adds_them(workspace, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), newline="\r\n"))
    arguments = [str(workspace.folder.path), "--export", "text", "--talk", "soup"]
    app(["review", *arguments], standalone_mode=False)
    assert sys.stdout.buffer.getvalue().decode().split("。")[1:] == [
        "\nとても温かくておいしかったです",
        "\n",
    ]


@pytest.fixture
def add(monkeypatch, tmp_path):
    """Run the command up to where it would serve, in a folder with these files."""
    monkeypatch.setattr("sbd.cli.review._serve", lambda *_: None)
    monkeypatch.chdir(tmp_path)

    def add(files, *arguments):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(text.encode() if text else silence(1))
        result = run("review", "corpus", *arguments)
        assert result.exit_code == 0
        return {file.header.id: file for file in Folder(tmp_path / "corpus").talks()}, result.stderr

    return add


def test_a_recording_is_found_beside_its_transcript(add, tmp_path):
    pairs = {
        "a.txt": "a.WAV",
        "b.ja.txt": "b.mp4",
        "c.wav.txt": "c.wav",
        "セ\u3099ミ.txt": "ゼミ.m4a",
        "a.2.txt": None,
    }
    files = {f"in/{name}": "雨です" for name in pairs}
    talks, messages = add(files | {f"in/{name}": "" for name in pairs.values() if name}, "in")
    assert {name: file.header.media for name, file in talks.items()} == {
        composed(name.removesuffix(".txt")): recording and str(tmp_path / "in" / recording)
        for name, recording in pairs.items()
    }
    assert "warning" not in messages


def test_a_recording_of_another_name_goes_with_a_lone_transcript_only(add, tmp_path):
    talks, _ = add({"a.txt": "雨です", "take1.wav": ""}, "a.txt", "take1.wav")
    assert talks["a"].header.media == str(tmp_path / "take1.wav")
    talks, _ = add({"take2.wav": ""}, "a.txt", "take2.wav")
    assert talks["a"].header.media == str(tmp_path / "take2.wav")
    _, messages = add({"b.txt": "晴れです"}, "a.txt", "b.txt", "take1.wav")
    assert "take1.wav: the recording was not attached" in messages


def test_an_inputs_own_sentences_are_kept_unless_it_is_to_be_reanalysed(add):
    def corpus(name):
        return json.dumps({"id": name, "sentences": [{"text": "雨"}, {"text": "が降る"}]})

    add({"kept.jsonl": corpus("kept")}, "kept.jsonl")
    talks, _ = add({"anew.jsonl": corpus("anew")}, "anew.jsonl", "--reanalyse")
    assert [len(file.content.sentences) for file in talks.values()] == [2, 1]
