"""Training input comes bare, punctuated or in between, as users' input does."""

from dataclasses import replace

import numpy as np

from features.letters import Gap
from features.support.arrays import Bools, Ints, owners
from features.words import Words

# How a talk shows its breaks: as they were written, all as spaces, or all as commas.
_AS_WRITTEN, _SPACES, _COMMAS = range(3)
_STYLE_CHANCES = (0.6, 0.25, 0.15)


def reveal_marks(
    words: Words, marks: Ints, ends_sentence: Bools, share: float, random: np.random.Generator
) -> Words:
    """Give a `share` of the talks back some of their `marks`, or spaces or commas for them."""
    talks = len(words.talk_ends)
    talk = owners(words.talk_ends)
    chosen = (random.random(talks) < share)[talk]
    style = random.choice(len(_STYLE_CHANCES), talks, p=_STYLE_CHANCES)[talk]
    inner_rate = random.choice([0.0, 0.3, 0.6, 1.0, 1.0], talks)[talk]
    end_rate = random.choice([0.3, 0.6, 1.0, 1.0], talks)[talk]
    rate = np.where(ends_sentence, end_rate, np.where(style == _SPACES, inner_rate / 2, inner_rate))
    shown = chosen & (random.random(len(words)) < rate)
    breaks = ends_sentence | (marks & Gap.COMMA > 0)
    flags = np.choose(style, [marks, breaks * np.uint8(Gap.SPACE), breaks * np.uint8(Gap.COMMA)])
    return replace(words, gap_flags=words.gap_flags | flags * shown)
