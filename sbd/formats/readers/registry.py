"""The input formats: their names and their readers."""

from collections.abc import Callable, Iterator
from functools import partial

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.formats.readers.captions.ass import read_ass
from sbd.formats.readers.captions.lrc import read_lrc
from sbd.formats.readers.captions.subtitles import SBV_TIMING, read_subtitles
from sbd.formats.readers.captions.ttml import read_ttml
from sbd.formats.readers.captions.youtube import read_timed_text
from sbd.formats.readers.common.doubts import warn_of_leftover_layout, warn_of_repeats
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.csj.transcription import read_sdb, read_trn
from sbd.formats.readers.csj.xml import read_csj_xml
from sbd.formats.readers.detection import detect_format
from sbd.formats.readers.recognisers.ctm import read_ctm
from sbd.formats.readers.recognisers.dispatch import read_json
from sbd.formats.readers.recognisers.signatures import RECOGNISERS
from sbd.formats.readers.tables.delimited import read_table
from sbd.formats.readers.tables.excel import read_xlsx
from sbd.formats.readers.text.chat import read_chat
from sbd.formats.readers.text.lines import read_sentence_lines
from sbd.formats.readers.text.plain import read_text
from sbd.formats.readers.text.transcript import read_transcript
from sbd.formats.readers.text.word import read_docx
from sbd.formats.readers.tiers.elan import read_elan
from sbd.formats.readers.tiers.textgrid import read_textgrid
from sbd.formats.readers.treebanks.cabocha import read_cabocha
from sbd.formats.readers.treebanks.conllu import read_conllu
from sbd.formats.readers.treebanks.knp import read_knp

# A reader gives an Analysis where the file has sentences of its own. It gives an error, rather
# than raising it, where it can go on to the next talk.
Item = Talk | Analysis | KugiriError

_READERS: dict[str, Callable[[Source], Iterator[Item]]] = {
    "text": read_text,
    "lines": read_sentence_lines,
    "transcript": read_transcript,
    "whisper-log": read_transcript,
    "chat": read_chat,
    "docx": read_docx,
    "json": read_json,
    "jsonl": read_json,
    **{name: partial(read_json, name=name) for name in RECOGNISERS},
    "ctm": read_ctm,
    "srt": read_subtitles,
    "vtt": partial(read_subtitles, webvtt=True),
    "sbv": partial(read_subtitles, timing_line=SBV_TIMING),
    "ass": read_ass,
    "ttml": read_ttml,
    "srv3": read_timed_text,
    "lrc": read_lrc,
    "csv": partial(read_table, delimiter=","),
    "tsv": partial(read_table, delimiter="\t"),
    "xlsx": read_xlsx,
    "textgrid": read_textgrid,
    "elan": read_elan,
    "csj-trn": read_trn,
    "csj-sdb": read_sdb,
    "csj-xml": read_csj_xml,
    "cabocha": read_cabocha,
    "knp": read_knp,
    "conllu": read_conllu,
}
FORMATS = tuple(_READERS)


def read_source(source: Source, format: str | None) -> Iterator[Item]:
    """Read with the named format's reader, or the one for the format that `source` shows."""
    name = format or detect_format(source)
    source.note("format", name)
    if source.zipped and name not in ("docx", "xlsx"):
        raise KugiriError(f"this is a zip archive or an Office file, not {name}; leave out --from")
    if source.is_blank and name != "text":
        return
    for item in _READERS[name](source):
        if isinstance(item, Talk):
            if format != "text":
                warn_of_leftover_layout(item, source)
            warn_of_repeats(item, source)
        yield item
    source.warn_of_tallies()
