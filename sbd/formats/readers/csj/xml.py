"""CSJ's XML: words with times, clause units as sentences, and bunsetsu dependencies."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from features.support.errors import KugiriError
from features.talk import Talk
from sbd.analysis import Analysis, Token
from sbd.formats.readers.common.builder import Piece, TalkBuilder
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.common.times import seconds
from sbd.formats.readers.common.utterances import interleave, split_at_pauses
from sbd.formats.readers.common.xml_tree import parse_xml
from sbd.formats.readers.csj.tags import TagStripper
from sbd.formats.readers.treebanks.trees import RawBunsetsu, Tree, part_of_speech, talks_of, word

# CSJ's D is a disfluency, not the plain dependency that it is everywhere else.
_FILLER_LABELS = ("F", "D")
_ARC_LABELS = {"P": "P", "I": "I", "A": "A", "A2": "A"}
_CLAUSE_CLASSES = {"[": "absolute", "/": "strong", "<": "weak"}
_PLAIN_TEXT = "PlainOrthographicTranscription"
_BUNSETSU_ID = "Dep_BunsetsuUnitID"


class _Word(NamedTuple):
    """A short-unit word: its element, and its plain text with times."""

    element: Element
    piece: Piece


def read_csj_xml(source: Source) -> Iterator[Talk | Analysis]:
    """The talk, with its sentences and trees if it is one of those annotated with them."""
    root = parse_xml(source.text())
    if root.tag != "Talk":
        raise KugiriError(f"not a CSJ talk: its root element is {quote(root.tag)}")
    talk_id = root.get("TalkID")
    channels = _channels(root)
    if any(w.element.get("ClauseUnitID") or _ends_sentence(w) for c in channels for w in c):
        # Whole sentences take turns, so that a backchannel does not cut a tree in two.
        sentences = heapq.merge(*map(_sentences, channels), key=_first_time)
        yield from talks_of((_tree(words, talk_id) for words in sentences), source)
        return
    talk = TalkBuilder(source)
    for utterance in interleave(split_at_pauses([w.piece for w in words]) for words in channels):
        talk.add_cue(*utterance)
    yield talk.build(talk_id)


def _channels(root: Element) -> list[list[_Word]]:
    units: dict[str | None, list[Element]] = defaultdict(list)
    for unit in root.iterfind("IPU"):
        if unit.find(".//SUW") is not None:
            units[unit.get("Channel")].append(unit)
    channels = []
    for channel, elements in units.items():
        tags, speaker = TagStripper(), channel if len(units) > 1 else None
        words = [word for unit in elements for word in _words(unit, tags, speaker)]
        if (held := tags.finish()) and not words[-1].element.get(_PLAIN_TEXT):
            element, piece = words[-1]
            words[-1] = _Word(element, piece._replace(text=piece.text + held))
        channels.append(words)
    return channels


def _words(unit: Element, tags: TagStripper, speaker: str | None) -> Iterator[_Word]:
    """Words take their phones' times. Without those, only the unit's edges have any."""
    elements = list(unit.iter("SUW"))
    for element in elements:
        phones = list(element.iter("Phone"))
        start = unit.get("IPUStartTime") if element is elements[0] else None
        end = unit.get("IPUEndTime") if element is elements[-1] else None
        if phones:
            start, end = phones[0].get("PhoneStartTime", start), phones[-1].get("PhoneEndTime", end)
        with located(f"IPU {quote(unit.get('IPUID', ''))}"):
            untagged = tags.strip(element.get("OrthographicTranscription", ""))
            text = element.get(_PLAIN_TEXT) or untagged
            piece = Piece(text, seconds(start), seconds(end), speaker)
        yield _Word(element, piece)


def _ends_sentence(word: _Word) -> bool:
    return word.element.get("ClauseBoundaryLabel", "").startswith("[")


def _first_time(words: Sequence[_Word]) -> float:
    return next((t for w in words for t in (w.piece.start_time, w.piece.end_time) if t), 0.0)


def _sentences(words: Sequence[_Word]) -> Iterator[Sequence[_Word]]:
    """Clause units, within which CSJ's arcs are drawn; failing those, absolute boundaries."""
    has_units = any(w.element.get("ClauseUnitID") for w in words)
    first, unit_id = 0, None
    for index, current in enumerate(words):
        previous_id, unit_id = unit_id, current.element.get("ClauseUnitID") or unit_id
        if index and (unit_id != previous_id if has_units else _ends_sentence(words[index - 1])):
            yield words[first:index]
            first = index
    yield words[first:]


def _tree(words: Sequence[_Word], talk_id: str | None) -> Tree:
    groups: list[list[_Word]] = []
    current_id = None
    for current in words:
        previous_id, current_id = current_id, current.element.get(_BUNSETSU_ID) or current_id
        if not groups or current_id != previous_id:
            groups.append([])
        groups[-1].append(current)
    groups = [group for group in groups if any(w.piece.text for w in group)]
    # Ids are looked up, as nothing says where they start.
    indices = {i: index for index, group in enumerate(groups) if (i := _first(group, _BUNSETSU_ID))}
    return Tree(
        [_bunsetsu(group, indices) for group in groups],
        talk_id,
        is_parsed=bool(indices),
        times=[w.piece for w in words if w.piece.text],
    )


def _bunsetsu(words: Sequence[_Word], indices: dict[str, int]) -> RawBunsetsu:
    label = _first(words, "Dep_Label")
    head = indices.get(_first(words, "Dep_ModifieeBunsetsuUnitID"))
    filler = label in _FILLER_LABELS or (label == "E" and head is None)
    clause = words[-1].element.get("ClauseBoundaryLabel", "")
    return RawBunsetsu(
        None if filler else head,
        _ARC_LABELS.get(label, "D"),
        filler,
        clause=clause.strip("[]/<>") or None,
        clause_class=_CLAUSE_CLASSES.get(clause[:1]),
        words=[_token(w) for w in words],
    )


def _first(words: Sequence[_Word], attribute: str) -> str:
    return next(filter(None, (w.element.get(attribute) for w in words)), "")


def _token(source_word: _Word) -> Token:
    get = source_word.element.get
    tags = TagStripper()
    return word(
        source_word.piece.text,
        tags.strip(get("PhoneticTranscription", "")) + tags.finish(),
        get("SUWLemma", ""),
        part_of_speech([get("SUWPOS", ""), get("SUWMiscPOSInfo1", "")]),
        get("SUWConjugateType") or get("ConjugateType", ""),
        get("SUWConjugateForm") or get("ConjugateForm", ""),
    )
