"""The letters of a talk, normalised for the tokeniser, and what lies in the gaps between them.

Punctuation never reaches MeCab, which would tag a verb differently before a full stop and so
give the answer away. It becomes flags on the gap instead, for the models to use or ignore.
"""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache

import numpy as np

from features import marks
from features.support.arrays import Bools, Ints, flags_at, starts_of, totals


class Gap(IntEnum):
    """Bits that describe the gap after a letter or a word."""

    COMMA = 1
    SPACE = 2  # one of a few spaces in Japanese text
    OPEN = 4
    CLOSE = 8
    SYMBOL = 16
    END = 32  # a sentence is known to end here: a mark, a change of speaker, the talk's end
    QUOTED = 64  # inside brackets or foreign text: no sentence is made to end here
    GLUED = 128  # inside a number or an address: nothing ends here


PUNCTUATION = Gap.COMMA | Gap.SPACE | Gap.OPEN | Gap.CLOSE | Gap.SYMBOL | Gap.END

# Kinds of character. Those below 256 are the gap bits that they raise.
_JAPANESE, _FOREIGN, _VOICING, _LINE_BREAK, _INVISIBLE = (256 << bit for bit in range(5))
_LETTER = _JAPANESE | _FOREIGN
# Spaces a Japanese letter, above which they separate all words, or all characters.
_SPACED_WORDS, _SPACED_CHARACTERS = 0.2, 0.85

# Filled in as characters are met: classifying all of Unicode would slow every start.
_kinds = np.zeros(0x110000, dtype=np.uint16)
_normal_forms = np.zeros(0x110000, dtype=np.uint32)


@dataclass(frozen=True, eq=False)
class Letters:
    """Columns over the letters and digits of several texts, with offsets into their own text."""

    codes: Ints
    starts: Ints
    ends: Ints
    gap_flags: Ints
    separate: Bools  # no word continues past this letter
    line_breaks: Bools  # a line ends after this letter
    text_ends: Ints

    def bare(self) -> "Letters":
        """As if the texts held nothing but these letters."""
        lasts = flags_at(self.text_ends[self.text_ends > 0] - 1, len(self.codes))
        return replace(self, gap_flags=lasts * np.uint8(Gap.END), separate=lasts)


def read_letters(texts: Sequence[str]) -> Letters:
    # A line break after each text keeps every gap non-empty where it matters: at the seams.
    joined = "\n".join(texts) + "\n"
    origins = totals(np.array([len(text) + 1 for text in texts], dtype=np.int64))
    characters = np.frombuffer(joined.encode("utf-32-le", "surrogatepass"), dtype=np.uint32)
    kinds = _classify(characters)
    starts = np.flatnonzero(kinds & _LETTER)
    text_ends = starts.searchsorted(origins[1:])
    lengths = np.diff(text_ends, prepend=0)
    codes = _normal_forms[characters[starts]]
    japanese = kinds[starts] == _JAPANESE
    ends = starts + 1
    _compose_voicing(characters, kinds, codes, ends)

    raw = np.bitwise_or.reduceat(kinds & ~np.uint16(_LETTER), starts) if len(starts) else kinds[:0]
    gaps = (raw & 0xFF).astype(np.uint8)
    spaced_words = _read_spaces(gaps, raw, japanese, text_ends)
    gaps[spaced_words] |= np.uint8(Gap.QUOTED)
    for text, origin, first, last in zip(
        texts, origins.tolist(), starts_of(text_ends).tolist(), text_ends.tolist(), strict=False
    ):
        if first < last:
            if last - first < len(text):
                _read_marks(text, starts[first:last] - origin, gaps[first:last])
            gaps[last - 1] = Gap.END
    separate = (gaps & PUNCTUATION > 0) | spaced_words
    shift = np.repeat(origins[:-1], lengths)
    return Letters(
        codes, starts - shift, ends - shift, gaps, separate, raw & _LINE_BREAK > 0, text_ends
    )


def _classify(characters: Ints) -> Ints:
    kinds = _kinds[characters]
    if kinds.all():
        return kinds
    for code in set(characters[kinds == 0].tolist()):
        normal = unicodedata.normalize("NFKC", chr(code))
        normal = normal if len(normal) == 1 and normal.isalnum() else chr(code)
        _normal_forms[code] = ord(normal)
        _kinds[code] = _kind(normal)
    return _kinds[characters]


def _kind(character: str) -> int:
    if character in "\u3099\u309a゛゜ﾞﾟ":
        return _VOICING
    if character.isalnum():
        name = unicodedata.name(character, "")
        native = name.startswith(("HIRAGANA", "KATAKANA", "CJK", "IDEOGRAPHIC"))
        return _JAPANESE if native else _FOREIGN
    if character.isspace():
        return Gap.SPACE if character.splitlines() == [character] else _LINE_BREAK
    for group, gap in (
        (marks.COMMAS, Gap.COMMA),
        (marks.OPENING, Gap.OPEN),
        (marks.CLOSING, Gap.CLOSE),
    ):
        if character in group:
            return gap
    return _INVISIBLE if unicodedata.category(character)[0] in "CM" else Gap.SYMBOL


def _compose_voicing(characters: Ints, kinds: Ints, codes: Ints, ends: Ints) -> None:
    """Fold a separate dakuten or handakuten into the letter before it."""
    for index in np.flatnonzero(kinds[ends] == _VOICING).tolist():
        codes[index] = _voiced(int(codes[index]), int(characters[ends[index]]))
        ends[index] += 1


@cache
def _voiced(letter: int, mark: int) -> int:
    combining = unicodedata.normalize("NFKC", chr(mark)).strip()
    return ord(unicodedata.normalize("NFC", chr(letter) + combining)[0])


def _read_spaces(gaps: Ints, raw: Ints, japanese: Bools, text_ends: Ints) -> Bools:
    """Keep `Gap.SPACE` only where it is evidence; return the spaces between foreign words."""
    blank = raw & (Gap.SPACE | _LINE_BREAK) > 0
    next_japanese = np.roll(japanese, -1)
    within = japanese & next_japanese
    spaces = within & (raw & ~np.uint16(_VOICING | _INVISIBLE) == Gap.SPACE)
    gaps &= ~np.uint8(Gap.SPACE)
    between_foreign = blank & ~japanese & ~next_japanese
    if not spaces.any():
        return between_foreign
    space_counts, gap_counts = (
        np.diff(totals(flags)[text_ends], prepend=0) for flags in (spaces, within)
    )
    density = np.where(space_counts > 1, space_counts / np.maximum(gap_counts, 1), 0)
    density = np.repeat(density, np.diff(text_ends, prepend=0))
    gaps[spaces & (density < _SPACED_WORDS)] |= np.uint8(Gap.SPACE)
    return between_foreign & (density < _SPACED_CHARACTERS)


def _read_marks(text: str, starts: Ints, gaps: Ints) -> None:
    for flag, spans in (
        (Gap.QUOTED, marks.quoted_spans(text)),
        (Gap.GLUED, marks.unbreakable_spans(text)),
    ):
        for first, last in starts.searchsorted(spans).tolist():
            inside = gaps[first : max(first, last - 1)]
            inside |= np.uint8(flag)
            if flag == Gap.GLUED:
                inside &= ~np.uint8(PUNCTUATION)
    stops = starts.searchsorted(marks.stop_positions(text)) - 1
    gaps[stops[stops >= 0]] = Gap.END
