"""Small talks, written for the detectors' tests."""

import random
from collections.abc import Sequence
from functools import cache
from itertools import accumulate

import numpy as np

from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.morphology import Tokenizer
from features.support.arrays import Bools, Floats, lengths_of
from features.talk import Segment, Talk
from features.words import Words, read_words
from sbd.formats.readers.punctuated import split_at_marks
from sbd.training.examples import Examples

tokenizer = cache(Tokenizer)

_OPENINGS = ("私は", "今日は", "友達が", "先生も", "雨が降りましたが", "昨日買った")
_PLACES = ("", "駅で", "家で", "静かな店で")
_ENDINGS = ("本を読みました。", "お茶を飲みます。", "手紙を書きました。", "歌を歌いますね。")


def invented_talks(count: int, seed: int) -> list[str]:
    choose = random.Random(seed).choice

    def sentence() -> str:
        response = choose(("", "", "", "はい。", "うん"))
        return response + choose(_OPENINGS) + choose(_PLACES) + choose(_ENDINGS)

    return ["".join(sentence() for _ in range(5)) for _ in range(count)]


def examples_of(talks: Sequence[str | Talk]) -> Examples:
    return Examples.of([split_at_marks(_as_talk(talk)) for talk in talks], tokenizer())


def words_in(*talks: str | Talk) -> Words:
    return read_words([_as_talk(talk) for talk in talks], tokenizer())


def timed(*pieces: tuple[str, float]) -> Talk:
    """Each piece of text takes a second, and is followed by its pause."""
    ends = accumulate(len(text) for text, _ in pieces)
    times = accumulate((1 + pause for _, pause in pieces), initial=0.0)
    segments = (
        Segment(end - len(text), end, time, time + 1)
        for (text, _), end, time in zip(pieces, ends, times, strict=False)
    )
    return Talk("".join(text for text, _ in pieces), segments=tuple(segments))


def marked(words: Words, flags: Bools) -> str:
    """The words, with | after each flagged one."""
    return "".join(words[row].surface + "|" * flag for row, flag in enumerate(flags.tolist()))


def word_chain(words: Words, probabilities: Floats) -> Parse:
    """Every word is a bunsetsu that depends on the next, and every talk is one sentence."""
    rows = np.arange(len(words))
    bunsetsu = BunsetsuTable(
        words, rows, rows + 1, words.talk_ends[lengths_of(words.talk_ends) > 0]
    )
    return Parse(bunsetsu, np.where(words.margins[1] > 0, rows + 1, NO_HEAD), probabilities)


def _as_talk(talk: str | Talk) -> Talk:
    return Talk(talk) if isinstance(talk, str) else talk
