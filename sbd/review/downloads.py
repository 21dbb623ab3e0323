"""The file that the page's Export dialog asks for."""

import io
import zipfile
from collections.abc import Mapping
from typing import Any

from features.support.errors import KugiriError
from sbd.corpus.review.exports import export, with_file_names
from sbd.corpus.review.folder import Folder
from sbd.corpus.review.talk_file import TalkFile
from sbd.formats.writers import WRITERS
from sbd.review.refusals import NoSuchTalk, Refusal


def download(folder: Folder, to: str, query: Mapping[str, str]) -> tuple[str, bytes]:
    """Its name and content. Subtitles hold one talk each, so those of several come in a zip."""
    files, style, writer = _chosen(folder, query), _style(query), WRITERS[to]
    if writer.holds_one_talk:
        for file in files:
            if not file.timed:
                raise Refusal(
                    "{name} has no times, so it cannot become subtitles", name=file.header.id
                )
    if "talk" in query or (writer.holds_one_talk and len(files) == 1):
        [(_, path)] = with_file_names(files, to)
        return path.name, export(files, to, **style)
    if not writer.holds_one_talk:
        return folder.name + writer.suffix, export(files, to, **style)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for file, path in with_file_names(files, to):
            archive.writestr(path.name, export([file], to, **style))
    return f"{folder.name}.zip", content.getvalue()


def _chosen(folder: Folder, query: Mapping[str, str]) -> list[TalkFile]:
    """Read from disk again, so that editing need not wait for a long export."""
    files = folder.talks()
    if "talk" in query:
        if chosen := [file for file in files if file.key == query["talk"]]:
            return chosen
        raise NoSuchTalk("this folder has no such talk")
    if "unfinished" in query:
        return files
    if finished := [file for file in files if file.done]:
        return finished
    raise KugiriError("no talk is finished yet; mark one as done first")


def _style(query: Mapping[str, str]) -> dict[str, Any]:
    line_chars = query.get("line_chars", "")
    if line_chars and not (line_chars.isdecimal() and len(line_chars) < 5):
        raise KugiriError("the length of a line is a number of characters")
    return {
        "drop_fillers": "drop_fillers" in query,
        "marks": "no_marks" not in query,
        "speakers": "speakers" in query,
        "line_chars": int(line_chars) if line_chars else None,
    }
