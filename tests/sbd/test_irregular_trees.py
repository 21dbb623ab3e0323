"""Leftward arcs and headless bunsetsu, as the spoken parser gives them, on their way out."""

from dataclasses import replace

import pytest

from features.talk import Segment
from sbd.evaluation.scoring import Counts, score_talk
from sbd.formats.readers import read_corpus
from sbd.formats.writers import WRITERS, write
from tests.depparse.notation import analysis_of

LINES = [
    "私は:1 食べたよ 古い:3 パンを:1",  # an inversion
    "私は 古い:2 パンを",  # a predicate left unsaid
    "私は:3 昨日 パンを:3 食べた",  # an arc over a headless bunsetsu
    "古い:2 食べたよ パンを:1",  # an arc over its own head's head
]


def heads(analysis):
    return [unit.head for sentence in analysis.sentences for unit in sentence.bunsetsu]


@pytest.mark.parametrize("line", LINES)
@pytest.mark.parametrize("to", ["json", "cabocha", "knp", "conllu"])
def test_treebank_formats_keep_the_arcs(line, to, tmp_path):
    analysis, path = analysis_of(line), tmp_path / f"talk{WRITERS[to].suffix}"
    path.write_text(write(analysis, to), encoding="utf-8")
    (read_back,) = read_corpus(path)
    assert heads(read_back) == heads(analysis)


@pytest.mark.parametrize("line", LINES)
@pytest.mark.parametrize("to", ["text", "tree", "html", "srt", "vtt"])
def test_formats_for_people_show_every_bunsetsu(line, to):
    analysis = analysis_of(line)
    talk = replace(analysis.talk, segments=(Segment(0, len(analysis.talk.text), 0.0, 3.0),))
    written = write(replace(analysis, talk=talk), to, max_chars=6)
    assert all(unit.text in written for unit in analysis.sentences[0].bunsetsu)


def test_the_scorer_counts_a_leftward_arc_and_an_arc_that_should_not_be_there():
    gold = analysis_of("私は 食べたよ パンを:1")
    assert score_talk(gold, analysis_of("私は:1 食べたよ パンを:1")).arcs == Counts(1, 2, 1)
    assert score_talk(gold, analysis_of("私は 食べたよ:2 パンを")).arcs == Counts(0, 1, 1)
