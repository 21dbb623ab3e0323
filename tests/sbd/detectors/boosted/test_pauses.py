"""The pauses here are made up from the labels, which serves a test and nothing else."""

from dataclasses import replace

import numpy as np
import pytest

from sbd.detectors.boosted.pauses import PauseModel


@pytest.fixture(scope="module")
def log_odds(words_of):
    """For 600 words in sentences of 6, of which the text is sure about every other end."""
    words = words_of("雨が降る傘を持つ" * 100)
    ends = np.arange(600) % 6 == 5
    logits = np.select([np.arange(600) % 12 == 5, np.arange(600) % 3 == 2], [4.0, -0.7], -7.0)
    model = PauseModel.untrained().updated(words, ends, np.zeros(600, dtype=bool))

    def weigh(pauses):
        return model.log_odds(replace(words, pauses=pauses), logits, np.full(600, -4.0))[:-1]

    return weigh


def test_pauses_that_agree_with_the_text_settle_its_doubts(log_odds):
    found = log_odds(np.where(np.arange(600) % 6 == 5, 0.8, 0.0))
    assert (found[11::12] > 1).all() and (found[2::6] < -0.5).all()


def test_times_that_say_nothing_are_ignored(log_odds):
    anywhere = np.where(np.random.default_rng(0).random(600) < 0.1, 0.8, np.nan)
    for pauses in (np.zeros(600), anywhere, np.full(600, np.nan)):
        assert np.abs(log_odds(pauses)).max() < 0.2
