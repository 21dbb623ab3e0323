"""Cutting the inputs into batches. They depend on the inputs alone, and so do the results."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from features.support.errors import KugiriError
from sbd.bulk.job import Job, Share
from sbd.bulk.outputs import Output
from sbd.corpus.files import estimated_characters, is_descriptor, without_gz

BATCH_CHARS = 50_000
# What a step costs apart from its text. It also bounds a batch of empty talks or files.
_CHARS_PER_STEP = 50

# Reading a recogniser's file can take longer than analysing it, so workers read all they can. A
# large file is opened here only if it may hold many talks, to share them out as they are read.
_ONE_TALK_SUFFIXES = (
    *(".txt", ".cha", ".docx", ".json", ".json3", ".eaf", ".textgrid", ".trn"),
    *(".srt", ".vtt", ".sbv", ".ass", ".ssa", ".ttml", ".dfxp", ".srv3", ".lrc"),
)
_ONE_TALK_CHARS = 3_000_000


@dataclass(frozen=True, slots=True)
class Step:
    """A share of an input on its way to an output."""

    output: Output
    share: Share
    chars: int
    ends_file: bool = False
    ends_output: bool = False


def steps_of(job: Job, output: Output, on_error: Callable[[KugiriError], None]) -> Iterator[Step]:
    """A step for each file that a worker can read, and for each talk and the end of any other."""

    def fail(error: KugiriError) -> None:
        output.had_errors = True
        on_error(error)

    files = output.target.inputs
    for number, file in enumerate(files, 1):
        last, chars = Share(file), estimated_characters(file)
        if not _is_for_one_worker(file, chars):
            for talk in job.read(file, fail):
                yield Step(output, Share(file, (talk,)), len(talk.text))
            last, chars = Share(file, talks=()), 0
        yield Step(output, last, chars, ends_file=True, ends_output=number == len(files))


def batches_of(steps: Iterable[Step]) -> Iterator[list[Step]]:
    batch: list[Step] = []
    chars = 0
    for step in steps:
        # The end of a file stays with its last talk, so its output need not wait a batch more.
        if chars >= BATCH_CHARS and (step.chars or batch[-1].ends_file):
            yield batch
            batch, chars = [], 0
        batch.append(step)
        chars += _CHARS_PER_STEP + step.chars
    if batch:
        yield batch


def _is_for_one_worker(file: Path, chars: int) -> bool:
    if not chars or is_descriptor(file):  # a pipe has no size, and could be endless
        return False
    holds_one_talk = without_gz(file).suffix.lower() in _ONE_TALK_SUFFIXES
    return chars <= (_ONE_TALK_CHARS if holds_one_talk else BATCH_CHARS)
