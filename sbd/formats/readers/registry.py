"""The input formats: their names and their readers."""

from collections.abc import Callable, Iterator
from functools import partial

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.formats.readers.captions.subtitles import read_console_cues, read_subtitles
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.csj.transcription import read_sdb, read_trn
from sbd.formats.readers.csj.xml import read_csj_xml
from sbd.formats.readers.detection import detect_format
from sbd.formats.readers.recognisers.ctm import read_ctm
from sbd.formats.readers.recognisers.json_formats import RECOGNISERS, read_json
from sbd.formats.readers.tables.delimited import read_table
from sbd.formats.readers.text.lines import read_sentence_lines
from sbd.formats.readers.text.plain import read_text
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
    "json": read_json,
    "jsonl": read_json,
    **{name: partial(read_json, recogniser=name) for name in RECOGNISERS},
    "whisper-log": read_console_cues,
    "ctm": read_ctm,
    "srt": partial(read_subtitles, webvtt=False),
    "vtt": partial(read_subtitles, webvtt=True),
    "csj-trn": read_trn,
    "csj-sdb": read_sdb,
    "csj-xml": read_csj_xml,
    "cabocha": read_cabocha,
    "knp": read_knp,
    "conllu": read_conllu,
}
_READERS_OF_TIERS: dict[str, Callable[[Source, str | None], Iterator[Item]]] = {
    "textgrid": read_textgrid,
    "elan": read_elan,
    "csv": partial(read_table, delimiter=","),
    "tsv": partial(read_table, delimiter="\t"),
}
FORMATS = (*_READERS, *_READERS_OF_TIERS)


def read_source(source: Source, format: str | None, tier: str | None) -> Iterator[Item]:
    """Read with the named format's reader, or the one for the format that `source` shows."""
    name = format or detect_format(source)
    if source.is_blank and name != "text":
        return iter(())
    if name in _READERS_OF_TIERS:
        return _READERS_OF_TIERS[name](source, tier)
    return _READERS[name](source)
