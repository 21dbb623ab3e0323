import numpy as np
from numpy.testing import assert_allclose

from features.pauses import normalise
from features.talk import Segment, Talk
from features.timeline import Timeline

TALK = Talk(
    "雨が降る傘を持つ靴だ",
    segments=(
        Segment(0, 4, 0.0, 1.0, "A"),
        Segment(4, 6, 1.5, 2.0, "A"),
        Segment(6, 8, 2.0, 2.5),
        Segment(8, 10, 2.4, 3.0, "B"),
    ),
)


def test_an_unknown_pause_is_not_a_zero_pause(words_of):
    assert_allclose(words_of(TALK).pauses, [np.nan, np.nan, 0.5, np.nan, 0, 0, np.nan, np.nan])


def test_a_change_of_speaker_ends_a_sentence(words_of):
    words = words_of(TALK)
    assert words.ends[words.known_ends].tolist() == [8, 10]


def test_pauses_are_normalised_for_each_speaker():
    pauses = np.array([0.1, 0.3, np.nan, 2.0, 6.0, 0.0, 0.0])
    found = normalise(pauses, np.array([0, 0, 0, 1, 1, 2, 2]))
    assert_allclose(found, [-1, 1, np.nan, -1, 1, 0, 0], atol=1e-6)


def test_times_are_spread_over_characters():
    timeline = Timeline(TALK)
    assert (timeline.end_time(2), timeline.end_time(4), timeline.start_time(4)) == (0.5, 1.0, 1.5)
    assert Timeline(Talk("雨")).start_time(0) is None
