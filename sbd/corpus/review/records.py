"""Drafts as plain data: the same on disk and on the way to the page.

Folders in this form must open forever. docs/review.md describes it, and a test holds a sample.
"""

from typing import Any

from features.talk import Segment
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme, Splice

Record = dict[str, Any]

# A bunsetsu's fields are left out where they have these values.
_USUAL: Record = {
    "head": None,
    "label": "D",
    "probability": 1.0,
    "fixed": False,
    "filler": False,
    "ending": 0.0,
    "clause": None,
}


def draft_record(draft: Draft) -> Record:
    return {"mark": draft.mark, "bunsetsu": [_bunsetsu_record(unit) for unit in draft.bunsetsu]}


def read_draft(record: Record) -> Draft:
    return Draft(tuple(map(_read_bunsetsu, record["bunsetsu"])), record["mark"])


def splice_record(splice: Splice) -> Record:
    sentences = [draft_record(draft) for draft in splice.sentences]
    return {
        "at": splice.at,
        "first": splice.first,
        "replaces": splice.replaces,
        "sentences": sentences,
    }


def read_splice(record: Record) -> Splice:
    sentences = tuple(map(read_draft, record["sentences"]))
    return Splice(record["at"], record["first"], record["replaces"], sentences)


def segment_record(segment: Segment) -> list[Any]:
    return [segment.start, segment.end, segment.start_time, segment.end_time, segment.speaker]


def read_segment(record: list[Any]) -> Segment:
    return Segment(*record)


def _bunsetsu_record(unit: DraftBunsetsu) -> Record:
    record: Record = {"start": unit.start, "end": unit.end}
    for name, usual in _USUAL.items():
        if (value := getattr(unit, name)) != usual:
            record[name] = value
    record["words"] = unit.morphemes
    return record


def _read_bunsetsu(record: Record) -> DraftBunsetsu:
    morphemes = tuple(Morpheme(*word) for word in record["words"])
    fields: Record = {name: record.get(name, usual) for name, usual in _USUAL.items()}
    return DraftBunsetsu(record["start"], record["end"], morphemes, **fields)
