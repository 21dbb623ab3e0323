import pytest
from hypothesis import settings

import sbd
from features.morphology import Tokenizer
from features.talk import Talk
from features.words import read_words

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def tokenizer():
    return Tokenizer()


@pytest.fixture(scope="session")
def words_of(tokenizer):
    def read(*talks):
        return read_words([Talk(t) if isinstance(t, str) else t for t in talks], tokenizer)

    return read


@pytest.fixture(scope="session")
def model():
    return sbd.load()


@pytest.fixture(scope="session")
def check_gradients():
    """Compare each gradient on a tape with the slope of `loss` along it."""

    def check(weights, tape, loss):
        assert tape.gradients.keys() == weights.keys()
        for name, gradient in tape.gradients.items():
            rows, size = tape.rows.get(name, slice(None)), float((gradient**2).sum() ** 0.5)
            start, losses = weights[name][rows].copy(), []
            for step in (1e-3, -1e-3, 0):
                weights[name][rows] = start + step * gradient / size
                losses.append(loss())
            assert (losses[0] - losses[1]) / 2e-3 == pytest.approx(size, rel=0.05, abs=2e-3), name

    return check
