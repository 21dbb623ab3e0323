"""YouTube's own caption formats: json3, and the XML of srv1, srv2 and srv3."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.captions.assembly import talk_from_captions
from sbd.formats.readers.captions.markup import unescape, unstyled
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.json_fields import JsonObject, each, first_of, optional, required
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import end_of, milliseconds, seconds
from sbd.formats.readers.common.utterances import Utterance, until_the_next
from sbd.formats.readers.common.xml_tree import parse_xml

_RUBY_BASE = ("0", "1", None)  # a pen's other values of `rb` are readings and their brackets


def recognises(fields: JsonObject) -> bool:
    """Whether this is json3."""
    return "wireMagic" in fields or bool(first_of(fields, "events").keys() & {"tStartMs", "segs"})


def add_transcript(talk: TalkBuilder, fields: JsonObject) -> None:
    """Add every json3 event that has text. Words have a start and no end."""
    required(fields, "events", list)
    events = [event for event in each(fields, "events", _event) if event.cue.text.strip()]
    for event in until_the_next(events):
        talk.add_cue(*event)


def _event(fields: JsonObject) -> Utterance:
    start = milliseconds(fields.get("tStartMs")) or 0.0

    def word(segment: JsonObject) -> Piece:
        offset = milliseconds(segment.get("tOffsetMs")) or 0.0
        return Piece(optional(segment, "utf8", str) or "", end_of(start, offset))

    words = each(fields, "segs", word)
    end = end_of(start, milliseconds(fields.get("dDurationMs")))
    return Utterance(Piece("".join(word.text for word in words), start, end), words)


def read_timed_text(source: Source) -> Iterator[Talk]:
    """The XML's captions as one talk."""
    root = parse_xml(source.text())
    if root.tag not in ("timedtext", "transcript"):
        raise KugiriError(f"not YouTube's captions: the root element is {quote(root.tag)}")
    readings = {pen.get("id") for pen in root.iter("pen") if pen.get("rb") not in _RUBY_BASE}
    captions = []
    for number, element in enumerate([*root.iter("p"), *root.iter("text")], 1):
        if "".join(element.itertext()).strip():
            with located(f"caption {number}"):
                captions.append(_caption(element, readings))
    yield talk_from_captions(list(until_the_next(captions)), source)


def _caption(element: Element, readings: set[str | None]) -> Utterance:
    if "start" in element.attrib:  # srv1 counts seconds, and its text is HTML
        start = seconds(element.get("start"))
        words = [Piece(unescape(unstyled("".join(element.itertext()))))]
        return Utterance(Piece("", start, end_of(start, seconds(element.get("dur")))), words)
    start = milliseconds(element.get("t")) or 0.0
    words = [Piece(element.text or "")]
    for span in element:
        if span.get("p", "") not in readings:
            text = "\n" if span.tag == "br" else "".join(span.itertext())
            words.append(Piece(text, end_of(start, milliseconds(span.get("t")))))
        words.append(Piece(span.tail or ""))
    return Utterance(Piece("", start, end_of(start, milliseconds(element.get("d")))), words)
