"""Universal Dependencies' tags, and its relations inside a bunsetsu, by rule from UniDic's tags."""

from functools import cache

from sbd.analysis import Bunsetsu
from sbd.formats.writers.words import head_words, is_conjunction, is_function_word, is_symbol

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
_AFTER_CONTENT_HEAD = {"ADP": "case", "AUX": "aux", "SCONJ": "mark", "PART": "mark", "CCONJ": "cc"}
_NOMINALS = ("NOUN", "PROPN", "PRON", "NUM", "SYM", "X")
_COPULAS = ("助動詞-ダ", "助動詞-デス")


class TaggedBunsetsu:
    """A bunsetsu seen as a content head with words hanging from it."""

    def __init__(self, unit: Bunsetsu, *, opens_sentence: bool) -> None:
        self.tokens = tuple(unit.tokens)
        self.content, self.function = head_words(self.tokens)
        self.tags = [_upos(token.pos) for token in self.tokens]
        for place, token in enumerate(self.tokens[self.content + 1 :], self.content + 1):
            if "非自立可能" in token.pos:
                self.tags[place] = "AUX"
            elif is_conjunction(token):
                self.tags[place] = "CCONJ"
        following = self.tokens[self.content + 1 : self.content + 2]
        if self.upos == "NOUN" and following and following[0].pos.startswith("動詞"):
            self.tags[self.content] = "VERB"  # 勉強 in 勉強する
        elif self.upos == "PUNCT":
            self.tags[self.content] = "SYM"  # punctuation may head nothing
        elif opens_sentence and is_function_word(self.tokens[self.content]):
            self.tags[self.content] = "CCONJ"  # で, だから, けど

    @property
    def upos(self) -> str:
        """The content head's tag."""
        return self.tags[self.content]

    @property
    def is_nominal(self) -> bool:
        return self.upos in _NOMINALS

    @property
    def is_predicate(self) -> bool:
        return self.upos in ("VERB", "ADJ", "AUX") or "AUX" in self.tags[self.content :]

    @property
    def is_one_word(self) -> bool:
        """Whether there is nothing but the content head and punctuation."""
        return len(self.tags) - self.tags.count("PUNCT") == 1

    def position_type(self, place: int) -> str:
        if place == self.content:
            return "SEM_HEAD"
        if place < self.content or is_symbol(self.tokens[place]):
            return "CONT"
        return "SYN_HEAD" if place == self.function else "FUNC"

    def inner_relation(self, place: int) -> str:
        """How any other word depends on the content head."""
        upos = self.tags[place]
        if upos == "PUNCT":
            return "punct"
        if place < self.content:
            return {"NUM": "nummod", "CCONJ": "cc"}.get(upos, "compound")
        if self.is_nominal and upos == "AUX" and self.tokens[place].inflection_type in _COPULAS:
            return "cop"
        return _AFTER_CONTENT_HEAD.get(upos, "dep")


@cache
def _upos(pos: str) -> str:
    return next((upos for prefix, upos in _UPOS.items() if pos.startswith(prefix)), "X")
