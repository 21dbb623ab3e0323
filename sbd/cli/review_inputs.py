"""The inputs of `kugiri review`: transcripts, and the recordings that go with them."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from typer import Exit

from features.support.errors import KugiriError
from sbd.cli.messages import FAILED, report_error, say
from sbd.corpus.files import find_files, stem_of
from sbd.formats.readers import read_with_annotation
from sbd.formats.readers.common.bad_lines import grouped
from sbd.review import media
from sbd.review.inputs import Input, talk_of
from sbd.review.workspace import Workspace


class Found(NamedTuple):
    """A recording that `is_named` on the command line replaces any that its talk has."""

    item: Input
    recording: Path | None
    is_named: bool


def read_inputs(arguments: Sequence[str], folder: Path, **reading: Any) -> list[Found]:
    """An input that fails is reported, and stops the run only if none could be read."""
    any_suffix = reading["format"] is not None
    paths = [
        file.path
        for argument in arguments
        for file in find_files(
            argument, any_suffix=any_suffix, avoid=folder, expected=media.MEDIA_TYPES
        )
    ]
    named = [path.absolute() for path in paths if media.media_type(path)]
    beside = cache(lambda parent: media.recordings_in(parent) | media.by_name(named))
    found = []
    for path in (path for path in paths if not media.media_type(path)):
        items = _read(path, reading)
        for item in items:
            names = [stem_of(path)] * (len(items) == 1) + [talk_of(item).id]
            recordings = (media.recording_named(name, beside(path.parent)) for name in names)
            recording = next(filter(None, recordings), None)
            found.append(Found(item, recording, recording in named))
    if arguments and not found:
        say("error: no talk could be read from the inputs")
        raise Exit(FAILED)
    if len(found) == len(named) == 1 and named[0].is_file():  # they go together by any names
        return [Found(found[0].item, named[0], True)]
    for path in sorted(set(named) - {each.recording for each in found}):
        cause = "no transcript has its name" if path.is_file() else "no such file"
        say(f"warning: {path.name}: the recording was not attached: {cause}")
    return found


def attach_recordings(workspace: Workspace, found: Sequence[Found]) -> None:
    """Also to talks that were there already, which is how a recording that moved is found again."""
    count = 0
    for item, recording, is_named in found:
        file = workspace.find(talk_of(item)) if recording else None
        if not file or (current := media.attached(workspace.folder, file)) == recording:
            continue
        if is_named or not current:
            file.attach(str(recording))
            count += 1
    if count:
        say(f"attached {count} recording{'s' * (count > 1)}")


def _read(path: Path, reading: dict[str, Any]) -> list[Input]:
    items: list[Input] = []
    try:
        with grouped(report_error) as on_error:
            items += read_with_annotation(path, on_error=on_error, **reading)
    except (KugiriError, OSError) as error:
        report_error(error)
    return items
