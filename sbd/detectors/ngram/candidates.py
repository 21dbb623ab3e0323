"""The gaps at which the trigram is asked: the paper's translation model P(X | Y)."""

import numpy as np

from features.attributes import is_conclusive_or_attributive, is_final_particle, is_function_word
from features.bunsetsu import NO_HEAD, Parse
from features.clauses import ABSOLUTE, STRONG, find_clauses, has_strength
from features.dependencies import dependency_features
from features.lexicon import Word
from features.pauses import normalise
from features.support.arrays import Bools, flags_at
from features.words import Words

# No arc in the paper's corpus spans more bunsetsu, so a longer one is taken for a mistake.
LONGEST_ARC = 50


def expression_candidates(words: Words) -> Bools:
    """The gaps next to an expression that can end a sentence or open one.

    After と, ない and た and before で, a pause that was measured must not be below its speaker's
    average. Where there is no measurement, the expression is enough.
    """
    finite = words.column(_closes_predicate)
    closes = words.column(_is_plain_ending) | (words.column(_is_to) & words.shifted(finite, -1))
    closes &= ~words.shifted(words.column(_is_polite_stem), -1)  # ました needs no pause
    doubtful = closes & ~words.shifted(words.column(is_function_word), 1)
    doubtful |= finite & words.shifted(words.column(_is_de), 1)
    clear = has_strength(find_clauses(words), ABSOLUTE, STRONG)
    clear |= words.shifted(words.column(_is_opener), 1)
    long_enough = ~(normalise(words.pauses, words.speakers) < 0)
    return np.where(doubtful, long_enough, clear) & words.undecided


def dependency_candidates(parse: Parse, p: float, q: float) -> Bools:
    """The ends of the bunsetsu that look like the last of a sentence, by three assumptions.

    (1) Something depends on the bunsetsu. (2) No arc passes over it, leaving aside those that are
    too long or less probable than `p`. (3) Its own arc is less probable than `q`.
    """
    words, features = parse.bunsetsu.words, dependency_features(parse)
    trusted = (np.abs(features.distance) <= LONGEST_ARC) & (parse.probabilities >= p)
    thinned = Parse(parse.bunsetsu, np.where(trusted, parse.heads, NO_HEAD), parse.probabilities)
    uncrossed = dependency_features(thinned).crossing == 0
    chosen = (features.dependents > 0) & uncrossed & (features.probability < q)
    return flags_at(features.last_words[chosen], len(words)) & words.undecided


def _closes_predicate(word: Word) -> bool:
    return is_conclusive_or_attributive(word) or is_final_particle(word)


def _is_plain_ending(word: Word) -> bool:
    return word.lemma in ("ない", "無い", "た") and _closes_predicate(word)


def _is_polite_stem(word: Word) -> bool:
    return word.surface in ("まし", "でし")


def _is_to(word: Word) -> bool:
    return word.surface == "と"


def _is_de(word: Word) -> bool:
    return word.surface == "で"


def _is_opener(word: Word) -> bool:
    return word.pos.startswith(("接続詞", "感動詞"))
