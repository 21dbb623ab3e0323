import json
from pathlib import Path

import pytest

import sbd
from sbd.cli.analyse import FORMATS_OF
from sbd.formats.readers import read
from sbd.formats.writers import WRITERS, write
from sbd.model import load

SPEECH = "えー今日は雨が降っています私は傘を持ってきました"
SUBTITLES = """\
1
00:00:00,500 --> 00:00:02,000
えー今日は雨が

2
00:00:02,000 --> 00:00:06,000
降っています私は傘を持ってきました
"""
EVERY_FORMAT = [(command, to) for command, names in FORMATS_OF.items() for to in names]


def test_text_from_standard_input_becomes_sentences(kugiri):
    result = kugiri("segment", "-", input=SPEECH)
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout == "えー今日は雨が降っています。\n私は傘を持ってきました。\n"


def test_every_writer_has_a_command():
    assert {to for _, to in EVERY_FORMAT} == set(WRITERS)


@pytest.mark.parametrize(("command", "to"), EVERY_FORMAT)
def test_the_command_writes_what_the_library_does(kugiri, save, command, to):
    path = save("rain.srt", SUBTITLES)
    model = load()
    analyse = model.segment if command == "segment" and to in ("text", "json") else model.parse
    assert kugiri(command, path, "--to", to).stdout == write(analyse(read(path)), to)


@pytest.mark.parametrize(("command", "to"), EVERY_FORMAT)
def test_empty_input_gives_empty_output(kugiri, command, to):
    result = kugiri(command, "-", "--to", to, input="")
    assert (result.exit_code, result.output) == (0, "WEBVTT\n\n" if to == "vtt" else "")


def test_an_empty_talk_keeps_its_line_of_json(kugiri):
    result = kugiri("segment", "-", "--to", "json", input='{"id": "quiet", "text": ""}')
    assert json.loads(result.stdout) == {"version": 1, "id": "quiet", "sentences": []}


def test_fillers_are_dropped_on_request(kugiri):
    assert kugiri("segment", "-", "--drop-fillers", input=SPEECH).stdout.startswith("今日は")


def test_lines_are_kept_as_sentences_on_request(kugiri):
    result = kugiri("parse", "-", "--keep-sentences", "--to", "json", input=f"雨が\n{SPEECH}")
    assert [each["text"] for each in json.loads(result.stdout)["sentences"]] == ["雨が\n", SPEECH]


def test_the_suffix_of_out_chooses_the_format_and_cues_keep_to_their_limit(kugiri, save):
    result = kugiri("segment", save("rain.srt", SUBTITLES), "--out", "cut.vtt", "--max-chars", 8)
    assert (result.exit_code, result.output) == (0, "")
    header, *cues = Path("cut.vtt").read_text("utf-8").strip().split("\n\n")
    assert header == "WEBVTT"
    assert max(len(cue.splitlines()[1]) for cue in cues) <= 8


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("segment", "name an INPUT"),
        ("segment a.txt --to knp", "written by `kugiri parse`"),
        ("parse a.txt --to docx", "choose from tree, json"),
        ("parse a.txt --from pdf", "no input format"),
        ("segment a.txt --detector magic", "no detector"),
        ("segment a.txt --threshold 2", "between 0 and 1"),
        ("segment a.txt --jobs 0", "jobs must be"),
        ("segment a.txt --max-chars 0", "max-chars"),
        ("segment a.txt --resume", "needs --out"),
        ("segment a.txt --out a.txt", "is an input"),
        ("segment a.txt b.txt --to srt", "use --out FOLDER"),
        ("segment a.txt --stream", "reads standard input"),
        ("segment --stream --to srt", "writes text or json"),
        ("segment --stream --from csv", "cannot read csv"),
        ("segment --stream --silence 0", "more than 0"),
        ("segment a.txt --line-chars 13", "for subtitles"),
        ("segment a.txt --to json --no-marks", "for text and subtitles"),
        ("evaluate a.txt --rounds -1", "rounds must be"),
    ],
)
def test_wrong_usage_is_one_line_and_status_2(kugiri, save, arguments, cause):
    save("a.txt", SPEECH)
    result = kugiri(*arguments.split())
    (line,) = result.stderr.splitlines()
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in line


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("segment missing.txt", "missing.txt: no such file"),
        ("segment *.vtt", "no file matches"),
        ("segment a.txt --to srt", "has no times"),
        ("segment two.ctm --to srt", "holds several talks"),
        ("segment a.txt --model nowhere", "nowhere"),
        ("segment a.txt --out a.txt/b.txt", "a.txt"),
        ("evaluate a.txt", "nothing to score"),
    ],
)
def test_a_failure_is_one_line_and_status_1(kugiri, save, arguments, cause):
    save("a.txt", SPEECH)
    save("two.ctm", "one A 0.5 0.3 雨\ntwo A 0.5 0.3 傘\n")
    result = kugiri(*arguments.split())
    (line,) = result.stderr.splitlines()
    assert (result.exit_code, result.stdout) == (1, "")
    assert cause in line


def test_the_version(kugiri):
    assert kugiri("--version").stdout.startswith("kugiri 0.")


@pytest.mark.parametrize(("to", "parses"), [("text", False), ("json", False), ("srt", True)])
def test_segment_asks_for_trees_only_to_break_subtitles(kugiri, monkeypatch, to, parses):
    calls, parse_all = [], sbd.Model.parse_all
    monkeypatch.setattr(
        sbd.Model, "parse_all", lambda *a, **k: calls.append(a) or parse_all(*a, **k)
    )
    timed = '{"segments": [{"start": 0, "end": 2, "text": "雨です"}]}'
    assert "雨です" in kugiri("segment", "-", "--to", to, input=timed).stdout
    assert bool(calls) is parses
