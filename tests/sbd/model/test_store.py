import json
import re

import pytest

from features.support.errors import KugiriError
from sbd.model.parts import Part
from sbd.model.store import MANIFEST, PACKAGED, ModelFolder, save_model


class Note:
    def __init__(self, text):
        self.text = text

    def save(self, folder):
        (folder / "note.txt").write_text(self.text)


def read_note(path):
    return ModelFolder(path)[Part("note", "a note", lambda f: (f / "note.txt").read_text())]


@pytest.fixture
def saved(tmp_path):
    save_model(tmp_path / "model", {"note": Note("first")}, {})
    return tmp_path / "model"


def newer(path):
    manifest = json.loads((path / MANIFEST).read_text())
    (path / MANIFEST).write_text(json.dumps(manifest | {"version": 99}))


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.rename(path.with_name("moved")), "no such model folder"),
        (lambda path: (path / MANIFEST).unlink(), "has no manifest.json"),
        (lambda path: (path / MANIFEST).write_text("{"), "damaged: manifest.json"),
        (lambda path: (path / MANIFEST).write_text("[]"), "not the manifest"),
        (lambda path: (path / "note/note.txt").unlink(), "note/note.txt is missing"),
        (lambda path: (path / "note/note.txt").write_text("f"), "not the size"),
        (lambda path: (path / "note/note.txt").write_text("fyrst"), "has changed"),
        (newer, "version 99, newer"),
    ],
)
def test_damage_is_named_in_one_line(saved, damage, cause):
    damage(saved)
    with pytest.raises(KugiriError, match=cause) as error:
        read_note(saved)
    assert str(error.value).startswith(str(saved)) and "\n" not in str(error.value)


def test_a_model_is_replaced_whole_or_not_at_all(saved):
    with pytest.raises(TypeError):
        save_model(saved, {"note": Note("second"), "other": Note(None)}, {})
    assert read_note(saved) == "first"
    save_model(saved, {"note": Note("second")}, {})
    assert read_note(saved) == "second"
    assert list(saved.parent.iterdir()) == [saved]


def test_a_users_files_are_never_saved_over(saved):
    (saved / "ideas.txt").write_text("mine")
    for path, cause in ((saved, r"holds ideas\.txt"), (saved.parent, "not a model folder")):
        with pytest.raises(KugiriError, match=cause):
            save_model(path, {"note": Note("second")}, {})
    assert (saved / "ideas.txt").read_text() == "mine"


def test_the_packaged_model_is_whole_small_and_credited():
    folder = ModelFolder(PACKAGED)
    files = [file for part in folder.parts for file in folder.checked(part).iterdir()]
    assert sum(file.stat().st_size for file in files) < 40_000_000
    assert folder.manifest["licence"] == "CC BY-SA 4.0"
    # Several training sets are versions of one corpus, such as `yodas as heard`.
    corpora = {re.split("[ ,]", each["name"])[0] for each in folder.manifest["training"]}
    assert len(folder.manifest["credits"]) == len(corpora)
