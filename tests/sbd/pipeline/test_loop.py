import numpy as np

from depparse.protocols import Chunks
from features.bunsetsu import NO_HEAD, Parse
from features.support.arrays import flags_at
from sbd.pipeline.loop import Reparser, interact


class Chain:
    """Attaches each bunsetsu to the next, and keeps count."""

    def __init__(self):
        self.parsed = []

    def parse(self, bunsetsu):
        self.parsed.append(len(bunsetsu))
        heads = np.where(bunsetsu.margins[1] > 0, np.arange(len(bunsetsu)) + 1, NO_HEAD)
        return Parse(bunsetsu, heads, np.full(len(bunsetsu), 0.75))


def run(words, script, rounds):
    """The detector cuts after the words that the script names for each round."""
    answers, parses = iter(script), []
    ends, _ = interact(
        words,
        lambda parse: flags_at(np.array(next(answers)), len(words)).astype(float),
        parses.append,
        0.5,
        rounds,
    )
    return np.flatnonzero(ends & ~words.known_ends).tolist(), len(parses)


def test_only_changed_sentences_are_parsed_again(words_of):
    words, parser = words_of("雨が降る傘を持つ靴を履く"), Chain()
    reparse = Reparser(words, Chunks(np.ones(9, dtype=bool)), parser)
    reparse(flags_at(np.array([2, 8]), 9))
    reparse(flags_at(np.array([2, 5, 8]), 9))
    parse = reparse(flags_at(np.array([2, 5, 8]), 9))
    assert parser.parsed == [9, 6]
    assert parse.heads.tolist() == [1, 2, -1, 4, 5, -1, 7, 8, -1]


def test_the_loop_ends_when_it_settles_oscillates_or_runs_out(words_of):
    words = words_of("雨が降る傘を持つ靴を履く")
    assert run(words, [[1], [2], [2], [3]], rounds=9) == ([2], 2)
    assert run(words, [[1], [2], [1], [2]], rounds=9) == ([1], 2)
    assert run(words, [[1], [2], [3], [4]], rounds=2) == ([3], 2)
    assert run(words, [[1]], rounds=0) == ([1], 0)


def test_a_settled_talk_is_not_moved_by_its_neighbours(words_of):
    words = words_of("雨が降る", "傘を持つ")
    assert run(words, [[0, 3], [0, 4], [1, 4]], rounds=9) == ([0, 4], 2)
