"""Tell a file's format from how it starts, or failing that from its suffix."""

import re

from features.support.errors import KugiriError
from sbd.formats.readers.captions.subtitles import SBV_TIMING, TIMING
from sbd.formats.readers.common.archive import open_archive
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.csj.transcription import UNIT_HEADER
from sbd.formats.readers.tables.delimited import delimiter_of
from sbd.formats.readers.text.transcript import has_layout

_FORMAT_OF_SUFFIX = {
    ".txt": "text",
    ".cha": "chat",
    ".docx": "docx",
    ".json": "json",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".json3": "json3",
    ".ctm": "ctm",
    ".srt": "srt",
    ".vtt": "vtt",
    ".sbv": "sbv",
    ".ass": "ass",
    ".ssa": "ass",
    ".ttml": "ttml",
    ".dfxp": "ttml",
    ".itt": "ttml",
    ".srv1": "srv3",
    ".srv2": "srv3",
    ".srv3": "srv3",
    ".lrc": "lrc",
    ".textgrid": "textgrid",
    ".eaf": "elan",
    ".csv": "csv",
    ".tsv": "tsv",
    ".xlsx": "xlsx",
    ".trn": "csj-trn",
    ".sdb": "csj-sdb",
    ".xml": "csj-xml",
    ".cabocha": "cabocha",
    ".knp": "knp",
    ".conllu": "conllu",
}
SUFFIXES = tuple(suffix + packed for suffix in _FORMAT_OF_SUFFIX for packed in ("", ".gz"))

_NUMBER = r"-?\d++(?:\.\d++)?"
_COMMENTS = r"(?:#.*\n)*+"
_FIRST_LINES = r"(?:.*\n){0,9}?"
# Each is matched at the start of the text, where blank lines are gone and every line ends in \n.
_SIGNATURES = (
    ("json", r'\{\s*["}]|\[\s*(?:\{\s*["}]|\]\s*\Z|\[\s*[\d"{]|"[^"\n]*"\s*,\s*")'),
    ("vtt", r"WEBVTT\s"),
    ("textgrid", r'(?:File type\s*=\s*)?"ooTextFile'),
    ("elan", r"(?s)(?=<).{0,4000}?<ANNOTATION_DOCUMENT\b"),
    ("csj-xml", r"(?s)(?=<).{0,4000}?<Talk\b"),
    ("ttml", r"(?s)(?=<).{0,4000}?<(?:\w+:)?tt[\s>]"),
    ("srv3", r"(?s)(?=<).{0,400}?<(?:timedtext|transcript>\s*<text)\b"),
    ("ass", r"(?i)\[(?:Script Info|Events)\]"),
    ("chat", r"@(?:UTF8|Begin)\s"),
    ("lrc", r"\[(?:ti|ar|al|au|by|re|ve|offset|length):.*\]\s*\n|\[\d+:\d\d\.\d+\].*<\d+:\d\d"),
    ("srt", _FIRST_LINES + TIMING.pattern + r"(?:(?<=\n)|[ -~]*\n)"),
    ("sbv", "(?m)" + SBV_TIMING.pattern),
    ("csj-trn", r"(?:%.*\n)*+" + UNIT_HEADER.pattern),
    ("csj-sdb", r"(?:[^\t\n]*\t){3}" + UNIT_HEADER.pattern),
    ("cabocha", rf"(?:EOS\n)*+{_COMMENTS}\* 0 -?\d+[A-Z].*\n.*\t"),
    ("knp", _COMMENTS + r"\* (?:0 )?-?\d+[DPAI]\s|# S-ID:"),
    ("conllu", _COMMENTS + r"1(?:-\d+)?(?:\t[^\t\n]*){5}\t[\d_]+(?:\t[^\t\n]*){3}\n"),
    ("conllu", r"# (?:newdoc|sent_id)\b"),
    ("ctm", rf"(?:;;.*\n)*+\S+ +\S+ +\d+\.\d+ +{_NUMBER} +\S+(?: +[!-~]+){{0,3}} *\n"),
    ("tsv", rf"{_NUMBER}\t{_NUMBER}\t[^\t\n]*\n"),  # Audacity's labels
)
_OTHER_MARKUP = re.compile(r"<\?xml|<!DOCTYPE|<html", re.IGNORECASE)
_FORMAT_OF_PART = {"word/document": "docx", "xl/workbook.xml": "xlsx"}


def detect_format(source: Source) -> str:
    """The name of the format. Anything that is nothing else is plain text."""
    if source.zipped:
        return _office_format(source)
    by_suffix = _FORMAT_OF_SUFFIX.get(source.suffix, "text")
    head = re.sub(r"[\r\n]\s*[\r\n]|\r", "\n", source.head.lstrip()) + "\n"
    for name, signature in _SIGNATURES:
        if re.match(signature, head):
            return name
    if _OTHER_MARKUP.match(head) and by_suffix not in ("elan", "ttml", "srv3"):
        raise KugiriError("markup that Kugiri does not read; convert it to text, SRT or WebVTT")
    # Other programs use .trn too, and people save a transcript under any of these suffixes.
    if by_suffix not in ("text", "csj-trn", "srt", "vtt"):
        return by_suffix  # if the file is damaged, that format's reader can say how
    if by_suffix != "text":
        return "transcript" if "->" not in head and has_layout(source.head) else by_suffix
    if delimiter := delimiter_of(source.head):
        return "tsv" if delimiter == "\t" else "csv"
    if source.selection.names:
        return "csv"
    return "transcript" if has_layout(source.head) else "text"


def _office_format(source: Source) -> str:
    with open_archive(source) as archive:
        for part, name in _FORMAT_OF_PART.items():
            if any(member.startswith(part) for member in archive.namelist()):
                return name
    raise KugiriError("not a transcript: this is a zip archive, but not .docx or .xlsx; unpack it")
