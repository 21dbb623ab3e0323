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
from sbd.cli.app import app
from sbd.corpus.review.talk_file import TalkFile
from sbd.review.server import create_server
from sbd.review.workspace import Workspace
from tests.sbd.review.support import RAIN, assert_well_formed, change, serving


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
        on_disk = file.corrections
        assert on_disk - last["corrections"] in (0, 1)  # one may be saved and not yet answered
        assert_well_formed(RAIN.text, file.content.sentences)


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
        (["--export", "srt"], 2),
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
