"""What a recogniser prints while it runs: plain text, log lines with times, or JSON objects.

The input is only cut into records here. The readers of files say what each record means.
"""

import io
import json
import re
import warnings
from collections import deque
from collections.abc import Callable, Iterator

from features.language import has_japanese
from features.support.errors import KugiriError, KugiriWarning
from features.talk import Segment, Talk
from sbd.analysis import Analysis
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import needs_space
from sbd.formats.readers.common.clock import Clock
from sbd.formats.readers.common.selection import Selection
from sbd.formats.readers.common.source import STANDARD_INPUT, Source
from sbd.formats.readers.common.speakers import find_speakers
from sbd.formats.readers.recognisers.dispatch import read_json
from sbd.formats.readers.recognisers.signatures import RECOGNISERS
from sbd.formats.readers.text.stamps import Stamp, stamp_of

# More of the talk, or why a record was passed over. Empty text says that speech is going on.
LiveItem = Talk | str | KugiriError

_LOGS = ("transcript", "whisper-log")
LIVE_FORMATS = ("text", *_LOGS, "json", "jsonl", *RECOGNISERS)

_JSON_START = re.compile(r'\s*(?:\[\s*)?\{\s*["}]')
_NEXT_OBJECT = re.compile(r"\n(?=\{)")
_LINE_END = re.compile(r"\r\n?|\n")
_TERMINAL_CODE = re.compile(r"\x1b\[[\d;]*[A-Za-z]")
_DECODER = json.JSONDecoder(strict=False)
_VOSK_KEYS = {"text", "result", "alternatives", "spk", "spk_frames"}
# This many characters without Japanese are a talk in another language, and no program's banner.
_LONGEST_BANNER = 10_000
_LINES_TO_TELL_NAMES_BY = 20


class LiveReader:
    """Reads text as it arrives. Unless `format` names it, the first speech shows the format."""

    def __init__(self, format: str | None, selection: Selection) -> None:
        self._format, self._selection = format, selection
        self._pending = ""
        self._line = 1  # of the start of `_pending`, in JSON
        self._last_text = ""
        self._draft: object = None
        self._stamp: Stamp | None = None  # a time that stood alone, waiting for its text
        self._recent: deque[str] = deque(maxlen=_LINES_TO_TELL_NAMES_BY)
        self._read: Callable[[bool], Iterator[LiveItem]] = self._json
        if format in (None, "text", *_LOGS):
            self._read = {None: self._undecided, "text": self._plain}.get(format, self._log)

    def feed(self, text: str) -> list[LiveItem]:
        """Take more input, and return what its finished records say."""
        self._pending += text
        limits.enforce(len(self._pending), limits.TALK_CHARACTERS, "characters in one record")
        return list(self._read(False))

    def close(self) -> list[LiveItem]:
        """Return what the rest of the input says."""
        return list(self._read(True)) if len(self._pending) <= limits.TALK_CHARACTERS else []

    def _undecided(self, at_end: bool) -> Iterator[LiveItem]:
        start = 0
        for line in self._pending.splitlines(keepends=True):
            # The 10:30 of 10:30に would pass for a time stamp until the に arrives.
            can_tell = line.endswith(("\n", "\r")) or has_japanese(line)
            stamp = stamp_of(_TERMINAL_CODE.sub("", line).strip()) if can_tell else None
            if _JSON_START.match(self._pending, start):
                self._read = self._json
            elif stamp and not stamp.is_plain:
                self._read = self._log
            elif has_japanese(line):
                self._read = self._plain
            else:
                start += len(line)
                continue
            return self._read(at_end)
        if at_end or len(self._pending) > _LONGEST_BANNER:
            self._read = self._plain
            return self._read(at_end)
        return iter(())

    def _plain(self, at_end: bool) -> Iterator[LiveItem]:
        text, self._pending = self._pending, ""
        if text:
            yield text

    def _log(self, at_end: bool) -> Iterator[LiveItem]:
        *lines, self._pending = _LINE_END.split(self._pending + "\n" * at_end)
        for line in lines:
            text = _TERMINAL_CODE.sub("", line).strip()
            if (stamp := stamp_of(text)) and (self._format or not stamp.is_plain):
                self._stamp, text = stamp, stamp.rest
            elif not has_japanese(text) and not (self._stamp and text):
                self._stamp = None
                continue
            if text:
                yield from self._joined(self._logged(text, self._stamp))
                self._stamp = None

    def _logged(self, text: str, stamp: Stamp | None) -> Talk:
        self._recent.append(text)
        count = len(self._recent)
        speaker = stamp.speaker if stamp else None
        if name := find_speakers(list(self._recent), [True] * count, timed=True).get(count - 1):
            speaker, text = name.speaker, text[name.start : name.end]
        start = end = None
        if stamp:
            clock = Clock.of((stamp.start, stamp.end or ""), self._selection.unit)
            start, end = clock.read(stamp.start), clock.read(stamp.end)
        return Talk(text, segments=(Segment(0, len(text), start, end, speaker),))

    def _json(self, at_end: bool) -> Iterator[LiveItem]:
        while text := self._pending.lstrip():
            self._line += self._pending.count("\n", 0, len(self._pending) - len(text))
            self._pending = text
            if (end := self._end_of_record(at_end)) is None:
                return
            record, self._pending = text[:end], text[end:]
            try:
                yield from self._decoded(record)
            except KugiriError as error:
                cause = re.sub(r"^lines? [\d-]+: ", "", str(error))  # those are the record's own
                yield KugiriError(f"standard input: line {self._line}: {cause}")
            self._line += record.count("\n")

    def _end_of_record(self, at_end: bool) -> int | None:
        text = self._pending
        if text[0] not in "{[" or not (_JSON_START.match(text) or text.strip("{[ \r\n") == ""):
            return text.find("\n") + 1 or (len(text) if at_end else None)
        try:
            return _DECODER.raw_decode(text)[1]
        except (ValueError, RecursionError):
            # The object is damaged if another begins, and otherwise may only be unfinished.
            following = _NEXT_OBJECT.search(text)
            return following.start() if following else len(text) if at_end else None

    def _decoded(self, record: str) -> Iterator[LiveItem]:
        if record[0] != "{" and not _JSON_START.match(record) and not has_japanese(record):
            return  # a line of the recogniser's log
        try:
            fields = _DECODER.decode(record)
        except (ValueError, RecursionError):
            fields = {}  # the reader will say what is wrong
        name = self._format if self._format in RECOGNISERS else None
        if isinstance(fields, dict) and fields:
            if "partial" in fields or False in (fields.get("is_final"), fields.get("isFinal")):
                if fields != self._draft and has_japanese(str(fields)):
                    yield ""
                self._draft = fields
                return
            if fields.keys() <= _VOSK_KEYS and not name and not self._selection.names:
                name = "vosk" if isinstance(fields.get("result", []), list) else None
        source = Source(STANDARD_INPUT, io.BytesIO(record.encode()), self._selection)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", KugiriWarning)  # one record is too little to judge by
            items = list(read_json(source, name))
        for item in items:
            if isinstance(item, KugiriError):
                raise item
            yield from self._joined(item.talk if isinstance(item, Analysis) else item)

    def _joined(self, talk: Talk) -> Iterator[LiveItem]:
        if talk.text:
            if self._last_text and needs_space(self._last_text, talk.text):
                yield " "
            self._last_text = talk.text
            yield talk
