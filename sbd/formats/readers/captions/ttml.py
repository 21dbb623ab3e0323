"""Timed Text Markup Language, also known as DFXP, IMSC and iTT."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.formats.readers.captions.assembly import talk_from_captions
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import NUMBER, USUAL_FRAME_RATE, end_of, seconds, unscaled
from sbd.formats.readers.common.utterances import Utterance
from sbd.formats.readers.common.xml_tree import local_name, parse_xml

_COUNT = re.compile(rf"({NUMBER})([ft])")
_READING = ("text", "textContainer", "delimiter")  # values of tts:ruby
_INDENT = re.compile(r"\s*\n\s*")


def read_ttml(source: Source) -> Iterator[Talk]:
    """The paragraphs as one talk."""
    root = parse_xml(source.text())
    if local_name(root.tag) != "tt":
        raise KugiriError(f"not TTML: the root element is {quote(local_name(root.tag))}")
    yield talk_from_captions(list(_Document(root).captions(root, Piece(""))), source)


class _Document:
    """What a document's head says about its body: the rates, the agents and the ruby styles."""

    def __init__(self, root: Element) -> None:
        parameters = _attributes(root)
        frame_rate = unscaled(parameters.get("frameRate"))
        self._rates = {
            "f": frame_rate or USUAL_FRAME_RATE,
            "t": unscaled(parameters.get("tickRate")) or frame_rate or 1.0,
        }
        self._agents = {
            _attributes(agent).get("id"): (agent.findtext("{*}name") or "").strip()
            for agent in root.iterfind(".//{*}agent")
        }
        styles = map(_attributes, root.iterfind(".//{*}style"))
        self._reading_styles = {s.get("id") for s in styles if s.get("ruby") in _READING}

    def captions(self, parent: Element, scope: Piece) -> Iterator[Utterance]:
        for element in parent:
            name = local_name(element.tag)
            if name in ("body", "div"):
                yield from self.captions(element, self._scope(element, scope))
            elif name == "p":
                with located(f"the paragraph {quote(''.join(element.itertext()).strip())}"):
                    cue = self._scope(element, scope)
                    words = list(self._words(element, cue, is_timed=False))
                yield Utterance(cue, words)

    def _words(self, element: Element, scope: Piece, is_timed: bool) -> Iterator[Piece]:
        untimed = Piece("", speaker=scope.speaker)
        yield (scope if is_timed else untimed)._replace(text=_INDENT.sub("\n", element.text or ""))
        for child in element:
            attributes = _attributes(child)
            styles = attributes.get("style", "").split()
            is_reading = attributes.get("ruby") in _READING or self._reading_styles & set(styles)
            if local_name(child.tag) == "br":
                yield untimed._replace(text="\n")
            elif local_name(child.tag) == "span" and not is_reading:
                yield from self._words(child, self._scope(child, scope), "begin" in attributes)
            yield untimed._replace(text=_INDENT.sub("\n", child.tail or ""))

    def _scope(self, element: Element, parent: Piece) -> Piece:
        """An element's times, which count from its parent's start, and its speaker."""
        attributes = _attributes(element)
        begin, end, duration = (self._time(attributes.get(n)) for n in ("begin", "end", "dur"))
        origin = parent.start_time or 0.0
        # Some writers give a word's time from the start of the recording, against the standard.
        if begin is not None and parent.end_time is not None and begin >= origin:
            origin = 0.0 if origin + (end or begin) > parent.end_time else origin
        start = parent.start_time if begin is None else end_of(origin, begin)
        agent = attributes.get("agent")
        return Piece(
            "",
            start,
            end_of(origin, end) or end_of(start or 0.0, duration) or parent.end_time,
            self._agents.get(agent) or agent or parent.speaker,
        )

    def _time(self, expression: str | None) -> float | None:
        if count := _COUNT.fullmatch(expression or ""):
            return seconds(float(count[1]) / self._rates[count[2]])
        return seconds(unscaled(expression, self._rates["f"]))


def _attributes(element: Element) -> dict[str, str]:
    return {local_name(name): value for name, value in element.attrib.items()}
