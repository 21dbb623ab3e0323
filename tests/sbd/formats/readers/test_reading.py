"""The interface, encodings, errors and limits."""

import gzip
import io
import subprocess
import sys
import tracemalloc

import pytest

from features.support.errors import KugiriError, KugiriWarning
from features.talk import Talk
from sbd.formats.readers import read, read_corpus, read_talks
from sbd.formats.readers.common import limits

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "text",
    [
        "ｷｮｳﾊ ｱﾒﾃﾞｽ\r\n３．１４，か\u3099き\n",
        "[音楽] https://example.com/?a=1&copy=2 🙂",
        "{雨}です",
        "<笑>そうですね",
        "* 雨です\n# 傘です",
        "10 20 30 40 50",
        "時間,ありますか\n内容\n",
        "\n \n",
    ],
)
def test_text_is_kept_exactly(save, text):
    assert read(save("a.txt", "\ufeff" + text)).text == text


def test_lines_are_units(save):
    assert read(save("a.txt", "\n雨です\r\n\r\n傘\n ")).unit_ends == (8, 11)


@pytest.mark.parametrize("encoding", ["cp932", "euc_jp", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(
    "text", ["はい", "くらい", "あいうえお", "ｷｮｳﾊｱﾒﾃﾞｽｶﾞ､ｶｻﾊｲﾘﾏｾﾝ", "東京都の会議"]
)
def test_a_few_words_show_their_encoding(save, text, encoding):
    assert read(save("a.txt", text.encode(encoding))).text == text


def test_a_foreign_encoding_is_guessed_with_a_warning(save):
    text = "Привет, как дела у тебя сегодня"
    with pytest.warns(KugiriWarning, match="guess"):
        assert read(save("a.txt", text.encode("cp1251"))).text == text


@pytest.mark.parametrize("encoding", ["gbk", "cp949"])
def test_japanese_saved_on_a_neighbours_windows_is_guessed_with_a_warning(save, encoding):
    text = "今日は雨ですね傘を持ってきました明日は晴れるそうです"
    with pytest.warns(KugiriWarning, match=f"read as {encoding}"):
        assert read(save("a.txt", text.encode(encoding, "ignore"))).text.startswith("今日は雨")


def test_a_character_may_straddle_the_head(save):
    text = "".join(f"雨です{number}" for number in range(20_000))
    assert read(save("a.txt", text)).text == text


def test_standard_input(monkeypatch):
    stdin = io.TextIOWrapper(io.BytesIO(gzip.compress("雨です".encode("cp932"))))
    monkeypatch.setattr(sys, "stdin", stdin)
    assert read("-") == Talk("雨です", "stdin", unit_ends=(3,))
    assert not stdin.closed


def test_read_wants_one_talk(fixtures):
    with pytest.raises(KugiriError, match="read_talks"):
        read(fixtures / "talks.jsonl")


def test_ids(save):
    path = save("day.jsonl", '{"text": "雨"}\n{"id": 7, "text": "傘"}\n{"text": ""}\n')
    assert list(read_talks(path)) == [Talk("雨", "day"), Talk("傘", "7"), Talk("", "day-3")]


def test_bad_lines_are_raised_or_reported(save):
    lines = [b'{"text": "a', '{"text": "雨です"}'.encode(), b"[1]", b'{"text": 1}']
    path = save("a.jsonl", b"\n".join([*lines, b'{"text": "\xff"}', '{"text": "傘です"}'.encode()]))
    errors = []

    assert [talk.text for talk in read_talks(path, on_error=errors.append)] == ["雨です", "傘です"]
    assert [str(error).split(": ")[:2] for error in errors] == [
        [str(path), f"line {number}"] for number in (1, 3, 4, 5)
    ]
    with pytest.raises(KugiriError, match="line 1: the JSON is truncated"):
        list(read_talks(path))


def test_what_on_error_raises_is_not_blamed_on_the_file(save):
    def report(error):
        raise BrokenPipeError

    with pytest.raises(BrokenPipeError):
        list(read_talks(save("a.jsonl", '{"text": 1}'), on_error=report))


def test_json_lines_are_streamed(save):
    padding = "雨です" * 1000
    lines = (
        f'{{"id": "{number}", "text": "雨", "unused": "{padding}"}}\n' for number in range(1000)
    )
    path = save("big.jsonl.gz", gzip.compress("".join(lines).encode(), 1))
    tracemalloc.start()
    count = sum(1 for _ in read_talks(path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 1000
    assert peak < 2_000_000  # of 9 MB


def test_a_corpus_is_cut_at_marks_and_speakers_but_not_at_lines(save):
    (analysis,) = read_corpus(save("a.txt", "円周率は\n3.14です。「本当？」と聞いた！\n続き"))
    assert [sentence.text for sentence in analysis.sentences] == [
        "円周率は\n3.14です。",
        "「本当？」と聞いた！\n",
        "続き",
    ]
    rows = "start,end,speaker,text\n0,2,A,雨だ。傘は\n2,3,A,ある\n4,5,B,うん\n"
    (analysis,) = read_corpus(save("a.csv", rows))
    assert [(s.text, s.start_time, s.end_time, s.speaker) for s in analysis.sentences] == [
        ("雨だ。", 0, None, "A"),
        ("傘はある", None, 3, "A"),
        ("うん", 4, 5, "B"),
    ]


@pytest.mark.parametrize("rows", ["5,6,雨\n1,2,傘", "1,2,雨\n4,3,傘"])
def test_times_that_run_backwards_are_a_warning(save, rows):
    with pytest.warns(KugiriWarning, match=r"a\.csv: times run backwards"):
        assert read(save("a.csv", "start,end,text\n" + rows)).text == "雨傘"


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (
            "以上です" + "ご視聴ありがとうございました" * 3 + "では",
            "'ご視聴.*た' is repeated 3 times",
        ),
        ("雨です" + "はい、" * 20, "'はい、' is repeated 20 times from character 3"),
    ],
)
def test_a_long_repeat_is_kept_with_a_warning(save, text, warning):
    with pytest.warns(KugiriWarning, match=warning):
        assert read(save("a.txt", text)).text == text


@pytest.mark.parametrize("text", ["そう" * 5, "ありがとうございました" * 3, "雨" + "=" * 80])
def test_people_repeat_themselves_too(save, text):
    assert read(save("a.txt", text)).text == text


def test_many_talks_with_one_fault_give_one_warning(save):
    with pytest.warns(KugiriWarning, match="1,000 talks are like this") as caught:
        list(read_talks(save("a.jsonl", f'{{"text": "{"はい" * 30}"}}\n' * 1000)))
    assert len(caught) == 1


ENTITIES = '<!DOCTYPE Talk [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><Talk>&b;</Talk>'
REFUSED = {
    "audio or video": ("a.txt", b"RIFF\x24\0\0\0WAVEfmt "),
    "zip archive": ("a.docx", b"PK\x03\x04\x14\0"),
    "binary data": ("a.txt", bytes(range(256))),
    "line 2: binary data": ("a.txt", "雨が降っています\n傘\0\0"),
    "line 2: .* truncated in the middle": ("a.txt", "雨が降っています\n傘".encode()[:-1]),
    "line 2: .* mixes encodings": (
        "a.txt",
        "雨が降っていますね\n".encode() + "傘です".encode("cp932"),
    ),
    "gzip data is truncated": ("a.txt.gz", gzip.compress("雨です".encode())[:-9]),
    "gzip data is damaged": ("a.txt.gz", gzip.compress("雨です".encode())[:-8] + bytes(8)),
    "markup that Kugiri does not read": ("a.html", "<!DOCTYPE html><p>雨</p>"),
    "declares entities": ("a.xml", ENTITIES),
    "100 levels of nesting": ("a.xml", "<Talk>" + "<a>" * 200),
    "nested too deeply": ("a.json", '{"text": ' + "[" * 100_000),
    "too many digits": ("a.json", '{"text": ' + "1" * 5000 + "}"),
    "lone surrogate": ("a.jsonl", r'{"text": "\ud800"}'),
    "but it has 'body'": ("a.json", '{"body": "雨"}'),
    r"segments\[0\]: expected a time": ("a.json", '{"segments": [{"text": "雨", "end": "x"}]}'),
    "no subtitle cues": ("a.srt", "雨です"),
    "line 2: the cue's times": ("a.srt", "1\n00:00:01,000 --> 00:0\n雨"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_an_error_names_its_cause(save, cause):
    with pytest.raises(KugiriError, match=cause):
        read(save(*REFUSED[cause]))


@pytest.mark.parametrize(
    ("name", "cut_after"),
    [
        ("whisper.json", "傘を"),
        ("vosk.json", "傘"),
        ("subtitles.srt", "\n\n2\n00:0"),
        ("teams.vtt", "00:03.000 --> 00"),
        ("long.TextGrid", "傘を持っ"),
        ("short.TextGrid", '雨です"\n'),
        ("dialogue.eaf", "雨です"),
        ("meeting.csv", '"傘を'),
        ("words.ctm", "3.00 0.30"),
        ("csj.trn", "カサオ)\n"),
        ("csj.xml", "</IPU>"),
        ("trees.cabocha", "カサ,カサ\n"),
        ("trees.knp", "rain-2\n* 1D\n"),
        ("trees.conllu", "# text = 傘を持ってきました\n"),
    ],
)
def test_truncation_is_noticed(fixtures, save, name, cut_after):
    start, found, _ = (fixtures / name).read_text("utf-8").partition(cut_after)
    with pytest.raises(KugiriError, match="truncated"):
        read(save(name, start + found))


def test_paths_and_formats_that_do_not_exist(tmp_path):
    with pytest.raises(KugiriError, match=r"missing\.txt: no such file"):
        read(tmp_path / "missing.txt")
    with pytest.raises(KugiriError, match="is a directory"):
        read(tmp_path)
    with pytest.raises(KugiriError, match="unknown input format 'pdf'; choose from text"):
        read(tmp_path, format="pdf")


def test_a_gzip_bomb_is_refused(save):
    path = save("a.json.gz", gzip.compress(b" " * 10_000_000) * 1000)
    with pytest.raises(KugiriError, match="gzip bomb"):
        read(path)


def test_every_format_keeps_to_the_limit_on_a_talk(sample, monkeypatch):
    monkeypatch.setattr(limits, "TALK_CHARACTERS", 8 if sample.name == "talks.jsonl" else 12)
    with pytest.raises(KugiriError, match="over the limit of"):
        list(read_talks(sample))


@pytest.mark.parametrize("limit", ["DOCUMENT_CHARACTERS", "NODES"])
@pytest.mark.parametrize("name", ["whisper.json", "timed.json", "csj.xml", "meeting.csv"])
def test_limits_on_a_document(fixtures, monkeypatch, name, limit):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(KugiriError, match="over the limit of 2 "):
        read(fixtures / name)


def test_reading_text_imports_no_third_party_reader(fixtures):
    code = (
        "import sys; from sbd.formats.readers import read; read(sys.argv[1]); print(*sys.modules)"
    )
    command = [sys.executable, "-c", code, fixtures / "plain.txt"]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not {"charset_normalizer", "defusedxml"} & set(modules)
