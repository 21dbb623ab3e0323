"""KNP's tab format, and the older one of the Kyoto corpus. Tags stay JUMAN's."""

import re
from collections.abc import Iterator

from features.support.errors import KugiriError
from sbd.analysis import Analysis, Token
from sbd.formats.readers.common.messages import quote
from sbd.formats.readers.common.source import Source
from sbd.formats.readers.treebanks.trees import (
    SENTENCE_ID,
    RawBunsetsu,
    Tree,
    part_of_speech,
    sentence_blocks,
    talk_id_of,
    talks_of,
    word,
)

# Matched whole, since a word can be "*" or "+". The older format has the unit's own index first.
_UNIT = re.compile(r"([*+]) (?:\d+ )?(-?\d{1,9})([DPAI])( <.*)?\s*")
_KNB_POST = re.compile(r"KN\d+_[A-Za-z]+_\d+(?=-)")
_ESCAPES = {"\\␣": " ", "\\t": "\t"}


def read_knp(source: Source) -> Iterator[Analysis]:
    """The file's talks: runs of sentences whose ids differ only in their number."""
    return talks_of(map(_tree, sentence_blocks(source)), source)


def _tree(lines: list[tuple[int, str]]) -> Tree:
    tree = Tree([])
    for number, line in lines:
        if unit := _UNIT.fullmatch(line):
            if unit[1] == "*":
                head, filler = int(unit[2]), "<フィラー>" in (unit[4] or "")
                tree.bunsetsu.append(RawBunsetsu(head if head >= 0 else None, unit[3], filler))
        elif sentence := SENTENCE_ID.match(line):
            if tree.bunsetsu:
                raise KugiriError(f"line {number}: a sentence starts before the last one's EOS")
            tree.talk_id = _talk_id(sentence[1], line)
        elif line.startswith("#") and not tree.bunsetsu:
            continue
        elif tree.bunsetsu and (token := _word(line)):
            tree.bunsetsu[-1].words.append(token)
        else:
            expected = "a morpheme's 11 fields" if tree.bunsetsu else "a bunsetsu line"
            raise KugiriError(f"line {number}: expected {expected}, found {quote(line)}")
    return tree


def _talk_id(sentence_id: str, header: str) -> str | None:
    # Kugiri gives a talk's name here if the sentence's id cannot spell it.
    if name := header.partition(" TALK:")[2].strip():
        return name
    if post := _KNB_POST.match(sentence_id):
        return post[0]
    talk_id = talk_id_of(sentence_id)
    # A sentence and the parentheses lifted out of it are numbered one level deeper.
    if talk_id and ("括弧削除" in header or "括弧始" in header):
        return talk_id_of(talk_id) or talk_id
    return talk_id


def _word(line: str) -> Token | None:
    fields = [_ESCAPES.get(field, field).replace("\\␣", " ") for field in line.split(" ", 11)]
    if len(fields) >= 11:
        pos, subclass, kind, form = fields[3:11:2]
    elif len(fields) == 7:
        pos, subclass, kind, form = fields[3:]
    else:
        return None
    surface, reading, lemma = fields[:3]
    lemma = surface if lemma == "*" else lemma
    return word(surface, reading, lemma, part_of_speech([pos, subclass]), kind, form)
