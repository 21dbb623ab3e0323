import os
from dataclasses import dataclass, replace
from pathlib import Path

import pytest

from features.support.errors import KugiriError
from sbd.model.parts import Part
from sbd.model.store import ModelFolder, save_model
from sbd.training.corpora import Corpus, Use
from sbd.training.passages import talk_of
from sbd.training.stages import recipes
from sbd.training.stages.encoder import ROUNDS
from sbd.training.stages.runner import Runner
from sbd.training.stages.stage import Sources, Stage


@dataclass
class Note:
    text: str

    def save(self, folder):
        (folder / "note.txt").write_text(self.text, encoding="utf-8")

    @classmethod
    def load(cls, folder):
        return cls((folder / "note.txt").read_text(encoding="utf-8"))


TEXT, LEFT, RIGHT, BOTH = (Part(n, n, Note.load) for n in ("text", "left", "right", "both"))


def read(run, settings):
    run.progress(run.name, 0)
    text = "".join(gold.talk.text for corpus in run.sources.corpora for gold in corpus.talks)
    return Note(text) if text else None


def repeat(run, times):
    run.progress(run.name, 0)
    if times < 0:
        raise KugiriError("that cannot be done")
    return Note(run[TEXT].text[:1] * times)


def join(run, settings):
    run.progress(run.name, 0)
    return Note("+".join(note.text for note in (run.get(LEFT), run.get(RIGHT)) if note))


STAGES = [
    Stage(TEXT, read, None, reads=Use.BOUNDARIES),
    Stage(LEFT, repeat, 2, (TEXT,)),
    Stage(RIGHT, repeat, 3, (TEXT,), optional=True),
    Stage(BOTH, join, None, (LEFT,), (RIGHT,)),
]


@pytest.fixture
def run(tmp_path, tokenizer):
    def result(text="雨です。", settings={}, **options):  # noqa: B006
        """The last stage's text, and the stages that ran."""
        ran, sources = [], Sources([Corpus.of("c", [talk_of([text])])], tokenizer)
        stages = [replace(s, settings=settings.get(s.name, s.settings)) for s in STAGES]
        report = lambda name, _: ran.append(name)  # noqa: E731
        found = Runner(stages, sources, tmp_path / "cache", progress=report, **options).get(BOTH)
        return found and found.text, ran

    return result


def test_only_stages_whose_inputs_or_settings_changed_run_again(run):
    assert run() == ("雨雨+雨雨雨", ["text", "left", "right", "both"])
    assert run() == ("雨雨+雨雨雨", [])
    assert run(settings={"right": 1}) == ("雨雨+雨", ["right", "both"])
    assert run("雨だ。") == ("雨雨+雨雨雨", ["text", "left", "right"])
    assert run(redo=["left"])[1] == ["left"]
    assert run(seed=1)[1] == ["text", "left", "right", "both"]


def test_a_failed_run_resumes_after_the_last_whole_stage(run):
    with pytest.raises(KugiriError, match="cannot be done"):
        run(settings={"left": -1})
    assert run()[1] == ["left", "right", "both"]


def test_a_stage_does_without_what_it_uses_but_not_what_it_needs(run):
    assert run(settings={"right": -1})[0] == "雨雨"
    assert run("") == (None, ["text"])


def test_the_base_model_lends_what_was_not_learned(run, tmp_path):
    save_model(tmp_path / "base", {"right": Note("傘")}, {})
    assert run(settings={"right": -1}, base=ModelFolder(tmp_path / "base"))[0] == "雨雨+傘"


def test_stages_side_by_side_give_the_same_and_pass_on_errors(run, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[3]), prepend=os.pathsep)
    text, ran = run(jobs=2)
    assert text == "雨雨+雨雨雨" and sorted(ran) == ["both", "left", "right", "text"]
    with pytest.raises(KugiriError, match="cannot be done"):
        run(settings={"left": -1}, jobs=2)


def test_an_unknown_stage_is_an_error(run):
    with pytest.raises(KugiriError, match="no stage 'trees': choose from text, left"):
        run(redo=["trees"])


@pytest.mark.parametrize("stages", [recipes.from_nothing(ROUNDS), recipes.adapting()])
def test_each_stage_comes_after_those_that_it_needs(stages):
    names = [stage.name for stage in stages]
    assert len(set(names)) == len(names)
    for place, stage in enumerate(stages):
        assert set(stage.inputs).isdisjoint(names[place + 1 :])


def test_the_packaged_recipe_needs_no_base_model():
    stages = recipes.from_nothing(ROUNDS)
    assert {name for stage in stages for name in stage.inputs} <= {stage.name for stage in stages}
