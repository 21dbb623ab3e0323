from dataclasses import replace

import numpy as np
import pytest

from depparse import clausewise
from depparse.cooccurrence.model import CooccurrenceModel, Stage
from depparse.cooccurrence.parsers import ClauseParser, CooccurrenceParser
from depparse.counts import PLAIN_BACK_OFF
from depparse.traits import Traits, closes_clause
from features.bunsetsu import NO_HEAD
from tests.depparse.notation import EVERYDAY, punctuated, treebank_of

# Figure 1 of Ohno et al. (2006).
POLL = (
    "先日:2 総理府が:2 発表いたしました:3 世論調査に:4 よりますと:9 死刑を:6 支持するという:7 "
    "人が:9 八十パーセント近くに:9 なっております"
)


def train(*lines):
    gold = treebank_of(*lines)
    return CooccurrenceModel.train(gold.parse, gold.examples.marks)


def test_the_papers_sentence_has_four_clause_units():
    closes = closes_clause(treebank_of(POLL).parse.bunsetsu)
    assert np.flatnonzero(closes).tolist() == [2, 4, 6, 9]


def test_an_arc_inside_a_unit_hides_the_bunsetsu_under_it():
    gold = treebank_of(POLL).parse
    closes = closes_clause(gold.bunsetsu)
    inner_heads = np.where(closes, NO_HEAD, gold.heads)
    exposed, pairs = clausewise.outer_candidates(gold.bunsetsu, closes, inner_heads, 20)
    assert exposed[pairs.heads[exposed[pairs.dependents] == 6]].tolist() == [7, 9]


@pytest.mark.parametrize("parser", [ClauseParser, CooccurrenceParser])
def test_the_papers_sentence_is_learned(parser):
    gold = treebank_of(POLL).parse
    assert parser(train(POLL, *EVERYDAY)).parse(gold.bunsetsu).heads.tolist() == gold.heads.tolist()


def test_only_the_conventional_method_lets_an_inner_bunsetsu_leave_its_unit():
    line = "猫が:3 焼いた:2 魚を:3 食べた"
    model, bunsetsu = train(line), treebank_of(line).parse.bunsetsu
    assert CooccurrenceParser(model).parse(bunsetsu).heads[0] == 3
    assert ClauseParser(model).parse(bunsetsu).heads[0] == 1


def test_words_decide_where_they_were_seen_and_parts_of_speech_elsewhere():
    model = train(
        "姉の:1 友達の:2 本だ",
        "兄の:1 友達の:2 本だ",
        "母の:1 友達の:2 本だ",
        "紙の:2 友達の:2 本だ",
    )
    model = replace(model, smoothing=PLAIN_BACK_OFF)

    def to_the_next(line):
        traits = Traits.of(treebank_of(line).parse.bunsetsu)
        arcs = np.array([0, 0]), np.array([1, 2])
        return model.probabilities(Stage.SENTENCE, traits, traits.last, *arcs)[0]

    assert to_the_next("紙の:2 友達の:2 本だ") == pytest.approx(0, abs=1e-4)
    assert to_the_next("妹の:1 友達の:2 本だ") == pytest.approx(3 / 4, abs=1e-4)


def test_a_comma_is_used_where_there_is_one():
    model = train("姉の、:2 友達の:2 本だ", *["姉の:1 友達の:2 本だ"] * 3)
    gold = treebank_of("妹の、:2 先生の:2 机だ")
    assert CooccurrenceParser(model).parse(punctuated(gold)).heads[0] == 2
    assert CooccurrenceParser(model).parse(gold.parse.bunsetsu).heads[0] == 1


def test_the_model_survives_saving(tmp_path):
    model, bunsetsu = train(*EVERYDAY), treebank_of(POLL).parse.bunsetsu
    model.save(tmp_path)
    before, after = (ClauseParser(m).parse(bunsetsu) for m in (model, model.load(tmp_path)))
    assert after.probabilities.tolist() == before.probabilities.tolist()
