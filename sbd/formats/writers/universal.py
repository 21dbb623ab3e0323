"""Universal Dependencies' tags and relations, by rule from UniDic's tags and bunsetsu arcs.

The parser decides only which bunsetsu depends on which. The rest follows UD Japanese as far as
parts of speech and particles can tell.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from sbd.analysis import Bunsetsu, Token
from sbd.formats.writers.words import head_words, is_symbol

# The first prefix that matches decides.
_UPOS = {
    "名詞-固有名詞": "PROPN",
    "名詞-数詞": "NUM",
    "名詞-助動詞語幹": "AUX",
    "名詞": "NOUN",
    "代名詞": "PRON",
    "動詞": "VERB",
    "形容詞": "ADJ",
    "形状詞-助動詞語幹": "AUX",
    "形状詞": "ADJ",
    "連体詞": "DET",
    "副詞": "ADV",
    "接続詞": "CCONJ",
    "感動詞": "INTJ",
    "助動詞": "AUX",
    "助詞-接続助詞": "SCONJ",
    "助詞-準体助詞": "SCONJ",
    "助詞-終助詞": "PART",
    "助詞": "ADP",
    "接頭辞": "NOUN",
    "接尾辞-名詞的": "NOUN",
    "接尾辞": "PART",
    "補助記号-句点": "PUNCT",
    "補助記号-読点": "PUNCT",
    "補助記号-括弧": "PUNCT",
    "補助記号": "SYM",
    "記号": "SYM",
}
_AFTER_CONTENT_HEAD = {"ADP": "case", "AUX": "aux", "SCONJ": "mark", "PART": "mark"}
_MODIFIERS = {"ADV": "advmod", "CCONJ": "cc", "DET": "det", "INTJ": "dep"}
_CASES = {"が": "nsubj", "は": "nsubj", "も": "nsubj", "を": "obj"}
_NOMINALS = ("NOUN", "PROPN", "PRON", "NUM", "SYM", "X")


@dataclass(frozen=True, slots=True)
class Word:
    """A token in a word tree. `head` counts from 1, and 0 is the root."""

    token: Token
    upos: str
    head: int
    relation: str
    starts_bunsetsu: bool
    position_type: str


def word_tree(units: Sequence[Bunsetsu]) -> Iterator[Word]:
    """One tree over a regular sentence's words. The last headless bunsetsu takes in the others."""
    phrases = [_Phrase(unit) for unit in units]
    firsts = list(accumulate((len(phrase.tokens) for phrase in phrases), initial=1))
    headless = [index for index, unit in enumerate(units) if unit.head is None]
    root = max(headless, key=lambda index: (not units[index].filler, index))

    for index, (unit, phrase) in enumerate(zip(units, phrases, strict=True)):
        for place, token in enumerate(phrase.tokens):
            position_type = phrase.position_type(place)
            if place != phrase.content:
                head, relation = firsts[index] + phrase.content, phrase.inner_relation(place)
            elif index == root:
                head, relation, position_type = 0, "root", "ROOT"
            elif unit.head is None:
                head = firsts[root] + phrases[root].content
                relation = "discourse" if unit.filler else "parataxis"
            else:
                head = firsts[unit.head] + phrases[unit.head].content
                relation = phrase.relation_to(phrases[unit.head])
            yield Word(token, phrase.upos[place], head, relation, place == 0, position_type)


@cache
def _upos(pos: str) -> str:
    return next((upos for prefix, upos in _UPOS.items() if pos.startswith(prefix)), "X")


class _Phrase:
    """A bunsetsu seen as a content head with words hanging from it."""

    def __init__(self, unit: Bunsetsu) -> None:
        self.tokens = tuple(unit.tokens)
        self.content, self.function = head_words(self.tokens)
        self.upos = [_upos(token.pos) for token in self.tokens]
        for place in range(self.content + 1, len(self.tokens)):
            if "非自立可能" in self.tokens[place].pos:
                self.upos[place] = "AUX"
        following = self.tokens[self.content + 1 : self.content + 2]
        if self.upos[self.content] == "NOUN" and following and following[0].pos.startswith("動詞"):
            self.upos[self.content] = "VERB"  # 勉強 in 勉強する

    @property
    def is_nominal(self) -> bool:
        return self.upos[self.content] in _NOMINALS

    @property
    def is_predicate(self) -> bool:
        return not self.is_nominal or "AUX" in self.upos

    def position_type(self, place: int) -> str:
        if place == self.content:
            return "SEM_HEAD"
        if place < self.content or is_symbol(self.tokens[place]):
            return "CONT"
        return "SYN_HEAD" if place == self.function else "FUNC"

    def inner_relation(self, place: int) -> str:
        upos = self.upos[place]
        if upos == "PUNCT":
            return "punct"
        if place < self.content:
            return "nummod" if upos == "NUM" else "compound"
        if self.is_nominal and self.tokens[place].inflection_type in ("助動詞-ダ", "助動詞-デス"):
            return "cop"
        return _AFTER_CONTENT_HEAD.get(upos, "dep")

    def relation_to(self, head: "_Phrase") -> str:
        if modifier := _MODIFIERS.get(self.upos[self.content]):
            return modifier
        last = self.tokens[self.function]
        if self.is_predicate:
            if last.pos == "助詞-格助詞" and last.surface == "と":
                return "ccomp"
            return "advcl" if head.is_predicate and "連体" not in last.inflection_form else "acl"
        if not head.is_predicate or (last.surface == "の" and head.is_nominal):
            return _CASES.get(last.surface, "nmod")
        # には and でも mark the same case as に and で.
        return _CASES.get(self.tokens[min(self.content + 1, self.function)].surface, "obl")
