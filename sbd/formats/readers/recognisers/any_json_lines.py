"""A file of many objects in no known format. The first few show how to read them all."""

from contextlib import suppress

from features.support.errors import KugiriError
from features.talk import Segment, Talk
from sbd.formats.readers.common.builder import vetted
from sbd.formats.readers.common.json_fields import JsonObject
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.utterances import Utterance
from sbd.formats.readers.recognisers.any_json import talks_in, texts_of
from sbd.formats.readers.recognisers.json_lists import lists_in
from sbd.formats.readers.tables.columns import Roles
from sbd.formats.readers.tables.rows import is_one_timeline


class UnknownObjects:
    """Reads objects like those of a `sample`."""

    def __init__(self, sample: list[JsonObject], source: Source) -> None:
        self._source = source
        self._top, *inner = lists_in(sample)
        self._has_names = any(isinstance(fields.get("id"), str) for fields in sample)
        self._texts = texts_of(self._top, source)
        inner_texts = filter(None, (texts_of(found, source) for found in inner))
        self._is_flat = len(sample) > 1 and not any("start" in t.roles for t in inner_texts)
        self._has_reported = False

    @property
    def are_parts_of_a_talk(self) -> bool:
        """Whether the objects are utterances, rather than each a talk of its own."""
        with suppress(KugiriError):
            roles = Roles(
                self._top.header, self._top.rows, self._source.selection.names, keyed=True
            )
            if not self._has_names:
                return "start" in roles or ("speaker" in roles and "id" not in roles)
            # Talks have names too, and even dates. Only utterances follow on from each other.
            if self._texts and ("end" in roles or "duration" in roles):
                return is_one_timeline(self._texts.pieces)
        return False

    def talks(self, fields: JsonObject, talk_id: str) -> list[Talk]:
        """The talks in an object that is no part of another."""
        if not (self._is_flat and (texts := self._texts)):
            return talks_in([fields], self._source, talk_id)
        own = next(lists_in([fields]))
        cells = own.cells[0] if own.cells else {}
        has_lists = any(len(found.header) > 1 for found in own.children.values())
        if has_lists or texts.key not in cells:
            return talks_in([fields], self._source, talk_id)
        if not self._has_reported:
            texts.reader.report()
            self._has_reported = True
        piece = texts.reader.piece([cells.get(key, "") for key in self._top.header])
        if piece.start_time is not None and piece.end_time is not None:
            return [texts.reader.talk([Utterance(piece)], talk_id)]
        text = cells[texts.key]
        segments = (Segment(0, len(text), speaker=piece.speaker),) if piece.speaker and text else ()
        return [vetted(Talk(text, talk_id, segments), self._source)]
