from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from depparse.maxent import model as module
from depparse.maxent.model import MaxentModel
from depparse.maxent.network import ArcNetwork, Shape
from depparse.maxent.pairs import Pairs
from depparse.maxent.parser import MaxentParser
from depparse.maxent.training import fit_maxent
from features.bunsetsu import ARC_LABELS, BunsetsuTable, Parse
from features.learning.embedding import WordEmbedding
from features.learning.hashed import HashedWeights
from features.learning.layers import Tape
from features.learning.schedule import Schedule
from features.learning.vocabulary import Vocabulary
from features.states import States


@pytest.fixture(scope="module")
def gold(words_of):
    words = words_of("私は兄の本を読んだ", "姉が駅で傘を買った")
    ends = np.arange(2, 17, 2)
    bunsetsu = BunsetsuTable(words, ends - 2, ends, np.array([4, 8]))
    return Parse(bunsetsu, np.array([3, 2, 3, -1, 7, 7, 7, -1]), np.ones(8, dtype=np.float32))


def trained(gold, open_ended=False, speech=False, epochs=5):
    words, random = gold.bunsetsu.words, np.random.default_rng(0)
    vocabulary = Vocabulary.build(words, np.bincount(words.ids), 1, 100)
    embedding = WordEmbedding.untrained(vocabulary, 8, random)
    state_width = words.states.table.shape[1] if words.states else 0
    network = ArcNetwork.untrained(embedding, Shape(16, 16, (1, 2, 1), speech), state_width, random)
    model = MaxentModel(network, HashedWeights.zeros(16), 8, open_ended, speech)
    fit_maxent(model, gold, Schedule(epochs, 8, 0.01, 0.1, dropout=0), random)
    return model


def test_it_learns_its_treebank_and_is_stored(gold, tmp_path):
    trained(gold, epochs=25).save(tmp_path)
    parse = MaxentParser(MaxentModel.load(tmp_path)).parse(gold.bunsetsu)
    assert parse.heads.tolist() == gold.heads.tolist()
    assert (parse.probabilities > 0.8).all()


@pytest.fixture(scope="module")
def spoken(words_of):
    """An afterthought; then a bunsetsu with no head, and a coordination."""
    words = words_of("私も食べたパンを", "実は傘と靴を買った")
    ends = np.arange(2, 15, 2)
    bunsetsu = BunsetsuTable(words, ends - 2, ends, np.array([3, 7]))
    labels = np.array([0, 0, 0, 0, ARC_LABELS.index("P"), 0, 0])
    return Parse(bunsetsu, np.array([1, -1, 1, -1, 5, 6, -1]), np.ones(7, np.float32), labels)


def test_it_learns_leftward_arcs_missing_heads_and_labels(spoken, tmp_path):
    trained(spoken, speech=True, epochs=40).save(tmp_path)
    parse = MaxentParser(MaxentModel.load(tmp_path)).parse(spoken.bunsetsu)
    assert parse.heads.tolist() == spoken.heads.tolist()
    assert parse.labels.tolist() == spoken.labels.tolist()
    assert (parse.probabilities > 0.8).all()


def test_a_persons_arc_overrules_the_models_afterthought(spoken):
    parser = MaxentParser(trained(spoken, speech=True, epochs=40))
    first = spoken.bunsetsu.select(np.array([0]))
    assert parser.parse_around(first, {}).heads.tolist() == [1, -1, 1]
    assert parser.parse_around(first, {1: 2}).heads.tolist() == [1, 2, -1]


@pytest.mark.parametrize(
    ("kind", "choosing"), [({}, 6), ({"open_ended": True}, 8), ({"speech": True}, 8)]
)
def test_each_bunsetsus_candidates_share_a_probability_of_one(gold, kind, choosing):
    candidates, probabilities, _ = trained(gold, **kind).distribution(gold.bunsetsu)
    sums = np.bincount(candidates.dependents, probabilities)
    assert_allclose(sums[sums > 0], np.ones(choosing), rtol=1e-5)


@pytest.mark.parametrize("kind", ["open_ended", "speech"])
def test_a_long_talk_in_pieces_scores_as_a_whole(gold, words_of, monkeypatch, kind):
    ends = np.arange(2, 163, 2)
    words = words_of("私は兄の本を読んだ" * 20 + "私は")
    bunsetsu, model = (
        BunsetsuTable(words, ends - 2, ends, np.array([81])),
        trained(gold, **{kind: True}),
    )
    whole = model.distribution(bunsetsu).probabilities
    monkeypatch.setattr(module, "_BLOCK", 16)
    pieces = model.distribution(bunsetsu)
    # In a piece, the far candidate is the piece's last bunsetsu and not the sentence's.
    near = pieces.candidates.dependents >= (0 if kind == "open_ended" else 64)
    assert_allclose(pieces.probabilities[near], whole[near], atol=1e-5)


def test_gradients_agree_with_finite_differences(gold, check_gradients):
    random, words = np.random.default_rng(0), gold.bunsetsu.words
    states = States(
        random.integers(-127, 127, (len(words), 6), dtype=np.int8), np.arange(len(words))
    )
    bunsetsu = replace(gold.bunsetsu, words=replace(words, states=states))
    model = trained(replace(gold, bunsetsu=bunsetsu), speech=True)
    pairs = Pairs.describe(bunsetsu, model.candidates(bunsetsu))
    errors = random.normal(size=(len(pairs.candidates), 5)).astype(np.float32)
    tape = Tape(random)
    model.network.scores(bunsetsu, pairs, tape)
    tape.backward(errors)
    check_gradients(
        model.network.weights,
        tape,
        lambda: float((model.network.scores(bunsetsu, pairs) * errors).sum()),
    )
