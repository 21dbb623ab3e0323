"""The traps of recognisers' output, subtitles, tiers and tables."""

import json

import pytest

from features.support.errors import KugiriError, KugiriWarning
from sbd.formats.readers import read, read_talks

pytestmark = pytest.mark.filterwarnings("error")


def pieces(talk):
    return [(talk.text[s.start : s.end], s.start_time, s.end_time) for s in talk.segments]


def turns(talk):
    return [(talk.text[s.start : s.end], s.speaker) for s in talk.segments]


def words(*texts):
    return [{"word": text, "start": time, "end": time + 1} for time, text in enumerate(texts)]


@pytest.mark.parametrize(
    ("parts", "text"),
    [
        (["雨", "が", "New", "York", "で"], "雨がNew Yorkで"),
        (["Hello,", "world"], "Hello, world"),
        (["A", "I", "は", "3", ".", "1", "4"], "AIは3.14"),
        (["3.", "14"], "3.14"),
    ],
)
def test_only_latin_words_are_spaced(save, parts, text):
    assert read(save("a.json", json.dumps({"result": words(*parts)}))).text == text


def test_words_only_lend_their_times_to_a_segments_text(save):
    segment = {"text": " えーPython 3を 使う。", "start": 0, "end": 9}
    segment["words"] = words("Py", "thon", " 3", "は", "使う")
    talk = read(save("a.json", json.dumps([segment])))
    assert talk.text == "えーPython 3を 使う。"
    assert pieces(talk) == [
        ("えー", 0, None),
        ("Py", 0, 1),
        ("thon", 1, 2),
        ("3", 2, 3),
        ("を", None, None),
        ("使う", 4, 5),
        ("。", None, 9),
    ]


def test_whisper_cpp_characters_split_across_tokens_and_segments(save):
    def piece(text, start, tokens=b""):
        times = b'"offsets": {"from": %d, "to": %d}' % (start, start + 100)
        return b'{"text": "%s", %s, "tokens": [%s]}' % (text, times, tokens)

    rain, umbrella = "雨".encode(), "傘".encode()
    tokens = b",".join([piece(rain[:2], 0), piece(rain[2:], 100), piece("です".encode(), 200)])
    segments = [piece("雨です".encode(), 0, tokens), piece(umbrella[:1], 500)]
    complete = b'{"transcription": [%s]}' % b",".join([*segments, piece(umbrella[1:], 600)])

    assert pieces(read(save("a.json", complete))) == [
        ("雨", 0, 0.2),
        ("です", 0.2, 0.3),
        ("傘", 0.5, 0.7),
    ]
    with pytest.warns(KugiriWarning, match="incomplete"):
        talk = read(save("a.json", b'{"transcription": [%s]}' % b",".join(segments)))
    assert talk.text == "雨です\ufffd"


def test_vosk_without_word_times(save):
    results = '{\n  "text" : "雨 です"\n}{\n  "text" : "傘"\n}{\n  "partial" : "を"\n}'
    with pytest.warns(KugiriWarning, match="partial"):
        assert read(save("a.json", results)).text == "雨です傘"


def test_google_spellings_of_time(save):
    spoken = [
        {"word": "雨", "endOffset": "0.500s"},
        {"word": "だ", "start_time": {"nanos": 5e8}, "end_time": {"seconds": "1"}},
    ]
    response = {"response": {"results": [{"alternatives": [{"words": spoken}]}, {}]}}
    assert pieces(read(save("a.json", json.dumps(response)))) == [("雨", 0, 0.5), ("だ", 0.5, 1)]


def test_ctm_recordings_channels_and_alternatives(save):
    rows = [
        "a A 0.0 0.5 雨",
        "a A 0.5 0.5 です",
        "a A 3.0 0.5 傘",
        "a B 0.2 0.2 うん",
        "b 1 * * <ALT_BEGIN>",
        "b 1 0.0 0.5 晴れ",
        "b 1 * * <ALT>",
        "b 1 0.0 0.5 腫れ",
        "b 1 * * <ALT_END>",
    ]
    first, second = read_talks(save("x.ctm", "\n".join(rows)))
    assert turns(first) == [("雨", "A"), ("です", "A"), ("うん", "B"), ("傘", "A")]
    assert (second.id, turns(second)) == ("b", [("晴れ", None)])


def srt(*cues):
    return "".join(
        f"{number}\n00:00:{start:06.3f} --> 00:00:{end:06.3f}\n{text}\n\n"
        for number, (start, end, text) in enumerate(cues, 1)
    )


def test_rolling_captions_keep_a_real_repeat(save):
    cues = srt(
        (0, 0.99, "\nはい"),
        (0.99, 1, "はい\n "),
        (1, 1.99, "はい\nはい"),
        (1.99, 2, "はい\n "),
        (2, 3, "はい\n雨です"),
    )
    assert pieces(read(save("a.srt", cues))) == [
        ("はい", 0, 0.99),
        ("はい", 1, 1.99),
        ("雨です", 2, 3),
    ]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["はい", "はい\n雨です"], "はいはい雨です"),
        (["結論: 雨", "傘", "靴"], "結論: 雨傘靴"),
        (["1<2 <笑> a&amp;b", "100"], "1<2 <笑> a&amp;b 100"),
        (["雨\n\nです", "good\nmorning"], "雨ですgood morning"),
    ],
)
def test_subtitle_text_is_not_lost(save, texts, expected):
    cues = srt(*((time, time + 1, text) for time, text in enumerate(texts)))
    assert read(save("a.srt", cues)).text == expected
    assert read(save("a.srt", cues.replace("\n\n", "\n"))).text == expected


def test_double_spaced_subtitles(fixtures, save):
    path = fixtures / "subtitles.srt"
    assert read(save(path.name, path.read_bytes().replace(b"\n", b"\r\r\n"))) == read(path)


def test_webvtt_voices_and_entities(save):
    cue = "WEBVTT\n00:01.000 --> 00:02.000\n<v.loud A &amp; B>?a=1&copy=2 &lt;雨&gt;\n<v C>傘\n"
    assert turns(read(save("a.vtt", cue))) == [("?a=1&copy=2 <雨>", "A & B"), ("傘", "C")]


def textgrid(**tiers):
    lines = ['"ooTextFile"', '"TextGrid"', f"0 9 <exists> {len(tiers)}"]
    for name, intervals in tiers.items():
        lines.append(f'"IntervalTier" "{name}" 0 9 {len(intervals)} ! a "comment" 1')
        lines += [f'{start} {end} "{text}"' for start, end, text in intervals]
    return "\n".join(lines)


def test_one_tier_is_read_for_the_same_speech(save):
    path = save("a.TextGrid", textgrid(one=[(0, 2, "あめです")], two=[(0, 2, '""雨""です')]))
    with pytest.warns(KugiriWarning, match="read 'two' and not 'one'"):
        assert read(path).text == '"雨"です'
    assert read(path, tier="one").text == "あめです"
    assert turns(read(path, tier="one,two")) == [("あめです", "one"), ('"雨"です', "two")]
    with pytest.raises(KugiriError, match="the tiers are 'one', 'two'"):
        read(path, tier="three")


@pytest.mark.parametrize(
    ("speakers", "other"),
    [(("sys_utterance", "user_utterance"), "TC_A"), (("田中", "鈴木"), "観察メモ")],
)
def test_speakers_who_share_their_intervals_are_all_read(save, speakers, other):
    tiers = {
        speakers[0]: [(0, 4, "どうやって来ましたか")],
        speakers[1]: [(0, 4, "電車です")],
        other: [(5, 9, "次の話題に移るとよいと思われる場面である")],
    }
    with pytest.warns(KugiriWarning, match=f"and not '{other}'"):
        talk = read(save("a.TextGrid", textgrid(**tiers)))
    assert [text for text, _ in turns(talk)] == ["どうやって来ましたか", "電車です"]


def test_a_backchannel_does_not_split_an_utterance(save):
    tiers = {
        "A - words": [(0, 1, "雨"), (1, 2, "です"), (4, 5, "傘")],
        "A - phones": [(0, 1, "a")],
        "B - words": [(0.5, 1, "うん")],
    }
    talk = read(save("a.TextGrid", textgrid(**tiers)))
    assert turns(talk) == [("雨", "A"), ("です", "A"), ("うん", "B"), ("傘", "A")]


def test_elan_references_take_their_parents_times(fixtures, save):
    path = fixtures / "dialogue.eaf"
    assert pieces(read(path, tier="English")) == [("Um, it is raining today.", 0.5, 2)]
    circular = path.read_text("utf-8").replace('ANNOTATION_REF="a1"', 'ANNOTATION_REF="a3"')
    with pytest.raises(KugiriError, match="circle"):
        read(save("a.eaf", circular))


@pytest.mark.parametrize(
    "table",
    [
        "Start Time (s),End Time (s),Text\n1.5,3,雨です\n",
        "会議録\n\ntext;end;start\n雨です;3;1,5\n;;\n",
        "start_ms,duration_ms,transcript\n1500,1500,雨です\n",
        'start,end,text\n1500,3000," 雨\nです"\n',
        "id\t開始\t終了\t本文\n1\t００：０１．５\t0:03\t雨です\n",
        "1.500000\t3.000000\t雨です\n",
    ],
)
def test_table_layouts(save, table):
    assert pieces(read(save("a.txt", table))) == [("雨です", 1.5, 3)]


def test_whole_seconds_are_not_milliseconds(save):
    assert pieces(read(save("a.csv", "start,end,text\n100,104,はい"))) == [("はい", 100, 104)]


def test_a_table_of_talks(save):
    talks = read_talks(save("a.csv", "id,text\nx,雨です\ny,傘です\n"))
    assert [(talk.id, talk.text) for talk in talks] == [("x", "雨です"), ("y", "傘です")]


def test_tsv_need_not_quote(save):
    assert read(save("a.tsv", 'start\ttext\n1\t"雨"です\n2\t"傘\n')).text == '"雨"です"傘'


def test_tier_names_the_text_column(save):
    assert read(save("a.csv", "ja,en\n雨,rain\n"), tier="en").text == "rain"


def test_a_row_with_too_many_cells_is_refused(save):
    with pytest.raises(KugiriError, match="line 2: more cells than the header"):
        read(save("a.csv", "start,text\n1,雨,傘\n"))
