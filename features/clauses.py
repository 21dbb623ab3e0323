"""Clause boundaries from local morphology, after the three classes of Maruyama et al. (2003).

The inventory is ours: the official CSJ table was not available.
"""

import re
from functools import cache
from typing import NamedTuple

import numpy as np

from features.attributes import is_function_word
from features.compound_particles import TE_FORM_STEMS, find_compound_particles
from features.lexicon import Word
from features.support.arrays import Bools, Ints
from features.words import Words

ABSOLUTE, STRONG, WEAK = "absolute", "strong", "weak"


class Rule(NamedTuple):
    """A clause ends after a word when it and its neighbours match these regular expressions.

    They are searched for in `pos/surface/inflection form`. The surface is given for function
    words and `_NAMED` words only, and the word after a sentence's last is "END".
    """

    label: str
    strength: str
    previous: str
    word: str
    following: str
    earlier: str = ""  # the word before `previous`


_NAMED = frozenset(["いう", "よう", "ため", "ください", "下さい", *TE_FORM_STEMS])

ANY = ""
AFTER_LAST = "^END"
FREE = "^(?!助詞|助動詞|接尾辞)"  # not bound to the word before
NEW_BUNSETSU = "^(?!助詞|助動詞|接尾辞|動詞-非自立|形容詞-非自立|形状詞-助動詞|名詞-助動詞)"
OPENER = "^(END|接続詞|感動詞)"
NOUN = "^(名詞|代名詞|接頭辞)"
NOMINAL = "^(名詞|代名詞|接尾辞-名詞的)"
INFLECTED = "/[^/]+$"
FINITE = "/(終止形|連体形|意志推量形|命令形)"
CLOSED = FINITE + "|終助詞"
ATTRIBUTIVE = "^(動詞|助動詞/(?!な/)).*/連体形"
CONTINUATIVE = "^(動詞|助動詞/(?!に/)).*/連用形"
PREDICATE = f"^(?!.*/({'|'.join(TE_FORM_STEMS)})/)"
QUOTER = "^(?!助詞|助動詞|.*/いう/)"
UNFINISHED = "^(助詞-(格|係|接続)助詞/(?!の|から|まで)|接続詞)"
POLITE = "^助動詞/(です|ます|でしょう|ましょう|っす)/|/(ください|下さい)/"

# The first rule that matches wins.
# fmt: off
RULES = (
    #    label            class     previous          word                         following
    Rule("間投句",        WEAK,     "/です/",         "終助詞/ね",          FREE, UNFINISHED),
    Rule("間接疑問節",    WEAK,     FINITE,           "助詞.*/か/",                "^動詞|/を/"),
    Rule("文末",          ABSOLUTE, ANY,              POLITE,                      FREE),
    Rule("文末",          ABSOLUTE, "/(まし|でし|ませ)/", "^助動詞/(た|ん)/",      FREE),
    Rule("文末",          ABSOLUTE, CLOSED,           "終助詞",                    FREE),
    Rule("文末",          ABSOLUTE, "準体助詞",       "^助動詞/だ/",               FREE),
    Rule("文末",          ABSOLUTE, ANY,              CLOSED,                      OPENER),
    Rule("と文末",        ABSOLUTE, CLOSED,           "格助詞/と/",                OPENER),
    Rule("体言止め",      ABSOLUTE, ANY,              NOMINAL,                     "^(END|感動詞)"),
    Rule("文末候補",      ABSOLUTE, ANY,              "/終止形",                   NEW_BUNSETSU),
    Rule("並列節ガ",      STRONG,   ANY,              "接続助詞/が/",              FREE),
    Rule("並列節ケド",    STRONG,   ANY,              "接続助詞/けど/",            FREE),
    Rule("並列節ケレド",  STRONG,   ANY,              "接続助詞/けれど/",          FREE),
    Rule("並列節ケドモ",  STRONG,   "接続助詞/けど/", "/も/",                      FREE),
    Rule("並列節ケレドモ", STRONG,  "接続助詞/けれど/", "/も/",                    FREE),
    Rule("並列節シ",      STRONG,   ANY,              "接続助詞/し/",              FREE),
    Rule("理由節ノデ",    WEAK,     "準体助詞",       "/で/",                      NEW_BUNSETSU),
    Rule("理由節カラ",    WEAK,     ANY,              "接続助詞/から/",            FREE),
    Rule("タメ節",        WEAK,     FINITE,           "/ため/",                    FREE),
    Rule("タメ節",        WEAK,     "/ため/",         "/に/",                      FREE),
    Rule("ノニ節",        WEAK,     "準体助詞/の/",   "/に/",                      FREE),
    Rule("ヨウニ節",      WEAK,     "/よう/",         "/に/",                      FREE),
    Rule("条件節タラ",    WEAK,     ANY,              "^助動詞/(たら|だら)/",      FREE),
    Rule("条件節ナラ",    WEAK,     ANY,              "^助動詞/なら/",             FREE),
    Rule("条件節レバ",    WEAK,     ANY,              "接続助詞/ば/",              FREE),
    Rule("条件節ト",      WEAK,     ANY,              "接続助詞/と/",              FREE),
    Rule("テカラ節",      WEAK,     "接続助詞/[てで]/", "/から/",                  FREE),
    Rule("テハ節",        WEAK,     "接続助詞/[てで]/", "/は/",                    NEW_BUNSETSU),
    Rule("テモ節",        WEAK,     "接続助詞/[てで]/", "/も/",                    NEW_BUNSETSU),
    Rule("連体節テノ",    WEAK,     "接続助詞/[てで]/", "/の/",                    FREE),
    Rule("テ節",          WEAK,     PREDICATE,        "接続助詞/[てで]/",          NEW_BUNSETSU),
    Rule("ナガラ節",      WEAK,     ANY,              "接続助詞/(ながら|つつ)/",   NEW_BUNSETSU),
    Rule("タリ節",        WEAK,     INFLECTED,        "助詞/(たり|だり)/",         NEW_BUNSETSU),
    Rule("トカ節",        WEAK,     "格助詞/と/",     "副助詞/か/",                FREE),
    Rule("トイウ節",      WEAK,     "/(と|って)/",    "/いう/",                    NOUN),
    Rule("引用節",        WEAK,     CLOSED,           "助詞/(と|って)/",           QUOTER),
    Rule("並列節デ",      WEAK,     ANY,              "^助動詞/で/",               NEW_BUNSETSU),
    Rule("連体節",        WEAK,     ANY,              ATTRIBUTIVE,                 NOUN),
    Rule("連用節",        WEAK,     ANY,              CONTINUATIVE,                NEW_BUNSETSU),
    Rule("主題ハ",        WEAK,     ANY,              "係助詞/は/",                NEW_BUNSETSU),
    Rule("接続詞",        WEAK,     ANY,              "^接続詞",                   FREE),
    Rule("感動詞",        WEAK,     ANY,              "^感動詞",                   FREE),
    Rule("間投句",        WEAK,     ANY,              "終助詞",                    FREE),
    Rule("文末",          ABSOLUTE, ANY,              ANY,                         AFTER_LAST),
)
# fmt: on

# `find_clauses` gives indices into these. Zero is no boundary.
LABELS = (None, *dict.fromkeys(rule.label for rule in RULES))
STRENGTHS = tuple({r.label: r.strength for r in RULES}.get(label or "") for label in LABELS)

_LABEL_OF_RULE = np.array([0, *(LABELS.index(rule.label) for rule in RULES)], dtype=np.uint8)


def find_clauses(
    words: Words, ends_sentence: Bools | None = None, at_compound_particles: bool = True
) -> Ints:
    """The label of the clause that ends after each word. `ends_sentence` sharpens it.

    The rules take として and most of its like for verbs, and the detectors' features are trained
    that way. Without `at_compound_particles`, those end no clause inside a sentence.
    """
    # Each place gives a bit for every rule that accepts the word there. If the four give
    # 0b110, 0b111, 0b110 and 0b111, the second and third rules match, and the second wins.
    ends = words.known_ends if ends_sentence is None else ends_sentence
    previous, word, following, earlier = words.column(_rules_matched).T
    outside = _match("END//")
    matched = (
        np.where(np.roll(ends, 1), outside[0], np.roll(previous, 1))
        & np.where(np.roll(ends, 1) | np.roll(ends, 2), outside[3], np.roll(earlier, 2))
        & word
        & np.where(ends, outside[2], np.roll(following, -1))
    )
    first_rule = np.frexp(matched & -matched)[1]  # the lowest set bit, from 1
    clauses = _LABEL_OF_RULE[first_rule]
    if at_compound_particles:
        return clauses
    return _without_compound_particles(clauses, find_compound_particles(words) & ~ends)


def _without_compound_particles(clauses: Ints, compound: Bools) -> Ints:
    topic = clauses == LABELS.index("テハ節")  # としては
    return np.where(compound, topic * np.uint8(LABELS.index("主題ハ")), clauses)


def has_strength(clauses: Ints, *strengths: str) -> Bools:
    return np.array([strength in strengths for strength in STRENGTHS])[clauses]


def _rules_matched(word: Word) -> tuple[int, ...]:
    surface = word.surface if is_function_word(word) or word.surface in _NAMED else ""
    return _match(f"{word.pos}/{surface}/{word.inflection_form}")


@cache
def _match(description: str) -> tuple[int, ...]:
    """For each of the four places, one bit for every rule that accepts the word there."""
    return tuple(
        sum(1 << bit for bit, rule in enumerate(RULES) if re.search(rule[place], description))
        for place in (2, 3, 4, 5)
    )
