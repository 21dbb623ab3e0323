"""The features of candidate gaps, by name. `columns.py` says what each one is."""

from dataclasses import replace

import numpy as np

from depparse.maxent.model import MaxentModel
from features import clauses
from features.attributes import is_polite, major_pos
from features.bunsetsu import BunsetsuTable, Parse
from features.dependencies import dependency_features
from features.learning.answers import Answer
from features.lexicon import Word
from features.pauses import normalise
from features.support.arrays import Array, Floats, Ints, logit, sigmoid, totals
from features.words import Words

Evidence = dict[str, Array]

# In words. Looking only a little way ahead keeps streaming close to batch.
_STYLE_SPAN, _BEHIND, _AHEAD = 120, 60, 16
_KINDS = (
    *("名詞", "代名詞", "接頭辞", "接尾辞", "形状詞", "形容詞", "動詞"),
    *("助動詞", "助詞", "連体詞", "副詞", "接続詞", "感動詞"),
)


def text_evidence(words: Words, gaps: Ints, logits: Floats) -> Evidence:
    """What the leading network and the clause rules say here and nearby."""
    ends = np.where(words.known_ends, 10, np.where(words.undecided, logits[:, Answer.STOP], -10))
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
    return {
        "stop_logit": ends[gaps],
        "comma_logit": logits[gaps, Answer.COMMA],
        "question_logit": logits[gaps, Answer.QUESTION],
        "clause": labels,
        "absolute_clause": clauses.has_strength(labels, clauses.ABSOLUTE),
        "part_of_speech": kinds[words.ids[gaps]],
        "next_part_of_speech": kinds[words.ids[gaps + 1]],
        "polite": polite[gaps] | (polite[gaps - 1] & (before > 0)),
        "gap_flags": words.gap_flags[gaps],
        "stop_just_before": nearby(range(-3, 0)),
        "stop_just_after": nearby(range(1, 4)),
        "stop_soon_after": nearby(range(4, 9)),
        "words_since_stop": np.minimum(gaps - likely[likely.searchsorted(gaps) - 1], _BEHIND),
        "words_until_stop": np.minimum(likely[likely.searchsorted(gaps, "right")] - gaps, _AHEAD),
        "words_into_talk": np.minimum(before, _BEHIND),
        "recent_politeness": (lately(polite) + 0.5) / (lately(chances) + 1),
        "recent_sentence_length": (np.minimum(before, _STYLE_SPAN) + 15) / (lately(chances) + 1),
    }


def timing_evidence(words: Words, gaps: Ints) -> Evidence:
    paces = normalise(words.paces, words.speakers)
    return {
        "pause": words.pauses[gaps],
        "pause_for_speaker": normalise(words.pauses, words.speakers)[gaps],
        "pace": paces[gaps],
        "next_pace": paces[gaps + 1],
    }


def parse_evidence(parse: Parse, gaps: Ints) -> Evidence:
    """The paper's dependency features, from the sentences as they now stand."""
    features = dependency_features(parse)._asdict()
    del features["last_words"]
    return _at_gaps(parse.bunsetsu, gaps, {f"arc_{n}": c for n, c in features.items()}, np.nan)


def open_parse_evidence(model: MaxentModel, sentences: BunsetsuTable, gaps: Ints) -> Evidence:
    """What a parser that ignores the present boundaries makes of each gap.

    A sentence ends where a bunsetsu has no head and no earlier bunsetsu reaches past it.
    """
    bunsetsu = replace(sentences, sentence_ends=sentences.known_ends)
    candidates, probabilities, _ = model.distribution(bunsetsu)
    heads, size = candidates.heads, len(bunsetsu)
    own = heads == candidates.dependents
    # For each pair, the chance that the dependent's head lies no further off than this one.
    reached = np.cumsum(probabilities, dtype=np.float64)
    reached -= np.repeat(reached[candidates.starts] - probabilities[own], candidates.counts)
    closed = np.bincount(heads, np.log(np.maximum(reached, 1e-4)) * ~own, size)
    received = np.bincount(heads, probabilities * ~own, size)
    headless = logit(probabilities[own])
    first, last = (margin == 0 for margin in bunsetsu.margins)
    scores = {"headless_logit": np.clip(headless, -8, 8), "uncrossed": np.maximum(closed, -8)}
    context = {
        "expected_dependents": received,
        "previous_headless_logit": np.where(first, np.nan, np.roll(headless, 1)),
        "next_headless_logit": np.where(last, np.nan, np.roll(headless, -1)),
        "next_expected_dependents": np.where(last, np.nan, np.roll(received, -1)),
    }
    found = _at_gaps(bunsetsu, gaps, scores, 0.0) | _at_gaps(bunsetsu, gaps, context, np.nan)
    return found | {"inside_bunsetsu": np.isnan(found["expected_dependents"])}


def _at_gaps(bunsetsu: BunsetsuTable, gaps: Ints, columns: Evidence, inside: float) -> Evidence:
    """Columns over bunsetsu, read at the gaps that end one."""
    places = np.minimum(bunsetsu.ends.searchsorted(gaps + 1), len(bunsetsu) - 1)
    found = bunsetsu.ends[places] == gaps + 1
    return {name: np.where(found, column[places], inside) for name, column in columns.items()}


def _kind(word: Word) -> int:
    return _KINDS.index(major_pos(word)) if major_pos(word) in _KINDS else -1
