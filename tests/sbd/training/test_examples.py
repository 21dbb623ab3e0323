import numpy as np

from features.talk import Segment, Talk
from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.training.examples import Examples
from sbd.training.passages import passages_of, talk_of, with_boundaries
from sbd.training.treebank import Treebank


def tree(*units):
    text, bunsetsu = "", []
    for piece, head in units:
        bunsetsu.append(Bunsetsu(piece, len(text), len(text) + len(piece), head))
        text += piece
    return Analysis(Talk(text), (Sentence(text, 0, len(text), bunsetsu=tuple(bunsetsu)),))


def test_answers_are_carried_onto_words_that_never_saw_them(tokenizer):
    examples = Examples.of([talk_of(["えー、雨が、降る。", "傘はある？"])], tokenizer)
    assert examples.words.gap_flags[:-1].tolist() == [0] * 5
    assert np.flatnonzero(examples.ends_sentence).tolist() == [2, 5]
    assert np.flatnonzero(examples.questions).tolist() == [5]
    assert np.flatnonzero(examples.commas).tolist() == [1]


def test_arcs_skip_fillers_and_slips_are_counted(tokenizer):
    good = tree(("兄の", 2), ("えーと、", 2), ("本を", 3), ("読む。", None))
    slip = tree(("雨が", 7), ("降る。", None))
    treebank = Treebank.of([good, slip], tokenizer)
    assert treebank.parse.heads.tolist() == [1, 2, -1, -1, -1]
    assert treebank.parse.probabilities.tolist() == [1, 1, 1, 0, 1]
    assert treebank.unusable == 1


def test_a_long_talk_is_cut_at_sentence_ends_with_its_times():
    gold = talk_of(["雨が降りました。"] * 100)
    segments = tuple(Segment(s.start, s.end, s.start, s.end) for s in gold.sentences)
    passages = passages_of([Analysis(Talk(gold.talk.text, "t", segments), gold.sentences)])
    assert len(passages) > 1
    assert "".join(passage.talk.text for passage in passages) == gold.talk.text
    for passage in passages:
        spans = [(sentence.start, sentence.end) for sentence in passage.sentences]
        assert [(segment.start, segment.end) for segment in passage.talk.segments] == spans


def test_lone_sentences_are_strung_together_but_unpunctuated_talks_are_not():
    lone = [talk_of([text]) for text in ("雨だ。", "雨だ傘だ靴だ", "傘だ。")]
    assert [gold.talk.text for gold in with_boundaries(lone)] == ["雨だ。傘だ。"]
