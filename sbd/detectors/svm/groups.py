"""The paper's five groups of features, and `register` and `filter`, which are ours.

All are categorical, as in YamCha: a table has a row for each gap and a column for each feature,
and holds the code of the feature's value, or `ABSENT`.
"""

from collections.abc import Collection, Iterable, Iterator

import numpy as np

from features import attributes
from features.bunsetsu import Parse
from features.clauses import ABSOLUTE, STRONG, WEAK, find_clauses, has_strength
from features.dependencies import dependency_features
from features.pauses import normalise
from features.support.arrays import Array, Floats, Ints
from features.support.errors import KugiriError
from features.words import Words
from sbd.detectors.svm.candidates import Candidates
from sbd.detectors.svm.kernel import ABSENT
from sbd.detectors.svm.pauses import BREAK, LONGEST_BREAK, breaks, pause_classes
from sbd.detectors.svm.register import Register

ALL_GROUPS = ("morphology", "pause", "clause", "dependency", "dependents", "register", "filter")
MORPHOLOGY, PAUSE, CLAUSE, DEPENDENCY, DEPENDENTS, REGISTER, FILTER = ALL_GROUPS
PARSE_GROUPS = frozenset((DEPENDENCY, DEPENDENTS))

REACH = 3
# An empty attribute, such as a noun's inflection, has the code `ABSENT`.
_ATTRIBUTES = (
    attributes.SURFACE,
    attributes.PRONUNCIATION,
    attributes.POS,
    attributes.INFLECTION_TYPE,
    attributes.INFLECTION_FORM,
)
_BEYOND_THE_TALK = 1
# A number becomes one feature for each set of bin edges, so that near values share some.
_PAUSE_BINS = ((), (0,), (-0.5, 0.5), (-1, -0.25, 0.25, 1, 2))
_PROBABILITY_BINS = ((0.6, 0.9), (0.3, 0.45, 0.55, 0.7, 0.8, 0.95, 0.99))
_COUNT_BINS = ((1, 2, 3, 4),)
_TOTAL_BINS = ((0.5, 1, 1.5, 2, 3),)
_BEST_BINS = ((0.01, 0.6, 0.9, 0.99),)
_POLITE_BINS = ((0.002,), (0.015,), (0.04,), (0.08,))
_PARTICLE_BINS = ((0.002,), (0.02,))
_SCORE_BINS = tuple(tuple(edge + step / 4 for edge in (-4, -2, 0, 2, 4)) for step in range(8))


def checked_groups(groups: Collection[str]) -> tuple[str, ...]:
    """`groups` in their usual order."""
    for group in groups:
        if group not in ALL_GROUPS:
            choices = ", ".join(ALL_GROUPS)
            raise KugiriError(f"there is no feature group {group!r}: choose from {choices}")
    if not groups:
        raise KugiriError("the SVM needs at least one feature group")
    return tuple(group for group in ALL_GROUPS if group in groups)


def word_features(
    words: Words, candidates: Candidates, groups: Collection[str], uses_breaks: bool = True
) -> Ints:
    """The table of those `groups` that need no parse. Version-1 models know nothing of breaks."""
    gaps = candidates.gaps
    columns: list[Array] = []
    if MORPHOLOGY in groups:
        columns += _morphology(words, gaps)
    if PAUSE in groups and uses_breaks:
        columns += _breaks(words, gaps)
    elif PAUSE in groups:
        columns += _binned(normalise(words.pauses, words.speakers)[gaps], _PAUSE_BINS)
    if CLAUSE in groups:
        clauses = find_clauses(words)[gaps]
        strengths = [has_strength(clauses, strength) for strength in (ABSOLUTE, STRONG, WEAK)]
        columns += [clauses + 1, np.select(strengths, (2, 3, 4), 1)]
    if REGISTER in groups:
        register = Register.of(words)
        columns += _binned(register.polite[gaps], _POLITE_BINS)
        columns += _binned(register.particles[gaps], _PARTICLE_BINS)
    if FILTER in groups:
        columns += _binned(candidates.scores, _SCORE_BINS)
    return _table(columns, len(gaps))


def parse_features(parse: Parse, gaps: Ints, groups: Collection[str]) -> Ints:
    """The table of those `groups` that need one. They are absent where no bunsetsu ends."""
    features = dependency_features(parse)

    def at_gaps(values: Array) -> Floats:
        column = np.full(len(parse.bunsetsu.words), np.nan)
        column[features.last_words] = values
        return column[gaps]

    columns: list[Array] = []
    if DEPENDENCY in groups:
        columns += _binned(at_gaps(features.probability), _PROBABILITY_BINS)
    if DEPENDENTS in groups:
        columns += _binned(at_gaps(features.dependents), _COUNT_BINS)
        columns += _binned(at_gaps(features.dependents_total), _TOTAL_BINS)
        columns += _binned(at_gaps(features.dependents_best), _BEST_BINS)
    return _table(columns, len(gaps))


def _morphology(words: Words, gaps: Ints) -> Iterator[Array]:
    for offset in range(-REACH, REACH + 1):
        inside = words.margins[offset > 0][gaps] >= abs(offset)
        ids = words.ids[gaps + offset * inside]
        for attribute in _ATTRIBUTES:
            yield np.where(inside, words.lexicon.table(attribute)[ids], _BEYOND_THE_TALK)


def _breaks(words: Words, gaps: Ints) -> Iterator[Array]:
    """Whether there is a break, and how long it is, in seconds and for its speaker."""
    classes = pause_classes(words)[gaps]
    for longest in range(BREAK, LONGEST_BREAK + 1):
        yield np.minimum(classes, longest)  # `UNTIMED` is `ABSENT`
    yield from _binned(normalise(breaks(words), words.speakers)[gaps], _PAUSE_BINS[1:])


def _binned(values: Floats, bins: Iterable[tuple[float, ...]]) -> list[Array]:
    return [np.where(np.isnan(values), ABSENT, np.digitize(values, edges) + 1) for edges in bins]


def _table(columns: list[Array], size: int) -> Ints:
    return np.array(columns, dtype=np.uint32).reshape(len(columns), size).T
