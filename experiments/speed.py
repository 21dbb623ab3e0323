"""Speed and memory beside MeCab alone and GiNZA: `python -m experiments.speed`.

GiNZA needs an environment of its own: `pip install ginza ja-ginza` there, and pass its Python
as `--ginza`.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import fugashi
from threadpoolctl import threadpool_limits

import sbd
from experiments.data import corpus
from experiments.markdown import print_table
from experiments.measuring import bare_talks

_REPEATS = 3
_SENTENCE = "えー今日は雨ですね傘を持ってきました"
_KUGIRI = (sys.executable, "-m", "sbd")
_ONE_THREAD = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
_GINZA = """
import json, sys, time, spacy
analyse, texts = spacy.load("ja_ginza"), json.load(sys.stdin)
analyse(texts[0])
started = time.process_time()
list(analyse.pipe(texts[1:]))
print(time.process_time() - started)
"""
_GINZA_TALKS = 30


def throughput(texts: list[str], ginza: str | None) -> None:
    model, tagger = sbd.load(), fugashi.Tagger()
    jobs: dict[str, Callable[[], Iterable[object]]] = {
        "MeCab alone": lambda: map(tagger, texts),
        "`segment --detector fast`": lambda: model.segment_all(texts, detector="fast"),
        "`segment --rounds 0`": lambda: model.segment_all(texts, rounds=0),
        "`segment`": lambda: model.segment_all(texts),
        "`parse`": lambda: model.parse_all(texts),
        "`segment --detector svm`": lambda: model.segment_all(texts, detector="svm"),
    }
    # The jobs take turns, so that a slow spell of the machine falls on all of them.
    seconds = dict.fromkeys(jobs, float("inf"))
    with threadpool_limits(1):
        for _ in range(_REPEATS):
            for name, job in jobs.items():
                started = time.process_time()
                deque(job(), maxlen=0)
                seconds[name] = min(seconds[name], time.process_time() - started)
    speeds = {name: sum(map(len, texts)) / spent for name, spent in seconds.items()}
    if ginza:
        sample = texts[:: len(texts) // _GINZA_TALKS]
        printed = _run([ginza, "-c", _GINZA], json.dumps([_SENTENCE, *sample]))[2]
        speeds["GiNZA"] = sum(map(len, sample)) / float(printed)
    rows = [
        [name, f"{speed:,.0f}", f"{speed / speeds['MeCab alone']:.3f}"]
        for name, speed in speeds.items()
    ]
    print_table("One core", ["", "characters a second", "share of MeCab's"], rows)


def cold_start(ginza: str | None) -> None:
    commands = {"`kugiri parse`": ([*_KUGIRI, "parse", "-"], _SENTENCE)}
    if ginza:
        commands["GiNZA"] = ([ginza, "-c", _GINZA], json.dumps([_SENTENCE]))
    rows = [[name, *_best(3, *command)] for name, command in commands.items()]
    print_table("One sentence from a cold start", ["", "seconds", "peak MB"], rows)


def scaling(texts: list[str], folder: Path) -> None:
    talks = folder / "talks.jsonl"
    lines = [json.dumps({"id": str(n), "text": text}) for n, text in enumerate(texts * 2)]
    talks.write_text("\n".join(lines))
    commands = {f"{len(lines):,} talks, `--jobs {n}`": [str(talks), "-j", n] for n in "12"}
    for size in (100_000, 400_000):
        for kind, source in (("speech", "".join(texts)), ("no sentence end", "雨の日の犬と")):
            line = folder / f"{kind}-{size}.txt"
            line.write_text((source * (size // len(source) + 1))[:size], encoding="utf-8")
            commands[f"one line of {size:,} characters, {kind}, to JSON"] = [
                str(line),
                "--to",
                "json",
            ]
    rows = [[name, *_best(1, [*_KUGIRI, "parse", *c], "")] for name, c in commands.items()]
    print_table("`kugiri parse`, start to finish", ["", "seconds", "peak MB a process"], rows)


def _best(repeats: int, command: Sequence[str], text: str) -> list[str]:
    seconds, megabytes, _ = min(_run(command, text) for _ in range(repeats))
    return [f"{seconds:.2f}", f"{megabytes:,.0f}"]


def _run(command: Sequence[str], text: str) -> tuple[float, float, bytes]:
    """Wall seconds, peak megabytes and the last line printed."""
    # A child's peak counts its parent's memory at the fork, so a small process does the forking.
    timer = (
        "import resource, subprocess, sys, time; started = time.monotonic(); "
        "subprocess.run(sys.argv[1:], check=True); "
        "print(time.monotonic() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    done = subprocess.run(
        [sys.executable, "-c", timer, *command],
        input=text.encode(),
        stdout=subprocess.PIPE,
        env=_ONE_THREAD,
        check=True,
    )
    *_, printed, usage = done.stdout.rstrip().rsplit(b"\n", 2)
    seconds, kilobytes = map(float, usage.split())
    return seconds, kilobytes / 1024, printed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ginza", metavar="PYTHON")
    ginza = parser.parse_args().ginza
    texts = [talk.text for talk in bare_talks(corpus("diet", "test") + corpus("chat", "test"))]
    throughput(texts, ginza)
    cold_start(ginza)
    with tempfile.TemporaryDirectory() as folder:
        scaling(texts, Path(folder))


if __name__ == "__main__":
    main()
