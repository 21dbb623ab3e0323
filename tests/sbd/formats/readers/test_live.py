import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.live import LiveReader

RAIN, UMBRELLA = "今日は雨ですね", "傘を持ってきました"
TIMED = [(RAIN, 0.5, 2.0), (UMBRELLA, 2.5, 4.0)]
UNTIMED = [(RAIN, None, None), (UMBRELLA, None, None)]


def json_lines(*objects, indent=None):
    return "".join(json.dumps(each, ensure_ascii=False, indent=indent) + "\n" for each in objects)


def vosk_result(text, start, end):
    return {"result": [{"word": text, "start": start, "end": end}], "text": text}


INPUTS = {
    "whisper": (
        "Detecting language using up to the first 30 seconds.\r\n"
        f"[00:00.500 --> 00:02.000] {RAIN}\r\n[00:02.500 --> 00:04.000] {UMBRELLA}",
        TIMED,
    ),
    "whisper.cpp": (
        f"\n[00:00:00.500 --> 00:00:02.000]  \x1b[38;5;71m{RAIN}\x1b[0m\n"
        f"[00:00:02.500 --> 00:00:04.000]  {UMBRELLA}\nwhisper_print_timings: total = 9 ms\n",
        TIMED,
    ),
    "faster-whisper": (f"[0.50s -> 2.00s] {RAIN}\n[2.50s -> 4.00s] {UMBRELLA}\n", TIMED),
    "segments": (
        json_lines(*({"start": a, "end": b, "text": text} for text, a, b in TIMED)),
        TIMED,
    ),
    "vosk": (
        json_lines({"partial": "今日"}, {"text": "今日 は 雨 です ね"}, {"text": ""})
        + json_lines({"text": "傘 を 持っ て き まし た"}),
        UNTIMED,
    ),
    "vosk with words": (
        "LOG (VoskAPI:ReadDataFiles():model.cc:213) Decoding params\n"
        + json_lines({"partial": ""}, *(vosk_result(*each) for each in TIMED), indent=2),
        TIMED,
    ),
    "interim results": (
        json_lines({"text": "今日", "is_final": False}, {"text": RAIN, "is_final": True})
        + json_lines({"text": UMBRELLA, "is_final": True}),
        UNTIMED,
    ),
}


def read(text, size=1000, /, format=None, **fields):
    reader = LiveReader(format, Selection(fields=fields))
    pieces = (text[start : start + size] for start in range(0, len(text), size))
    return [item for piece in pieces for item in reader.feed(piece)] + reader.close()


def said(items):
    talks = (item for item in items if isinstance(item, Talk))
    return [(t.text, *times_of(t.segments)) for t in talks]


def times_of(segments):
    return (segments[0].start_time, segments[-1].end_time) if segments else (None, None)


@pytest.mark.parametrize("size", [1, 7, 1000])
@pytest.mark.parametrize("name", INPUTS)
def test_the_speech_and_its_times_are_read_however_the_input_is_cut(name, size):
    text, expected = INPUTS[name]
    items = read(text, size)
    assert said(items) == expected
    assert all(isinstance(item, Talk) or item == "" for item in items)


@given(st.lists(st.sampled_from([RAIN, "3時に", "10:30に", "OK", "\n", " ", "[拍手]", "{"])))
def test_plain_text_keeps_every_character(pieces):
    assert "".join(read("".join(pieces), 3)) == "".join(pieces)


def test_plain_text_does_not_wait_for_the_end_of_its_line():
    assert LiveReader(None, Selection()).feed("3時に雨") == ["3時に雨"]


def test_the_user_can_name_the_format_and_the_fields():
    log = INPUTS["whisper"][0]
    assert read(log, format="text") == [log]
    own = json_lines({"body": RAIN, "t0": 500, "t1": 2000})
    assert said(read(own, text="body", start="t0", end="t1", unit="ms")) == TIMED[:1]


def test_speakers_are_kept():
    (logged,) = read(f"[00:00.500 --> 00:02.000] [SPEAKER_01]: {RAIN}\n")
    (listed,) = read(json_lines({"start": 0, "end": 2, "text": RAIN, "speaker": "SPEAKER_01"}))
    for talk in logged, listed:
        assert (talk.text, talk.segments[0].speaker) == (RAIN, "SPEAKER_01")


def test_only_a_partial_result_that_changes_says_that_speech_goes_on():
    drafts = json_lines(*({"partial": text} for text in ("", "", "雨", "雨", "雨 が")))
    assert read(drafts) == ["", ""]


def test_a_damaged_record_costs_only_itself():
    first, error, last = read(f'{{"text": "{RAIN}"}}\n{{"text": "雨\n{{"text": "{UMBRELLA}"}}\n')
    assert said([first, last]) == UNTIMED
    assert isinstance(error, KugiriError)
    assert str(error).startswith("standard input: line 2: ")
