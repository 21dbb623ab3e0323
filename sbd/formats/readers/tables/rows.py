"""From the rows of any table to talks: a CSV file's, a worksheet's, or a list of JSON objects."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from statistics import median

from features.talk import Talk
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.clock import Clock, with_likely_ends
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.speakers import find_speakers
from sbd.formats.readers.common.times import USUAL_FRAME_RATE, end_of
from sbd.formats.readers.common.utterances import (
    Utterance,
    interleave,
    mostly_overlap,
    split_at_pauses,
    until_the_next,
)
from sbd.formats.readers.tables.columns import TIME_ROLES, Roles, Row
from sbd.formats.readers.tables.content import split_range
from sbd.formats.readers.tables.headers import unit_of
from sbd.formats.readers.tables.unused import doubts_about

_COUNTS_PER_SECOND = {"s": 1.0, "ms": 1e3, "ticks": 1e7, "frames": USUAL_FRAME_RATE}
_NO_TIME = re.compile(r"[-–—―?？]*|n/?a|null|none|なし|不明", re.IGNORECASE)
_LONGEST_USUAL_WORD = 3


class RowReader:
    """Reads rows by their columns' roles. `rows` show how times are written."""

    def __init__(self, roles: Roles, rows: Sequence[Row], source: Source) -> None:
        self.roles = roles
        self._source = source
        self._clocks = {}
        for role in filter(roles.__contains__, TIME_ROLES):
            # A start and an end are written alike, and together they show more of how.
            alike = ("duration",) if role == "duration" else ("start", "end")
            cells = (time for row in rows for each in alike for time in self._times(row, each))
            named_unit = unit_of(roles.found[role].name)
            unit = source.selection.unit or _COUNTS_PER_SECOND.get(named_unit or "")
            self._clocks[role] = clock = Clock.of(filter(None, cells), unit)
            if (
                role == "start"
                and named_unit == "frames"
                and clock.counts
                and not source.selection.unit
            ):
                source.tally(
                    "frames",
                    f"frames are taken to be {USUAL_FRAME_RATE:.0f} a second; "
                    "give another rate as in --fields unit=24",
                )

    def report(self) -> None:
        """Say what was not understood, and note what was."""
        self._source.note("fields", self.roles.describe())
        if doubts := doubts_about(self.roles):
            self._source.tally("fields", "; ".join(doubts[:3]))

    @property
    def lists_words(self) -> bool:
        """Whether each row is a word, rather than an utterance."""
        text = self.roles.found["text"]
        if "start" not in self.roles or not text.filled:
            return False
        is_short = median(map(len, text.filled)) <= _LONGEST_USUAL_WORD
        return bool(re.search("word|token|単語", text.name)) or (is_short and len(text.filled) > 7)

    def piece(self, row: Row) -> Piece:
        start, end = (self._read("start", time) for time in self._times(row, "start"))
        if end is None:
            end = self._read("end", self._times(row, "end")[0])
        if end is None:
            end = end_of(start, self._read("duration", self._times(row, "duration")[0]))
        return Piece(
            self.roles.cell(row, "text"), start, end, self.roles.cell(row, "speaker") or None
        )

    def talk(self, utterances: Iterable[Utterance], talk_id: str | None) -> Talk:
        """One talk of these rows' pieces, in order of time if they were in order of speaker."""
        said = [u for u in _with_speakers(list(utterances)) if u.cue.text or u.words]
        if self.lists_words and not any(words for _, words in said):
            said = list(split_at_pauses([cue for cue, _ in said]))
        blocks = [list(block) for _, block in groupby(said, key=lambda u: u.cue.speaker)]
        is_by_speaker = len(blocks) == len({block[0].cue.speaker for block in blocks})
        if is_by_speaker and all(cue.start_time is not None for cue, _ in said):
            said = list(interleave(blocks))
        if "duration" in self.roles and mostly_overlap([cue for cue, _ in said]):
            said = list(until_the_next(said))
        builder = TalkBuilder(self._source)
        for utterance in said:
            builder.add_cue(*utterance)
        talk = builder.build(talk_id, self._clocks.get("start") or self._clocks.get("end"))
        return talk if self.lists_words else with_likely_ends(talk)

    def _times(self, row: Row, role: str) -> tuple[str | None, str | None]:
        cell = self.roles.cell(row, role)
        if _NO_TIME.fullmatch(cell):
            return None, None
        return split_range(cell)

    def _read(self, role: str, spelling: str | None) -> float | None:
        if spelling is None:
            return None
        with located(quote(self.roles.found[role].name or role)):
            return self._clocks[role].read(spelling)


def _with_speakers(utterances: list[Utterance]) -> Iterator[Utterance]:
    """An empty cell repeats the speaker above. With no such column, a text may start with one."""
    prefixes = {}
    has_voices = any(piece.speaker for cue, words in utterances for piece in (cue, *words))
    if not has_voices and len(utterances) > 1:
        texts = [cue.text for cue, _ in utterances]
        is_timed = any(cue.start_time is not None for cue, _ in utterances)
        prefixes = find_speakers(texts, [True] * len(texts), timed=is_timed)
    speaker = None
    for index, (cue, words) in enumerate(utterances):
        if prefix := prefixes.get(index):
            cue = cue._replace(text=cue.text[prefix.start : prefix.end], speaker=prefix.speaker)
        speaker = cue.speaker or speaker
        yield Utterance(cue._replace(speaker=speaker), words)


def is_one_timeline(pieces: Sequence[Piece]) -> bool:
    """Whether each piece starts after the last did, so that they are parts of one recording."""
    starts = [piece.start_time for piece in pieces if piece.start_time is not None]
    return len(starts) > 1 and sum(a < b for a, b in pairwise(starts)) >= 0.8 * (len(starts) - 1)
