"""Drafts as plain data: the same on disk and on the way to the page.

Folders in this form must open forever. docs/review.md describes it, and a test holds a sample.
"""

from typing import Any

from features.talk import Segment
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme
from sbd.corpus.review.splices import Replacement, Splice, Turn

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
    return {
        "mark": draft.mark,
        **_unless_empty(commas=draft.commas, comma_replacement=draft.comma_replacement),
        "bunsetsu": [_bunsetsu_record(unit) for unit in draft.bunsetsu],
    }


def read_draft(record: Record) -> Draft:
    return Draft(
        tuple(map(_read_bunsetsu, record["bunsetsu"])),
        record["mark"],
        tuple(record.get("commas", ())),
        record.get("comma_replacement", ""),
    )


def splice_record(splice: Splice) -> Record:
    return {
        "at": splice.at,
        "first": splice.first,
        "replaces": splice.replaces,
        "sentences": [draft_record(draft) for draft in splice.sentences],
        **_unless_empty(replacements=splice.replacements, turns=splice.turns),
    }


def read_splice(record: Record) -> Splice:
    return Splice(
        record["at"],
        record["first"],
        record["replaces"],
        tuple(map(read_draft, record["sentences"])),
        read_replacements(record),
        tuple(Turn(*turn) for turn in record.get("turns", ())),
    )


def read_replacements(edit: Record) -> tuple[Replacement, ...]:
    return tuple(Replacement(*each) for each in edit.get("replacements", ()))


def segment_record(segment: Segment) -> list[Any]:
    return [segment.start, segment.end, segment.start_time, segment.end_time, segment.speaker]


def read_segment(record: list[Any]) -> Segment:
    return Segment(*record)


def _unless_empty(**fields: object) -> Record:
    return {name: value for name, value in fields.items() if value}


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
