import shutil
from types import SimpleNamespace

import pytest

from features.lexicon import Word
from features.support.errors import KugiriError
from features.talk import Talk
from sbd import evaluate, train
from sbd.corpus.reading import read_corpora
from sbd.corpus.review.conversion import without_trees
from sbd.corpus.review.folder import Folder, is_review_folder
from sbd.formats.writers import write
from sbd.model import load
from sbd.model.store import PACKAGED
from sbd.review.comparison import compare, held_out
from sbd.review.workspace import Conflict, Workspace, revision_of
from tests.sbd.review.support import RAIN, SOUP, after, change

NAME = Word("区切り丸", "クギリマル", "区切り丸", "名詞-固有名詞-一般", "", "")
SHIP = Talk("港に区切り丸が来ました。", "ship")


def surfaces(analysis):
    return [t.surface for s in analysis.sentences for unit in s.bunsetsu for t in unit.tokens]


def test_an_untouched_talk_is_what_the_model_gives(workspace):
    assert workspace.talks()[0].analysis().sentences == load().parse(RAIN).sentences


def test_the_model_places_commas_once_the_folder_asks_for_them(workspace):
    talk = Talk("えー雨が降っていたんですけどあのー傘がなかったので走って帰りました")
    workspace.configure(commas=True)
    [file] = workspace.add([talk])
    assert Folder(workspace.folder.path).settings.commas
    assert write(file.analysis()) == write(load().parse(talk, commas=True))
    assert "、" in write(file.analysis())


def test_a_renamed_talk_keeps_its_key_and_is_not_added_again(workspace):
    change(workspace, "0001-rain", kind="rename", id=" 雨の日 ")
    [file, _] = Folder(workspace.folder.path).talks()
    assert (file.key, file.analysis().talk.id, file.touched) == ("0001-rain", "雨の日", False)
    assert workspace.add([RAIN]) == []
    for name in ("soup", " "):
        with pytest.raises(KugiriError, match=r"name|called"):
            change(workspace, "0001-rain", kind="rename", id=name)


def test_a_removed_talk_is_moved_aside_each_time(workspace):
    for _ in range(2):
        change(workspace, "0002-soup", kind="remove")
        assert [file.key for file in Folder(workspace.folder.path).talks()] == ["0001-rain"]
        workspace.add([SOUP])
    removed = sorted(path.stem for path in workspace.folder.path.glob("removed/*"))
    assert removed == ["0002-soup", "0002-soup-2"]


def test_a_talk_finished_without_trees_teaches_only_boundaries(workspace):
    change(workspace, "0001-rain", kind="done", done=True)
    workspace.configure(sentences_only=True)
    change(workspace, "0002-soup", kind="done", done=True)
    [talks] = read_corpora([workspace.folder.path]).values()
    trees = [[bool(sentence.bunsetsu) for sentence in talk.sentences] for talk in talks]
    assert trees == [[True, True, True], [False, False]]


def test_a_talk_is_added_once_and_a_blank_one_never(workspace):
    added = workspace.add([RAIN, Talk(" \n", "blank"), Talk(SOUP.text, "rain")])
    assert [(file.key, file.header.id) for file in added] == [("0003-rain-2", "rain-2")]
    assert workspace.add([Talk(SOUP.text, "rain")]) == []


def test_an_id_cannot_place_a_file_outside_the_folder(workspace):
    [file] = workspace.add([Talk(RAIN.text, "../../" + "長" * 300)])
    assert file.path.parent == workspace.folder.path / "talks"


def test_one_workspace_holds_a_folder_at_a_time(tmp_path):
    with Workspace(tmp_path), pytest.raises(KugiriError, match="another kugiri review"):
        Workspace(tmp_path)
    with Workspace(tmp_path) as again:
        assert again.talks() == []


def test_someone_elses_folder_is_left_alone(tmp_path):
    (tmp_path / "review.json").write_text('{"id": "review", "text": "雨です"}', encoding="utf-8")
    (tmp_path / "notes").mkdir()
    (tmp_path / "notes" / "a.txt").touch()
    assert not is_review_folder(tmp_path)
    for path in (tmp_path, tmp_path / "notes", tmp_path / "notes" / "a.txt"):
        with pytest.raises(KugiriError, match="not a review folder"):
            Workspace(path)
    assert len(list(tmp_path.rglob("*"))) == 3


def test_a_corpus_is_the_finished_talks_with_their_corrections(workspace):
    path = workspace.folder.path
    with pytest.raises(KugiriError, match="no talk is finished"):
        read_corpora([path])
    change(workspace, "0002-soup", kind="boundary", at=after(SOUP.text, "母は"), level="sentence")
    change(workspace, "0002-soup", kind="done", done=True)
    [talk] = read_corpora([path])[str(path)]
    assert (talk.talk.id, talk.talk.text, talk.sentences[0].text) == ("soup", SOUP.text, "母は")


def test_later_analysis_uses_the_dictionary_until_a_word_is_removed(workspace):
    workspace.add_word(NAME)
    assert NAME.surface in surfaces(workspace.add([SHIP])[0].analysis())
    workspace.remove_word(NAME.surface)
    assert NAME.surface not in surfaces(workspace.add([Talk(SHIP.text, "again")])[0].analysis())


def test_the_base_model_is_remembered(tmp_path):
    base = shutil.copytree(PACKAGED, tmp_path / "base")
    with Workspace(tmp_path / "corpus", base):
        pass
    shutil.rmtree(base)
    with pytest.raises(KugiriError, match=r"base: no such model folder.*--model"):
        Workspace(tmp_path / "corpus")
    with Workspace(tmp_path / "corpus", PACKAGED) as workspace:
        assert workspace.folder.base == PACKAGED.resolve()


def test_retraining_starts_a_round_for_the_untouched_talks_only(tmp_path):
    with Workspace(tmp_path) as workspace:
        rain, soup, ship = workspace.add([RAIN, SOUP, SHIP])
        change(workspace, rain.key, kind="done", done=True)
        change(workspace, soup.key, kind="head", at=1, head=None)
        workspace.add_word(NAME)
        kept, stale, stages = soup.path.read_bytes(), revision_of(ship), set()
        workspace.retrain(lambda stage, _: stages.add(stage))

        assert [file.header.round for file in workspace.talks()] == [1, 1, 2]
        assert soup.path.read_bytes() == kept
        assert NAME.surface in surfaces(workspace.talks()[2].analysis())
        assert len(stages) > 1
        assert workspace.comparison is None  # its one finished talk cannot be held out
        with pytest.raises(Conflict):
            workspace.change(ship.key, stale, {"kind": "done", "done": True})

    model = load(tmp_path / "model")
    assert model.was_trained_on(RAIN)
    assert not model.was_trained_on(SOUP)
    assert NAME.surface in surfaces(model.parse(SHIP))

    # As if the process had been killed between retiring one model and installing the next.
    (tmp_path / "model").rename(tmp_path / ".scratch" / "staged")
    with Workspace(tmp_path) as workspace:
        assert workspace.round == 2


def test_the_talks_held_out_are_the_latest_that_are_new_to_the_model():
    assert held_out(list("abcdefgh"), [True] * 7 + [False]) == ["f", "g"]
    assert held_out(list("ab"), [True, True]) == ["b"]
    assert held_out(list("ab"), [False, False]) == held_out(["a"], [True]) == []


def test_a_comparison_gives_each_models_f_as_evaluate_does(workspace, model):
    change(workspace, "0001-rain", kind="boundary", at=after(RAIN.text, "私は"), level="sentence")
    golds = [file.gold() for file in workspace.talks()]
    one_sentence = SimpleNamespace(parse=lambda talk: without_trees(model.parse(talk, threshold=1)))
    measures = compare(one_sentence, model, golds)["measures"]
    expected = evaluate(golds, model).overall.measures
    for name, gold in (("boundaries", 4), ("arcs", expected["arcs"].counts.gold)):
        assert measures[name] == {"before": 0, "after": expected[name].f, "gold": gold}


def test_training_on_a_folder_uses_its_dictionary(workspace, tmp_path):
    workspace.add_word(NAME)
    change(workspace, "0001-rain", kind="done", done=True, sentences_only=True)
    train(workspace.folder.path, tmp_path / "model", adapt=True)
    assert NAME.surface in surfaces(load(tmp_path / "model").parse(SHIP))
