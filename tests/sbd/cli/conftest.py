import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from sbd.cli.app import app

ROOT = Path(__file__).parents[3]


@pytest.fixture(autouse=True)
def in_a_fresh_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def kugiri():
    """Run a command in this process."""

    def run(*arguments, input=None):
        return CliRunner().invoke(app, list(map(str, arguments)), input, catch_exceptions=False)

    return run


@pytest.fixture
def start():
    """Start Python in a process group of its own, with all three streams piped."""
    processes = []

    def popen(*arguments, **variables):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        environment = os.environ | {"PYTHONPATH": str(ROOT)} | variables
        command = [sys.executable, *map(str, arguments)]
        processes.append(
            subprocess.Popen(command, env=environment, start_new_session=True, **pipes)
        )
        return processes[-1]

    # A shell's background job ignores Ctrl-C, and its children would inherit that.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield popen
    signal.signal(signal.SIGINT, previous)
    for process in processes:
        with process:
            process.kill()


@pytest.fixture
def save():
    def write(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def many_talks(save):
    """Write a .jsonl file whose talks all differ, and are named 0, 1, 2 and so on."""

    def write(count, name="talks.jsonl"):
        said = "えー今日は{}人が来ましたとても嬉しいです"
        talks = (
            {"id": str(number), "text": "".join(map(said.format, range(number, number + 5)))}
            for number in range(count)
        )
        return save(name, "".join(json.dumps(talk, ensure_ascii=False) + "\n" for talk in talks))

    return write
