"""The features of a candidate gap. Their order is part of the stored model's format."""

from dataclasses import dataclass, replace

import numpy as np

from depparse.maxent.model import MaxentModel
from features import clauses
from features.attributes import is_polite, major_pos
from features.bunsetsu import BunsetsuTable, Parse
from features.dependencies import dependency_features
from features.lexicon import Word
from features.pauses import normalise
from features.support.arrays import Array, Floats, Ints, logit, sigmoid, totals
from features.words import Words
from sbd.detectors.punctuator import COMMA, END, QUESTION

UNKNOWN = -99.0
# In words. Looking no further ahead than the network does keeps streaming close to batch.
_STYLE_SPAN, _BEHIND, _AHEAD = 120, 60, 16
_KINDS = (
    *("名詞", "代名詞", "接頭辞", "接尾辞", "形状詞", "形容詞", "動詞"),
    *("助動詞", "助詞", "連体詞", "副詞", "接続詞", "感動詞"),
)


@dataclass(frozen=True, eq=False)
class Evidence:
    """`scores` are log odds, or like them, and `context` is everything else."""

    scores: list[Array]
    context: list[Array]

    def __add__(self, other: "Evidence") -> "Evidence":
        return Evidence(self.scores + other.scores, self.context + other.context)

    def table(self) -> Floats:
        table = np.array(self.scores + self.context, dtype=np.float32).T
        return np.where(np.isnan(table), np.float32(UNKNOWN), table)


def text_evidence(words: Words, gaps: Ints, logits: Floats, linear: Floats) -> Evidence:
    """What the network, the linear model and the clause rules say here and nearby."""
    ends = np.where(words.known_ends, 10, np.where(words.undecided, logits[:, END], -10))
    before, after = (margin[gaps] for margin in words.margins)
    labels = clauses.find_clauses(words)[gaps]
    kinds = words.lexicon.table(_kind)

    def nearby(offsets: range) -> Floats:
        steps = np.array(offsets)[:, None]
        inside = (-before <= steps) & (steps <= after)
        return np.where(inside, ends[gaps + steps * inside], -10).max(axis=0)

    def lately(values: Array) -> Floats:
        sums = totals(values)
        return sums[gaps] - sums[gaps - np.minimum(before, _STYLE_SPAN)]

    likely = np.concatenate(([-1], np.flatnonzero(ends > 0), [len(words)]))
    chances = sigmoid(ends)
    polite = words.column(is_polite)
    context = [
        logits[gaps, COMMA],
        logits[gaps, QUESTION],
        labels,
        clauses.has_strength(labels, clauses.ABSOLUTE),
        kinds[words.ids[gaps]],
        kinds[words.ids[gaps + 1]],
        polite[gaps] | (polite[gaps - 1] & (before > 0)),
        words.gap_flags[gaps],
        nearby(range(-3, 0)),
        nearby(range(1, 4)),
        nearby(range(4, 9)),
        np.minimum(gaps - likely[likely.searchsorted(gaps) - 1], _BEHIND),
        np.minimum(likely[likely.searchsorted(gaps, side="right")] - gaps, _AHEAD),
        np.minimum(before, _BEHIND),
        # The talk's own style: how polite it is, and how long its sentences are.
        (lately(polite) + 0.5) / (lately(chances) + 1),
        (np.minimum(before, _STYLE_SPAN) + 15) / (lately(chances) + 1),
    ]
    return Evidence([ends[gaps], np.clip(linear, -10, 10)], context)


def pause_evidence(words: Words, gaps: Ints) -> Evidence:
    paces = normalise(words.paces, words.speakers)
    normalised = normalise(words.pauses, words.speakers)
    return Evidence([], [words.pauses[gaps], normalised[gaps], paces[gaps], paces[gaps + 1]])


def parse_evidence(parse: Parse, gaps: Ints) -> Evidence:
    """The paper's dependency features, from the sentences as they now stand."""
    features = dependency_features(parse)
    return Evidence([], _at_gaps(parse.bunsetsu, gaps, list(features[1:]), np.nan))


def open_parse_evidence(model: MaxentModel, sentences: BunsetsuTable, gaps: Ints) -> Evidence:
    """What a parser that ignores the present boundaries makes of each gap.

    A sentence ends where a bunsetsu has no head and no earlier bunsetsu reaches past it.
    """
    bunsetsu = replace(sentences, sentence_ends=sentences.known_ends)
    candidates, probabilities = model.distribution(bunsetsu)
    heads, size = candidates.heads, len(bunsetsu)
    own = heads == candidates.dependents
    # For each pair, the chance that the dependent's head lies no further off than this one.
    reached = np.cumsum(probabilities, dtype=np.float64)
    reached -= np.repeat(reached[candidates.starts] - probabilities[own], candidates.counts)
    closed = np.bincount(heads, np.log(np.maximum(reached, 1e-4)) * ~own, size)
    received = np.bincount(heads, probabilities * ~own, size)
    headless = logit(probabilities[own])
    scores = _at_gaps(bunsetsu, gaps, [np.clip(headless, -8, 8), np.maximum(closed, -8)], 0.0)
    neighbours = [np.roll(headless, 1), np.roll(headless, -1), np.roll(received, -1)]
    edges = [bunsetsu.margins[side] == 0 for side in (0, 1, 1)]
    neighbours = [np.where(edge, np.nan, n) for edge, n in zip(edges, neighbours, strict=True)]
    context = _at_gaps(bunsetsu, gaps, [received, *neighbours], np.nan)
    return Evidence([*scores, np.isnan(context[0])], context)


def _at_gaps(
    bunsetsu: BunsetsuTable, gaps: Ints, columns: list[Array], inside: float
) -> list[Array]:
    """Columns over bunsetsu, read at the gaps that end one."""
    places = np.minimum(bunsetsu.ends.searchsorted(gaps + 1), len(bunsetsu) - 1)
    found = bunsetsu.ends[places] == gaps + 1
    return [np.where(found, column[places], inside) for column in columns]


def _kind(word: Word) -> int:
    return _KINDS.index(major_pos(word)) if major_pos(word) in _KINDS else -1
