import errno
import os
import shutil
from pathlib import Path

import pytest

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.corpus.review.folder import finished_talks
from sbd.corpus.review.talk_file import TalkFile
from sbd.review.workspace import Workspace
from tests.sbd.review.support import RAIN, after, change, key_of

KEY = "0001-rain"
SPLIT = {"kind": "boundary", "at": after(RAIN.text, "私は"), "level": "sentence"}
ASK = {"kind": "mark", "at": 1, "mark": "？"}
# Never regenerate this folder: it stands for those that users already have.
VERSION_1 = Path(__file__).with_name("version-1")


@pytest.fixture
def file(workspace):
    return workspace.talks()[0]


def on_disk(file):
    return TalkFile(file.path).content.sentences


def test_undo_and_redo_retrace_every_state_even_after_a_restart(workspace, file):
    states = [list(file.content.sentences)]
    for edit in (SPLIT, ASK, {"kind": "head", "at": 1, "head": None}):
        change(workspace, KEY, **edit)
        states.append(list(file.content.sentences))
    reopened = TalkFile(file.path)
    for state in reversed(states[:-1]):
        reopened.undo()
        assert reopened.content.sentences == on_disk(file) == state
    with pytest.raises(KugiriError, match="nothing to undo"):
        reopened.undo()
    reopened = TalkFile(file.path)
    for state in states[1:]:
        reopened.redo()
        assert reopened.content.sentences == on_disk(file) == state


def test_a_new_edit_ends_what_could_be_redone(workspace):
    for edit in (SPLIT, {"kind": "undo"}, ASK):
        change(workspace, KEY, **edit)
    with pytest.raises(KugiriError, match="nothing to redo"):
        change(workspace, KEY, kind="redo")


def test_corrections_leave_out_what_was_accepted_or_undone(workspace, file):
    for edit in (SPLIT, {"kind": "accept-sentence", "at": 1}, ASK, {"kind": "undo"}):
        change(workspace, KEY, **edit)
    assert file.corrections == TalkFile(file.path).corrections == 1


def test_an_edit_is_synced_before_it_is_acknowledged(workspace, file, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda _: synced.append(file.path.read_bytes()))
    change(workspace, KEY, **SPLIT)
    assert synced == [file.path.read_bytes()]


def test_a_write_cut_short_anywhere_loses_only_itself(workspace, file):
    change(workspace, KEY, **SPLIT)
    saved, state = file.path.read_bytes(), on_disk(file)
    change(workspace, KEY, **ASK)
    whole = file.path.read_bytes()
    assert whole.startswith(saved)
    for size in [*range(len(saved), len(whole), 17), len(whole) - 1]:
        file.path.write_bytes(whole[:size])
        assert on_disk(file) == state
    TalkFile(file.path).mark_done(True)
    assert TalkFile(file.path).done
    assert on_disk(file) == state


def test_a_full_disk_changes_nothing(workspace, file, monkeypatch):
    def no_space(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = list(file.content.sentences)
    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
        patch.setattr(os, "fsync", no_space)
        change(workspace, KEY, **SPLIT)
    assert (file.revision, file.content.sentences) == (0, before)
    change(workspace, KEY, kind="done", done=True)
    assert on_disk(file) == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"version":1', b'"version":2', "newer Kugiri"),
        (b'"source"', b'"sauce"', "line 1 is damaged"),
        (b'"text":', b'"text"', "line 2 is damaged"),
        (b'"event":"edit"', b'"event":"undo"', "line 3 is damaged"),
        (b'"replaces":1', b'"replaces":2', "an edit is damaged"),
    ],
)
def test_damage_is_reported_with_its_place(workspace, file, old, new, message):
    change(workspace, KEY, **SPLIT)
    file.path.write_bytes(file.path.read_bytes().replace(old, new))
    with pytest.raises(KugiriError, match=message):
        on_disk(file)


def test_odd_characters_times_and_speakers_are_kept(workspace):
    talk = Talk("雨\u2028です\ud800\r\n𠮷田です", "odd", (Segment(0, 4, 1.5, 2.5, "甲"),))
    [file] = workspace.add([talk])
    analysis = TalkFile(file.path).analysis()
    assert (analysis.talk.text, analysis.talk.segments) == (talk.text, talk.segments)
    assert (analysis.sentences[0].start_time, analysis.sentences[0].speaker) == (1.5, "甲")


def test_a_folder_of_version_1_opens(tmp_path):
    [talk] = finished_talks(VERSION_1)
    [sentence] = talk.sentences
    assert (sentence.text, sentence.mark, sentence.speaker) == ("えー行くよ駅へ", "。", "A")
    assert [(unit.text, unit.head, unit.filler) for unit in sentence.bunsetsu] == [
        ("えー", None, True),
        ("行くよ", None, False),
        ("駅へ", 1, False),
    ]
    assert [token.lemma for token in sentence.bunsetsu[2].tokens] == ["駅", "へ"]

    with Workspace(shutil.copytree(VERSION_1, tmp_path / "old")) as workspace:
        [file] = workspace.talks()
        assert [word.surface for word in workspace.dictionary.words] == ["区切り丸"]
        change(workspace, key_of(file), kind="undo")
        assert len(file.content.sentences) == 2
