import json
import os
import warnings
from pathlib import Path

import pytest

from features.support.errors import KugiriError, KugiriWarning
from sbd.bulk import batches, job
from sbd.bulk.job import Job, Outcome
from sbd.bulk.outputs import output_for
from sbd.bulk.plan import Target
from sbd.formats.writers.ids import UniqueIds
from sbd.model import Model

SPEECH = "今日は雨が降っています"


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(batches, "BATCH_CHARS", 500)


@pytest.fixture
def spy(monkeypatch):
    """The ids of the talks analysed in this process. `spy.before(talk)` runs ahead of each."""

    class Spy(list):
        def before(self, talk):
            pass

    seen, segment_all = Spy(), Model.segment_all

    def watched(model, talks, **options):
        for talk in talks:
            seen.before(talk)
            seen.append(talk.id)
        return segment_all(model, talks, **options)

    monkeypatch.setattr(Model, "segment_all", watched)
    return seen


def stop_at(talk_id, error):
    def before(talk):
        if talk.id == talk_id:
            raise error

    return before


def files_in(folder):
    paths = Path(folder).rglob("*")
    return sorted(path.relative_to(folder).as_posix() for path in paths if path.is_file())


def ids_in(lines):
    return [json.loads(line)["id"] for line in lines.splitlines()]


def test_a_folder_is_mirrored_and_a_bad_file_stops_no_other(kugiri, save):
    for name in ("in/a.txt", "in/day/c.txt"):
        save(name, SPEECH)
    save("in/b.json", '{"segments": [{"text": "雨')
    save("in/empty.txt", "")
    result = kugiri("segment", "in", "--out", "out")
    (line,) = result.stderr.splitlines()
    assert result.exit_code == 1
    assert "b.json" in line
    assert files_in("out") == ["a.txt", "day/c.txt", "empty.txt"]
    assert Path("out/day/c.txt").read_text("utf-8") == f"{SPEECH}。\n"


def test_results_inside_the_input_folder_are_not_read_as_input(kugiri, save):
    save("in/a.txt", SPEECH)
    for _ in range(2):
        assert kugiri("segment", "in", "--out", "in/out").exit_code == 0
    assert files_in("in") == ["a.txt", "out/a.txt"]


def test_several_inputs_in_one_page_share_its_header(kugiri, save):
    kugiri("parse", save("a.txt", SPEECH), save("b.txt", SPEECH), "--out", "all.html")
    page = Path("all.html").read_text("utf-8")
    assert (page.count("<head>"), page.count("<section>"), page.count("</html>")) == (1, 2, 1)


def test_a_failed_input_leaves_an_older_output_alone(kugiri, save):
    older = save("out.txt", "older")
    assert kugiri("segment", "missing.txt", "--out", older).exit_code == 1
    assert (files_in("."), older.read_text()) == (["out.txt"], "older")


@pytest.mark.parametrize("error", [KugiriError("too odd"), ZeroDivisionError("too odd")])
def test_a_talk_that_fails_takes_no_other_with_it(kugiri, many_talks, spy, error):
    spy.before = stop_at("1", error)
    result = kugiri("segment", many_talks(4), "--to", "json", "--jobs", 1)
    (line,) = result.stderr.splitlines()
    assert (result.exit_code, ids_in(result.stdout)) == (1, ["0", "2", "3"])
    assert "talks.jsonl" in line and "too odd" in line


def test_a_warning_from_the_analysis_is_one_line(kugiri, many_talks, spy):
    spy.before = lambda talk: warnings.warn(f"odd\n{talk.id}", KugiriWarning, stacklevel=1)
    result = kugiri("segment", many_talks(2))
    assert result.exit_code == 0
    assert result.stderr == "kugiri: warning: odd 0\nkugiri: warning: odd 1\n"


def test_reading_keeps_only_a_little_ahead_of_the_analysis(kugiri, many_talks, spy, monkeypatch):
    leads, read_talks = [], job.read_with_annotation

    def watched(*arguments, **options):
        for number, talk in enumerate(read_talks(*arguments, **options)):
            leads.append(number - len(spy))
            yield talk

    monkeypatch.setattr(job, "read_with_annotation", watched)
    kugiri("segment", many_talks(60), "--jobs", 1, "--rounds", 0)
    assert len(leads) == 60
    assert max(leads) < 10


def test_resume_does_only_what_is_missing_or_out_of_date(kugiri, save, spy):
    for name in "abc":
        save(f"in/{name}.txt", SPEECH)
    kugiri("segment", "in", "--out", "out")
    Path("out/a.txt").unlink()
    os.utime("out/c.txt", (0, 0))
    spy.clear()
    result = kugiri("segment", "in", "--out", "out", "--resume")
    assert (spy, result.stderr) == (["a", "c"], "kugiri: 1 of 3 inputs were already done\n")


@pytest.mark.parametrize(("changed", "restarts"), [((), False), (("--rounds", 0), True)])
def test_resume_continues_inside_a_file_unless_settings_changed(
    kugiri, many_talks, spy, changed, restarts
):
    command = "segment", many_talks(12), "--jobs", 1
    spy.before = stop_at("9", KeyboardInterrupt())
    assert kugiri(*command, "--out", "out/all.txt").exit_code == 130
    assert not Path("out/all.txt").exists()

    del spy.before, spy[:]
    assert kugiri(*command, *changed, "--out", "out/all.txt", "--resume").exit_code == 0
    assert ("0" in spy) is restarts
    assert files_in("out") == ["all.txt"]
    assert Path("out/all.txt").read_text("utf-8") == kugiri(*command, *changed).stdout


def test_resume_continues_among_files_that_share_an_output(kugiri, save, spy):
    for number in range(9):
        save(f"in/{number}.txt", SPEECH * 20)
    command = "segment", "in", "--jobs", 1, "--to", "json", "--out", "all.jsonl"
    spy.before = stop_at("7", KeyboardInterrupt())
    kugiri(*command)
    del spy.before, spy[:]
    kugiri(*command, "--resume")
    assert spy == list("678")
    assert ids_in(Path("all.jsonl").read_text("utf-8")) == list("012345678")


def test_sentence_ids_are_unique_across_files_and_after_resuming(kugiri, save):
    for folder in "ab":
        save(f"in/{folder}/talk.txt", SPEECH)
    for resume in ([], ["--resume"]):
        kugiri("parse", "in", "--to", "conllu", "--out", "out", "--jobs", 1, *resume)
        assert "# sent_id = talk-1\n" in Path("out/a/talk.conllu").read_text("utf-8")
        assert "# sent_id = talk_2-1\n" in Path("out/b/talk.conllu").read_text("utf-8")
        Path("out/b/talk.conllu").unlink()


def test_empty_input_gives_webvtt_with_its_header(kugiri, save):
    assert kugiri("segment", save("a.txt", ""), "--to", "vtt").stdout == "WEBVTT\n\n"
    kugiri("segment", "a.txt", "--out", "a.vtt")
    assert Path("a.vtt").read_text() == "WEBVTT\n\n"


def test_an_output_that_lacks_a_bad_line_is_never_taken_for_finished(kugiri, many_talks):
    path = many_talks(3)
    path.write_bytes(path.read_bytes().replace(b'"id": "1"', b"oops"))
    for resume in ([], ["--resume"]):
        result = kugiri("segment", path, "--out", "out.jsonl", *resume)
        assert result.exit_code == 1
        assert "line 2" in result.stderr
        assert ids_in(Path("out.jsonl").read_text("utf-8")) == ["0", "2"]


@pytest.mark.skipif(os.name != "posix", reason="needs file locks and named pipes")
class TestSpecialOutputs:
    def test_two_runs_cannot_write_one_file(self, kugiri, save):
        first = output_for(Target(Path("out.txt"), ()), Job(), UniqueIds())
        first.add(Outcome([b"first\n"], [], 5))
        result = kugiri("segment", save("a.txt", SPEECH), "--out", "out.txt")
        first.finish()
        assert "another run is writing" in result.stderr
        assert Path("out.txt").read_text() == "first\n"

    def test_a_redirection_is_added_to_and_not_replaced(self, kugiri, save):
        with save("log.txt", "earlier\n").open("ab") as log:
            kugiri("segment", save("a.txt", SPEECH), "--out", f"/dev/fd/{log.fileno()}")
        assert Path("log.txt").read_text("utf-8") == f"earlier\n{SPEECH}。\n"

    def test_a_named_pipe_is_written_to_and_not_replaced(self, kugiri, save):
        os.mkfifo("pipe")
        with os.fdopen(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
            kugiri("segment", save("a.txt", SPEECH), "--out", "pipe")
            assert reader.read().decode() == f"{SPEECH}。\n"
        assert Path("pipe").is_fifo()
