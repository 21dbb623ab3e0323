"""Changes of speaker that a diariser has put inside a word, moved to the word's edge."""

from itertools import accumulate

import numpy as np

from features.letters import PUNCTUATION
from features.lexicon import Word
from features.morphology import Tokenizer
from features.support.arrays import Floats, Ints

# In letters: how much is read on either side of a turn, and how far one may be moved.
_CONTEXT, _FURTHEST = 12, 4
# A whole turn of no more letters than this, all of them endings, belongs to the word before.
_LONGEST_ENDING = 2
# In seconds. Nobody stops for longer in the middle of a word.
_LONGEST_PAUSE = 0.4


def without_flicker(
    voices: Ints, codes: Ints, gap_flags: Ints, pauses: Floats, tokenizer: Tokenizer
) -> Ints:
    """`voices`, each letter's speaker, with no turn inside a word or before its ending.

    帰りまし|た becomes 帰りました|, and そ|れは becomes |それは.
    """
    turns = np.flatnonzero(np.diff(voices)) + 1
    tight = (gap_flags[turns - 1] & PUNCTUATION == 0) & ~(pauses[turns - 1] > _LONGEST_PAUSE)
    if not tight.any():
        return voices
    breaks = np.concatenate(([0], np.flatnonzero(gap_flags & PUNCTUATION) + 1))
    voices = voices.copy()

    def words(start: int, stop: int) -> list[Word]:
        lexicon, ids = tokenizer.tokenize([codes[start:stop].tobytes().decode("utf-32-le")])
        return [lexicon.words[number] for number in ids]

    for turn in turns[tight].tolist():
        place = breaks.searchsorted(turn)
        start = max(turn - _CONTEXT, int(breaks[place - 1]))
        stop = min(turn + _CONTEXT, int(breaks[place]))
        joined = words(start, stop)
        first, last = _word_around(joined, turn - start)
        before, after = turn - start - first, start + last - turn
        if before <= 0 or min(before, after) > _FURTHEST:
            continue
        # A real turn can look like the middle of a word too, but has whole words on both sides.
        if turn - start in accumulate(len(word.surface) for word in joined):
            nothing_follows = start + last == breaks[place] or start + last in turns
            stray = after <= _LONGEST_ENDING and nothing_follows
        else:
            stray = _cannot_open(words(turn, stop)[0])
        if stray or _cannot_close(words(start, turn)[-1]):
            if before <= after:
                voices[turn - before : turn] = voices[turn]
            else:
                voices[turn : turn + after] = voices[turn - 1]
    return voices


def _word_around(words: list[Word], offset: int) -> tuple[int, int]:
    """The span of the word that holds the letter at `offset`, with its endings."""
    start = stop = 0
    for word in words:
        if not word.pos.startswith(("助動詞", "接尾辞", "助詞-終助詞", "助詞-接続助詞")):
            if stop > offset:
                break
            start = stop
        stop += len(word.surface)
    return start, stop


def _cannot_open(word: Word) -> bool:
    """An ending, or a stray kana."""
    stray = len(word.surface) == 1 and "ぁ" <= word.surface <= "ー"
    return (stray and word.surface not in "あえおでまん") or not word.pronunciation


def _cannot_close(word: Word) -> bool:
    """A stem, or a stray letter: nothing that a turn ends with."""
    stem = word.inflection_form.startswith(("未然形", "連用形", "語幹", "仮定形-一般"))
    linking = word.surface in ("で", "に")
    stray = len(word.surface) == 1 and word.pos.startswith(("記号", "接頭辞", "副詞", "代名詞"))
    return (stem and not linking) or stray or not word.pronunciation
