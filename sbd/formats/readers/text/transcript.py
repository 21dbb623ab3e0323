"""Text with times, speakers or ids among its lines, as meeting tools and recognisers save it."""

from collections.abc import Iterator, Sequence

from features.talk import Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import TalkBuilder
from sbd.formats.readers.common.clock import with_likely_ends
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.source import Source, split_lines
from sbd.formats.readers.text.layout import find_layout
from sbd.formats.readers.text.plain import plain_talk

_LINES_TO_TELL_BY = 400
_LONGEST_UNSAID_BANNER = 500  # characters of Japanese; more may be speech that was misjudged


def has_layout(head: str) -> bool:
    """Whether the start of a text file shows a layout."""
    return find_layout(split_lines(head)[:_LINES_TO_TELL_BY]) is not None


def read_transcript(source: Source) -> Iterator[Talk]:
    """The speech as one talk."""
    yield talk_from_lines(source.mended_lines(), source)


def talk_from_lines(lines: Sequence[str], source: Source) -> Talk:
    """The speech in the lines' layout or, if they have none, the lines as they are."""
    limits.enforce(len(lines), limits.NODES, "lines")
    layout = find_layout(lines, source.selection.unit)
    if layout is None:
        source.note("layout", "none")
        return plain_talk("\n".join(lines), source)
    source.note("layout", ", ".join(layout.parts))
    if left_out := layout.left_out:
        lines_left_out = f"{len(left_out):,} lines, the first being {quote(left_out[0])}"
        source.note("left out", quote(left_out[0]) if len(left_out) == 1 else lines_left_out)
        if sum(len(line) for line in left_out if not line.isascii()) > _LONGEST_UNSAID_BANNER:
            source.warn(f"left out as banners: {lines_left_out}; --from text keeps everything")
    talk = TalkBuilder(source)
    for piece in layout.pieces:
        talk.add_cue(piece)
    return with_likely_ends(talk.build(clock=layout.clock))
