"""Parse XML that may be hostile."""

import io
from xml.etree.ElementTree import Element, ParseError
from xml.parsers import expat

from features.support.errors import KugiriError
from sbd.formats.readers.common import limits

_TRUNCATED = {
    expat.errors.codes[message]
    for message in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)
}


def parse_xml(text: str) -> Element:
    """The root element. The declared encoding is ignored: re-saving a file leaves it wrong."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    text = text.lstrip()
    limits.enforce(text.count("<") - text.count("</"), limits.NODES, "XML elements")
    depth = 0
    try:
        events = iterparse(io.StringIO(text), events=("start", "end"))
        for event, _ in events:
            depth += 1 if event == "start" else -1
            limits.enforce(depth, limits.NESTING, "levels of nesting")
    except DefusedXmlException:
        raise KugiriError("the XML declares entities, which are refused as unsafe") from None
    except ParseError as error:
        cause = "truncated" if error.code in _TRUNCATED else "damaged"
        raise KugiriError(
            f"line {error.position[0]}: the XML is {cause} ({expat.ErrorString(error.code)})"
        ) from None
    return events.root


def local_name(name: str) -> str:
    """A tag or an attribute's name without its namespace."""
    return name.rpartition("}")[2]
