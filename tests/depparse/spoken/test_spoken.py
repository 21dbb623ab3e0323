from dataclasses import replace

import numpy as np
import pytest

from depparse.spoken.chunker import CountChunker
from depparse.spoken.parser import LONGEST, SpokenParser
from depparse.spoken.rearranging import break_off, invert, rearrange
from features.bunsetsu import NO_HEAD
from features.support.errors import KugiriError
from tests.depparse.notation import EVERYDAY, assert_well_formed, treebank_of

# Figure 3 of Ohno et al. (2003).
MEALS = "今日:1 朝:3 パン:3 食べて:6 お昼は:6 おそばを:6 食べたんですよ"


def spelled(parse):
    words, spans = (
        parse.bunsetsu.words,
        zip(parse.bunsetsu.starts, parse.bunsetsu.ends, strict=True),
    )
    texts = ["".join(words[row].surface for row in range(*span)) for span in spans]
    heads = ("" if head == NO_HEAD else f":{head}" for head in parse.heads)
    return " ".join(map(str.__add__, texts, heads))


def test_the_papers_turn_is_cut_into_its_seven_bunsetsu():
    gold, turn = treebank_of(MEALS, *EVERYDAY), treebank_of(MEALS)
    chunker = CountChunker.train(gold.examples.words, gold.ends_bunsetsu)
    cuts = chunker.probabilities(turn.examples.words) >= 0.5
    assert cuts.tolist() == turn.ends_bunsetsu.tolist()
    assert cuts.sum() == 7


def test_the_papers_turn_is_parsed_right_once_it_has_been_corrected():
    turn = treebank_of(MEALS).parse
    parser = SpokenParser.train(treebank_of(*EVERYDAY).parse)
    assert spelled(parser.parse(turn.bunsetsu)) != MEALS
    assert spelled(parser.updated(turn).parse(turn.bunsetsu)) == MEALS


def test_the_chunker_backs_off_for_new_words():
    gold, new = treebank_of(*EVERYDAY), treebank_of("妹は:3 赤い:2 靴を:3 選んだ")
    chunker = CountChunker.train(gold.examples.words, gold.ends_bunsetsu)
    assert ((chunker.probabilities(new.examples.words) >= 0.5) == new.ends_bunsetsu).all()


def test_the_chunker_refuses_a_corpus_without_bunsetsu():
    gold = treebank_of("私はパンを食べた")
    with pytest.raises(KugiriError, match="bunsetsu"):
        CountChunker.train(gold.examples.words, gold.ends_bunsetsu)


@pytest.mark.parametrize(
    ("kind", "update"),
    [
        (SpokenParser, lambda parser, gold: parser.updated(gold.parse, gold.examples.marks)),
        (
            CountChunker,
            lambda chunker, gold: chunker.updated(gold.examples.words, gold.ends_bunsetsu),
        ),
    ],
)
def test_updating_a_saved_model_equals_counting_everything_at_once(kind, update, tmp_path):
    update(kind(), treebank_of(*EVERYDAY[:3])).save(tmp_path)
    in_steps = update(kind.load(tmp_path), treebank_of(*EVERYDAY[3:]))
    np.testing.assert_equal(
        vars(in_steps.counts), vars(update(kind(), treebank_of(*EVERYDAY)).counts)
    )


def test_a_dependent_moves_behind_the_predicate_with_its_own_dependents():
    gold = treebank_of("姉は:3 古い:2 本を:3 読んだ").parse
    found = {spelled(rearrange(gold, invert, 1, np.random.default_rng(seed))) for seed in range(9)}
    assert found == {"古い:1 本を:2 読んだ 姉は:2", "姉は:1 読んだ 古い:3 本を:1"}


def test_breaking_off_leaves_the_predicates_dependents_headless():
    gold = treebank_of("姉は:3 古い:2 本を:3 読んだ").parse
    assert spelled(rearrange(gold, break_off, 1, np.random.default_rng(0))) == "姉は 古い:2 本を"


@pytest.mark.parametrize("how", [invert, break_off])
def test_irregular_sentences_are_not_rearranged(how):
    gold = treebank_of("雨だ", "食べた パンを:0", "姉は:2 本を:3 昨日:3 読んだ", "私は 本を:2 読む")
    assert not len(rearrange(gold.parse, how, 1, np.random.default_rng(0)).bunsetsu)


@pytest.mark.parametrize("line", ["妹は:1 選んだ 靴を:1", "妹は 靴を"])
def test_inversions_and_headless_bunsetsu_are_learned_from_ordinary_sentences(line):
    parser = SpokenParser.train(treebank_of(*EVERYDAY * 20).parse)
    assert spelled(parser.parse(treebank_of(line).parse.bunsetsu)) == line


def test_a_pause_changes_the_head():
    def timed(line, pause):
        parse = treebank_of(line).parse
        pauses = np.zeros(len(parse.bunsetsu.words))
        pauses[parse.bunsetsu.ends[0] - 1] = pause
        words = replace(parse.bunsetsu.words, pauses=pauses)
        return replace(parse, bunsetsu=replace(parse.bunsetsu, words=words))

    fluent, halting = timed("姉の:1 友達の:2 本だ", 0), timed("姉の:2 友達の:2 本だ", 0.5)
    parser = SpokenParser().updated(fluent).updated(fluent).updated(halting)
    heads = [
        parser.parse(timed("妹の 先生の 机だ", pause).bunsetsu).heads[0] for pause in (0.1, 0.8)
    ]
    assert heads == [1, 2]


def test_an_overlong_sentence_is_cut_between_clauses():
    clauses = LONGEST // 3 + 2
    bunsetsu = treebank_of("母が 料理を 作ったので " * clauses + "食べた").parse.bunsetsu
    parse = SpokenParser.train(treebank_of("母が:2 料理を:2 作ったので:3 食べた").parse).parse(
        bunsetsu
    )
    assert_well_formed(parse)
    assert parse.heads[1:-1:3].tolist() == list(range(2, 3 * clauses, 3))
