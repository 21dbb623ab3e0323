"""Whether the prefixes that some lines have in one form are the names of speakers."""

from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from sbd.formats.readers.common.names import (
    hiragana_share,
    is_numbered_speaker,
    is_person,
    reads_like_speech,
)

_SPEECH_HIRAGANA_SHARE = 0.3


class Prefix(NamedTuple):
    """A line's speaker, and the span of the line that is speech."""

    speaker: str
    start: int
    end: int


class Marking(Enum):
    """What sets a name apart from the speech."""

    COLON = auto()
    SIGN = auto()  # brackets or a bullet, which headings and sounds have too
    SPACE = auto()  # which any line may have after its first word
    NONE = auto()  # the name is a line of its own

    @property
    def is_visible(self) -> bool:
        return self in (Marking.COLON, Marking.SIGN)


class Evidence:
    """The prefixes `found` among `lines`, by index. `opens` and `timed` are `find_speakers`'s."""

    def __init__(
        self,
        found: dict[int, Prefix],
        marking: Marking,
        lines: Sequence[str],
        opens: Sequence[bool],
        timed: bool,
    ) -> None:
        # A name on a line of its own has its speech on the next line of the same cue.
        self._found = {
            index: prefix
            for index, prefix in found.items()
            if prefix.start < prefix.end
            or is_numbered_speaker(prefix.speaker)
            or (index + 1 < len(lines) and not (timed and opens[index] and opens[index + 1]))
        }
        self._marking, self._lines, self._opens, self._timed = marking, lines, opens, timed
        self._counts = Counter(prefix.speaker for prefix in self._found.values())
        self._recurring = {name for name, count in self._counts.items() if count > 1}
        self._opening_share = sum(opens[index] for index in self._found) / max(2, sum(opens))
        self._density = max(len(self._found) / max(1, len(lines)), self._opening_share)

    def believed(self) -> dict[int, Prefix]:
        """Those that are speakers: often none."""
        found = self._found
        if len(found) < 2:
            is_speaker = is_person if self._marking.is_visible else is_numbered_speaker
            return found if 0 in found and is_speaker(found[0].speaker) else {}
        if self._timed and self._is_like_zoom():
            return found
        if self._timed and self._heads_every_cue():
            return {index: prefix for index, prefix in found.items() if self._opens[index]}
        return self._believed_marked() if self._marking.is_visible else self._believed_unmarked()

    @cached_property
    def _people(self) -> set[str]:
        return set(filter(is_person, self._counts))

    def _of(self, names: set[str]) -> dict[int, Prefix]:
        return {index: prefix for index, prefix in self._found.items() if prefix.speaker in names}

    def _is_like_zoom(self) -> bool:
        """Whether most cues start with "Name: ". A name that a user typed may be anything."""
        if self._marking is not Marking.COLON or self._density <= 0.5:
            return False
        heads = (self._lines[index][: prefix.start] for index, prefix in self._found.items())
        return bool(self._recurring) or all(head.endswith(": ") for head in heads)

    def _heads_every_cue(self) -> bool:
        """Whether a few labels, none of them speech, take turns at the top of the cues."""
        names = self._counts.keys()
        if self._opening_share < 0.9 or len(self._found) < max(3, 2 * len(names) - 1):
            return False
        if self._marking is Marking.SPACE and hiragana_share("".join(names)) > 0.5:
            return False
        return 2 * sum(map(reads_like_speech, names)) < len(names)

    def _believed_marked(self) -> dict[int, Prefix]:
        known = self._people | self._recurring
        sure = self._of(known)
        if len(sure) < max(2, len(self._found) / (3 if self._people else 2)):
            return {}
        if not self._people:
            lines = self._lines
            said = [lines[i][p.start : p.end] or lines[i + 1] for i, p in sure.items()]
            is_speech = self._timed or 2 * sum(map(reads_like_speech, said)) >= len(said)
            is_the_rule = self._density > 0.5 and len(self._found) > 2
            if not is_speech or not (is_the_rule or (len(known) > 1 and self._density >= 0.2)):
                return {}
        # Someone who speaks only once is believed too, where names are the rule.
        is_colon = self._marking is Marking.COLON
        return {
            index: prefix
            for index, prefix in self._found.items()
            if index in sure
            or (
                prefix.start < prefix.end
                and (self._density > 0.5 or (is_colon and self._opens[index]))
            )
        }

    def _believed_unmarked(self) -> dict[int, Prefix]:
        """With no sign to mark them, names must start a good share of the lines or paragraphs."""
        if self._density < 0.15:
            return {}
        stands_alone = self._marking is Marking.NONE
        # はい and えー recur as often as any name does.
        nouns = {
            n for n in self._recurring if not hiragana_share(n) and (stands_alone or " " not in n)
        }
        sure = self._of(self._people | nouns)
        if stands_alone:
            sure = self._above_speech(sure)
        names = {prefix.speaker for prefix in sure.values()}
        regulars = names & self._people & self._recurring
        if len(names) < 2 and not (
            any(map(is_numbered_speaker, names)) or (regulars and stands_alone)
        ):
            return {}
        lines, paragraphs = len(self._lines), sum(self._opens)
        if not names & self._people:
            least = 0.9 * lines / (2 if stands_alone else 1)
        elif stands_alone or len(regulars) > 1:
            least = 0.15 * lines
        else:
            least = min(0.5 * lines, 0.8 * paragraphs if paragraphs > 1 else lines)
        return sure if len(sure) >= max(2, least) else {}

    def _above_speech(self, names: dict[int, Prefix]) -> dict[int, Prefix]:
        """What follows a name is speech, even if it is a noun. A list of names has no speech."""
        kept: dict[int, Prefix] = {}
        for index, prefix in names.items():
            if index - 1 not in kept:
                kept[index] = prefix
        others = [line for index, line in enumerate(self._lines) if index not in kept]
        speech = "".join(others)
        is_speech = (
            len(speech) >= 5 * len(others) and hiragana_share(speech) >= _SPEECH_HIRAGANA_SHARE
        )
        return kept if is_speech else {}
