"""New talks made from old ones."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

import numpy as np

from features.lexicon import Word
from features.support.arrays import Ints
from sbd.analysis import Analysis
from sbd.training.augmentation.noise import garble
from sbd.training.augmentation.plain import to_plain
from sbd.training.augmentation.speech import run_on, to_speech
from sbd.training.examples import Examples
from sbd.training.passages import talk_of

_COMMA, _STOP, _QUESTION = (Word(mark, "", mark, "補助記号", "", "") for mark in "、。？")


@dataclass(frozen=True)
class Mix:
    """The chance that a talk is given each treatment. They combine."""

    plain: float = 0.0
    spoken: float = 0.0
    garbled: float = 0.0
    shuffled: float = 0.0  # its sentences are exchanged with those of its neighbours


def vary(examples: Examples, talks: Ints, mix: Mix, random: Random) -> Iterator[Analysis]:
    """One variant for each entry of `talks`."""
    originals = _sentences(examples.select(talks))
    pool = [sentence for talk in originals for sentence in talk]
    for sentences in originals:
        if random.random() < mix.shuffled:
            sentences = random.choices(pool, k=max(len(sentences), 4))
        polite = random.random() >= mix.plain
        if not polite:
            sentences = [to_plain(sentence, random) for sentence in sentences]
        if random.random() < mix.spoken:
            disfluency = random.random()
            pieces = [piece for whole in sentences for piece in run_on(whole, disfluency, random)]
            texts = [to_speech(piece, polite, disfluency, random) for piece in pieces]
        else:
            texts = ["".join(word.surface for word in sentence) for sentence in sentences]
        if random.random() < mix.garbled:
            texts = garble(texts, random.uniform(0.03, 0.15), random)
        yield talk_of(texts)


def _sentences(examples: Examples) -> list[list[list[Word]]]:
    """Each talk's sentences as words, with commas and the final mark among them."""
    words = examples.words
    ends = examples.ends_sentence
    marks = np.select([examples.questions, ends, examples.commas], [3, 2, 1])
    talks: list[list[list[Word]]] = []
    sentences: list[list[Word]] = []
    sentence: list[Word] = []
    columns = (words.ids.tolist(), marks.tolist(), words.margins[1].tolist())
    for number, mark, remaining in zip(*columns, strict=True):
        sentence.append(words.lexicon.words[number])
        if mark:
            sentence.append((_COMMA, _STOP, _QUESTION)[mark - 1])
        if mark > 1:
            sentences.append(sentence)
            sentence = []
        if not remaining:
            talks.append(sentences)
            sentences = []
    return talks
