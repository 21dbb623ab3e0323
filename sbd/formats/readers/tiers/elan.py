"""ELAN's annotation files (.eaf)."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple
from xml.etree.ElementTree import Element

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import milliseconds
from sbd.formats.readers.common.xml_tree import parse_xml
from sbd.formats.readers.tiers.choice import Tier, talk_from_tiers


class _Slot(NamedTuple):
    """A point on the time line. One with no `time` is sorted with the last that had one."""

    sort_time: float
    position: int
    time: float | None


def read_elan(source: Source) -> Iterator[Talk]:
    """The speech on the chosen tiers as one talk."""
    document = parse_xml(source.text())
    if document.tag != "ANNOTATION_DOCUMENT":
        raise KugiriError(f"not an ELAN file: its root element is {quote(document.tag)}")
    slots = _slots(document)
    annotations = {
        annotation.get("ANNOTATION_ID"): annotation
        for annotation in document.iterfind("TIER/ANNOTATION/*")
    }
    tiers = [_tier(element, annotations, slots) for element in document.iterfind("TIER")]
    yield talk_from_tiers(tiers, source)


def _slots(document: Element) -> dict[str | None, _Slot]:
    slots, latest = {}, 0.0
    for position, element in enumerate(document.iterfind("TIME_ORDER/TIME_SLOT")):
        name = element.get("TIME_SLOT_ID")
        with located(f"time slot {quote(name or '')}"):
            time = milliseconds(element.get("TIME_VALUE"))
        latest = latest if time is None else time
        slots[name] = _Slot(latest, position, time)
    return slots


def _tier(
    element: Element, annotations: dict[str | None, Element], slots: dict[str | None, _Slot]
) -> Tier:
    name = element.get("TIER_ID", "")
    with located(f"tier {quote(name)}"):
        labels = [
            (_span(annotation, annotations, slots), annotation.findtext("ANNOTATION_VALUE", ""))
            for annotation in element.iterfind("ANNOTATION/*")
        ]
    pieces = []
    # Annotations that subdivide a parent share its span: only the outer edges have times.
    for (start, end), group in groupby(sorted(labels, key=itemgetter(0)), key=itemgetter(0)):
        parts = [Piece(text) for _, text in group]
        parts[0] = parts[0]._replace(start_time=start.time)
        parts[-1] = parts[-1]._replace(end_time=end.time)
        pieces += parts
    participant, parent = element.get("PARTICIPANT") or None, element.get("PARENT_REF")
    return Tier(name, pieces, participant, parent, element.get("LINGUISTIC_TYPE_REF", ""))


def _span(
    annotation: Element, annotations: dict[str | None, Element], slots: dict[str | None, _Slot]
) -> tuple[_Slot, _Slot]:
    """The slots of the annotation, or of the ancestor that it takes its times from."""
    name = quote(annotation.get("ANNOTATION_ID", ""))
    try:
        for _ in range(limits.NESTING):
            if annotation.tag != "REF_ANNOTATION":
                start, end = annotation.get("TIME_SLOT_REF1"), annotation.get("TIME_SLOT_REF2")
                return slots[start], slots[end]
            annotation = annotations[annotation.get("ANNOTATION_REF")]
    except KeyError as missing:
        raise KugiriError(f"annotation {name} refers to {missing}, which is missing") from None
    raise KugiriError(f"annotation {name} refers to others in a circle")
