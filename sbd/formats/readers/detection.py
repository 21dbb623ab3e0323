"""Tell a file's format from how it starts, or failing that from its suffix."""

import re

from features.support.errors import KugiriError
from sbd.formats.readers.captions.subtitles import CONSOLE_CUE, TIMING
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.csj.transcription import UNIT_HEADER
from sbd.formats.readers.tables.delimited import has_table_header

_FORMAT_OF_SUFFIX = {
    ".txt": "text",
    ".json": "json",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".json3": "json3",
    ".ctm": "ctm",
    ".srt": "srt",
    ".vtt": "vtt",
    ".textgrid": "textgrid",
    ".eaf": "elan",
    ".csv": "csv",
    ".tsv": "tsv",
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
    ("json", r'\{\s*["}]|\[\s*(?:\{\s*["}]|\]\s*\Z)'),
    ("vtt", r"WEBVTT\s"),
    ("textgrid", r'(?:File type\s*=\s*)?"ooTextFile'),
    ("elan", r"(?s)(?=<).{0,4000}?<ANNOTATION_DOCUMENT\b"),
    ("csj-xml", r"(?s)(?=<).{0,4000}?<Talk\b"),
    ("srt", _FIRST_LINES + TIMING.pattern),
    ("whisper-log", _FIRST_LINES + CONSOLE_CUE.pattern),
    ("csj-trn", r"(?:%.*\n)*+" + UNIT_HEADER.pattern),
    ("csj-sdb", r"(?:[^\t\n]*\t){3}" + UNIT_HEADER.pattern),
    ("cabocha", rf"(?:EOS\n)*+{_COMMENTS}\* 0 -?\d+[A-Z].*\n.*\t"),
    ("knp", _COMMENTS + r"\* (?:0 )?-?\d+[DPAI]\s|# S-ID:"),
    ("conllu", _COMMENTS + r"1(?:-\d+)?(?:\t[^\t\n]*){5}\t[\d_]+(?:\t[^\t\n]*){3}\n"),
    ("conllu", r"# (?:newdoc|sent_id)\b"),
    ("ctm", rf"(?:;;.*\n)*+\S+ +\S+ +\d+\.\d+ +{_NUMBER} +\S+(?: +[!-~]+){{0,3}} *\n"),
    ("tsv", rf"{_NUMBER}\t{_NUMBER}\t[^\t\n]*\n"),  # Audacity's labels
)
_OTHER_MARKUP = re.compile(r"<\?xml|<!DOCTYPE|<html|\[Script Info\]", re.IGNORECASE)


def detect_format(source: Source) -> str:
    """The name of the format. Anything that is nothing else is plain text."""
    by_suffix = _FORMAT_OF_SUFFIX.get(source.suffix, "text")
    head = re.sub(r"[\r\n]\s*[\r\n]|\r", "\n", source.head.lstrip()) + "\n"
    for name, signature in _SIGNATURES:
        if re.match(signature, head):
            return name
    if by_suffix != "text":
        return by_suffix  # if the file is damaged, that format's reader can say how
    if _OTHER_MARKUP.match(head):
        raise KugiriError("markup that Kugiri does not read; convert it to text, SRT or WebVTT")
    return "csv" if has_table_header(head) else "text"
