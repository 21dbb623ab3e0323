"""Which characters of a sentence a correction has kept, and where they are now."""

from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property

from features.language import letters_of
from sbd.corpus.review.splices import Replacement, replaced_text


@dataclass(frozen=True)
class Alignment:
    """`changes` turn the talk's `old_text` into `new_text`. They are in order, and do not touch."""

    old_text: str
    changes: tuple[Replacement, ...]

    @classmethod
    def of(cls, text: str, start: int, end: int, corrected: str) -> "Alignment":
        """With the least that has to change to put `corrected` in place of `text[start:end]`."""
        steps = SequenceMatcher(None, text[start:end], corrected, autojunk=False).get_opcodes()
        changes = (
            Replacement(start + old_start, start + old_end, corrected[new_start:new_end])
            for kind, old_start, old_end, new_start, new_end in steps
            if kind != "equal"
        )
        return cls(text, tuple(changes))

    @cached_property
    def new_text(self) -> str:
        return replaced_text(self.old_text, self.changes)

    def is_kept(self, start: int, end: int) -> bool:
        """Whether the old characters of a span are all still there, with none put between them."""
        return not any(change.start < end and start < change.end for change in self.changes)

    def start_of(self, old_start: int) -> int:
        """The new offset of a character that was kept."""
        return old_start + sum(change.growth for change in self.changes if change.end <= old_start)

    def end_of(self, old_end: int) -> int:
        """The new offset after a character, or after all that has taken its place."""
        before = [change for change in self.changes if change.start < old_end]
        return max([old_end, *(c.end for c in before)]) + sum(c.growth for c in before)

    def new_span(self, change: Replacement) -> tuple[int, int]:
        end = self.start_of(change.end)
        return end - len(change.text), end

    def changes_letters_at(self, old_offset: int) -> bool:
        return any(
            change.start <= old_offset <= change.end
            and letters_of(self.old_text[change.start : change.end] + change.text)
            for change in self.changes
        )

    def replacements(self, first: int) -> tuple[Replacement, ...]:
        """The changes, with each insertion widened over a neighbour whose time it is to share.

        That is the character before it, unless it is a space or the sentence, at `first`, begins.
        """
        text, widened = self.old_text, []
        for start, end, new in self.changes:
            if start < end:
                widened.append(Replacement(start, end, new))
            elif start == first or text[start - 1].isspace():
                widened.append(Replacement(start, end + 1, new + text[end]))
            elif widened and widened[-1].end == start:  # the last insertion took that character
                widened[-1] = widened[-1]._replace(text=widened[-1].text + new)
            else:
                widened.append(Replacement(start - 1, end, text[start - 1] + new))
        return tuple(widened)
