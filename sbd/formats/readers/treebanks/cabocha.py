"""CaboCha's lattice (`-f1`), which J.DepP, GiNZA and NINJAL's corpora also use."""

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

# Matched whole, since a word can be "*".
_CHUNK = re.compile(r"\* (\d{1,9}) (-?\d{1,9})([A-Z]+\d?)(?: [^\t]*)?")
_FEATURE = re.compile(r'(?:^|,)(?:"((?:[^"]|"")*+)"|([^,]*))')
_DOCUMENT_ID = re.compile(r"# newdoc id = ([^<]+)")


def read_cabocha(source: Source) -> Iterator[Analysis]:
    """The file's talks. It is one talk unless its comments name documents or sentences."""
    return talks_of(map(_tree, sentence_blocks(source)), source)


def _tree(lines: list[tuple[int, str]]) -> Tree:
    tree = Tree([])
    for number, line in lines:
        if chunk := _CHUNK.fullmatch(line):
            if int(chunk[1]) != len(tree.bunsetsu):
                raise KugiriError(f"line {number}: expected chunk {len(tree.bunsetsu)} or EOS")
            head = int(chunk[2])
            tree.bunsetsu.append(RawBunsetsu(head if head >= 0 else None, chunk[3]))
        elif line.startswith(("#! ", "# ")) or (line.startswith("#") and "\t" not in line):
            _read_comment(line, tree)
        elif "\t" in line and tree.bunsetsu:
            tree.bunsetsu[-1].words.append(_word(line))
        else:
            expected = "a word, a tab and its features" if tree.bunsetsu else "a chunk line"
            raise KugiriError(f"line {number}: expected {expected}, found {quote(line)}")
    return tree


def _read_comment(line: str, tree: Tree) -> None:
    if line.split()[:2] == ["#!", "DOC"]:
        tree.starts_talk = True
    elif document := _DOCUMENT_ID.search(line):
        tree.talk_id = document[1].strip()
    elif sentence := SENTENCE_ID.match(line):
        tree.talk_id = talk_id_of(sentence[1])


def _word(line: str) -> Token:
    """The dictionaries order their features differently, and are told apart by their number."""
    surface, listed = line.split("\t")[:2]
    features = [quoted.replace('""', '"') or bare for quoted, bare in _FEATURE.findall(listed)]
    if len(features) == 7 and features[4] != "*":  # JUMAN
        pos, (kind, form, lemma, pronunciation) = features[:2], features[2:6]
    elif len(features) >= 17:  # UniDic
        pos, (kind, form, _, lemma, _, pronunciation) = features[:4], features[4:10]
    else:  # IPAdic
        pos, (kind, form, lemma, _, pronunciation) = features[:4], (features + [""] * 9)[4:9]
    return word(surface, pronunciation, lemma, part_of_speech(pos), kind, form)
