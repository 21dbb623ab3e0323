"""Captions that repeat their words, name their speakers, or come in a format of their own."""

import pytest

from features.support.errors import KugiriWarning
from sbd.formats.readers import read

pytestmark = pytest.mark.filterwarnings("error")


def srt(*texts):
    cues = (
        b"%d\n00:00:%02d,000 --> 00:00:%02d,000\n%s\n\n"
        % (n + 1, n, n + 1, text if isinstance(text, bytes) else text.encode())
        for n, text in enumerate(texts)
    )
    return b"".join(cues)


def pieces(talk):
    return [(talk.text[s.start : s.end], s.start_time, s.end_time) for s in talk.segments]


def turns(talk):
    return [(talk.text[s.start : s.end], s.speaker) for s in talk.segments]


@pytest.mark.parametrize("form", ["{}：", "{}: ", "（{}）", "[{}]: ", "【{}】\n", "{}≫", "{}\n"])
def test_speakers_in_any_form(save, form):
    said = [("今日は雨ですね", "田中"), ("傘を持ってきました", "鈴木"), ("私は忘れました", "田中")]
    cues = srt(*(form.format(name) + text for text, name in said))
    assert turns(read(save("a.srt", cues))) == said


def test_a_name_holds_until_the_next_even_within_a_cue(save):
    cues = srt("（田中）雨だね", "（ドアの音）", "ひどいね\n（鈴木）うん", "（小声で）傘は", "ない")
    assert turns(read(save("a.srt", cues))) == [
        ("雨だね", "田中"),
        ("（ドアの音）", "田中"),
        ("ひどいね", "田中"),
        ("うん", "鈴木"),
        ("（小声で）傘は", "鈴木"),
        ("ない", "鈴木"),
    ]


@pytest.mark.parametrize("mark", ["<u>{}</u>", '<font color="#00ff00">{}</font>'])
def test_highlighted_words_are_read_once_with_their_times(save, mark):
    first, second = mark.format("雨") + "です", "雨" + mark.format("です")
    talk = read(save("a.srt", srt(first, "雨です", second, first, second)))
    assert pieces(talk) == [("雨", 0, 1), ("です", 2, 3), ("雨", 3, 4), ("です", 4, 5)]
    assert talk.unit_ends == (3, 6)


@pytest.mark.parametrize(
    "cues",
    [
        ("雨が", "雨が降り", "雨が降りそう", "雨が降りそうだ"),
        ("雨が", "雨が\n降り", "降り\nそう", "そう\nだ"),
    ],
)
def test_growing_and_rolling_captions_are_read_once(save, cues):
    talk = read(save("a.srt", srt(*cues)))
    assert pieces(talk) == [("雨が", 0, 1), ("降り", 1, 2), ("そう", 2, 3), ("だ", 3, 4)]


def test_a_character_cut_in_two_is_mended(save, units):
    before, umbrella, after = "今日は雨ですね".encode(), "傘".encode(), "を持ってきた".encode()
    talk = read(save("a.srt", srt(before + umbrella[:1], umbrella[1:2], umbrella[2:] + after)))
    assert units(talk) == [("今日は雨ですね", None, 0), ("傘を持ってきた", None, 2)]
    log = b"[00:00.000 --> 00:01.000] %s\n[00:01.000 --> 00:02.000] %s\n"
    path = save("a.txt", log % (before + umbrella[:2], umbrella[2:] + after))
    assert read(path).text == "今日は雨ですね傘を持ってきた"
    with pytest.warns(KugiriWarning, match="1 incomplete"):
        assert "\ufffd" in read(save("a.srt", srt(before + umbrella[:2], after))).text


def test_ruby_readings_are_left_out_whatever_their_markup(save):
    cue = "<ruby>今日<rt.small>きょう</rt></ruby>は<ruby>雨<rt><c.kana>あめ</c></ruby>です"
    assert read(save("a.vtt", f"WEBVTT\n\n00:00.000 --> 00:02.000\n{cue}\n")).text == "今日は雨です"


def test_cues_that_stay_on_screen_end_when_the_next_starts(save):
    talk = read(
        save("a.sbv", "0:00:00.000,0:00:04.000\n雨です\n\n0:00:02.000,0:00:05.000\n傘です\n")
    )
    assert pieces(talk) == [("雨です", 0, 2), ("傘です", 2, 5)]


def test_ass_has_much_that_is_not_speech(save):
    events = [
        "[Events]",
        "Format: Start, End, Style, Text",
        r"Dialogue: 0:00:03.00,0:00:04.00,Default,{\k50}傘{\k25}です",
        r"Comment: 0:00:00.00,0:00:01.00,Default,確認する",
        r"Dialogue: 0:00:01.00,0:00:02.00,Ruby,あめ",
        r"Dialogue: 0:00:01.00,0:00:02.00,Default,{\i1}雨,\Nです{\p1}m 0 0 l 1 1{\p0}",
        r"Dialogue: 0:00:01.00,0:00:02.00,Shadow,雨,\Nです",
    ]
    talk = read(save("a.ass", "\n".join(events)))
    assert pieces(talk) == [("雨,です", 1, 2), ("傘", 3, 3.5), ("です", 3.5, 3.75)]


def test_ttml_times_agents_and_ruby(save):
    document = """<tt xmlns="t" xmlns:p="p" xmlns:s="s" xmlns:m="m" p:tickRate="10" p:frameRate="20">
      <head><m:agent xml:id="a"><m:name>田中</m:name></m:agent><style xml:id="r" s:ruby="text"/></head>
      <body><div begin="1s" m:agent="a">
        <p begin="5t" dur="500ms">
          <span>雨</span><span style="r">あめ</span><br/>です
        </p>
        <p begin="00:00:02:10" end="80f"><span begin="0s" end="1s">傘</span>です</p>
      </div></body></tt>"""  # noqa: E501
    talk = read(save("a.xml", document))
    assert pieces(talk) == [("雨です", 1.5, 2), ("傘", 3.5, 4.5), ("です", None, 5)]
    assert {segment.speaker for segment in talk.segments} == {"田中"}


def test_youtubes_oldest_xml(save):
    document = '<transcript><text start="1.5" dur="2">A&amp;amp;Bです</text></transcript>'
    assert pieces(read(save("a.xml", document))) == [("A&Bです", 1.5, 3.5)]


def test_lrc_repeats_offsets_and_word_times(save):
    lines = "[offset:+500]\n[00:01.50][00:05.50]雨です\n[00:03.5]<00:03.5>傘<00:04.0>だ\n[00:07]"
    assert pieces(read(save("a.lrc", lines))) == [
        ("雨です", 1, None),
        ("傘", 3, 3.5),
        ("だ", 3.5, None),
        ("雨です", 5, 6.5),
    ]
