"""A bunsetsu's tokens, built only if someone looks at them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, overload

from features.support.arrays import Floats
from features.words import Words
from sbd.analysis import Token

_SYMBOLS = re.compile(r"[。．！？!?]+|[、，,「」『』（）()]|[^\s。．！？!?、，,「」『』（）()]+")
_SYMBOL_KINDS = {
    **dict.fromkeys("。．.！？!?", "句点"),
    **dict.fromkeys("、，,", "読点"),
    **dict.fromkeys("「『（(", "括弧開"),
    **dict.fromkeys("」』）)", "括弧閉"),
}


@dataclass(slots=True, eq=False, repr=False)
class LazyTokens(Sequence[Token]):
    """The tokens of `text[start:end]`: `words[first:last]`, and the symbols between them."""

    _text: str
    _start: int
    _end: int
    _words: Words
    _first: int
    _last: int
    _closes_sentence: bool
    _times: Floats | None  # when each of the words starts and ends
    _tokens: tuple[Token, ...] | None = None

    def _built(self) -> tuple[Token, ...]:
        if self._tokens is None:
            self._tokens = tuple(self._spell_out())
        return self._tokens

    @overload
    def __getitem__(self, index: int) -> Token: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Token]: ...
    def __getitem__(self, index: int | slice) -> Token | Sequence[Token]:
        return self._built()[index]

    def __iter__(self) -> Iterator[Token]:
        # A writer reads each token once; keeping them all would double its memory.
        return iter(self._tokens) if self._tokens else self._spell_out()

    def __len__(self) -> int:
        return len(self._built())

    def __bool__(self) -> bool:
        return True

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LazyTokens | tuple) and self._built() == tuple(other)

    def __hash__(self) -> int:
        return hash(self._built())

    def __repr__(self) -> str:
        return repr(self._built())

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (self._built(),)

    def _spell_out(self) -> Iterator[Token]:
        text, words, start, first, last = (
            self._text,
            self._words,
            self._start,
            self._first,
            self._last,
        )
        starts, ends = words.starts[first:last].tolist(), words.ends[first:last].tolist()
        times = repeat((None, None)) if self._times is None else self._times[first:last].tolist()
        for index, word_start, word_end, time in zip(
            range(first, last), starts, ends, times, strict=False
        ):
            if start < word_start:
                yield from symbols(text, start, word_start)
            _, pronunciation, lemma, pos, inflection, form = words[index]
            surface = text[word_start:word_end]
            if self._closes_sentence and index == last - 1 and surface != "な":
                # MeCab saw no sentence end here, and the two forms are spelled alike.
                form = form.replace("連体形", "終止形")
            yield Token(
                surface, word_start, word_end, pronunciation, lemma, pos, inflection, form, *time
            )
            start = word_end
        if start < self._end:
            yield from symbols(text, start, self._end)


def symbols(text: str, start: int, end: int) -> Iterator[Token]:
    for match in _SYMBOLS.finditer(text, start, end):
        surface = match.group()
        pos = "補助記号-" + _SYMBOL_KINDS.get(surface[0], "一般")
        yield Token(surface, *match.span(), lemma=surface, pos=pos)
