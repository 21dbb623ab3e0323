"""Analyses as text: for people, for subtitle players and for other language tools."""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from features.support.errors import KugiriError, KugiriWarning
from sbd.analysis import Analysis
from sbd.formats.writers import cabocha, conllu, html, json, knp, subtitles, text, tree
from sbd.formats.writers.fillers import without_fillers
from sbd.formats.writers.ids import UniqueIds
from sbd.formats.writers.json import sentence_to_dict, talk_to_dict
from sbd.formats.writers.style import MAX_CHARS, MAX_SECONDS, Style

__all__ = [
    "WRITERS",
    "Style",
    "Writer",
    "sentence_to_dict",
    "talk_to_dict",
    "write",
    "writer_for",
]


@dataclass(frozen=True, slots=True)
class Writer:
    """An output format. A file is its header, each talk's body with separators, and its footer.

    Bodies do not depend on one another, so they can be rendered anywhere and in any order.
    A talk with nothing to show has an empty body, and a file without a body holds only `empty`.
    """

    suffix: str
    body: Callable[[Analysis, Style], Iterable[str]]
    header: str = ""
    separator: str = ""
    footer: str = ""
    empty: str = ""
    needs_trees: bool = True
    holds_one_talk: bool = False
    has_sentence_ids: bool = False

    def render(self, analysis: Analysis, style: Style) -> Iterable[str]:
        """A talk's body in pieces: whole, a long talk's JSON is a hundred times its size."""
        return self.body(without_fillers(analysis) if style.drop_fillers else analysis, style)


_WEBVTT = "WEBVTT\n\n"

WRITERS = {
    "text": Writer(".txt", text.render, separator="\n", needs_trees=False),
    "json": Writer(".jsonl", json.render, needs_trees=False),
    "srt": Writer(".srt", subtitles.render_srt, holds_one_talk=True),
    "vtt": Writer(".vtt", subtitles.render_vtt, header=_WEBVTT, empty=_WEBVTT, holds_one_talk=True),
    "tree": Writer(".tree", tree.render),
    "cabocha": Writer(".cabocha", cabocha.render),
    "knp": Writer(".knp", knp.render, has_sentence_ids=True),
    "conllu": Writer(".conllu", conllu.render, has_sentence_ids=True),
    "html": Writer(".html", html.render, header=html.HEADER, footer=html.FOOTER),
}


def writer_for(name: str) -> Writer:
    if name not in WRITERS:
        raise KugiriError(f"no output format is called {name!r}; choose from {', '.join(WRITERS)}")
    return WRITERS[name]


def write(
    analyses: Analysis | Iterable[Analysis],
    to: str = "text",
    *,
    drop_fillers: bool = False,
    max_chars: int = MAX_CHARS,
    max_seconds: float = MAX_SECONDS,
    line_chars: int | None = None,
    marks: bool = True,
    speakers: bool = False,
) -> str:
    """The content of a file in the format `to`, which is one of `WRITERS`.

    `max_chars` and `max_seconds` limit a subtitle cue, and `line_chars` wraps it into two lines.
    `marks=False` leaves 。 and 、 out of text and subtitles, and `speakers` puts names in.
    Dropping fillers and breaking subtitles well both need bunsetsu, which `Model.parse` gives and
    `Model.segment` does not.
    """
    writer = writer_for(to)
    style = Style(drop_fillers, max_chars, max_seconds, line_chars, marks, speakers)
    talks = [analyses] if isinstance(analyses, Analysis) else list(analyses)
    sentences = [sentence for analysis in talks for sentence in analysis.sentences]
    if drop_fillers and sentences and not any(sentence.bunsetsu for sentence in sentences):
        message = "no filler was dropped: `parse` marks them, and `segment` does not"
        warnings.warn(message, KugiriWarning, stacklevel=2)
    bodies = [body for analysis in talks if (body := "".join(writer.render(analysis, style)))]
    if writer.has_sentence_ids:
        ids = UniqueIds()
        codec = "utf-8", "surrogatepass"
        bodies = [ids.renamed(body.encode(*codec)).decode(*codec) for body in bodies]
    if writer.holds_one_talk and len(bodies) > 1:
        raise KugiriError(f"{to} holds one talk, not {len(bodies)}; write each by itself")
    return writer.header + writer.separator.join(bodies) + writer.footer if bodies else writer.empty
