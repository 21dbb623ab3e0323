"""What a user can see of Kugiri, as plain data. It runs on the release and on today's code."""

import dataclasses
import inspect
import json
import subprocess
import sys
from contextlib import contextmanager
from itertools import accumulate
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

from typer.main import get_command

import sbd
from sbd.cli.app import app

# Never regenerate this folder with later code: it stands for what users already have.
VERSION_1 = Path(__file__).with_name("version-1")

TEXTS = (
    "今日は兄が駅で本を買った姉は古い地図を見ますかそうですね先生による資料を読むと手紙を見た",
    "えー私は仕事として新聞を読みますがあのー母が旅行について写真を見るよねはい次は写真でも本を読んだけど",
    "去年の調査によると大学における実験は機械による計測に対して遅かったので私たちは方法を変えました"
    "結果として時間は半分で済んだそれでは質問はありませんかないですねで明日は休みだと思う",
)
PIECES = ("兄が本を買った", "で地図を見た", "写真を", "読むと", "今日は雨", "手紙を見ない", "姉は")
STARTS = (0, 3, 4.1, 7, 8, 10.5, 11.6)
DETECTORS = ("boosted", "svm", "ngram", "ngram-dep", "rules")
PARSERS = ("maxent", "clause", "cooccurrence", "spoken")
SETTINGS = (
    *({"detector": name, "commas": True} for name in DETECTORS),
    *(
        {"parser": name, "chunker": chunker}
        for name in PARSERS
        for chunker in ("network", "counts")
    ),
    {"rounds": 0},
    {"threshold": 0.2, "beam": 3},
    {"keep_sentences": True},
)
CALLABLES = ("evaluate", "load", "read", "read_corpus", "read_talks", "train", "write")
VALUES = ("Analysis", "Bunsetsu", "Segment", "Sentence", "Talk", "Token")


def timed_talk():
    ends = accumulate(map(len, PIECES))
    segments = (
        sbd.Segment(end - len(piece), end, start, start + 1, "A")
        for piece, end, start in zip(PIECES, ends, STARTS, strict=True)
    )
    return sbd.Talk("".join(PIECES), "timed", tuple(segments))


def answers(model, settings):
    def sentence(s):
        units = [[b.text, b.head, b.probability, b.clause, b.filler] for b in s.bunsetsu]
        return [s.text, s.mark, s.confidence, list(s.commas), units]

    return {
        "parse": [[sentence(s) for s in a.sentences] for a in model.parse_all(TEXTS, **settings)],
        "timed": [[s.end, s.confidence] for s in model.segment(timed_talk(), **settings).sentences],
        "split": model.split(TEXTS[-1], **settings),
    }


def signatures():
    """For each public callable, the name, kind and default of each parameter."""
    found = {name: getattr(sbd, name) for name in (*CALLABLES, *VALUES)}
    for owner in (sbd.Model, sbd.Stream):
        methods = inspect.getmembers(owner, inspect.isfunction)
        found |= {f"{owner.__name__}.{name}": m for name, m in methods if name[0] != "_"}
    return {
        name: [
            [p.name, p.kind.name, "required" if p.default is p.empty else _default(p.default)]
            for p in inspect.signature(function).parameters.values()
        ]
        for name, function in found.items()
    }


def _default(value):
    return "a function" if callable(value) else repr(value)


def flags():
    """For each command, its flags and whether each takes a value."""
    group = get_command(app)
    return {
        name: {
            flag: not parameter.is_flag
            for parameter in command.params
            if parameter.param_type_name == "option"
            for flag in parameter.opts
        }
        for name, command in {"kugiri": group, **group.commands}.items()
    }


def stored(path):
    return json.loads(json.dumps([_plain(analysis) for analysis in sbd.read_corpus(path)]))


def _plain(value):
    if dataclasses.is_dataclass(value):
        return {f.name: _plain(getattr(value, f.name)) for f in dataclasses.fields(value)}
    return value if isinstance(value, str | int | float | None) else list(map(_plain, value))


@contextmanager
def review_server(folder):
    """Run `kugiri review`, and give a function that gets a route, or posts a body to it."""
    command = [sys.executable, "-m", "sbd", "review", folder, "--model", VERSION_1 / "model"]
    with subprocess.Popen([*command, "--port", "0"], stdout=subprocess.PIPE, text=True) as process:

        def call(route, body=None):
            data = json.dumps(body).encode() if isinstance(body, dict) else body
            request = Request(address + route, data, {"Content-Type": "application/json"})
            with build_opener(ProxyHandler({})).open(request, timeout=120) as response:
                content = response.read().decode()
                is_json = response.headers.get_content_type() == "application/json"
                return json.loads(content) if is_json else content

        try:
            address = process.stdout.readline().strip().rstrip("/")
            yield call
        finally:
            process.kill()


def edit(call, key, **change):
    revision = call(f"/api/talks/{key}")["summary"]["revision"]
    return call(f"/api/talks/{key}", {"revision": revision, "edit": change})


def review_content(call):
    """What the routes say of a folder that nobody is changing."""
    folder = call("/api/folder")
    return {
        "folder": folder,
        "talks": [call(f"/api/talks/{talk['key']}") for talk in folder["talks"]],
        "words": call("/api/words"),
        "export": list(map(json.loads, call("/api/export/json?unfinished").splitlines())),
    }
