from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from depparse.maxent import model as module
from depparse.maxent.model import MaxentModel, MaxentParser
from depparse.maxent.pairs import Pairs
from depparse.maxent.training import SCHEDULE, fit_maxent, train_maxent
from features.bunsetsu import BunsetsuTable, Parse
from features.learning.embedding import WordEmbedding
from features.learning.layers import Tape
from features.learning.vocabulary import Vocabulary


@pytest.fixture(scope="module")
def gold(words_of):
    words = words_of("私は兄の本を読んだ", "姉が駅で傘を買った")
    ends = np.arange(2, 17, 2)
    bunsetsu = BunsetsuTable(words, ends - 2, ends, np.array([4, 8]))
    return Parse(bunsetsu, np.array([3, 2, 3, -1, 7, 7, 7, -1]), np.ones(8, dtype=np.float32))


def trained(gold, open_ended=False):
    words = gold.bunsetsu.words
    vocabulary = Vocabulary.build(words, np.bincount(words.ids), 1, 100)
    embedding = WordEmbedding.untrained(vocabulary, 8, np.random.default_rng(0))
    return train_maxent(gold, words.gap_flags, embedding, open_ended=open_ended)


def test_it_learns_its_treebank_and_is_stored(gold, tmp_path):
    model, schedule = trained(gold), replace(SCHEDULE, epochs=20, batch=8)
    fit_maxent(model, gold, gold.bunsetsu.words.gap_flags, schedule, np.random.default_rng(0))
    model.save(tmp_path)
    parse = MaxentParser(MaxentModel.load(tmp_path)).parse(gold.bunsetsu)
    assert parse.heads.tolist() == gold.heads.tolist()
    assert (parse.probabilities > 0.8).all()


@pytest.mark.parametrize(("open_ended", "choosing"), [(False, 6), (True, 8)])
def test_each_phrases_candidates_share_a_probability_of_one(gold, open_ended, choosing):
    candidates, probabilities = trained(gold, open_ended).distribution(gold.bunsetsu)
    sums = np.bincount(candidates.dependents, probabilities)
    assert_allclose(sums[sums > 0], np.ones(choosing), rtol=1e-5)


def test_a_long_talk_in_pieces_scores_as_a_whole(gold, words_of, monkeypatch):
    ends = np.arange(2, 161, 2)
    bunsetsu = BunsetsuTable(words_of("私は兄の本を読んだ" * 20), ends - 2, ends, np.array([80]))
    model = trained(gold, open_ended=True)
    _, whole = model.distribution(bunsetsu)
    monkeypatch.setattr(module, "_BLOCK", 16)
    assert_allclose(model.distribution(bunsetsu)[1], whole, atol=1e-5)


def test_gradients_agree_with_finite_differences(gold, check_gradients):
    model = trained(gold)
    pairs = Pairs.describe(gold.bunsetsu, model.candidates(gold.bunsetsu))
    errors = np.random.default_rng(0).normal(size=len(pairs.candidates)).astype(np.float32)
    tape = Tape(np.random.default_rng(0))
    model.network.scores(gold.bunsetsu, pairs, tape)
    tape.backward(errors)
    check_gradients(
        model.network.weights,
        tape,
        lambda: float(model.network.scores(gold.bunsetsu, pairs) @ errors),
    )
