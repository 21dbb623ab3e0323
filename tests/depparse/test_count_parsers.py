"""What the three count-based parsers have in common."""

import numpy as np
import pytest

from depparse.cooccurrence.model import CooccurrenceModel
from depparse.cooccurrence.parsers import ClauseParser, CooccurrenceParser
from depparse.spoken.parser import SpokenParser
from features.bunsetsu import NO_HEAD
from features.support.errors import KugiriError
from tests.depparse.notation import EVERYDAY, assert_well_formed, treebank_of, word_salad

TRAINERS = {
    "clause": lambda gold: ClauseParser(CooccurrenceModel.train(gold.parse, gold.examples.marks)),
    "cooccurrence": lambda gold: CooccurrenceParser(
        CooccurrenceModel.train(gold.parse, gold.examples.marks)
    ),
    "spoken": lambda gold: SpokenParser.train(gold.parse, marks=gold.examples.marks),
}


@pytest.fixture(params=TRAINERS)
def train(request):
    return TRAINERS[request.param]


@pytest.fixture
def parser(train):
    return train(treebank_of(*EVERYDAY))


def test_what_was_learned_carries_over_to_other_words(parser):
    gold = treebank_of("妹は:3 赤い:2 靴を:3 選んだ", "先生の:1 部屋で:3 写真を:3 見た").parse
    assert parser.parse(gold.bunsetsu).heads.tolist() == gold.heads.tolist()


@pytest.mark.parametrize("lengths", [[], [1], [1, 2, 1, 9, 9, 41, 3], [300]])
def test_any_input_gets_a_well_formed_parse(parser, lengths):
    assert_well_formed(parser.parse(word_salad(lengths)))


def test_a_sentence_is_parsed_alike_alone_and_in_a_batch(parser):
    bunsetsu = word_salad([6, 1, 25, 6, 50])
    together = parser.parse(bunsetsu)
    for sentence in np.arange(5)[:, None]:
        alone = parser.parse(bunsetsu.select(sentence))
        assert alone.heads.tolist() == together.select(sentence).heads.tolist()


def test_an_endless_sentence_needs_no_quadratic_chart(parser):
    heads = parser.parse(word_salad([10_000])).heads
    assert (heads != NO_HEAD).mean() > 0.5


def test_a_corpus_without_arcs_is_refused(train):
    with pytest.raises(KugiriError, match="dependency arcs"):
        train(treebank_of("雨だ", "走る"))
