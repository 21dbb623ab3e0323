"""CoNLL-U, with UD Japanese's word trees turned into bunsetsu trees."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from features.support.errors import KugiriError
from sbd.analysis import Analysis, Token
from sbd.formats.readers.common import limits
from sbd.formats.readers.common.builder import Piece
from sbd.formats.readers.common.messages import located, quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.treebanks.trees import RawBunsetsu, Tree, talk_id_of, talks_of, word

_COMMENT = re.compile(r"#\s*(newdoc|sent_id|text|speaker)(?: id)?\s*(?:=(.*))?")
_WORD_ID = re.compile(r"\d{1,9}")
_RANGE_OR_EMPTY_NODE = re.compile(r"\d+[-.]\d+")
_XPOS = re.compile(r"((?:動詞|形容詞|接尾辞-(?:動詞|形容詞)的)(?:-一般|-非自立可能)?|助動詞)-(.+)")
_SPACE = re.compile(r"\s*")
_ARC = re.compile(r"(-1|\d{1,9})([DPAIF])")
_FILLER_RELATIONS = ("discourse", "reparandum")
_LABELS = {"conj": "P", "appos": "A"}


class _Row(NamedTuple):
    """A word. `head` counts from 0, and is None for the root or where the file has no tree."""

    form: str
    lemma: str
    xpos: str
    head: int | None
    relation: str
    misc: dict[str, str]


def read_conllu(source: Source) -> Iterator[Analysis]:
    """The file's talks: its `newdoc`s, or runs of sentences whose ids differ only in number."""
    return talks_of(_trees(source), source)


def _trees(source: Source) -> Iterator[Tree]:
    has_documents = False
    for number, comments, rows in _sentences(source):
        with located(f"line {number}"):
            words = list(map(_token, rows, _surfaces(rows, comments.get("text"))))
            tree = _bunsetsu_tree(rows, words)
        tree.starts_talk = "newdoc" in comments
        has_documents |= tree.starts_talk
        if has_documents:
            tree.talk_id = comments.get("newdoc") or None
        else:
            tree.talk_id = talk_id_of(comments.get("sent_id", ""))
        if speaker := comments.get("speaker"):
            tree.times = [Piece("".join(token.surface for token in words), speaker=speaker)]
        yield tree


def _sentences(source: Source) -> Iterator[tuple[int, dict[str, str], list[_Row]]]:
    """Each sentence's last line number, comments and words."""
    comments: dict[str, str] = {}
    rows: list[_Row] = []
    number = 0
    for number, line in source.lines():
        if line.startswith("#"):
            if comment := _COMMENT.fullmatch(line):
                comments[comment[1]] = (comment[2] or "").strip()
        elif not line.strip():
            if rows:
                yield number - 1, comments, rows
                comments, rows = {}, []
        elif not _RANGE_OR_EMPTY_NODE.match(line):
            with located(f"line {number}"):
                rows.append(_row(line, len(rows) + 1))
                limits.enforce(len(rows), limits.NODES, "words in a sentence")
    if rows:
        yield number, comments, rows
    elif comments:
        raise KugiriError(f"line {number}: the last sentence has no words; the file is truncated")


def _row(line: str, expected_id: int) -> _Row:
    cells = line.rstrip().split("\t")
    if len(cells) != 10:
        raise KugiriError(f"{len(cells)} columns instead of 10; the file is truncated or damaged")
    word_id, form, lemma, _, xpos, _, head, relation, _, misc = cells
    if word_id != str(expected_id):
        raise KugiriError(f"expected word {expected_id}, found {quote(word_id)}")
    if head != "_" and not _WORD_ID.fullmatch(head):
        raise KugiriError(f"expected the number of a head, found {quote(head)}")
    return _Row(
        form,
        "" if lemma == "_" else lemma,
        "" if xpos == "_" else xpos,
        int(head) - 1 if head != "_" and int(head) else None,
        relation.partition(":")[0],
        dict(pair.partition("=")[::2] for pair in misc.split("|")),
    )


def _surfaces(rows: Sequence[_Row], text: str | None) -> list[str]:
    """Each word with the space after it: as `# text` has it, or else as SpaceAfter says."""
    letters = "".join("".join(row.form.split()) for row in rows)
    if text and "".join(text.split()).startswith(letters):
        if len("".join(text.split())) > len(letters):
            raise KugiriError("the words stop before the sentence's text does; it is truncated")
        surfaces, start = [], 0
        for row in rows:
            space = _SPACE.match(text, start + len(row.form))
            end = space.end() if space else len(text)
            surfaces.append(text[start:end])
            start = end
        if all(s.strip() == row.form.strip() for s, row in zip(surfaces, rows, strict=True)):
            return surfaces
    spaced = [row.form + " " * (row.misc.get("SpaceAfter") != "No") for row in rows[:-1]]
    return [*spaced, rows[-1].form]


def _token(row: _Row, surface: str) -> Token:
    inflected = _XPOS.fullmatch(row.xpos)  # XPOS ends in the inflection type
    is_split = inflected and inflected[2] not in ("一般", "非自立可能")
    pos, kind = inflected.groups() if inflected and is_split else (row.xpos, "")
    pronunciation = "".join(row.misc.get("UnidicInfo", "").split(",")[4:5])
    return word(surface, pronunciation, row.lemma, pos, kind)


def _bunsetsu_tree(rows: Sequence[_Row], words: list[Token]) -> Tree:
    if not any("BunsetuBILabel" in row.misc for row in rows):
        return Tree([RawBunsetsu(words=words)], is_parsed=False)
    members: list[list[_Row]] = []
    bunsetsu: list[RawBunsetsu] = []
    bunsetsu_of = []
    for row, token in zip(rows, words, strict=True):
        if row.head is not None and row.head >= len(rows):
            raise KugiriError(f"the head of {quote(row.form)} is not in its sentence")
        if not bunsetsu or row.misc.get("BunsetuBILabel") == "B":
            members.append([])
            bunsetsu.append(RawBunsetsu())
        members[-1].append(row)
        bunsetsu[-1].words.append(token)
        bunsetsu_of.append(len(bunsetsu) - 1)

    # Kugiri records the arcs themselves where its word tree does not show them.
    arcs = [_ARC.fullmatch(each[0].misc.get("BunsetuArc", "")) for each in members]
    if all(arcs):
        for unit, arc in zip(bunsetsu, filter(None, arcs), strict=True):
            unit.head = None if arc[1] == "-1" else int(arc[1])
            unit.filler, unit.label = arc[2] == "F", arc[2].replace("F", "D")
        return Tree(bunsetsu)

    for index, unit in enumerate(bunsetsu):
        outward = [r for r in members[index] if r.head is None or bunsetsu_of[r.head] != index]
        link = max(reversed(outward), key=_speaks_for_its_bunsetsu, default=None)
        if link is None or link.head is None:
            continue
        # UD wants one root, so what has no head is hung from it with one of these relations.
        unit.filler = link.relation in _FILLER_RELATIONS
        if not unit.filler and link.relation != "parataxis":
            unit.head, unit.label = bunsetsu_of[link.head], _LABELS.get(link.relation, "D")
    _turn_coordinations_round(bunsetsu)
    return Tree(bunsetsu)


def _speaks_for_its_bunsetsu(row: _Row) -> tuple[bool, bool, bool]:
    is_head = row.misc.get("BunsetuPositionType") == "SEM_HEAD"
    return row.head is None, is_head, row.relation != "punct"


def _turn_coordinations_round(bunsetsu: list[RawBunsetsu]) -> None:
    """UD hangs conjuncts from the first. In a bunsetsu tree each depends on the next."""
    later_conjuncts = defaultdict(list)
    for index, unit in enumerate(bunsetsu):
        if unit.label != "D" and unit.head is not None and unit.head < index:
            later_conjuncts[unit.head].append(index)
    last_conjunct: dict[int, int] = {}
    for first in sorted(later_conjuncts):
        current = bunsetsu[first]
        for index in later_conjuncts[first]:
            following = bunsetsu[index]
            label = following.label
            following.head, following.label = current.head, current.label
            current.head, current.label = index, label
            current, last_conjunct[first] = following, index
    # What modified the whole coordination from its right now has the last conjunct to depend on.
    for index, unit in enumerate(bunsetsu):
        if unit.head in last_conjunct and unit.head < index != last_conjunct[unit.head]:
            unit.head = last_conjunct[unit.head]
