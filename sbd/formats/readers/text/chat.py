"""CHAT, the format of TalkBank and CHILDES: `*MOT:` lines of speech among `@` and `%` lines."""

import re
from collections.abc import Iterator

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.builder import Piece, TalkBuilder, join_words
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import milliseconds

_MAIN_LINE = re.compile(r"\*([^\s:]+):\s*(.*)")
# The times in milliseconds, between two U+0015 that CLAN shows as bullets.
_BULLET = re.compile(r"[\x15•·](?:[^\x15•·]*_)?(\d{1,12})_(\d{1,12})[\x15•·]")
_CODES = re.compile(
    r"""\[[^\[\]]*\]            # a remark on the words before, such as [/] or [: 傘]
      | (?<!\S)(?:&[=*]|0(?=[^\W\d]|\s))\S*   # an event, or a word that was not said
      | (?<!\S)(?:xxx|yyy|www)(?!\S)
      | \([\d:.]+\)             # a pause
      | (?<!\S)\+[^\w\s]+       # a linker, or the terminator of an unfinished utterance
      | (?<!\S)&[-+~]?          # the sign of a filler or a fragment, whose sound stays
      | @[a-z:$]+ | [<>()⌈⌉⌊⌋↑↓≠∆∇°^:\#]
    """,
    re.VERBOSE,
)
_MARKS = {".": "。", "?": "？", "!": "！", ",": "、", "‡": "、", "„": "、"}


def read_chat(source: Source) -> Iterator[Talk]:
    """The main lines as one talk, without their codes."""
    talk, found = TalkBuilder(source), False
    for line in _whole_lines(source):
        if main := _MAIN_LINE.match(line):
            times = _BULLET.findall(main[2]) or [(None, None)]
            start, end = milliseconds(times[0][0]), milliseconds(times[-1][1])
            talk.add_cue(Piece(_speech(_BULLET.sub(" ", main[2])), start, end, main[1]))
        found = found or bool(main) or line.startswith("@")
    if not found:
        raise KugiriError("no CHAT lines found; if this is plain text, use --from text")
    yield talk.build()


def _whole_lines(source: Source) -> Iterator[str]:
    """Each line with those that continue it, which start with none of CHAT's three signs."""
    parts: list[str] = []
    for _, line in source.lines():
        if line.startswith(("*", "%", "@")):
            yield " ".join(parts)
            parts = []
        parts.append(line)
    yield " ".join(parts)


def _speech(tagged: str) -> str:
    words = _CODES.sub("", tagged).split()
    if not any(word not in _MARKS for word in words):
        return ""
    return join_words(words if tagged.isascii() else (_MARKS.get(word, word) for word in words))
