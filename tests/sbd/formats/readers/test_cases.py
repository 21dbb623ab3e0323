"""Each file in cases/ stands for a kind of file that is easily misread."""

import warnings
from pathlib import Path

import pytest

from sbd.formats.readers import read_talks

CASES = Path(__file__).parent / "cases"
RAIN, UMBRELLA, TOMORROW = "今日は雨ですね", "傘を持ってきました", "明日は晴れるそうです"
BUT = "傘を持ってきたんですけど"


def two(start, second, speakers=(None, None)):
    return [(RAIN, speakers[0], start), (UMBRELLA, speakers[1], second)]


def meeting(*starts):
    said = ("えー" + RAIN, UMBRELLA, TOMORROW)
    return list(zip(said, ("田中", "田中", "鈴木"), starts, strict=False))


def turns(one, other, *starts):
    return list(zip(("えー" + RAIN, BUT, TOMORROW), (one, other, one), starts, strict=True))


# Each line, cue or row: its text, its speaker, and when it starts.
EXPECTED = {
    "captions/aegisub.ass": meeting(0.5, 3),
    "captions/broadcast.ttml": two(0, 2),
    "captions/ruby-with-class.vtt": [(RAIN, None, 0)],
    "captions/speaker-colon.vtt": [*two(0, 2, ("田中", "佐藤")), ("私は忘れました", "田中", 4)],
    "captions/speaker-in-parentheses.srt": turns("田中", "鈴木", 0, 3, 6),
    "captions/split-character.srt": two(0, 2),
    "captions/whisper-highlight-words.srt": two(0, 2.1),
    "captions/youtube.sbv": two(0, 2),
    "json/assemblyai.json": [(RAIN + "傘を買いました", "A", 0)],
    "json/aws-channel-labels.json": [
        ("ご注文の商品は明日の午前中にお届けします", "ch_0", 0),
        ("はい", "ch_1", 1.25),
        ("ええ", "ch_1", 2.45),
    ],
    "json/azure.json": [(RAIN + "傘を買いました", None, 0)],
    "json/google-no-word-times.json": [
        (RAIN + UMBRELLA, None, 0),
        (TOMORROW + "楽しみですね", None, 5),
    ],
    "json/google-silence.json": [],
    "json/google-v2-batch.json": two(0, 2.1),
    "json/milliseconds.json": [(RAIN + UMBRELLA, "A", 1.2), ("私は忘れました", "B", 5.6)],
    "json/other-text-key.jsonl": [(RAIN, None, None)] * 3,
    "json/segments-with-string-ids.jsonl": two(0, 2.1, "AB"),
    "json/transformers-chunks.json": two(0, 2.6),
    "json/whisperx-speaker-flicker.json": [
        ("週末はどこかに行きましたか", "SPEAKER_00", 0),
        ("京都のお寺を見てきました", "SPEAKER_01", 2),
        ("それはよかったですね", "SPEAKER_00", 3.9),
    ],
    "json/word-list.json": [
        ("週末はどこに行きましたか", "A", 0),
        ("海に行きました楽しかったです", "B", 2.4),
    ],
    "json/youtube-transcript-api.json": [(RAIN + "傘を", None, 0), ("持ってきました", None, 3)],
    "tables/dates.csv": meeting(0, 3, 6),
    "tables/elan-export.txt": meeting(0.5, 3.5, 6.5),
    "tables/frames.csv": meeting(62.5, 65, 68.5),
    "tables/japanese-times.csv": meeting(62, 65, 68),
    "tables/merged-speaker-cells.csv": meeting(0.5, 3, 6.5),
    "tables/no-header.csv": [("おはようございます", "田中", None), *meeting(None, None, None)],
    "tables/speaker-and-comment-tiers.eaf": [
        ("今日はどうやってここまで来ましたか", "sys", 5),
        ("電車で来ました", "user", 5),
        ("時間はどのくらいかかりましたか", "sys", 10),
        ("十分です", "user", 10),
    ],
    "tables/transcript.xlsx": meeting(0.5, 3, 6.5),
    "tables/unknown-text-column.csv": meeting(0.5, 3, 6.5),
    "tables/unknown-time-columns.csv": meeting(0.5, 3, 6.5),
    "text/bracketed-ranges.txt": [(RAIN, None, 1), ("傘を", None, 3), ("持ってきました", None, 5)],
    "text/faster-whisper-log.txt": two(0, 2),
    "text/kaldi-text.txt": two(None, None),
    "text/minutes.txt": turns("田中委員", "鈴木大臣", None, None, None),
    "text/speaker-and-time-line.txt": turns("話者 1", "話者 2", 1, 5, 9),
    "text/speaker-colon.txt": [
        ("えー" + RAIN, "話者A", None),
        ("そうですね" + BUT, "話者B", None),
        (TOMORROW, "話者A", None),
        ("へえ", "話者B", None),
        ("洗濯ができますね", "話者A", None),
    ],
    "text/talkbank.cha": [("今日は雨だね。", "MOT", 0), ("傘持ってく。", "CHI", 2)],
    "text/whisper-cpp-speakers.txt": [
        (RAIN, "speaker 0", 0),
        ("そうですね" + UMBRELLA, "speaker 1", 2),
    ],
    "text/whisper-log-with-banner.txt": two(0, 2),
    "text/youtube-pasted.txt": [(RAIN + "傘を", None, 0), ("持ってきました", None, 3)],
    "text/zoom-saved-captions.txt": [
        ("では始めましょう。", "司会", 0),
        ("今日は資料を。", "参加者A", 3),
        ("持ってきました。", "参加者A", 5),
    ],
}


@pytest.mark.parametrize("name", sorted(f"{p.parent.name}/{p.name}" for p in CASES.glob("*/*")))
def test_the_speech_alone_is_read_once_and_whole(units, name):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        talks = list(read_talks(CASES / name))
    assert [unit for talk in talks for unit in units(talk)] == EXPECTED[name]
    assert len(talks) == (3 if "other-text-key" in name else 1)
    assert len(caught) == ("comment" in name)
