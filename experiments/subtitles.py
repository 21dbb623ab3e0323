"""Subtitles against the real captions of `yodas`: `python -m experiments.subtitles`.

The baseline is the subtitle writer of another commit, given the same sentences and trees.
"""

import argparse
import io
import json
import re
import subprocess
import sys
import tarfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import sbd
from experiments.data import DATA
from experiments.markdown import print_table
from features.talk import Segment
from sbd.analysis import Analysis
from sbd.corpus.stripping import strip
from sbd.evaluation.claims import letter_positions

FIRST_RELEASE = "a319ccb"

_CUE = re.compile(r"^(\S+) --> (\S+)\n((?:.+\n)+)", re.MULTILINE)
_WRITE_SRT = (
    "import json, sbd; "
    "print(json.dumps([sbd.write(each, 'srt') for each in sbd.read_corpus('talks.jsonl')]))"
)


def srt_of_commit(commit: str, analyses: Sequence[Analysis]) -> list[str]:
    code = ["features", "depparse", "sbd", ":!sbd/packaged"]
    archive = subprocess.check_output(
        ["git", "archive", commit, *code], cwd=Path(__file__).parents[1]
    )
    with TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
        Path(folder, "talks.jsonl").write_text(sbd.write(analyses, "json"), encoding="utf-8")
        return json.loads(subprocess.check_output([sys.executable, "-c", _WRITE_SRT], cwd=folder))


def without_caption_edges(analysis: Analysis) -> Analysis:
    """Only sentences have times, so the writer cannot know where the captions ended."""
    segments = (Segment(s.start, s.end, s.start_time, s.end_time) for s in analysis.sentences)
    return replace(analysis, talk=replace(analysis.talk, segments=tuple(segments)))


def modifier_ends(analysis: Analysis) -> Iterator[int]:
    """Where an attributive word or の ends a bunsetsu that depends on the next one."""
    for sentence in analysis.sentences:
        for index, unit in enumerate(sentence.bunsetsu):
            if unit.head == index + 1:
                last = unit.tokens[-1]
                if last.surface == "の" or "連体" in last.pos + last.inflection_form:
                    yield unit.end


def count(analysis: Analysis, srt: str) -> Counter[str]:
    position = letter_positions(analysis.talk.text)
    cues = _CUE.findall(srt)
    ends = accumulate(letter_positions(text)[-1] for _, _, text in cues)
    breaks = set(ends) - {position[sentence.end] for sentence in analysis.sentences}
    times = [_milliseconds(time) for start, end, _ in cues for time in (start, end)]
    return Counter(
        cues=len(cues),
        short=sum(end - start < 500 for start, end in list(pairwise(times))[::2]),
        breaks=len(breaks),
        agreed=len(breaks & {position[segment.end] for segment in analysis.talk.segments}),
        modifiers=len(breaks & {position[end] for end in modifier_ends(analysis)}),
    )


def _milliseconds(clock: str) -> int:
    hours, minutes, milliseconds = map(int, clock.replace(",", "").split(":"))
    return 60_000 * (60 * hours + minutes) + milliseconds


def row(analyses: Sequence[Analysis], files: Sequence[str]) -> list[str]:
    """`files` has the subtitles of each analysis, and then those made without caption edges."""
    given = sum(map(count, analyses, files), Counter[str]())
    hidden = sum(map(count, analyses, files[len(analyses) :]), Counter[str]())
    return [
        f"{given['cues']:,}",
        f"{given['short'] / given['cues']:.1%}",
        f"{given['breaks']:,}",
        f"{given['agreed'] / given['breaks']:.1%}",
        f"{hidden['agreed'] / hidden['breaks']:.1%}",
        f"{given['modifiers'] / given['breaks']:.1%}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", type=Path)
    parser.add_argument("--split", choices=("dev", "test"), default="test")
    parser.add_argument("--baseline", metavar="COMMIT", default=FIRST_RELEASE)
    arguments = parser.parse_args()
    golds = sbd.read_corpus(DATA / "timed" / f"yodas.{arguments.split}.jsonl.gz")
    analyses = list(sbd.load(arguments.model).parse_all(strip(gold).talk for gold in golds))
    inputs = [*analyses, *map(without_caption_edges, analyses)]
    rows = [
        [arguments.baseline, *row(analyses, srt_of_commit(arguments.baseline, inputs))],
        ["Now", *row(analyses, [sbd.write(each, "srt") for each in inputs])],
    ]
    header = ["Writer", "Cues", "Under 0.5 s", "Breaks in sentences", "At a caption's edge"]
    header += ["The same, edges hidden", "Between modifier and noun"]
    print_table(f"Subtitles of yodas.{arguments.split}", header, rows)


if __name__ == "__main__":
    main()
