import numpy as np
import pytest

from depparse.counts import ABSENT, PLAIN_BACK_OFF, ContextCounts


def contexts(*levels):
    return np.array(levels, dtype=np.uint32)


# One coarse context seen four times with one hit, and two fine ones inside it.
COUNTS = ContextCounts.of(
    contexts([1, 1, 1, 1], [10, 10, 11, ABSENT]), np.array([True, False, False, False])
)


def test_plain_back_off_takes_the_finest_context_that_was_seen():
    asked = contexts([1, 1, 1, 1, 2], [10, 11, 12, ABSENT, 12])
    estimates = COUNTS.estimate(asked, PLAIN_BACK_OFF)
    assert estimates == pytest.approx([1 / 2, 0, 1 / 4, 1 / 4, 1 / 2], abs=1e-5)


def test_smoothing_borrows_from_the_coarser_level():
    coarse = (1 + 0.5) / (4 + 1)
    assert COUNTS.estimate(contexts([1], [11]), 1) == pytest.approx([coarse / 2])


def test_adding_is_the_same_as_counting_together(tmp_path):
    random = np.random.default_rng(0)
    codes = random.choice(random.integers(2**32, size=80, dtype=np.uint32), (2, 300))
    events = random.random(300) < 0.3
    added = ContextCounts.empty()
    for part in np.split(np.arange(300), [20, 20, 100]):
        added += ContextCounts.of(codes[:, part], events[part])
    added.save(tmp_path / "counts.npz")
    together = ContextCounts.of(codes, events)
    for counts in (added, ContextCounts.load(tmp_path / "counts.npz")):
        np.testing.assert_equal(vars(counts), vars(together))
