"""Training input comes bare, punctuated or in between, as users' input does."""

from dataclasses import replace

import numpy as np

from features.letters import Gap
from features.support.arrays import Bools, Ints, owners
from features.words import Words


def reveal_marks(
    words: Words, marks: Ints, ends_sentence: Bools, share: float, random: np.random.Generator
) -> Words:
    """Give a `share` of the talks back some of their `marks`, or spaces in place of them."""
    talks = len(words.talk_ends)
    talk = owners(words.talk_ends)
    chosen, spaced = (random.random(talks) < share)[talk], (random.random(talks) < 0.25)[talk]
    inner_rate, end_rate = random.choice([0.3, 0.6, 1.0, 1.0], (2, talks))[:, talk]
    rate = np.where(ends_sentence, end_rate, np.where(spaced, inner_rate / 2, inner_rate))
    shown = chosen & (random.random(len(words)) < rate)
    spaces = (ends_sentence | (marks & Gap.COMMA > 0)) * np.uint8(Gap.SPACE)
    return replace(words, gap_flags=words.gap_flags | np.where(spaced, spaces, marks) * shown)
