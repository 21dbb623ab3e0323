import shutil

import pytest

from features.lexicon import Word
from features.support.errors import KugiriError
from features.talk import Talk
from sbd.corpus.reading import read_corpora
from sbd.corpus.review.folder import is_review_folder
from sbd.model import load
from sbd.model.store import PACKAGED
from sbd.review.workspace import Conflict, Workspace, revision_of
from tests.sbd.review.support import RAIN, SOUP, after, change, key_of

NAME = Word("区切り丸", "クギリマル", "区切り丸", "名詞-固有名詞-一般", "", "")
SHIP = Talk("港に区切り丸が来ました。", "ship")


def surfaces(analysis):
    return [t.surface for s in analysis.sentences for unit in s.bunsetsu for t in unit.tokens]


def test_an_untouched_talk_is_what_the_model_gives(workspace):
    assert workspace.talks()[0].analysis().sentences == load().parse(RAIN).sentences


def test_a_talk_is_added_once_and_a_blank_one_never(workspace):
    added = workspace.add([RAIN, Talk(" \n", "blank"), Talk(SOUP.text, "rain")])
    assert [(key_of(file), file.header.id) for file in added] == [("0003-rain-2", "rain-2")]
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
        change(workspace, key_of(rain), kind="done", done=True)
        change(workspace, key_of(soup), kind="head", at=1, head=None)
        workspace.add_word(NAME)
        kept, stale, stages = soup.path.read_bytes(), revision_of(ship), set()
        workspace.retrain(lambda stage, _: stages.add(stage))

        assert [file.header.round for file in workspace.talks()] == [1, 1, 2]
        assert soup.path.read_bytes() == kept
        assert NAME.surface in surfaces(workspace.talks()[2].analysis())
        assert len(stages) > 1
        with pytest.raises(Conflict):
            workspace.change(key_of(ship), stale, {"kind": "done", "done": True})

    model = load(tmp_path / "model")
    assert model.was_trained_on(RAIN)
    assert not model.was_trained_on(SOUP)
    assert NAME.surface in surfaces(model.parse(SHIP))

    # As if the process had been killed between retiring one model and installing the next.
    (tmp_path / "model").rename(tmp_path / ".scratch" / "staged")
    with Workspace(tmp_path) as workspace:
        assert workspace.round == 2
