"""Recognisers' JSON beyond the plain fixtures, and JSON of no known format."""

import json

import pytest

from features.support.errors import KugiriError, KugiriWarning
from sbd.formats.readers import read, read_talks

pytestmark = pytest.mark.filterwarnings("error")

ONE, TWO = "今日は雨ですね", "傘を持ってきました"
ROWS = [(ONE, "A", 1.0, 2.5), (TWO, "B", 3.0, 5.0)]
TIMED = [(ONE, None, 1), (TWO, None, 3)]
DIALOGUE = [(ONE, "A", 1), (TWO, "B", 3)]


@pytest.fixture
def dump(save):
    return lambda value: save("a.json", json.dumps(value, ensure_ascii=False))


def rows(make):
    return [make(*row) for row in ROWS]


def spelled(text, start, end, make):
    step = (end - start) / len(text)
    return [make(c, start + step * n, start + step * (n + 1)) for n, c in enumerate(text)]


SHAPES = {
    "deep in a response": (
        {
            "ok": True,
            "data": {
                "title": "朝の話",
                "lines": rows(lambda t, w, s, e: {"body": t, "who": w, "t0": s, "t1": e}),
            },
        },
        DIALOGUE,
    ),
    "units in the keys": (
        {
            "segments": rows(
                lambda t, w, s, e: {
                    "text": t,
                    "speakerId": w,
                    "startMs": s * 1000,
                    "endMs": e * 1000,
                }
            )
        },
        DIALOGUE,
    ),
    "Whisper's keys and another for the speaker": (
        {"segments": rows(lambda t, w, s, e: {"text": t, "spk": w, "start": s, "end": e})},
        DIALOGUE,
    ),
    "nested fields": (
        rows(
            lambda t, w, s, e: {
                "speaker": {"name": w},
                "time": {"from": s, "to": e},
                "value": {"ja": t},
            }
        ),
        DIALOGUE,
    ),
    "Japanese keys": (
        rows(lambda t, w, s, e: {"発言": t, "話者": w, "開始": f"0:0{s:.0f}"}),
        DIALOGUE,
    ),
    "sentences with times": (
        {
            "sentences": rows(
                lambda t, w, s, e: {"text": t, "start": int(s * 1000), "end": int(e * 1000)}
            )
        },
        TIMED,
    ),
    "Hugging Face": (
        {
            "text": ONE + TWO,
            "chunks": [{"timestamp": [1, 2.5], "text": ONE}, {"timestamp": [3, None], "text": TWO}],
        },
        TIMED,
    ),
    "lists for rows": (rows(lambda t, w, s, e: [s, e, w, t]), DIALOGUE),
    "ids for keys": (
        {f"u{n}": {"text": t, "begin": s, "end": e} for n, (t, _, s, e) in enumerate(ROWS)},
        TIMED,
    ),
    "columns": ({"text": [ONE, TWO], "start": [1.0, 3.0], "end": [2.5, 5.0]}, TIMED),
    "pandas": ({"text": {"0": ONE, "1": TWO}, "start": {"0": 1.0, "1": 3.0}}, TIMED),
    "turns of words": (
        {
            "monologues": rows(
                lambda t, w, s, e: {
                    "speaker": w,
                    "elements": spelled(
                        t, s, e, lambda c, a, b: {"value": c, "ts": a, "end_ts": b}
                    ),
                }
            )
        },
        DIALOGUE,
    ),
    "a list of turns": (
        rows(lambda t, w, s, e: {"speaker": w, "words": [{"word": t, "start": s, "end": e}]}),
        DIALOGUE,
    ),
    "words with alternatives": (
        {
            "results": [
                word
                for t, w, s, e in ROWS
                for word in spelled(
                    t,
                    s,
                    e,
                    lambda c, a, b, w=w: {
                        "start_time": a,
                        "end_time": b,
                        "alternatives": [{"content": c, "speaker": w}, {"content": "誤"}],
                    },
                )
            ]
        },
        DIALOGUE,
    ),
    "drafts among results": (
        [
            {"text": "今日", "time": 1.0, "is_final": False},
            *rows(lambda t, w, s, e: {"text": t, "time": s, "is_final": True}),
        ],
        TIMED,
    ),
    "speakers alone": (
        rows(lambda t, w, s, e: {"speaker": w, "message": t}),
        [(ONE, "A", None), (TWO, "B", None)],
    ),
    "strings": ([ONE, TWO], [(ONE, None, None), (TWO, None, None)]),
    "Azure batch, by channel": (
        {
            "recognizedPhrases": [
                {"channel": n, "offset": f"PT{s}S", "duration": "PT1.5S", "nBest": [{"display": t}]}
                for n, (t, _, s, _) in enumerate(ROWS[::-1])
            ]
        },
        [(ONE, "1", 1), (TWO, "0", 3)],
    ),
    "Azure fast": (
        {
            "combinedPhrases": [{"text": ONE + TWO}],
            "phrases": rows(
                lambda t, w, s, e: {
                    "speaker": w,
                    "offsetMilliseconds": s * 1000,
                    "durationMilliseconds": 1500,
                    "text": t,
                }
            ),
        },
        DIALOGUE,
    ),
    "Azure SDK": (
        [
            *rows(
                lambda t, w, s, e: {
                    "RecognitionStatus": "Success",
                    "Offset": s * 1e7,
                    "Duration": 1e7,
                    "DisplayText": t,
                    "SpeakerId": w,
                }
            ),
            {"RecognitionStatus": "NoMatch", "Offset": 6e7},
        ],
        DIALOGUE,
    ),
    "Deepgram, by channel": (
        {
            "results": {
                "channels": rows(
                    lambda t, w, s, e: {
                        "alternatives": [
                            {"transcript": t, "words": [{"word": t, "start": s, "end": e}]}
                        ]
                    }
                )
            }
        },
        [(ONE, "0", 1), (TWO, "1", 3)],
    ),
    "Deepgram live": (
        [
            *(
                {
                    "type": "Results",
                    "is_final": final,
                    "channel": {
                        "alternatives": [
                            {"transcript": t, "words": [{"word": t, "start": s, "end": e}]}
                        ]
                    },
                }
                for t, _, s, e in ROWS
                for final in (False, True)
            ),
            {"type": "Metadata"},
        ],
        TIMED,
    ),
    "AWS, by channel": (
        {
            "results": {
                "items": [],
                "channel_labels": {
                    "channels": rows(
                        lambda t, w, s, e: {
                            "channel_label": w,
                            "items": [
                                {
                                    "start_time": str(s),
                                    "end_time": str(e),
                                    "alternatives": [{"content": t}],
                                }
                            ],
                        }
                    )
                },
            }
        },
        DIALOGUE,
    ),
    "Google without word times": (
        {
            "results": rows(
                lambda t, w, s, e: {"alternatives": [{"transcript": t}], "resultEndTime": f"{e}s"}
            )
        },
        [(ONE, None, 0), (TWO, None, 2.5)],
    ),
}


@pytest.mark.parametrize("name", SHAPES)
def test_shapes(dump, units, name):
    value, expected = SHAPES[name]
    assert units(read(dump(value))) == expected


@pytest.mark.parametrize("unit", [1, 1e3, 1e6, 1e7])
def test_the_unit_is_told_by_the_speaking_rate(dump, units, unit):
    segments = rows(lambda t, w, s, e: {"text": t, "start": s * unit, "end": e * unit})
    assert units(read(dump({"segments": segments}))) == TIMED


def test_slow_speech_in_seconds_stays_in_seconds(dump, units):
    segments = [
        {"text": "[音楽]", "start": 0, "end": 600},
        {"text": "はい", "start": 600, "end": 630},
    ]
    assert [time for _, _, time in units(read(dump(segments)))] == [0, 600]


def test_an_unlikely_unit_is_said_and_can_be_given(dump, units):
    path = dump([{"text": ONE + str(n), "start": 100 * n, "end": 100 * n + 90} for n in range(3)])
    with pytest.warns(KugiriWarning, match="--fields unit=100"):
        read(path)
    assert [time for _, _, time in units(read(path, fields={"unit": "100"}))] == [0, 1, 2]


def test_a_caption_on_screen_ends_when_the_next_starts(dump):
    talk = read(dump(rows(lambda t, w, s, e: {"text": t, "start": s, "duration": 4})))
    assert [(s.start_time, s.end_time) for s in talk.segments] == [(1, 3), (3, 7)]


def test_a_text_keeps_the_marks_that_its_words_lack(dump):
    words = spelled(ONE, 1, 8, lambda c, a, b: {"token": c, "begin": a, "finish": b})
    talk = read(dump({"transcript": "今日は、雨ですね。", "tokens": words}))
    assert talk.text == "今日は、雨ですね。"
    assert [s.start_time for s in talk.segments if talk.text[s.start] == "雨"] == [4]


def test_a_few_letters_do_not_change_the_speaker_of_a_segment(dump):
    def speakers(voices):
        words = [{"word": c, "speaker": voice} for c, voice in zip(TWO, voices, strict=True)]
        talk = read(dump([{"text": TWO, "start": 0, "end": 2, "speaker": "A", "words": words}]))
        return "".join(segment.speaker for segment in talk.segments)

    assert speakers("BAAABAABB") == "AAAAAAAAA"
    assert speakers("AAAABBBBB") == "AAAABBBBB"


@pytest.mark.parametrize(
    ("objects", "ids"),
    [
        (rows(lambda t, w, s, e: {"id": w, "hypothesis": t}), ["A", "B"]),
        (rows(lambda t, w, s, e: {"id": w, "text": t, "start": 0, "end": e}), ["A", "B"]),
        (rows(lambda t, w, s, e: {"id": w, "text": t, "start": s, "end": e}), ["a"]),
        (rows(lambda t, w, s, e: {"audio": w + ".wav", "text": t, "duration": e}), ["a", "a-2"]),
        (
            {"calls": rows(lambda t, w, s, e: {"id": w, "turns": [{"text": t, "start": 0.5}]})},
            ["A", "B"],
        ),
        (
            {
                "results": {
                    f"gs://b/{w}.wav": {
                        "transcript": {"results": [{"alternatives": [{"transcript": t}]}]}
                    }
                    for t, w, _, _ in ROWS
                }
            },
            ["A", "B"],
        ),
    ],
)
def test_which_objects_are_talks(dump, objects, ids):
    talks = list(read_talks(dump(objects)))
    assert [talk.id for talk in talks] == ids
    assert "".join(talk.text for talk in talks) == ONE + TWO


def test_a_text_with_unknown_keys_is_kept_exactly(dump):
    text = " 田中：雨です\n鈴木：傘です\n"
    assert read(dump({"text": text, "tags": ["天気"], "meta": {"year": 2026}})).text == text


def test_a_list_that_loses_text_or_times_is_said(dump, units):
    path = dump(
        {"text": ONE + TWO + "それから明日は晴れるそうです", "parts": [{"text": ONE, "start": 1}]}
    )
    with pytest.warns(KugiriWarning, match="which has times; .* --fields text=parts.text"):
        read(path)
    assert units(read(path, fields={"text": "parts.text"})) == TIMED[:1]


def test_fields_name_the_keys(dump, units):
    path = dump({"log": rows(lambda t, w, s, e: {"ref": "あ" + t, "hyp": t, "k": w * 2, "n": s})})
    fields = {"text": "hyp", "speaker": "k", "start": "n"}
    assert units(read(path, fields=fields)) == [(ONE, "AA", 1), (TWO, "BB", 3)]
    with pytest.warns(KugiriWarning, match="'hyp' looks like speech .* --fields text=hyp"):
        read(path)
    with pytest.raises(KugiriError, match="no key is named 'body'; there are 'ref', 'hyp'"):
        read(path, fields={"text": "body"})


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ({"settings": [{"size": 3}]}, "--fields text=KEY"),
        ({"id": "x", "status": "error", "audio_url": "", "error": "no audio"}, "no audio"),
        ({"utteranceid": "", "code": "-", "message": "bad key", "text": ""}, "bad key"),
        ({"RecognitionStatus": "Error", "Offset": 0}, "failed: 'Error'"),
        ({"results": {"gs://b/a.wav": {"error": {"message": "too long"}}}}, "too long"),
        ({"results": {"gs://b/a.wav": {"uri": "gs://b/a.json"}}}, "Cloud Storage"),
    ],
)
def test_json_without_speech_says_why(dump, value, cause):
    with pytest.raises(KugiriError, match=cause):
        read(dump(value))


def test_googles_result_for_silence_is_empty(dump):
    assert read(dump({"totalBilledTime": "15s", "requestId": "1"})).text == ""
