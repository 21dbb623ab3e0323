"""Text files with times, speakers or ids among their lines, and prose that only seems to be so."""

import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from features.support.errors import KugiriWarning
from sbd.formats.readers import read

pytestmark = pytest.mark.filterwarnings("error")

ONE, TWO, THREE = SAID = "えー今日は雨ですね", "傘を持ってきたんですけど", "明日は晴れるそうです"
NAMES, NO_NAMES = ["田中", "鈴木", "田中"], [None] * 3
TIMES, NO_TIMES = [1, 5, 9], [None] * 3
FULL_NAMES = ["田中 太郎", "鈴木 花子", "田中 太郎"]

LAYOUTS = {
    "Zoom": (
        "[田中 太郎] 23:59:56\n{}\n\n[鈴木 花子] 00:00:00\n{}\n\n[田中 太郎] 00:00:04\n{}\n",
        FULL_NAMES,
        [0, 4, 8],
    ),
    "Teams": (
        "定例会議-20260401_100000-会議の録音\n2026年4月1日, 午前10:00\n45分 12秒\n\n"
        "田中 太郎 が文字起こしを開始しました\n\n田中 太郎   0:01\n{}\n\n鈴木 花子   0:05\n{}\n\n"
        "田中 太郎   0:09\n{}\n\n田中 太郎 が文字起こしを停止しました\n",
        FULL_NAMES,
        TIMES,
    ),
    "older Teams": (
        "0:0:1.0 --> 0:0:4.120\n田中 太郎\n{}\n0:0:5.0 --> 0:0:8.0\n鈴木 花子\n{}\n"
        "0:0:9.0 --> 0:0:12.0\n田中 太郎\n{}\n",
        FULL_NAMES,
        TIMES,
    ),
    "Meet": (
        "4月 1, 2026\n定例 - 文字起こし\n参加者\n田中, 鈴木\n00:00:01\n\n田中: {}\n鈴木: {}\n\n"
        "00:00:09\n\n田中: {}\n\n00:32:54 より後に文字起こしが終了しました\n\n"
        "この文字起こしはコンピュータが生成したものであり、誤りが含まれている可能性があります。\n",
        NAMES,
        [1, None, 9],
    ),
    "CLOVA": (
        "新しいノート\n2026.04.01 水 午前 10:00 ・ 5分 30秒\n田中\n\n\n参加者 1 00:01\n{}\n\n"
        "参加者 2 00:05\n{}\n\n参加者 1 00:09\n{}\n\n\nclovanote.example\n",
        ["参加者 1", "参加者 2", "参加者 1"],
        TIMES,
    ),
    "Notta": (
        "00:01 話者 1\n{}\n\n00:05 話者 2\n{}\n\n00:09 話者 1\n{}\n",
        ["話者 1", "話者 2", "話者 1"],
        TIMES,
    ),
    "minutes": (
        "第3回 総務委員会 会議録\n日時：4月1日\n場所：第一会議室\n　午前十時開議\n"
        "○委員長（田中太郎君）　{}\n――――――\n◯鈴木大臣　{}\n○３番（佐藤花子君）　{}\n"
        "　午前十一時散会\n",
        ["委員長（田中太郎君）", "鈴木大臣", "３番（佐藤花子君）"],
        NO_TIMES,
    ),
    "a banner with a name": ("主催：総務部\n田中：{}\n鈴木：{}\n田中：{}\n以上\n", NAMES, NO_TIMES),
    "an interview": ("――{}\n田中　{}\n鈴木　{}\n", ["――", "田中", "鈴木"], NO_TIMES),
    "a play": ("田中「{}」\n鈴木「{}」\n田中「{}」\n", NAMES, NO_TIMES),
    "Markdown": (
        "# 打ち合わせ\n\n- **田中**: {}\n- **鈴木:** {}\n- **田中**: {}\n",
        NAMES,
        NO_TIMES,
    ),
    "nicknames": ("ぽち：{}\nたま：{}\nぽち：{}", ["ぽち", "たま", "ぽち"], NO_TIMES),
    "one turn each": ("田中：{}\n鈴木：{}\n山口：{}", ["田中", "鈴木", "山口"], NO_TIMES),
    "a monologue": ("【講師】{}\n{}\n{}", ["講師"] * 3, NO_TIMES),
    "a name above its time": ("田中\n0:01\n{}\n鈴木\n0:05\n{}\n田中\n0:09\n{}", NAMES, TIMES),
    "a name in the time's brackets": (
        "[0:01 田中] {}\n[0:05 鈴木] {}\n[0:09 田中] {}",
        NAMES,
        TIMES,
    ),
    "a time in the name's brackets": (
        "【田中 0:01】{}\n【鈴木 0:05】{}\n【田中 0:09】{}",
        NAMES,
        TIMES,
    ),
    "YouTube, with times spelled out": (
        "文字起こし\n0:01\n1 秒\n{}\n0:05\n5 秒\n{}\n0:09\n9 秒\n{}",
        NO_NAMES,
        TIMES,
    ),
    "YouTube, run together": ("0:01{}\n0:05{}\n0:09{}", NO_NAMES, TIMES),
    "whisper.cpp": (
        "whisper_init_from_file: loading model\nmain: processing '会議.wav' (160000 samples)\n\n"
        "[00:00:01.000 --> 00:00:04.000]  \x1b[38;5;34m{}\x1b[0m\nprogress = 50%\n"
        "[00:00:05.000 --> 00:00:08.000]  {}\n[00:00:09.000 --> 00:00:12.000]  {}\n\n"
        "whisper_print_timings:     load time =   1.00 ms\nDone\n",
        NO_NAMES,
        TIMES,
    ),
    "a log": (
        "2026-04-01 10:00:01,000 INFO {}\n2026-04-01 10:00:05,000 INFO {}\n"
        "2026-04-01 10:00:09,000 INFO {}\n",
        NO_NAMES,
        [0, 4, 8],
    ),
    "ranges on the text's line": (
        "00:00:01,000 --> 00:00:04,000 {}\n00:00:05,000 --> 00:00:08,000 {}\n"
        "00:00:09,000 --> 00:00:12,000 {}\n",
        NO_NAMES,
        TIMES,
    ),
    "milliseconds": ("[1000 - 3000] {}\n[5000 - 8000] {}\n[9000 - 11000] {}", NO_NAMES, TIMES),
    "numbers and a name": ("1.0 3.0 田中 {}\n5.0 8.0 鈴木 {}\n9.0 11.0 田中 {}", NAMES, TIMES),
    "ids and times": ("a_01 1.0 3.0 {}\na_02 5.0 8.0 {}\na_03 9.0 11.0 {}", NO_NAMES, TIMES),
    "ids with a colon": ("TALK_0001:{}\nTALK_0002:{}\nTALK_0003:{}", NO_NAMES, NO_TIMES),
    "ids above": ("utt1\n{}\nutt2\n{}\nutt3\n{}", NO_NAMES, NO_TIMES),
    "numbered turns": ("001 田中：{}\n002 鈴木：{}\n003 田中：{}", NAMES, NO_TIMES),
    "LRC without tags": ("[00:01.00]{}\n[00:05.00]{}\n[00:08.00]\n[00:09.00]{}", NO_NAMES, TIMES),
    "Premiere": (
        "00;00;01;00 - 00;00;04;00\n不明\n{}\n\n00;00;05;00 - 00;00;08;00\n不明\n{}\n\n"
        "00;00;09;00 - 00;00;12;00\n不明\n{}\n",
        ["不明"] * 3,
        TIMES,
    ),
    "one name, on its own line": ("田中\n{}\n\n田中\n{}\n\n田中\n{}", ["田中"] * 3, NO_TIMES),
    "a chat's history": (
        "2026/04/01(水)\n0:01\t田中\t{}\n0:05\t鈴木\t{}\n2026/04/02(木)\n0:09\t田中\t{}\n",
        NAMES,
        TIMES,
    ),
    "labelled fields": (
        "start: 1.0, end: 3.0, speaker: A, text: {}\nstart: 5.0, end: 8.0, speaker: B, text: {}\n"
        "start: 9.0, end: 11.0, speaker: A, text: {}\n",
        ["A", "B", "A"],
        TIMES,
    ),
    "times after the text": ("{} (0:01)\n{} (0:05)\n{} (0:09)\n", NO_NAMES, TIMES),
    "ids after the text": ("{} (a-001)\n{} (a-002)\n{} (a-003)\n", NO_NAMES, NO_TIMES),
    "a corpus": (
        "＠データ１（約３５分）\n＠参加者F107：女性\nF107：{}\nM023：{}\n％ｃｏｍ：笑い\nF107：{}\n＠ＥＮＤ",
        ["F107", "M023", "F107"],
        NO_TIMES,
    ),
    "a dash": ("田中 - {}\n鈴木 - {}\n田中 - {}", NAMES, NO_TIMES),
    "minutes of the day": ("田中 10:00\n{}\n鈴木 10:01\n{}\n田中 10:01\n{}", NAMES, [0, 60, 60]),
    "Whisper's tokens": (
        "<|ja|><|1.00|>{}<|3.00|><|5.00|>{}<|8.00|><|9.00|>{}<|11.00|>",
        NO_NAMES,
        TIMES,
    ),
    "all on one line": ("[0:01] {} [0:05] {} [0:09] {}", NO_NAMES, TIMES),
    "full-width": (
        "（０：０１）田中：{}\n（０：０５）鈴木：{}\n（０：０９）田中：{}",
        NAMES,
        TIMES,
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(save, units, name):
    template, speakers, times = LAYOUTS[name]
    talk = read(save("a.txt", template.format(*SAID)))
    assert units(talk) == list(zip(SAID, speakers, times, strict=True))


PROSE = [
    "結論：雨です\n理由：雲が厚いからです\n",
    "日時：4月1日\n場所：第一会議室\n持ち物：筆記用具をお持ちください\n",
    "良い点：駅から近いことです\n悪い点：家賃が高いことです\n",
    "メリット：安いです\nデメリット：遅いです\nメリット：軽いです\nデメリット：弱いです\n",
    "ポイントは：早く寝ることです\nポイントは：よく食べることです\n",
    "Python: 読みやすい言語です\nRust: 速い言語です\n",
    "10:30に駅で会いましょう\n12:00からは昼ご飯です\n",
    "10:30 に駅で会いましょう\n",
    "10:00 開会\n10:30 基調講演\n12:00 昼食\n",
    "10:00-11:00 基調講演\n11:00-12:00 質疑応答\n",
    "7:00 目が覚めました\n12:00 昼ご飯を食べました\n18:30 家に帰りました\n",
    "会議は 10:00 からです\n昼ご飯は 12:00 からです\n",
    "3:1で勝ちました\n2:0で負けました\n",
    "1.1 はじめに\nこれは雨の話です\n1.2 おわりに\nこれは傘の話です\n",
    "雨でした（2025-04-01）\n晴れでした（2026-04-01）\n",
    "1. 傘を持ちます\n2. 外に出ます\n",
    "2024 年は雨でした\n2025 年は晴れでした\n",
    "5分待ってください\n10分かかります\n",
    "iPhone15 を買いました\nPS5 も買いました\n",
    "https://example.com/a を見ました\nhttps://example.com/b も見ました\n",
    "はい そうですね\nえー それでですね\nはい わかりました\nえー あのですね\n",
    "私 は 学生 です\n母 は 先生 です\n私 も 行き ます\n",
    "田中 さん が 来 た\n鈴木 さん も 来 た\n",
    "田中\n鈴木\n佐藤\n",
    "今日\nは\n雨\n今日\nも\n雨\n",
    "[音楽]\n雨ですね\n[音楽]\n傘ですね\n[拍手]\nどうも\n",
    "(F えー)雨ですね\n(F えー)傘ですね\n(F あの)どうも\n(F あの)はい\n",
    "（1）傘を持ちます\n（2）外に出ます\n",
    "○ 予算について話しました\n○ 日程について話しました\n",
    "彼は「雨だ」\n彼は「傘だ」\n",
    "はい,そうです\nえー,あのですね\nはい,どうも\n",
    "昨日は一日中ずっと雨が降っていて、どこにも出かけられませんでした。\n" * 2
    + "そこでこんな話をしました。\n田中：雨だね\n鈴木：うん\n",
]


@pytest.mark.parametrize("text", PROSE)
def test_prose_stays_prose(save, text):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*full of time stamps")  # as a timetable is
        talk = read(save("a.txt", text))
    assert (talk.text, talk.segments) == (text, ())


def test_from_text_keeps_every_character(save):
    text = LAYOUTS["Teams"][0].format(*SAID)
    assert read(save("a.txt", text), format="text").text == text


def test_a_time_or_a_colon_within_speech_is_speech(save, units):
    text = "田中 0:01\n集合は\n10:30 に駅です\n\n鈴木 0:05\n結論：行きます\n\n田中 0:09\nはい\n"
    assert [said for said, _, _ in units(read(save("a.txt", text)))] == [
        "集合は",
        "10:30 に駅です",
        "結論：行きます",
        "はい",
    ]


def test_speech_above_the_first_time_is_kept(save):
    text = f"会議メモ\nでは始めます\n[0:01] {ONE}\n[0:05] {TWO}\n"
    assert read(save("a.txt", text)).text == "では始めます" + ONE + TWO


def test_a_range_covers_all_of_its_lines(save):
    talk = read(save("a.txt", f"[0:01 - 0:07]\n{ONE}\n{TWO}\n[0:09 - 0:12]\n{THREE}"))
    assert [(s.start_time, s.end_time) for s in talk.segments] == [(1, None), (None, 7), (9, 12)]


def test_only_speech_before_a_lull_or_at_the_end_is_given_an_end(save):
    talk = read(
        save("a.txt", "[0:01] 雨が降りますね\n[0:03] 傘がありますね\n[5:00] 晴れてきますね")
    )
    assert [(s.start_time, s.end_time) for s in talk.segments] == [(1, None), (3, 4), (300, 301)]


def test_hours_and_minutes_are_told_by_the_speaking_rate(save, units):
    lines = [
        f"[10:0{n}] 田中：" + "".join(f"{k}{said}" for k in range(9)) for n, said in enumerate(SAID)
    ]
    assert [time for _, _, time in units(read(save("a.txt", "\n".join(lines))))] == [0, 60, 120]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (f"{ONE} (00:01) {TWO} (00:05) {THREE} (00:09)", "time stamps"),
        (f"では話者1：{ONE}話者2：{TWO}話者1：{THREE}", "speakers' labels"),
        ("".join(f"conf=0.9 n={n} {said}\n" for n, said in enumerate(SAID)), "codes"),
    ],
)
def test_a_layout_that_is_not_understood_is_said(save, text, kind):
    with pytest.warns(KugiriWarning, match=f"full of {kind}.*--from") as caught:
        read(save("a.txt", text))
    assert len(caught) == 1


def test_chat_codes_are_not_speech(save, units):
    text = (
        "@Begin\n*CHI:\t&-えー <傘 が> [/] 傘@c (.) &=laughs\n\tある xxx ? \x15500_2000\x15\n"
        "%com:\t傘を指さす\n\tそして笑う\n*MOT:\t0 [=! 笑う] .\n*MOT:\tそう +...\n@End\n"
    )
    assert units(read(save("a.cha", text))) == [
        ("えー傘が傘ある？", "CHI", 0.5),
        ("そう", "MOT", None),
    ]


SPEECH = [
    *SAID,
    "はい",
    "そうですね",
    "10:30に駅で会いましょう",
    "3人で行きました",
    "比率は3:1です",
    "田中さんはどう思いますか",
    "に行ったんですよ",
    "Pythonで書きました",
    "了解",
    "（笑）それはないでしょう",
]
CASTS = [
    ["田中", "鈴木"],
    ["田中 太郎", "山口 花子", "佐藤 一"],
    ["話者 1", "話者 2"],
    ["SPEAKER_00", "SPEAKER_01"],
    ["A", "B"],
    ["司会", "山田（営業部）"],
    ["Taro Tanaka", "Ann Lee"],
]
SPELLINGS = [
    lambda t: f"{t // 60}:{t % 60:02}",
    lambda t: f"00:{t // 60:02}:{t % 60:02}",
    lambda t: f"00:{t // 60:02}:{t % 60:02}.000",
    lambda t: f"00:{t // 60:02}:{t % 60:02},000",
    lambda t: f"{t}.00s",
    lambda t: f"{t // 60}分{t % 60}秒",
]
BRACKETS = ["{}", "[{}]", "({})", "（{}）", "【{}】", "<{}>"]
NAME_FORMS = ["{}:", "{}：", "[{}]", "【{}】", "（{}）", "<{}>", "[{}]:"]
BANNERS = ["", "定例会議\n2026年4月1日\n\n", "Detected language: Japanese\n", "=====\n"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("layouts")


@settings(max_examples=200)
@given(
    said=st.lists(st.sampled_from(SPEECH), min_size=5, max_size=9, unique=True),
    cast=st.sampled_from(CASTS),
    parts=st.sampled_from(["t", "n", "tn", "nt", "i", "it", "in", "itn"]),
    spell=st.sampled_from(SPELLINGS),
    to=st.sampled_from([None, None, " - ", " --> ", "〜", "-"]),
    brackets=st.sampled_from(BRACKETS),
    name_form=st.sampled_from(NAME_FORMS),
    gap=st.sampled_from([" ", "　", "\t", "\n"]),
    ending=st.sampled_from(["\n", "\n\n", "\r\n"]),
    banner=st.sampled_from(BANNERS),
)
def test_generated_layouts_give_back_their_speech(
    folder, units, said, cast, parts, spell, to, brackets, name_form, gap, ending, banner
):
    text, expected = banner, []
    for number, speech in enumerate(said):
        start, speaker = 2 + 3 * number, cast[number % len(cast)]
        written = {
            "i": f"rec1_{number:04}",
            "t": brackets.format(spell(start) + (to + spell(start + 2) if to else "")),
            "n": name_form.format(speaker),
        }
        text += " ".join(written[part] for part in parts) + gap + speech + ending
        expected.append(
            (speech, speaker if "n" in parts else None, start if "t" in parts else None)
        )
    path = folder / "a.txt"
    path.write_bytes(text.encode())
    assert units(read(path)) == expected, text
