"""From a forest of bunsetsu to one tree of words with Universal Dependencies' relations.

The parser decides only which bunsetsu depends on which, and the arc's label. The rest follows UD
Japanese as far as parts of speech and particles can tell.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from sbd.analysis import Bunsetsu, Token
from sbd.formats.writers.conllu.tags import TaggedBunsetsu
from sbd.formats.writers.regular import main_root

_MODIFIERS = {"ADV": "advmod", "CCONJ": "cc", "DET": "det", "INTJ": "discourse"}
# UD's function words have no dependents, so one that does takes the nearest other relation.
_WITH_DEPENDENTS = {"cc": "advmod", "det": "amod"}
_CASES = {"が": "nsubj", "は": "nsubj", "も": "nsubj", "を": "obj"}
# A predicate has one subject and one object. These are for any more.
_WHEN_TAKEN = {"nsubj": "nsubj:outer", "obj": "obl"}


@dataclass(frozen=True, slots=True)
class Word:
    """A token in a word tree. `head` counts from 1, and 0 is the root."""

    token: Token
    upos: str
    head: int
    relation: str
    bunsetsu: int
    starts_bunsetsu: bool
    position_type: str


@dataclass(slots=True)
class _Link:
    """How a bunsetsu's content head depends on another's."""

    head: int | None
    relation: str


def word_tree(units: Sequence[Bunsetsu]) -> Iterator[Word]:
    """One tree over a regular sentence's words. The main root takes in the other headless ones."""
    opening = next((index for index, unit in enumerate(units) if not unit.filler), None)
    tagged = [
        TaggedBunsetsu(unit, opens_sentence=index == opening and unit.head is not None)
        for index, unit in enumerate(units)
    ]
    links = list(_links(units, tagged))
    _put_first_conjuncts_on_top(links)
    _keep_function_words_bare(links, tagged)
    _keep_one_subject_and_object(links, tagged)

    firsts = accumulate((len(each.tokens) for each in tagged), initial=1)
    content_ids = [first + each.content for first, each in zip(firsts, tagged, strict=False)]
    for index, (each, link) in enumerate(zip(tagged, links, strict=True)):
        for place, token in enumerate(each.tokens):
            position_type = each.position_type(place)
            if place != each.content:
                head, relation = content_ids[index], each.inner_relation(place)
            elif link.head is None:
                head, relation, position_type = 0, "root", "ROOT"
            else:
                head, relation = content_ids[link.head], link.relation
            yield Word(token, each.tags[place], head, relation, index, place == 0, position_type)


def _links(units: Sequence[Bunsetsu], tagged: Sequence[TaggedBunsetsu]) -> Iterator[_Link]:
    root = main_root(units)
    for index, (unit, dependent) in enumerate(zip(units, tagged, strict=True)):
        if index == root:
            yield _Link(None, "root")
        elif unit.head is None:
            yield _Link(root, "discourse" if unit.filler else "parataxis")
        else:
            head = tagged[unit.head]
            relation = (
                _labelled_relation(unit.label, dependent, head) if index < unit.head else None
            )
            yield _Link(unit.head, relation or _plain_relation(dependent, head))


def _labelled_relation(label: str, dependent: TaggedBunsetsu, head: TaggedBunsetsu) -> str | None:
    """Coordinated clauses have none: UD Japanese takes them for adverbial ones."""
    are_nouns = dependent.is_nominal and head.is_nominal and not dependent.is_predicate
    if label == "A":
        is_repeated = (
            dependent.tokens[dependent.content].surface == head.tokens[head.content].surface
        )
        if is_repeated or not are_nouns:
            return "reparandum"
    if label in ("P", "A") and are_nouns:
        # The first noun of 犬と猫です cannot stand in for the predicate.
        return "nmod" if head.is_predicate else "conj" if label == "P" else "appos"
    return None


def _plain_relation(dependent: TaggedBunsetsu, head: TaggedBunsetsu) -> str:
    last = dependent.tokens[dependent.function]
    if dependent.upos in _MODIFIERS and (dependent.upos != "ADV" or not dependent.is_predicate):
        return _MODIFIERS[dependent.upos]
    if dependent.is_predicate:
        if last.surface in ("と", "って") and last.pos in ("助詞-格助詞", "助詞-副助詞"):
            return "ccomp" if head.is_predicate else "acl"
        return "advcl" if head.is_predicate and "連体" not in last.inflection_form else "acl"
    if not dependent.is_nominal:
        return "dep"
    if head.is_nominal and (last.surface == "の" or not head.is_predicate):
        return _CASES.get(last.surface, "nmod")
    # には and でも mark the same case as に and で.
    particle = dependent.tokens[min(dependent.content + 1, dependent.function)].surface
    is_time = "副詞可能" in dependent.tokens[dependent.content].pos and particle in ("は", "も")
    return "obl" if is_time else _CASES.get(particle, "obl")


def _put_first_conjuncts_on_top(links: list[_Link]) -> None:
    """In a bunsetsu tree each conjunct depends on the next. In UD all depend on the first."""
    first_of: dict[int, int] = {}  # for each conjunct that follows another
    for index in range(len(links)):
        # The link by which this conjunct goes on has been handed to the first one.
        first = first_of.get(index, index)
        link = links[first]
        if link.head is None or link.relation not in ("conj", "appos"):
            continue
        if link.head in first_of:
            link.relation = "nmod"  # only one coordination can end at a bunsetsu
        else:
            first_of[link.head] = first
            links[first], links[link.head] = links[link.head], _Link(first, link.relation)
    # What modifies the whole coordination from outside it goes along to its new head.
    for index, link in enumerate(links):
        if link.head in first_of and not first_of[link.head] <= index <= link.head:
            link.head = first_of[link.head]


def _keep_function_words_bare(links: list[_Link], tagged: Sequence[TaggedBunsetsu]) -> None:
    heads = {link.head for link in links}
    for index, link in enumerate(links):
        if index in heads or not tagged[index].is_one_word:
            link.relation = _WITH_DEPENDENTS.get(link.relation, link.relation)


def _keep_one_subject_and_object(links: list[_Link], tagged: Sequence[TaggedBunsetsu]) -> None:
    """Of 象は and 鼻が, the one with the case particle is the subject; among equals, the last."""

    def claim(index: int) -> tuple[bool, int]:
        return tagged[index].tokens[tagged[index].function].pos == "助詞-格助詞", index

    taken = set()
    for index in sorted(range(len(links)), key=claim, reverse=True):
        link = links[index]
        if link.head is not None and link.relation in _WHEN_TAKEN:
            role = link.head, link.relation
            if role in taken:
                link.relation = _WHEN_TAKEN[link.relation]
                if link.relation == "obl" and not tagged[link.head].is_predicate:
                    link.relation = "nmod"
            taken.add(role)
