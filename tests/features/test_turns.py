from itertools import accumulate, pairwise

import pytest

from features.talk import Segment, Talk


def turns(words_of, *pieces, pause=0.0):
    """The talk with | where a turn or a sentence is known to end. Two people speak in turn."""
    spans = pairwise(accumulate(map(len, pieces), initial=0))
    segments = (
        Segment(*span, n * (1 + pause), n * (1 + pause) + 1, "AB"[n % 2])
        for n, span in enumerate(spans)
    )
    words = words_of(Talk("".join(pieces), segments=tuple(segments)))
    return "".join(words[n].surface + "|" * end for n, end in enumerate(words.known_ends.tolist()))


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        (("電車で帰りまし", "た。駅は混んでいた"), "電車で帰りました|駅は混んでいた|"),
        (("もう食べまし", "たそれはよかった"), "もう食べました|それはよかった|"),
        (("明日は行きます", "か？行きます"), "明日は行きますか|行きます|"),
        (("行きましたそ", "れはよかった"), "行きました|それはよかった|"),
        (("どうもありがと", "うございました"), "どうもありがとう|ございました|"),
    ],
)
def test_a_turn_inside_a_word_moves_to_its_edge(words_of, pieces, expected):
    assert turns(words_of, *pieces) == expected


@pytest.mark.parametrize(
    "pieces",
    [
        ("雨でした", "すると傘が要りますね"),
        ("そうです", "ねえ聞いてよ"),
        ("もう行った", "らしいね"),
        ("今日は", "雨ですね"),
        ("はい", "はい"),
        ("それは本", "でも高いよ"),
        ("駅の", "そうですか"),
    ],
)
def test_a_turn_between_whole_words_stays(words_of, pieces):
    assert turns(words_of, *pieces) == "|".join(pieces) + "|"


def test_nobody_pauses_inside_a_word(words_of):
    assert turns(words_of, "帰りまし", "た", pause=2) == "帰りまし|た|"
