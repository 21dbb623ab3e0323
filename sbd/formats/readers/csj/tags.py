"""The tags of CSJ transcriptions, such as `(F えー)`, reduced to plain text."""

import re
from dataclasses import dataclass, field

from sbd.formats.readers.common import limits

_MARKUP = re.compile(r"(\([^\s()]{1,8} |\(\?\)|<[^<>]*>|[);,])")
_DIGIT = re.compile(r"\d")
_LONGEST_ALTERNATIVE = 200  # past this, the tag's ")" was lost


@dataclass
class _OpenTag:
    name: str
    alternatives: list[str] = field(default_factory=lambda: [""])

    @property
    def separator(self) -> str | None:
        return {"W": ";", "B": ";", "A": ";", "K": ";", "?": ","}.get(self.name)

    def reading(self) -> str:
        """The alternative that belongs in a transcript."""
        first, last = self.alternatives[0], self.alternatives[-1]
        if self.name == "A":  # letters as they are written, numbers as they were spoken
            return first if _DIGIT.search(last) else last
        return last if self.name in ("W", "K") else first


class TagStripper:
    """Takes one speaker's text piece by piece, since a tag may stay open across words and units.

    Fillers and fragments stay in the text, as they do in a recogniser's.
    """

    def __init__(self) -> None:
        self._open: list[_OpenTag] = []

    def strip(self, tagged: str) -> str:
        """The plain text. That of a tag with alternatives comes with the piece that closes it."""
        plain = ""
        for index, part in enumerate(_MARKUP.split(tagged)):
            is_markup = index % 2 == 1
            if not is_markup:
                plain += self._emit(part)
            elif part == "(?)" or part.startswith("<"):
                continue
            elif part.startswith("("):
                self._open.append(_OpenTag(part[1:-1]))
                limits.enforce(len(self._open), limits.NESTING, "levels of nesting")
            elif part == ")" and self._open:
                plain += self._emit(self._open.pop().reading())
            elif self._open and part == self._open[-1].separator:
                self._open[-1].alternatives.append("")
            else:
                plain += self._emit(part)
        return plain

    def finish(self) -> str:
        """Give up on the tags still open, and return all the text that they hold."""
        held = "".join(text for tag in self._open for text in tag.alternatives)
        self._open.clear()
        return held

    def _emit(self, text: str) -> str:
        """Return `text`, unless a tag that has yet to choose among its alternatives takes it."""
        for tag in reversed(self._open):
            if tag.separator:
                tag.alternatives[-1] += text
                return self.finish() if len(tag.alternatives[-1]) > _LONGEST_ALTERNATIVE else ""
        return text
