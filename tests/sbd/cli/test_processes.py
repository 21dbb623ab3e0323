"""What only real processes can show: workers, signals, pipes, locales and a cluster."""

import json
import os
import signal
from pathlib import Path

import pytest

from sbd.bulk import batches, cluster

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs process groups and signals")

# Only a bound on hanging.
TIMEOUT = 120
BATCH_CHARS = 2000
MAIN = f"""
import sbd.bulk.batches, sbd.cli
sbd.bulk.batches.BATCH_CHARS = {BATCH_CHARS}
sbd.cli.main()
"""
KILL_AT_TALK_50 = """
import itertools, os
from sbd.cli.progress import Progress
talks = itertools.count()
Progress.advanced = lambda *_: next(talks) == 50 and os.kill(os.getpid(), 9)
"""
# A process with a thread may not fork, so this is how macOS and Windows start their workers.
SPAWN = """
import threading
threading.Thread(target=threading.Event().wait, daemon=True).start()
"""


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(batches, "BATCH_CHARS", BATCH_CHARS)


def finish(process, input=None):
    """Returns only once the workers have gone too, since they hold the same pipes."""
    output, errors = process.communicate(input, timeout=TIMEOUT)
    return process.returncode, output.decode(), errors.decode()


@pytest.mark.parametrize("prelude", ["", SPAWN], ids=["fork", "spawn"])
def test_any_number_of_jobs_gives_the_same_result(kugiri, start, many_talks, prelude):
    command = "parse", many_talks(60), many_talks(5, "more.jsonl"), "--to", "json"
    alone = kugiri(*command, "--jobs", 1).stdout
    assert len(alone.splitlines()) == 65
    assert finish(start("-c", prelude + MAIN, *command, "--jobs", 2)) == (0, alone, "")


def test_workers_report_bad_files_and_warnings(start, save):
    for name in "acf":
        save(f"in/{name}.txt", "".join(f"{day}日は雨が降っています" for day in range(200)))
    save("in/b.json", '{"segments": [{"text": "雨')
    save("in/d.txt", "This is not Japanese, and there is plenty of it to tell by.")
    status, output, errors = finish(start("-c", MAIN, "segment", "in", "--jobs", 2))
    error, warning = sorted(errors.splitlines())
    assert (status, output.count("雨"), output.count("Japanese")) == (1, 600, 1)
    assert error.startswith("kugiri: error: in/b.json")
    assert warning.startswith("kugiri: warning:")


def test_a_killed_run_leaves_no_worker_and_no_half_file_and_can_resume(kugiri, start, many_talks):
    command = "segment", many_talks(80), "--out", "out.txt"
    status, _, _ = finish(start("-c", KILL_AT_TALK_50 + MAIN, *command, "--jobs", 2))
    assert status == -signal.SIGKILL
    assert Path(".out.txt.part").stat().st_size and not Path("out.txt").exists()

    assert kugiri(*command, "--jobs", 1, "--resume").exit_code == 0
    assert Path("out.txt").read_text("utf-8") == kugiri(*command[:2], "--jobs", 1).stdout


def test_ctrl_c_ends_quietly(start, many_talks):
    process = start("-c", MAIN, "parse", many_talks(400), "--to", "json", "--jobs", 2)
    process.stdout.readline()  # the rest is more than a pipe holds, so the run cannot end
    os.killpg(process.pid, signal.SIGINT)
    assert finish(process)[::2] == (130, "")


def test_a_closed_pipe_ends_quietly(start, many_talks):
    process = start("-c", MAIN, "parse", many_talks(400), "--to", "json", "--jobs", 2)
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait(TIMEOUT)) == (b"", 141)


def test_output_and_messages_are_utf8_in_any_locale(start):
    process = start("-m", "sbd", "segment", "-", "雨.txt", PYTHONIOENCODING="ascii", LC_ALL="C")
    status, output, errors = finish(process, "雨が降っています".encode())
    assert (status, output) == (1, "雨が降っています。\n")
    assert errors == "kugiri: error: 雨.txt: no such file or directory\n"


def test_starting_up_imports_nothing_slow(start):
    script = "import sys, sbd.cli.app; print(*sys.modules)"
    modules = set(finish(start("-c", script))[1].split())
    assert "typer" in modules
    assert not modules & {"numpy", "rich", "distributed", "lightgbm", "sklearn", "flask"}


def test_a_stream_prints_a_sentence_before_its_input_ends(start):
    process = start("-m", "sbd", "segment", "--stream", "--to", "json")
    text = "今日は雨が降っています私は傘を持ってきました" * 6
    data = text.encode()
    process.stdin.write(data[:-1])  # stops inside a character
    process.stdin.flush()
    first = process.stdout.readline()
    process.stdin.write(data[-1:])
    process.stdin.close()
    sentences = [json.loads(line)["text"] for line in (first, *process.stdout)]
    assert sentences[0] == "今日は雨が降っています"
    assert ("".join(sentences), process.wait(TIMEOUT)) == (text, 0)


def test_a_stream_gives_out_what_it_holds_once_the_input_falls_silent(start):
    process = start("-m", "sbd", "segment", "--stream", "--to", "json", "--silence", "0.1")
    process.stdin.write("[00:00.500 --> 00:02.000] 傘を持ってきました\n".encode())
    process.stdin.flush()
    sentence = json.loads(process.stdout.readline())
    assert (sentence["text"], sentence["start_time"]) == ("傘を持ってきました", 0.5)
    process.send_signal(signal.SIGINT)
    assert (process.wait(120), process.stderr.read()) == (130, b"")


def test_a_stream_ends_its_lines_with_a_line_feed_on_windows_too(start):
    windows = "import sys, sbd.cli; sys.stdout.reconfigure(newline='\\r\\n'); sbd.cli.main()"
    output, _ = start("-c", windows, "segment", "--stream").communicate("雨です。".encode())
    assert output == "雨です。\n".encode()


def test_a_stream_goes_on_after_bad_records_and_reports_them_once(kugiri):
    result = kugiri("segment", "--stream", input='{"text": 1}\n' * 50 + '{"text": "雨 です"}\n')
    assert (result.exit_code, result.stdout) == (1, "雨です。\n")
    first, total = result.stderr.splitlines()
    assert "line 1" in first and "50 records" in total


def test_a_stream_shows_text_as_a_file_would(kugiri):
    said = ("A", "傘 を 持っ て き まし た。"), ("A", "雨 です。"), ("B", "はい。")
    lines = "".join(
        json.dumps({"start": 2 * at, "end": 2 * at + 2, "speaker": name, "text": text}) + "\n"
        for at, (name, text) in enumerate(said)
    )
    result = kugiri("segment", "--stream", "--speakers", "--no-marks", input=lines)
    assert result.stdout == "A：傘を持ってきました\n雨です\nB：はい\n"


def test_a_stream_that_turns_bad_prints_what_came_before(kugiri):
    result = kugiri("segment", "--stream", input="雨が降っています".encode() + b"\xff")
    assert (result.exit_code, result.stdout) == (1, "雨が降っています。\n")
    assert "UTF-8" in result.stderr


def test_a_cluster_gives_the_same_result_and_reports_its_failures(kugiri, many_talks, monkeypatch):
    distributed = pytest.importorskip("distributed")
    command = "parse", many_talks(60), "--to", "conllu"
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address=None
    ) as local:
        address = local.scheduler_address
        result = kugiri(*command, "--scheduler", address)
        no_model = kugiri(*command, "--scheduler", address, "--model", "nowhere")
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout == kugiri(*command, "--jobs", 1).stdout

    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    closed = kugiri(*command, "--scheduler", address)
    for failure, cause in ((no_model, "on a worker of"), (closed, "cannot reach")):
        (line,) = failure.stderr.splitlines()
        assert failure.exit_code == 1
        assert cause in line
