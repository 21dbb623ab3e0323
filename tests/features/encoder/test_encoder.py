import numpy as np
import pytest
from numpy.testing import assert_allclose

from features.encoder import encoder as module
from features.encoder.encoder import Encoder, with_openers
from features.encoder.shape import Shape
from features.encoder.training import Checkpoint, Round
from features.learning.vocabulary import Vocabulary
from features.support.progress import quiet
from sbd.detectors.readout import Readout

jax = pytest.importorskip("jax")

TALKS = ["雨が降る傘を持つ靴を履く" * 3, "本を読む字を書く"] * 150


@pytest.fixture(scope="module")
def checkpoint(words_of):
    """Trained to say which word comes three after a が, which takes memory."""
    words, random = words_of(*TALKS), np.random.default_rng(0)
    vocabulary = Vocabulary.build(words, np.bincount(words.ids), 1, 100)
    checkpoint = Checkpoint.untrained(Shape(16, (16, 16), 16), vocabulary, 6, random)
    answers = np.full((len(words), 6), np.nan)
    answers[:, 0] = expected(words)
    settings = Round(0, (1, 0), rate=0.05, dropout=0, length=16, sequences=4)
    checkpoint.fit(words, answers, settings, random, quiet)
    return checkpoint


def expected(words):
    return words.shifted(np.array([words[n].surface == "が" for n in range(len(words))]), -3)


def test_what_jax_learned_is_what_the_stored_graph_answers(checkpoint, words_of, tmp_path):
    checkpoint.save(tmp_path)
    Checkpoint.load(tmp_path).encoder().save(tmp_path)
    encoder, words = Encoder.load(tmp_path), words_of(*TALKS[:2])
    logits = Readout(encoder.output).logits(encoder.encode(words))
    assert (logits[:, 0] > 0).tolist() == expected(words).tolist()


def test_a_talks_states_do_not_depend_on_its_batch(checkpoint, words_of):
    encoder = checkpoint.encoder()
    alone, together = (encoder.encode(words_of(*talks)) for talks in (TALKS[1:2], ["", *TALKS[:2]]))
    assert_allclose(together.read_states(slice(-len(alone), None)), alone.read_states(slice(None)))


def test_a_long_talk_in_pieces_is_read_much_as_a_whole(checkpoint, words_of, monkeypatch):
    encoder, words = checkpoint.encoder(), words_of(TALKS[0] * 8)
    monkeypatch.setattr(module, "_PIECE", 25)
    logits = Readout(encoder.output).logits(encoder.encode(words))
    assert (logits[:, 0] > 0).tolist() == expected(words).tolist()


def test_each_talk_is_opened_by_an_empty_word(words_of):
    opened, rows = with_openers(words_of("雨が", "", "傘"))
    assert [opened[n].surface for n in range(len(opened))] == ["", "雨", "が", "", "傘"]
    assert rows.tolist() == [1, 2, 4] and opened.talk_ends.tolist() == [3, 5]


@pytest.mark.parametrize("reverse", [False, True])
def test_the_written_gradient_is_the_derived_one(reverse):
    from features.encoder import lstm

    random = np.random.default_rng(0)
    arrays = [random.normal(size=shape).astype(np.float32) for shape in ((5, 8), (8,), (4, 2, 3))]
    written = jax.grad(lambda a: (lstm.lstm(reverse, "float32", *a) ** 2).sum())(arrays)
    derived = jax.grad(lambda a: (lstm._forward(reverse, "float32", *a)[0] ** 2).sum())(arrays)
    for ours, theirs in zip(written, derived, strict=True):
        assert_allclose(ours, theirs, atol=1e-4)
