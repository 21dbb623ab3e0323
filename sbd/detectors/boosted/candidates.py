"""The gaps on which the leading network is in any doubt, and the evidence on each."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from depparse.maxent.model import MaxentModel
from features.bunsetsu import Parse
from features.learning.answers import Answer
from features.pauses import AUDIBLE_PAUSE
from features.support.arrays import Floats, Ints
from features.words import Words
from sbd.detectors.boosted import columns, evidence
from sbd.detectors.boosted.edges import edge_evidence
from sbd.detectors.boosted.evidence import Evidence
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.ngram.trigram import Trigram
from sbd.detectors.punctuator import Punctuator
from sbd.detectors.readout import Readout

# Beyond these log odds, for or against, the leading network is left to decide alone.
_CERTAIN = 4.5
# What the trees are given in place of NaN.
_UNKNOWN = -99.0


@dataclass(frozen=True)
class BaseModels:
    """The models whose scores the trees weigh. Two are loaded only if there is a parse."""

    readout: Readout | None
    punctuator: Punctuator
    pauses: PauseModel
    trigram: Callable[[], Trigram]
    open_parser: Callable[[], MaxentModel]


class CandidateGaps:
    """`logits` are the leading network's for every word, and `gaps` the rows of the candidates."""

    def __init__(self, models: BaseModels, words: Words, names: Collection[str]) -> None:
        """`names` are the columns that the first round will ask for."""
        self._models, self._words = models, words
        self.logits = (models.readout or models.punctuator).logits(words)
        stops, commas = self.logits[:, Answer.STOP], self.logits[:, Answer.COMMA]
        pause_odds = np.zeros_like(stops)
        if columns.PAUSE_ODDS in names:
            pause_odds = models.pauses.log_odds(words, stops, commas)
        doubtful = np.abs(stops + pause_odds) < _CERTAIN
        if not set(columns.TIMING).isdisjoint(names):
            doubtful |= words.pauses > AUDIBLE_PAUSE
        self.gaps: Ints = np.flatnonzero(doubtful & words.undecided)
        self._known: Evidence = {columns.PAUSE_ODDS: pause_odds[self.gaps]}

    def table(self, names: Sequence[str], parse: Parse | None = None) -> Floats:
        """A row for each candidate. Only the columns of `PARSE` change from round to round."""
        if parse is not None:
            self._known |= evidence.parse_evidence(parse, self.gaps)
        for name in names:
            if name not in self._known:
                self._known |= self._group_of(name, parse)
        table = np.array([self._known[name] for name in names], dtype=np.float32).T
        return np.where(np.isnan(table), np.float32(_UNKNOWN), table)

    def _group_of(self, name: str, parse: Parse | None) -> Evidence:
        """The column, and any others that are found with it."""
        models, words, gaps = self._models, self._words, self.gaps
        if name == columns.STOP or name in columns.TEXT:
            return evidence.text_evidence(words, gaps, self.logits)
        if name in columns.TIMING:
            return evidence.timing_evidence(words, gaps)
        if name in columns.EDGES:
            return edge_evidence(words, gaps, self.logits)
        match name:
            case columns.CONVOLUTION:
                scores = models.punctuator.logits(words)[gaps, Answer.STOP]
            case columns.LINEAR:
                scores = models.punctuator.linear_logits(words, gaps)
            case columns.TRIGRAM:
                likely_ends = words.known_ends | (self.logits[:, Answer.STOP] > 0)
                scores = models.trigram().gains(words, gaps, likely_ends)
            case _:
                assert parse is not None
                return evidence.open_parse_evidence(models.open_parser(), parse.bunsetsu, gaps)
        return {name: np.clip(scores, -10, 10)}
