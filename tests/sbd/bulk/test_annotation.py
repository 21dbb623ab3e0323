import json
import warnings

import pytest

from features.support.errors import KugiriWarning
from features.talk import Talk
from sbd.analysis import Analysis, Sentence
from sbd.bulk.annotation import warn_of_new_cuts
from sbd.bulk.job import Job

BARE = [{"text": "雨です"}, {"text": "寒い"}]
CORRECTED = [{"text": "雨です", "mark": "？", "bunsetsu": [{"text": "雨です"}]}, {"text": "寒い"}]


def warnings_of_reading(path, sentences, **options):
    lines = (json.dumps({"id": name, "sentences": sentences}) + "\n" for name in "ab")
    path.write_text("".join(lines))
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert [talk.id for talk in Job(options=options).read(path, pytest.fail)] == ["a", "b"]
    return [str(warning.message) for warning in caught]


def test_an_annotated_file_gets_one_warning_that_names_what_is_lost(tmp_path):
    path = tmp_path / "export.jsonl"
    [message] = warnings_of_reading(path, CORRECTED)
    assert "export.jsonl: its own sentences, marks and trees" in message
    assert "--keep-sentences" in message
    [message] = warnings_of_reading(path, CORRECTED, keep_sentences=True)
    assert "its own marks and trees" in message
    assert warnings_of_reading(path, BARE, keep_sentences=True) == []


def cut_after_rain(text):
    talk = Talk(text, unit_ends=(text.index("\n") + 1, len(text)))
    return Analysis(talk, (Sentence(text[:3], 0, 3, "。"), Sentence(text[3:], 3, len(text))))


def test_a_new_cut_is_reported_only_if_every_line_was_punctuated():
    with pytest.warns(KugiriWarning, match="added 1 more sentence end;"):
        warn_of_new_cuts(cut_after_rain("雨です本当に。\n寒い。\n"))
    with warnings.catch_warnings(action="error"):
        warn_of_new_cuts(cut_after_rain("雨です本当に。\n寒い\n"))
