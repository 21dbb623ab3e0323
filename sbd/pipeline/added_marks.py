"""Where ？ and 、 are added."""

import numpy as np

from features.attributes import is_final_particle, is_finite, is_function_word
from features.learning.answers import Answer
from features.letters import Gap
from features.lexicon import Word
from features.support.arrays import Bools, Floats, owners, sigmoid
from features.words import Words
from sbd.pipeline.reading import Reading

# F is best a little below even odds.
_QUESTION_LOGIT, _COMMA_LOGIT = -0.2, -0.5
# Segments were cut at phrases if their edges are, on average, this likely to take some mark.
_PHRASE_EDGES = 0.25
# After a particle, which leads on to the next word anyway, an edge needs this chance of a mark.
_AFTER_PARTICLE = 0.3
# In seconds: a pause that parts two phrases, whatever the segments are.
_PARTING_PAUSE = 1.0


def find_questions(reading: Reading, logits: Floats) -> Bools:
    return reading.spread(logits[:, Answer.QUESTION] > _QUESTION_LOGIT)


def find_commas(reading: Reading, logits: Floats) -> Bools:
    """Where a writer would put one: by the network, and after hesitations."""
    after_hesitation = reading.hidden & ~np.roll(reading.hidden, -1)
    return reading.spread(logits[:, Answer.COMMA] > _COMMA_LOGIT) | after_hesitation


def find_parted_phrases(reading: Reading, logits: Floats) -> Bools:
    """The edges of segments at which two phrases would read as one: パンを焼く|卵をゆでる."""
    words = reading.words
    edges = ~np.isnan(words.pauses)
    if not edges.any():
        return np.zeros(len(reading.everything), dtype=bool)
    stop = sigmoid(logits[:, Answer.STOP])
    chance = stop + (1 - stop) * sigmoid(logits[:, Answer.COMMA])
    talks = owners(words.talk_ends)
    at_phrases = np.bincount(talks, edges * (chance - _PHRASE_EDGES))[talks] >= 0
    parted = edges & (at_phrases & words.has_phrase_segments | (words.pauses >= _PARTING_PAUSE))
    parted &= ~np.roll(words.column(_continues), -1)
    parted &= ~words.column(_leads_on) | (chance >= _AFTER_PARTICLE)
    return reading.spread(parted) & ~reading.everything.has(Gap.SPACE)


def find_run_ons(words: Words) -> Bools:
    """Where a comma at the end of a sentence stands for its mark.

    At a talk's or a turn's end no detector has judged that, so the word must be able to close one.
    """
    return words.undecided | words.column(_can_close)


def _continues(word: Word) -> bool:
    bound = is_function_word(word) or word.pos.startswith("接尾辞") or "助動詞語幹" in word.pos
    return bound or word.lemma in ("こと", "事", "物", "訳", "為", "為る", "居る", "言う")


def _leads_on(word: Word) -> bool:
    linking = word.pos.startswith(("助詞", "接頭辞", "連体詞", "副詞")) or word.surface == "な"
    return linking and not is_final_particle(word)


def _can_close(word: Word) -> bool:
    return is_finite(word) or is_final_particle(word)
