"""`kugiri review --export`."""

import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from typer import Exit

from features.support.errors import KugiriError
from sbd.bulk.plan import means_folder
from sbd.cli.messages import FAILED, report_error, usage_errors
from sbd.cli.parameters import check_style
from sbd.corpus.review import durable
from sbd.corpus.review.exports import EXPORT_FORMATS, export, with_file_names
from sbd.corpus.review.folder import Folder
from sbd.corpus.review.names import composed
from sbd.corpus.review.talk_file import TalkFile
from sbd.formats.writers import WRITERS, Style


def export_folder(
    path: Path, to: str, style: Style, out: str | None, names: Sequence[str], unfinished: bool
) -> None:
    """Write the talks that `names` gives or, without any, the finished ones."""
    with usage_errors():
        if to not in EXPORT_FORMATS:
            raise KugiriError(f"cannot export {to!r}: choose from {', '.join(EXPORT_FORMATS)}")
        check_style(style, to)
    folder = Folder(path)
    files = _named(folder, names) if names else folder.talks() if unfinished else folder.finished()
    target = Path(out) if out and out != "-" else None
    if target and folder.holds(target):
        raise KugiriError(f"{out} belongs to the review folder itself; choose another --out")
    if out and target and means_folder(out, [str(path)]):
        _export_each(files, to, style, target)
    elif WRITERS[to].holds_one_talk and len(files) > 1:
        raise KugiriError(
            f"{to} holds one talk, not {len(files)}: choose one with --talk NAME, "
            "or write a file for each with --out FOLDER"
        )
    elif target:
        _write(target, export(files, to, **asdict(style)))
    else:
        # As bytes, or Windows would turn each line end into CRLF.
        sys.stdout.buffer.write(export(files, to, **asdict(style)))


def _named(folder: Folder, names: Sequence[str]) -> list[TalkFile]:
    files = folder.talks()
    by_name = {name: file for file in files for name in (file.key, composed(file.header.id))}
    for name in names:
        if composed(name) not in by_name:
            known = ", ".join(file.header.id for file in files[:10]) + ", …" * (len(files) > 10)
            raise KugiriError(f"{folder.path}: no talk is called {name!r}; it has {known}")
    return [by_name[composed(name)] for name in names]


def _export_each(files: Sequence[TalkFile], to: str, style: Style, out: Path) -> None:
    """A talk that cannot be written, such as subtitles with no times, stops no other."""
    failed = False
    for file, name in with_file_names(files, to):
        try:
            _write(out / name, export([file], to, **asdict(style)))
        except KugiriError as error:
            report_error(error)
            failed = True
    if failed:
        raise Exit(FAILED)


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.is_symlink() or (path.exists() and not path.is_file()):  # /dev/stdout, or a pipe
        path.write_bytes(content)
    else:
        durable.replace_file(path, content)
