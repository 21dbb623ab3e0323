"""What holds for every format."""

import gzip
import json
import re
from dataclasses import replace

import pytest

from sbd.formats.readers import FORMATS, SUFFIXES, read, read_corpus, read_talks

pytestmark = pytest.mark.filterwarnings("error")

FIRST, SECOND = "えー今日は雨です", "傘を持ってきました"
NAMES = ["田中", "佐藤"]

# File: its format, the times of the finest segment that holds 雨, and its speakers.
EXPECTED = {
    "aegisub.ass": ("ass", (0.5, 2.0), NAMES),
    "amivoice.json": ("amivoice", (1.4, 1.7), ["speaker0", "speaker1"]),
    "assemblyai.json": ("assemblyai", (1.4, 1.7), ["A", "B"]),
    "aws.json": ("aws", (1.4, 1.7), ["spk_0", "spk_1"]),
    "azure.json": ("azure", (1.4, 1.7), ["1", "2"]),
    "broadcast.ttml": ("ttml", (0.5, 2.0), []),
    "csj.sdb": ("csj-sdb", (0.5, 2.0), []),
    "csj.trn": ("csj-trn", (0.5, 2.0), []),
    "csj.xml": ("csj-xml", (1.4, 1.7), []),
    "deepgram.json": ("deepgram", (1.4, 1.7), ["0", "1"]),
    "dialogue.eaf": ("elan", (0.5, 2.0), NAMES),
    "elevenlabs.json": ("elevenlabs", (1.4, 1.7), ["speaker_0", "speaker_1"]),
    "faster-whisper.jsonl": ("whisper", (0.5, 2.0), []),
    "google.json": ("google", (1.4, 1.7), ["1", "2"]),
    "kugiri.json": ("json", (0.5, 2.0), []),
    "long.TextGrid": ("textgrid", (1.4, 1.7), []),
    "lyrics.lrc": ("lrc", (0.5, 2.0), []),
    "meeting.csv": ("csv", (0.5, 2.0), NAMES),
    "notes.txt": ("transcript", (0.5, 2.0), NAMES),
    "plain.txt": ("text", None, []),
    "reazonspeech.json": ("whisper", (1.4, None), []),
    "short.TextGrid": ("textgrid", (0.5, 2.0), NAMES),
    "subtitles.srt": ("srt", (0.5, 2.0), []),
    "talkbank.cha": ("chat", (0.5, 2.0), ["MOT", "CHI"]),
    "talks.jsonl": ("jsonl", None, []),
    "teams.vtt": ("vtt", (0.5, 2.0), NAMES),
    "timed.json": ("json", (0.5, 2.0), NAMES),
    "trees.cabocha": ("cabocha", None, []),
    "trees.conllu": ("conllu", None, []),
    "trees.knp": ("knp", None, []),
    "vosk-transcriber.json": ("vosk", (1.4, 1.7), []),
    "vosk.json": ("vosk", (1.4, 1.7), []),
    "whisper-cpp.json": ("whisper-cpp", (1.4, 1.7), []),
    "whisper-log.txt": ("whisper-log", (0.5, 2.0), []),
    "whisper-timestamped.json": ("whisper", (1.4, 1.7), []),
    "whisper.json": ("whisper", (1.4, 1.7), []),
    "whisper.tsv": ("tsv", (0.5, 2.0), []),
    "whisperx.json": ("whisper", (1.4, 1.7), NAMES),
    "words.ctm": ("ctm", (1.4, 1.7), []),
    "youtube.json3": ("json3", (1.4, None), []),
    "youtube.sbv": ("sbv", (0.5, 2.0), []),
    "youtube.srv3": ("srv3", (1.4, None), []),
    "youtube.vtt": ("vtt", (1.4, 2.99), []),
    "zoom.vtt": ("vtt", (0.5, 2.0), NAMES),
}


def test_every_format_has_a_fixture():
    built_by_their_tests = {"docx", "xlsx", "lines"}
    assert {format for format, _, _ in EXPECTED.values()} == set(FORMATS) - built_by_their_tests


def test_text_times_and_speakers(sample):
    _, times, speakers = EXPECTED[sample.name]
    talks = list(read_talks(sample))
    talk = talks[0]
    rain = [s for s in talk.segments if "雨" in talk.text[s.start : s.end]]

    assert re.sub(r"[。\n]", "", "".join(talk.text for talk in talks)) == FIRST + SECOND
    assert [(s.start_time, s.end_time) for s in rain] == ([times] if times else [])
    assert list(dict.fromkeys(s.speaker for s in talk.segments if s.speaker)) == speakers
    if len(talks) == 1:
        assert talk.text[talk.unit_ends[0] :].startswith(SECOND)
        assert talk.unit_ends[1:] == (len(talk.text),)


def test_naming_the_format_changes_nothing(sample):
    assert list(read_talks(sample, format=EXPECTED[sample.name][0])) == list(read_talks(sample))


def test_the_format_is_told_from_content_alone(sample, save):
    assert sample.suffix.lower() in SUFFIXES
    copy = save(sample.stem + ".txt", sample.read_bytes())
    assert list(read_corpus(copy)) == list(read_corpus(sample))


def test_gzip(sample, save):
    copy = save(sample.name + ".gz", gzip.compress(sample.read_bytes()))
    assert list(read_corpus(copy)) == list(read_corpus(sample))


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp932", "euc_jp", "iso2022_jp"],
)
def test_encodings(sample, save, encoding):
    copy = save(sample.name, sample.read_text("utf-8").encode(encoding))
    assert list(read_corpus(copy)) == list(read_corpus(sample))


@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_line_endings(sample, save, ending):
    text = sample.read_text("utf-8").replace("\n", ending)
    copy = save(sample.name, text)
    if sample.name == "plain.txt":
        assert read(copy).text == text
    else:
        assert list(read_corpus(copy)) == list(read_corpus(sample))


def test_blank_lines_around_the_content(sample, save):
    original = list(read_talks(sample))
    for text in ("\n\n" + sample.read_text("utf-8") + "\n\n", sample.read_text("utf-8").rstrip()):
        copies = list(read_talks(save(sample.name, text)))
        assert [t.text.strip() for t in copies] == [t.text.strip() for t in original]
        assert [t.segments for t in copies] == [t.segments for t in original]


@pytest.mark.parametrize("options", [{"indent": 2}, {"sort_keys": True}, {"indent": "\t"}])
def test_json_saved_again(fixtures, save, options):
    for path in fixtures.glob("*.json*"):
        if path.suffix != ".jsonl" and path.name != "vosk.json":
            copy = save(path.name, json.dumps(json.loads(path.read_bytes()), **options))
            assert list(read_corpus(copy)) == list(read_corpus(path))


def test_an_empty_file_is_an_empty_talk(sample, save):
    talk = read(save(sample.name, ""))
    assert (talk.text, talk.id) == ("", sample.stem)


@pytest.mark.parametrize("name", ["trees.knp", "trees.conllu", "csj.xml", "kugiri.json"])
def test_treebanks_agree(fixtures, name):
    def trees(path):
        (analysis,) = read_corpus(path)
        return [
            (
                replace(unit, tokens=(), clause=None, clause_class=None, filler=False),
                [(token.surface, token.start, token.end, token.lemma) for token in unit.tokens],
            )
            for sentence in analysis.sentences
            for unit in sentence.bunsetsu
        ]

    expected = trees(fixtures / "trees.cabocha")
    assert [(unit.text, unit.start, unit.head) for unit, _ in expected] == [
        ("えー", 0, None),
        ("今日は", 2, 2),
        ("雨です", 5, None),
        ("傘を", 8, 1),
        ("持ってきました", 10, None),
    ]
    assert trees(fixtures / name) == expected
    assert next(read_corpus(fixtures / name)).sentences[0].bunsetsu[0].filler
