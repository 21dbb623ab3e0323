"""The commands and programs of both READMEs, run in order as a reader would run them."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

ROOT = Path(__file__).parents[1]
READMES = ["README.md", "README.ja.md"]
# The names that stand for a reader's own files, and the examples that take their place.
OWN_FILES = {
    "whisper.json": "whisper.json",
    "recordings/a.json": "whisper.json",
    "talk.txt": "lecture.txt",
    "talk.vtt": "meeting.vtt",
    "my-talks/a.txt": "punctuated/train/garden.txt",
    "held-out/a.txt": "punctuated/test/hiking.txt",
}
PROGRAMS = {
    "kugiri": f'exec {shlex.quote(sys.executable)} -m sbd "$@"',
    "my-recogniser": "cat examples/lecture.txt",
}
# .ci/run does these: here they would install the package again, or start these tests again.
SETTING_UP = re.compile(r"(pip install|python -m (venv|pytest)|\. \.venv/|git clone|cd )")

needs_shell = pytest.mark.skipif(sys.platform == "win32", reason="the commands are for sh")


def blocks(readme, language):
    text = (ROOT / readme).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def commands(readme):
    """Each command without its setting up, and the output that is shown after it."""
    for block in blocks(readme, "(?:sh|console)"):
        steps = re.split(r"^\$ ", block, flags=re.MULTILINE)[1:] or block.splitlines()
        for step in steps:
            line, _, shown = step.partition("\n")
            parts = [part for part in line.split(" && ") if not SETTING_UP.match(part)]
            if command := " && ".join(parts).strip():
                yield command, shown


def letters(text):
    return "".join(filter(str.isalpha, text))


@pytest.fixture
def start(tmp_path):
    """Start a shell command in a folder with the examples, where `kugiri` is this checkout."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for name, example in OWN_FILES.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copyfile(ROOT / "examples" / example, tmp_path / name)
    (programs := tmp_path / "bin").mkdir()
    for name, script in PROGRAMS.items():
        (programs / name).write_text(f"#!/bin/sh\n{script}\n")
        (programs / name).chmod(0o755)
    path = f"{programs}{os.pathsep}{os.environ['PATH']}"
    return lambda command: subprocess.Popen(
        command,
        shell=True,
        cwd=tmp_path,
        env={**os.environ, "PATH": path, "PYTHONPATH": str(ROOT)},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
    )


def assert_serves(process):
    try:
        address = process.stdout.readline().strip()
        with build_opener(ProxyHandler({})).open(f"{address}api/folder") as response:
            assert b'"key"' in response.read()
    finally:
        os.killpg(process.pid, signal.SIGTERM)


@needs_shell
@pytest.mark.parametrize("readme", READMES)
def test_every_command_runs(readme, start):
    steps = list(commands(readme))
    assert len(steps) > 5
    for command, shown in steps:
        with start(command) as process:
            if command.startswith("kugiri review") and "--export" not in command:
                assert_serves(process)
                continue
            printed = process.stdout.read()
        assert process.returncode == 0, command
        # Where the marks go is the model's judgement, which is measured elsewhere.
        if shown and "kugiri segment" in command:
            assert letters(printed) == letters(shown), command
        assert printed or not shown, command


@pytest.mark.parametrize("readme", READMES)
def test_every_program_runs(readme, capsys):
    for program in blocks(readme, "python"):
        exec(program, {})
    assert "。" in capsys.readouterr().out


@pytest.mark.parametrize("readme", READMES)
def test_every_link_leads_to_a_file_and_one_to_the_other_language(readme):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", (ROOT / readme).read_text(encoding="utf-8"))
    assert [link for link in links if not (ROOT / link).exists()] == []
    assert {links[0], readme} == set(READMES)
