"""The interactive loop: boundaries and dependencies improve each other in turn."""

from collections.abc import Callable

import numpy as np

from depparse.protocols import Chunker, Chunks, Parser
from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.letters import Gap
from features.support.arrays import Bools, Floats, Ints, flags_at, lengths_of, starts_of, totals
from features.words import Words
from sbd.detectors import Detector, Scorer


def find_chunks(chunker: Chunker, words: Words, spoken: Ints | None = None) -> Chunks:
    """Given the rows that were `spoken`, no bunsetsu spans a hidden filler."""
    if not len(words):
        return Chunks(np.zeros(0, dtype=bool))
    ends, fillers = chunker.chunk(words)
    ends = ends & ~words.has(Gap.GLUED)
    if spoken is not None:
        ends[:-1] |= np.diff(spoken) > 1
    return Chunks(ends, fillers)


class Reparser:
    """Parses the same words under changing sentence ends, and only the sentences that changed."""

    def __init__(self, words: Words, chunks: Chunks, parser: Parser) -> None:
        self.chunks = chunks
        self._words, self._parser = words, parser
        self._latest: Parse | None = None

    def __call__(self, ends_sentence: Bools) -> Parse:
        ends, fillers = self.chunks
        bunsetsu = BunsetsuTable.cut(self._words, ends, ends_sentence, fillers)
        heads = np.full(len(bunsetsu), NO_HEAD)
        probabilities = np.ones(len(bunsetsu), dtype=np.float32)
        labels = np.zeros(len(bunsetsu), dtype=np.uint8)

        def fill(sentences: Ints, parse: Parse) -> None:
            rows = bunsetsu.rows_of(sentences)
            heads[rows] = np.where(parse.heads == NO_HEAD, NO_HEAD, rows[parse.heads])
            probabilities[rows] = parse.probabilities
            labels[rows] = 0 if parse.labels is None else parse.labels

        changed = np.ones(len(bunsetsu.sentence_ends), dtype=bool)
        if self._latest is not None:
            _, same, earlier = np.intersect1d(
                _identities(bunsetsu), _identities(self._latest.bunsetsu), return_indices=True
            )
            fill(same, self._latest.select(earlier))
            changed = ~flags_at(same, len(changed))
        if len(sentences := np.flatnonzero(changed)):
            fill(sentences, self._parser.parse(bunsetsu.select(sentences)))
        self._latest = Parse(bunsetsu, heads, probabilities, labels)
        return self._latest


def _identities(bunsetsu: BunsetsuTable) -> Ints:
    """A sentence is the same if it spans the same words."""
    first_words = bunsetsu.starts[starts_of(bunsetsu.sentence_ends)].astype(np.int64)
    return first_words << 32 | bunsetsu.ends[bunsetsu.sentence_ends - 1]


def decide(words: Words, probabilities: Floats, threshold: float) -> Bools:
    return words.known_ends | (words.undecided & (probabilities >= threshold))


def first_guess(detector: Detector, words: Words) -> Bools:
    """The sentence ends before there is any parse."""
    return decide(words, detector.scorer(words)(None), detector.threshold)


def interact(
    words: Words,
    score: Scorer,
    parse: Callable[[Bools], Parse] | None,
    threshold: float,
    rounds: int,
) -> tuple[Bools, Floats]:
    """The sentence ends and their probabilities after at most `rounds` parses.

    A talk drops out once it returns to boundaries that it has had before, which covers both
    settling and oscillating.
    """
    probabilities = score(None)
    history = [decide(words, probabilities, threshold)]
    moving = np.ones(len(words.talk_ends), dtype=bool)
    for _ in range(rounds):
        if parse is None or not moving.any():
            break
        revised = score(parse(history[-1]))
        in_play = np.repeat(moving, lengths_of(words.talk_ends))
        probabilities = np.where(in_play, revised, probabilities)
        ends = decide(words, probabilities, threshold)
        for earlier in history:
            moving &= np.diff(totals(ends != earlier)[words.talk_ends], prepend=0) > 0
        history.append(ends)
    return history[-1], probabilities
