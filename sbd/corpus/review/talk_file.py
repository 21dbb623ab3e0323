"""One talk on disk, as JSON Lines: a header, the model's analysis, then a line for each event.

Lines are only ever added, so saving costs the same however long the talk is. An edit is kept as
the sentences that it produced: reading needs no model, and gives the same result in any version.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from pathlib import Path

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.corpus.review import durable, records
from sbd.corpus.review.content import Content
from sbd.corpus.review.conversion import to_analysis, without_trees
from sbd.corpus.review.drafts import Draft
from sbd.corpus.review.history import History
from sbd.corpus.review.records import Record
from sbd.corpus.review.splices import Splice

# Version 2 only adds fields and events, so one reader serves both.
VERSION = 2


@dataclass(frozen=True)
class Header:
    """`source` is a digest of the input, and `round` numbers the model that analysed it.

    An `annotated` talk came with its sentences. `media` is the path of its recording.
    """

    id: str
    source: str
    characters: int
    round: int
    revision: int = 0
    annotated: bool = False
    media: str | None = None


class TalkFile:
    """Opening one reads its header and events. The analysis waits until `content` is asked for.

    A talk that is `done` is `sentences_only` if its trees were not checked.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.done = self.sentences_only = False
        self.history = History()
        self._events = 0
        self._version = VERSION
        with path.open("rb") as file:
            with self._reading("line 1"):
                self.header = self._read_header(json.loads(file.readline()))
            with self._reading("line 2"):
                if not file.readline().endswith(b"\n"):
                    raise ValueError
            self._size = file.tell()
            for number, line in enumerate(file, 3):
                if not line.endswith(b"\n"):
                    break  # cut short by a crash, and so never reported as saved
                with self._reading(f"line {number}"):
                    self._note(json.loads(line))
                self._size += len(line)

    @classmethod
    def create(cls, path: Path, header: Header, talk: Talk, drafts: Sequence[Draft]) -> "TalkFile":
        analysis = {
            "text": talk.text,
            "segments": [records.segment_record(segment) for segment in talk.segments],
            "sentences": [records.draft_record(draft) for draft in drafts],
        }
        durable.replace_file(path, _line({"version": VERSION, **asdict(header)}) + _line(analysis))
        return cls(path)

    @property
    def key(self) -> str:
        """What the page and the routes call it. Renaming the talk does not change this."""
        return self.path.stem

    @property
    def characters(self) -> int:
        return self.header.characters + self.history.growth

    @property
    def revision(self) -> int:
        return self.header.revision + self._events

    @property
    def touched(self) -> bool:
        return bool(self.done or self.history.in_force or self.history.undone)

    @property
    def content(self) -> Content:
        return _recent_content(self)

    @property
    def timed(self) -> bool:
        return self._read_content().timeline.timed

    def analysis(self) -> Analysis:
        content = self._read_content()  # not through the cache, which a whole corpus would flush
        return to_analysis(content.talk, content.sentences)

    def gold(self) -> Analysis:
        """What a model may learn from, or be scored on."""
        content = self._read_content(keep_times=False)
        analysis = to_analysis(content.talk, content.sentences)
        return without_trees(analysis) if self.sentences_only else analysis

    def edit(self, kind: str, splice: Splice) -> Splice:
        content = self.content
        self._append({"event": "edit", "kind": kind, **records.splice_record(splice)})
        return content.do(splice)

    def undo(self) -> Splice:
        if not self.history.in_force:
            raise KugiriError("there is nothing to undo")
        content = self.content
        self._append({"event": "undo"})
        return content.undo()

    def redo(self) -> Splice:
        if not self.history.undone:
            raise KugiriError("there is nothing to redo")
        content = self.content
        self._append({"event": "redo"})
        return content.do(records.read_splice(self.history.in_force[-1]))

    def mark_done(self, done: bool, sentences_only: bool = False) -> None:
        self._append(
            {"event": "done", "sentences_only": sentences_only} if done else {"event": "reopen"}
        )

    def rename(self, talk_id: str) -> None:
        self._append({"event": "rename", "id": talk_id})

    def attach(self, media: str | None) -> None:
        self._append({"event": "attach", "media": media})

    def _append(self, event: Record) -> None:
        """Disk first: if the write fails, nothing has changed in memory either."""
        if self._version < VERSION:
            self._upgrade()
        line = _line(event)
        durable.append_at(self.path, self._size, line)
        self._size += len(line)
        self._note(event)

    def _upgrade(self) -> None:
        """An older Kugiri would misread the new events, and refuses a newer version instead."""
        header, _, rest = self.path.read_bytes()[: self._size].partition(b"\n")
        upgraded = _line({**json.loads(header), "version": VERSION}) + rest
        durable.replace_file(self.path, upgraded)
        self._size, self._version = len(upgraded), VERSION

    def _note(self, event: Record) -> None:
        match event:
            case {"event": "edit", "kind": str()}:
                self.history.add(event)
            case {"event": "undo"}:
                self.history.undo()
            case {"event": "redo"}:
                self.history.redo()
            case {"event": "done" | "reopen" as name}:
                self.done = name == "done"
                self.sentences_only = bool(event.get("sentences_only"))
            case {"event": "rename", "id": str(talk_id)}:
                self.header = replace(self.header, id=talk_id)
            case {"event": "attach", "media": (str() | None) as media}:
                self.header = replace(self.header, media=media)
            case _:
                raise ValueError
        self._events += 1

    def _read_header(self, record: Record) -> Header:
        self._version = record["version"]
        if self._version > VERSION:
            raise KugiriError(f"{self.path}: written by a newer Kugiri; upgrade Kugiri to read it")
        return Header(**{name: value for name, value in record.items() if name != "version"})

    def _read_content(self, keep_times: bool = True) -> Content:
        with self.path.open("rb") as file, self._reading("line 2"):
            file.readline()
            analysis = json.loads(file.readline())
            segments = tuple(map(records.read_segment, analysis["segments"]))
            talk = Talk(analysis["text"], self.header.id, segments)
            drafts = list(map(records.read_draft, analysis["sentences"]))
            content = Content(talk, drafts, keep_times)
        with self._reading("an edit"):
            for edit in self.history.in_force:
                content.do(records.read_splice(edit))
        return content

    @contextmanager
    def _reading(self, place: str) -> Iterator[None]:
        try:
            yield
        except (ValueError, LookupError, TypeError, AttributeError):
            raise KugiriError(f"{self.path}: {place} is damaged") from None


@lru_cache(maxsize=4)
def _recent_content(file: TalkFile) -> Content:
    return file._read_content()


def _line(record: Record) -> bytes:
    line = json.dumps(record, ensure_ascii=False, separators=(",", ":")) + "\n"
    return line.encode("utf-8", "backslashreplace")  # which is how JSON spells a lone surrogate
