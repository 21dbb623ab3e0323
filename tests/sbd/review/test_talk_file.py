import errno
import os
import shutil
from pathlib import Path

import pytest

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.corpus.review.folder import finished_talks
from sbd.corpus.review.talk_file import TalkFile
from sbd.formats.writers import write
from sbd.review.workspace import Workspace
from tests.sbd.review.support import RAIN, after, change

KEY = "0001-rain"
SPLIT = {"kind": "boundary", "at": after(RAIN.text, "私は"), "level": "sentence"}
ASK = {"kind": "mark", "at": 1, "mark": "？"}
# Never regenerate this folder: it stands for those that users already have.
VERSION_1 = Path(__file__).with_name("version-1")


@pytest.fixture
def file(workspace):
    return workspace.talks()[0]


def on_disk(file):
    return list(TalkFile(file.path).content.sentences)


def test_undo_and_redo_retrace_every_state_even_after_a_restart(workspace, file):
    states = [list(file.content.sentences)]
    for edit in (SPLIT, ASK, {"kind": "head", "at": 1, "head": None}):
        change(workspace, KEY, **edit)
        states.append(list(file.content.sentences))
    reopened = TalkFile(file.path)
    for state in reversed(states[:-1]):
        reopened.undo()
        assert list(reopened.content.sentences) == on_disk(file) == state
    with pytest.raises(KugiriError, match="nothing to undo"):
        reopened.undo()
    reopened = TalkFile(file.path)
    for state in states[1:]:
        reopened.redo()
        assert list(reopened.content.sentences) == on_disk(file) == state


def test_a_new_edit_ends_what_could_be_redone(workspace):
    for edit in (SPLIT, {"kind": "undo"}, ASK):
        change(workspace, KEY, **edit)
    with pytest.raises(KugiriError, match="nothing to redo"):
        change(workspace, KEY, kind="redo")


def test_corrections_leave_out_what_was_accepted_or_undone(workspace, file):
    for edit in (SPLIT, {"kind": "accept-sentence", "at": 1}, ASK, {"kind": "undo"}):
        change(workspace, KEY, **edit)
    assert file.history.corrections == TalkFile(file.path).history.corrections == 1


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
    assert (file.revision, list(file.content.sentences)) == (0, before)
    change(workspace, KEY, kind="done", done=True)
    assert on_disk(file) == before


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"version":2', b'"version":3', "newer Kugiri"),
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
        change(workspace, file.key, kind="undo")
        assert len(file.content.sentences) == 2


def test_a_file_of_version_1_is_left_alone_until_its_first_edit(tmp_path):
    [original] = VERSION_1.glob("talks/*")
    with Workspace(shutil.copytree(VERSION_1, tmp_path / "old")) as workspace:
        [file] = workspace.talks()
        before = file.analysis()
        assert file.path.read_bytes() == original.read_bytes()
        change(workspace, file.key, kind="text", at=1, text="えー行くよ空港へ")
    assert file.path.read_bytes().startswith(original.read_bytes().replace(b":1,", b":2,", 1))
    reopened = TalkFile(file.path)
    assert [unit.head for unit in reopened.analysis().sentences[0].bunsetsu] == [None, None, 1]
    reopened.undo()
    assert reopened.analysis() == before


def test_corrected_words_and_speakers_are_retraced_after_a_restart(workspace):
    [file] = workspace.add([Talk(RAIN.text, "timed", (Segment(0, len(RAIN.text), 0, 9),))])
    states = [file.analysis()]
    for edit in (
        {"kind": "text", "at": 1, "text": "今日は朝から大雨です。"},
        {"kind": "speaker", "at": 15, "speaker": "乙", "scope": "onward"},
        {"kind": "comma", "at": 13, "comma": True},
        {"kind": "text", "at": 1, "text": ""},
    ):
        change(workspace, file.key, **edit)
        states.append(TalkFile(file.path).analysis())
    assert (
        write(states[-1], speakers=True) == "乙：私は、赤い傘を持ってきました。\n駅まで歩きます。\n"
    )
    assert (file.characters, file.history.model_errors) == (len(states[-1].talk.text), 1)
    for state in reversed(states[:-1]):
        TalkFile(file.path).undo()
        assert TalkFile(file.path).analysis() == state


def test_a_correction_shows_a_model_no_segment_edge_at_the_sentences_ends(workspace):
    [file] = workspace.add([Talk(RAIN.text, "timed", (Segment(0, len(RAIN.text), 0, 9),))])
    change(workspace, file.key, kind="text", at=15, text="私は傘を持ってきました。")
    assert (len(file.analysis().talk.segments), len(file.gold().talk.segments)) == (3, 1)
