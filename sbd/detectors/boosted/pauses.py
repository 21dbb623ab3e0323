"""Pauses as evidence, with few enough parameters to learn from little timed speech.

A gap is a sentence end, a comma or neither, and each kind has its own distribution over classes
of pause. How far a recogniser's times can be trusted varies from file to file, so the
distributions are fitted again to each talk, by EM with the text's probabilities as the prior.
Times that say nothing (all zero, or cut at arbitrary places) are found out and ignored.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from features.morphology import length
from features.support.arrays import Bools, Floats, Ints, sigmoid, starts_of
from features.support.storage import load_arrays, save_arrays
from features.words import Words

# Upper limits in seconds. Class 0, before these, is a gap inside a segment.
_LIMITS = np.array([0.05, 0.2, 0.5, 0.9, 1.5])
_CLASSES = len(_LIMITS) + 2
# How many gaps of each kind the trained distributions are worth against a talk's own,
# and against a corpus's.
_PRIOR_GAPS, _EARLIER_GAPS = 6.0, 50.0
_ITERATIONS = 8
# What a fit to meaningless times gains in log-likelihood by chance.
_CHANCE_GAIN = 2.0
# Pauses and text are not independent evidence, so the pauses count for less than they claim.
_WEIGHT = 0.5
# A word must overrun the talk's pace by this many seconds to be hiding a pause.
_SLACK = 0.25


@dataclass(frozen=True, eq=False)
class PauseModel:
    """`shares[kind, class]` is P(class of pause | end, comma or neither)."""

    shares: Floats

    @classmethod
    def untrained(cls) -> "PauseModel":
        """Knows only that longer pauses mean stronger breaks."""
        odds = np.exp(np.outer([0.3, -0.1, -1.0], np.arange(_CLASSES)))
        return cls(odds / odds.sum(axis=1, keepdims=True))

    def updated(self, words: Words, ends_sentence: Bools, commas: Bools) -> "PauseModel":
        counts = _EARLIER_GAPS * self.shares
        kinds = np.where(ends_sentence, 0, np.where(commas, 1, 2))
        for rows, classes in _timed_talks(words):
            np.add.at(counts, (kinds[rows], classes), 1)
        return PauseModel(counts / counts.sum(axis=1, keepdims=True))

    def log_odds(self, words: Words, end_logits: Floats, comma_logits: Floats) -> Floats:
        """What to add to the log odds of a sentence end after each word."""
        evidence = np.zeros(len(words), dtype=np.float32)
        for rows, classes in _timed_talks(words):
            end, comma = sigmoid(end_logits[rows]), sigmoid(comma_logits[rows])
            priors = np.array([end, (1 - end) * comma, (1 - end) * (1 - comma)]) + 1e-6
            shares = self._fit(priors, classes)[:, classes]
            overall = (np.bincount(classes) / len(classes))[classes]
            gain = np.log((priors * shares).sum(axis=0) / overall).sum()
            otherwise = comma * shares[1] + (1 - comma) * shares[2]
            trust = _WEIGHT * sigmoid(2 * (gain - _CHANCE_GAIN))
            evidence[rows] = trust * np.log(shares[0] / otherwise)
        return evidence

    def save(self, folder: Path) -> None:
        save_arrays(folder / "pauses.npz", {"shares": self.shares})

    @classmethod
    def load(cls, folder: Path) -> "PauseModel":
        return cls(**load_arrays(folder / "pauses.npz"))

    def _fit(self, priors: Floats, classes: Ints) -> Floats:
        # A class that this talk never shows, like "inside a segment" with word times, is no option.
        trained = self.shares * (np.bincount(classes, minlength=_CLASSES) > 0)
        shares = trained = trained / trained.sum(axis=1, keepdims=True)
        for _ in range(_ITERATIONS):
            posteriors = priors * shares[:, classes]
            posteriors /= posteriors.sum(axis=0)
            counts = np.array([np.bincount(classes, kind, _CLASSES) for kind in posteriors])
            counts += _PRIOR_GAPS * trained
            shares = counts / counts.sum(axis=1, keepdims=True)
        return shares


def _timed_talks(words: Words) -> list[tuple[Ints, Ints]]:
    """For each talk with times, its undecided gaps and the class of pause in each."""
    timed = np.flatnonzero(~np.isnan(words.paces) | ~np.isnan(words.pauses))
    talks = np.unique(words.talk_ends.searchsorted(timed, side="right"))
    found = []
    for start, end in zip(starts_of(words.talk_ends)[talks], words.talk_ends[talks], strict=True):
        if len(rows := start + np.flatnonzero(words.undecided[start:end])):
            silences = _silences(words, rows)
            found.append(
                (rows, np.where(np.isnan(silences), 0, 1 + _LIMITS.searchsorted(silences)))
            )
    return found


def _silences(words: Words, rows: Ints) -> Floats:
    """Recognisers often stretch a word over a pause instead of leaving a gap."""
    pauses, paces = words.pauses[rows], words.paces[rows]
    word_times = np.mean(paces[1:] != paces[:-1]) > 0.5 if len(rows) > 1 else False
    if not word_times or np.isnan(paces).all():
        return pauses
    letters = words.lexicon.table(length)[words.ids[rows]]
    overrun = (paces - np.nanmedian(paces)) * letters - _SLACK
    return np.where(overrun > 0, np.nan_to_num(pauses) + overrun, pauses)
