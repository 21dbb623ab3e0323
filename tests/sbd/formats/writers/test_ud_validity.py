"""CoNLL-U against the official validator of Universal Dependencies, at level 3."""

import io
from dataclasses import replace

import conllu
import pytest
from hypothesis import given
from udtools import Validator

from experiments.data import DATA
from sbd.formats.readers import read_corpus
from sbd.formats.writers import write
from tests.sbd.formats.writers.samples import QUICK, awkward_talks, bunsetsu, filler, sentence, talk

REAL_TREES = DATA / "treebank" / "yodas.dev.jsonl.gz"


@pytest.fixture(scope="module")
def complaints():
    output = io.StringIO()
    validator = Validator(lang="ja", level=3, output=output)

    def of(analyses):
        start = output.tell()
        validator.validate_end(
            validator.validate_file_handle(io.StringIO(write(analyses, "conllu")))
        )
        return output.getvalue()[start:]

    return of


def relations(*units):
    (words,) = conllu.parse(write(talk(sentence(*units)), "conllu"))
    forms = ["", *(word["form"] for word in words)]
    content = (w for w in words if w["misc"]["BunsetuPositionType"] in ("SEM_HEAD", "ROOT"))
    return [f"{word['form']} {word['deprel']} {forms[word['head']]}".strip() for word in content]


def test_the_first_conjunct_heads_a_coordination_and_takes_its_role():
    assert relations(
        bunsetsu("この", 3),
        bunsetsu("犬|と", 2, label="P"),
        bunsetsu("猫|と", 3, label="P"),
        bunsetsu("鳥|を", 4),
        bunsetsu("持っ|た"),
    ) == ["この det 犬", "犬 obj 持っ", "猫 conj 犬", "鳥 conj 犬", "持っ root"]


def test_repairs_fillers_and_afterthoughts():
    assert relations(
        bunsetsu("傘|の", 2, label="A"),
        filler("えー"),
        bunsetsu("傘|を", 3),
        bunsetsu("持っ|た"),
        bunsetsu("私|が", 3),
    ) == ["傘 reparandum 傘", "えー discourse 持っ", "傘 obj 持っ", "持っ root", "私 nsubj 持っ"]


def test_a_predicate_has_one_subject():
    assert relations(bunsetsu("象|は", 2), bunsetsu("鼻|が", 2), bunsetsu("強い"))[:2] == [
        "象 nsubj:outer 強い",
        "鼻 nsubj 強い",
    ]


@QUICK
@given(awkward_talks())
def test_awkward_trees_are_valid(complaints, analysis):
    assert complaints([analysis, analysis]) == ""


def test_the_validator_can_complain(complaints, monkeypatch):
    monkeypatch.setattr("sbd.formats.writers.conllu.relations._WHEN_TAKEN", {})
    two_subjects = sentence(bunsetsu("象|が", 2), bunsetsu("鼻|が", 2), bunsetsu("強い"))
    assert "too-many-subjects" in complaints(talk(two_subjects))


def with_tokens(gold, parsed):
    """The corpus's trees, which have no tokens, with those of the model."""
    tokens = {
        t.start: t for each in parsed.sentences for unit in each.bunsetsu for t in unit.tokens
    }

    def tokenised(unit):
        inside = (tokens[at] for at in range(unit.start, unit.end) if at in tokens)
        return replace(unit, tokens=tuple(token for token in inside if token.end <= unit.end))

    sentences = (replace(s, bunsetsu=tuple(map(tokenised, s.bunsetsu))) for s in gold.sentences)
    return replace(gold, sentences=tuple(sentences))


@pytest.mark.skipif(not REAL_TREES.exists(), reason="needs the yodas treebank")
def test_the_trees_of_real_talks_are_valid(complaints, model):
    golds = list(read_corpus(REAL_TREES))
    parsed = list(model.parse_all(gold.talk for gold in golds))
    assert complaints([*parsed, *map(with_tokens, golds, parsed)]) == ""
