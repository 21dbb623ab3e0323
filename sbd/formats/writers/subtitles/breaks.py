"""Where a sentence may be broken between cues or lines, and what each place costs.

The costs are ordered by how often the makers of real captions break at such a place.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from unicodedata import category

from features.marks import COMMAS
from sbd.analysis import Bunsetsu, Sentence, Token
from sbd.formats.writers.lines import separates_words
from sbd.formats.writers.regular import covering_tokens
from sbd.formats.writers.words import is_function_word, is_symbol

_AT_COORDINATE_CLAUSE = 1
_AT_COMMA = 2
_AT_CLAUSE = 3
AT_BUNSETSU = 8
_NEAR_OWN_HEAD = 10
_BEFORE_OWN_HEAD = 16
_BEFORE_MODIFIED_NOUN = 24
_AT_LIKELY_EDGE = 30
# From here on, a break parts what is read as one, and is made only for lack of room.
INSEPARABLE = 100
_BEFORE_FORMAL_NOUN = 140
_AT_WORD = 250
_BEFORE_FUNCTION_WORD = 300
_INSIDE_WORD = 600
BEFORE_ATTACHED_CHARACTER = 3000

# Nouns that mean little without their modifier, by UniDic's lemma or by spelling.
_FORMAL_NOUN = re.compile(
    "[事物所時為訳筈方様風内侭儘度際辺程位分奴上中間頃後前癖]|積もり|通り|場合|感じ|辺り|限り|以上|"
    "所為|御陰|こと|も[のん]|ところ?|とき|ため|わけ|はず|つもり|[ほよふ]う|うち|まま|とおり|たび|やつ|"
    "せい|おかげ"
)
# Verbs that complete the particles before them: と思う, について, ようになる, かもしれない.
_COMPLETING_VERBS = {
    ending: frozenset(lemmas.split())
    for endings, lemmas in {
        "と って なんて とか とは とも": "思う 言う 申す 考える 存ずる 為る 成る",
        "に には にも": "つく 付く 就く 因る 拠る 依る 対する 関する 於く 取る 渡る 成る 為る",
        "かも": "知れる",
        "ことが ことも ことは": "出来る 有る 無い",
        "気が 感じが": "為る",
        "ば ては では ないと なきゃ ちゃ じゃ": "成る 行く 無い 有る",
    }.items()
    for ending in endings.split()
}

# In text that was not parsed, a bunsetsu probably ends at a comma, or where hiragana ends.
_LIKELY_EDGE = re.compile(
    r"(?P<comma>[、，])(?=[^\W\d])|(?![おご])[ぁ-ん](?=[ァ-ヺ一-鿿0-9A-Za-z])"
)
_ATTACHED_KANA = "ーっゃゅょぁぃぅぇぉッャュョァィゥェォﾞﾟ"
_ATTACHED_CATEGORIES = ("Mn", "Cf", "Sk", "Pe", "Pf", "Po")


def break_costs(sentence: Sentence, fits: Callable[[int, int], bool]) -> dict[int, int]:
    """The cost of a break at each offset. `fits` says whether a span has room on one line."""
    units = sentence.bunsetsu
    words = [[token for token in unit.tokens if not is_symbol(token)] for unit in units]
    costs: dict[int, int] = {}
    following = None  # the next bunsetsu that is no filler
    for index, unit in reversed(list(enumerate(units))):
        if not unit.tokens or not fits(unit.start, unit.end):
            costs.update(_costs_inside(unit, fits))
        has_comma = unit.end in sentence.commas or unit.text.rstrip().endswith(tuple(COMMAS))
        if following is not None and _has_formal_noun(words[index], words[following], has_comma):
            costs[unit.end] = _BEFORE_FORMAL_NOUN
        elif unit.filler or following is None or _is_completed(words[index], words[following]):
            costs[unit.end] = INSEPARABLE
        else:
            cost = _cost_in_tree(units, index, following, words[index])
            costs[unit.end] = min(cost, _AT_COMMA) if has_comma else cost
        if not unit.filler:
            following = index
    return costs


def _has_formal_noun(left: Sequence[Token], right: Sequence[Token], has_comma: bool) -> bool:
    """Whether `left` modifies one. The words decide, so it holds even where the parser is wrong."""
    if not left or not right:
        return False
    is_formal = _FORMAL_NOUN.fullmatch(right[0].lemma) or _FORMAL_NOUN.fullmatch(right[0].surface)
    # MeCab often takes an attributive form for the final one, which is spelled alike.
    seems_final = left[-1].inflection_form.startswith("終止形") and not has_comma
    return bool(is_formal) and (seems_final or _modifies_noun(left[-1]))


def _is_completed(left: Sequence[Token], right: Sequence[Token]) -> bool:
    """Whether `right` starts with a verb that completes the last particles of `left`."""
    endings = ("".join(token.surface for token in left[-count:]) for count in (1, 2))
    return bool(right) and any(right[0].lemma in _COMPLETING_VERBS.get(e, ()) for e in endings)


def _cost_in_tree(
    units: Sequence[Bunsetsu], index: int, following: int, words: Sequence[Token]
) -> int:
    unit = units[index]
    if unit.head is None or unit.head < index:
        # A parenthesis ends here, or an afterthought begins.
        return _AT_CLAUSE
    if words and _modifies_noun(words[-1]) and unit.clause_class in (None, "weak"):
        return _BEFORE_MODIFIED_NOUN if unit.head == following else _BEFORE_OWN_HEAD
    if _ends_clause(unit, words):
        is_coordinate = unit.clause_class != "weak" or units[unit.head].head is None
        if unit.head != following:
            return _AT_COORDINATE_CLAUSE if is_coordinate else _AT_CLAUSE
        return AT_BUNSETSU if unit.clause_class == "weak" else _AT_CLAUSE
    if unit.head == following:
        return _BEFORE_OWN_HEAD if unit.label == "D" else AT_BUNSETSU
    return _NEAR_OWN_HEAD if unit.head == following + 1 else AT_BUNSETSU


def _ends_clause(unit: Bunsetsu, words: Sequence[Token]) -> bool:
    """Clause labels also mark a topic or a conjunction, and those have no inflected word."""
    if unit.clause in (None, "引用節"):
        return False
    return unit.clause_class != "weak" or any(token.inflection_form for token in words)


def _modifies_noun(last: Token) -> bool:
    is_genitive = last.surface == "の" and last.pos == "助詞-格助詞"
    return is_genitive or last.pos == "連体詞" or last.inflection_form.startswith("連体形")


def _costs_inside(unit: Bunsetsu, fits: Callable[[int, int], bool]) -> Iterator[tuple[int, int]]:
    for token in covering_tokens(unit):
        if _is_attached(token.surface[0]):
            yield token.start, BEFORE_ATTACHED_CHARACTER
        elif token.start > unit.start:
            is_bound = is_function_word(token) or token.pos.startswith("接尾辞")
            cost = _BEFORE_FUNCTION_WORD if is_bound else _AT_WORD
            yield token.start, cost if token.pos else AT_BUNSETSU
        edges = [token.start, token.end]
        if not token.pos:
            for edge in _LIKELY_EDGE.finditer(token.surface):
                edges.insert(-1, token.start + edge.end())
                yield edges[-2], _AT_COMMA if edge["comma"] else _AT_LIKELY_EDGE
        for start, end in pairwise(edges):
            if not fits(start, end):
                yield from _costs_in_word(unit.text[start - unit.start : end - unit.start], start)


def _costs_in_word(word: str, start: int) -> Iterator[tuple[int, int]]:
    for offset, (before, after) in enumerate(pairwise(word), start + 1):
        if _is_attached(after) or before == "\u200d":
            yield offset, BEFORE_ATTACHED_CHARACTER
        else:
            yield offset, _INSIDE_WORD * (1 + separates_words(before, after))


def _is_attached(character: str) -> bool:
    return character in _ATTACHED_KANA or category(character) in _ATTACHED_CATEGORIES
