import numpy as np
from numpy.testing import assert_allclose

from features.learning import tagger as module
from features.learning.embedding import WordEmbedding
from features.learning.layers import Tape
from features.learning.optimiser import Optimiser
from features.learning.tagger import Tagger
from features.learning.vocabulary import Vocabulary

TEXTS = ("雨が降る、傘を持って駅まで歩いて行きました", "靴を脱ぐ", "朝はパンを食べます")


def untrained(words):
    random = np.random.default_rng(0)
    vocabulary = Vocabulary.build(words, np.bincount(words.ids), 1, 100)
    embedding = WordEmbedding.untrained(vocabulary, 8, random)
    return Tagger.untrained(embedding, (1, 2, 4), 2, random)


def test_gradients_agree_with_finite_differences(words_of, check_gradients):
    words = words_of(*TEXTS)
    tagger = untrained(words)
    answers = np.random.default_rng(1).random((len(words), 2)) < 0.3
    tape = Tape(np.random.default_rng(0))
    tagger.learn(words, answers, np.ones(answers.shape), tape)

    def loss():
        logits = tagger.logits(words).astype(np.float64)
        return np.logaddexp(0, np.where(answers, -logits, logits)).sum()

    check_gradients(tagger.weights, tape, loss)


def test_neither_other_talks_nor_block_edges_change_an_answer(words_of, monkeypatch):
    words = words_of(*TEXTS)
    tagger = untrained(words)
    alone = np.concatenate([tagger.logits(words_of(text)) for text in TEXTS])
    monkeypatch.setattr(module, "_BLOCK", 5)
    monkeypatch.setattr(module, "_BLOCKS_A_READ", 2)
    assert_allclose(tagger.logits(words), alone, atol=1e-5)


def test_it_learns_and_is_stored(words_of):
    words = words_of(*TEXTS)
    tagger, random = untrained(words), np.random.default_rng(0)
    answers = random.random((len(words), 2)) < 0.5
    optimiser = Optimiser(tagger.weights, 0.05, 150)
    for _ in range(150):
        tagger.learn(words, answers, np.ones(answers.shape), tape := Tape(random))
        optimiser.step(tape)
    assert ((Tagger.from_arrays(tagger.to_arrays()).logits(words) > 0) == answers).all()
