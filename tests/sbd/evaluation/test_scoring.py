from dataclasses import replace

import pytest

from features.talk import Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.evaluation.scoring import Counts, Scores, bootstrap, paired_bootstrap, score_talk


def analysis(*sentences: str | list[tuple[str, int | None]]) -> Analysis:
    """Sentences given as text, or as (text, head) for each bunsetsu."""
    text, built = "", []
    for sentence in sentences:
        start, units = len(text), []
        if isinstance(sentence, str):
            text += sentence
        else:
            for unit, head in sentence:
                units.append(Bunsetsu(unit, len(text), len(text + unit), head))
                text += unit
        built.append(Sentence(text[start:], start, len(text), bunsetsu=tuple(units)))
    return Analysis(Talk(text), tuple(built))


def test_counts_add_up_to_a_micro_average():
    total = Counts(1, 2, 1) + Counts(2, 2, 5)
    assert (total.precision, total.recall, total.f) == (0.75, 0.5, 0.6)
    assert (Counts().precision, Counts().recall, Counts().f) == (0, 0, 0)


def test_boundaries_count_letters_and_leave_out_the_last():
    gold = analysis("「雨だ」。", "傘、ある？", "ない。")
    system = analysis("雨だ", "傘", "あるない")
    assert score_talk(gold, system).boundaries == Counts(1, 2, 2)


def test_a_sentence_without_letters_adds_no_boundary():
    gold = analysis("…。", "雨だ。", "！", "傘だ。", "♪")
    assert score_talk(gold, analysis("雨だ", "傘だ")).boundaries == Counts(1, 1, 1)


def test_an_arc_is_right_if_both_ends_are_even_when_a_start_is_not():
    gold = analysis([("強い", 1), ("雨が、", 2), ("降る。", None)])
    system = analysis([("強い雨が", 1), ("降る", None)])
    scores = score_talk(gold, system)
    assert (scores.bunsetsu, scores.arcs) == (Counts(1, 2, 3), Counts(1, 1, 2))


def test_leftward_arcs_count_and_headless_bunsetsu_give_none():
    gold = analysis([("えー", None), ("降るよ", None), ("雨が", 1)])
    assert score_talk(gold, gold).arcs == Counts(1, 1, 1)


@pytest.mark.parametrize("head", [0, 1, 7, -1])
def test_an_arc_to_itself_to_a_symbol_or_out_of_range_is_left_out(head):
    gold = analysis([("雨が", head), ("…", 2), ("降る", None)])
    scores = score_talk(gold, analysis([("雨が", 1), ("降る", None)]))
    assert (scores.bunsetsu, scores.arcs) == (Counts(2, 2, 2), Counts(0, 1, 0))


def test_marks_come_from_the_gold_text_and_from_what_the_system_adds():
    gold = analysis("ねえ、雨？」", "1，000円だ！", "そう。", "はい。")
    system = analysis("ねえ雨", "1000円だ", "そう", "はい")
    first, second, third, last = system.sentences
    marked = (
        replace(first, mark="？", commas=(2,)),
        replace(second, mark="。", commas=(8,)),
        replace(third, mark="？"),
        replace(last, mark="。"),
    )
    scores = score_talk(gold, replace(system, sentences=marked))
    assert scores.questions == Counts(1, 2, 1)
    assert scores.periods == Counts(1, 1, 2)
    assert scores.commas == Counts(1, 2, 1)
    assert sum([scores, scores], Scores()).commas == Counts(2, 4, 2)


def test_different_texts_are_refused():
    with pytest.raises(ValueError, match="letters and digits"):
        score_talk(analysis("雨だ"), analysis("雨"))


def test_the_interval_is_seeded_and_narrows_with_more_talks():
    talks = [Counts(correct, 10, 10) for correct in range(3, 10)]
    few, many = bootstrap(talks), bootstrap(talks * 20)
    assert few == bootstrap(talks)
    assert few.low < many.low < many.estimate == few.estimate < many.high < few.high


def test_pairing_finds_a_small_steady_gain_that_separate_intervals_hide():
    baseline = [Counts(correct, 100, 100) for correct in range(10, 90, 10)]
    system = [counts + Counts(correct=1) for counts in baseline]
    assert bootstrap(system).low < bootstrap(baseline).estimate
    gain = paired_bootstrap(system, baseline)
    assert gain.estimate == pytest.approx(0.01)
    assert gain.excludes_zero
    assert not paired_bootstrap(baseline, baseline).excludes_zero
