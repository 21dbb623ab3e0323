"""Essential bunsetsu: the predicates, topics and subjects that outline a sentence.

Each is reduced to a symbol that packs its conjunctive, scope and punctuation attributes.
"""

from collections.abc import Sequence
from itertools import pairwise, product, starmap
from typing import NamedTuple

import numpy as np

from features.attributes import Morpheme, is_conclusive_or_attributive, is_final_particle
from features.bunsetsu import BunsetsuTable
from features.compound_particles import ends_in_compound_particle
from features.letters import Gap
from features.support.arrays import Bools, Ints

# A sentence may be cut after these. A, B and C are Minami's classes of conjunctive forms.
SEGMENTING = ("v-renyou", "te-renyou", "tame", "A", "B", "C", "an-renyou", "a-renyou")
CONJUNCTIVES = (*SEGMENTING, "v-rentai", "yougen", "a-rentai", "ha", "mo", "ga", "shushi")


class Essential(NamedTuple):
    conjunctive: str
    scope: bool
    comma: bool


SYMBOLS = tuple(starmap(Essential, product(CONJUNCTIVES, (False, True), (False, True))))
INESSENTIAL = -1
_SYMBOL_OF = {essential: symbol for symbol, essential in enumerate(SYMBOLS)}


# All of these are UniDic lemmas.
_CLASS_OF_PARTICLE = {
    "て": "te-renyou",
    **dict.fromkeys(["ながら", "つつ"], "A"),
    **dict.fromkeys(["が", "けれど", "し", "から"], "C"),
}
_MARKERS = {"は": "ha", "も": "mo", "が": "ga"}
_FORMAL_NOUNS = frozenset(
    ["為", "時", "際", "場合", "後", "前", "頃", "間", "内", "上", "結果", "所", "度", "侭", "限り"]
)


def symbols_of(bunsetsu: BunsetsuTable) -> Ints:
    words = bunsetsu.words
    morphemes = [words.lexicon.words[number] for number in words.ids.tolist()]
    spans = zip(bunsetsu.starts.tolist(), bunsetsu.ends.tolist(), strict=True)
    return symbols_from(
        [morphemes[start:end] for start, end in spans],
        commas=words.gap_flags[bunsetsu.ends - 1] & Gap.COMMA > 0,
        final=bunsetsu.margins[1] == 0,
    )


def symbols_from(bunsetsu: Sequence[Sequence[Morpheme]], commas: Bools, final: Bools) -> Ints:
    """The symbol of each bunsetsu. `final` flags those that end a sentence."""
    symbols = []
    before: Sequence[Morpheme] = ()
    for unit, comma, is_final in zip(bunsetsu, commas.tolist(), final.tolist(), strict=True):
        if conjunctive := "shushi" if is_final else _conjunctive(unit, before):
            essential = Essential(conjunctive, _has_scope(unit), comma and not is_final)
            symbols.append(_SYMBOL_OF[essential])
        else:
            symbols.append(INESSENTIAL)
        before = () if is_final else unit[-1:]
    return np.array(symbols, dtype=np.intp)


def is_one_of(symbols: Ints, conjunctives: Sequence[str]) -> Bools:
    table = [essential.conjunctive in conjunctives for essential in SYMBOLS]
    return np.array([*table, False])[symbols]  # INESSENTIAL indexes the last


def has_comma(symbols: Ints) -> Bools:
    return np.array([*(essential.comma for essential in SYMBOLS), False])[symbols]


def without_commas(symbols: Ints) -> Ints:
    table = [_SYMBOL_OF[essential._replace(comma=False)] for essential in SYMBOLS]
    return np.array([*table, INESSENTIAL])[symbols]


def _conjunctive(unit: Sequence[Morpheme], before: Sequence[Morpheme]) -> str | None:
    """`before` holds the word before the bunsetsu, if there is one."""
    context = [*before, *unit]
    if _ends_in_formal_noun(context):
        return "tame"
    stem = next((word for word in reversed(unit) if not _is_particle(word)), unit[0])
    if stem.inflection_form and not ends_in_compound_particle(context):
        return _predicate_form(unit)
    if _is_particle(unit[-1]) and stem.lemma != "又":  # または is no topic
        return _MARKERS.get(unit[-1].lemma)
    return None


def _ends_in_formal_noun(words: list[Morpheme]) -> bool:
    """…するため, …したときには."""
    end = len(words)
    while end > 1 and words[end - 1].lemma in ("に", "は"):
        end -= 1
    return (
        end > 1
        and words[end - 1].lemma in _FORMAL_NOUNS
        and is_conclusive_or_attributive(words[end - 2])
    )


def _predicate_form(unit: Sequence[Morpheme]) -> str:
    last = unit[-1]
    if len(unit) > 1:
        previous = unit[-2]
        if previous.pos == "助詞-準体助詞" and _is_de_or_ni(last):  # ので, のに
            return "B"
        if previous.pos == "助詞-接続助詞" and last.lemma in ("も", "は", "から"):
            return "B" if previous.lemma == "て" else _CLASS_OF_PARTICLE.get(previous.lemma, "B")
        if last.lemma == "が" and is_conclusive_or_attributive(previous):
            return "C"  # this が is often mistagged as the case particle
        if previous.lemma == "様" and _is_de_or_ni(last):  # ように
            return "A"
    if last.pos == "助詞-接続助詞":
        return _CLASS_OF_PARTICLE.get(last.lemma, "B")
    if last.inflection_form.startswith("仮定形"):  # たら, なら
        return "B"
    kind = _kind_of_predicate(unit)
    if last.inflection_form.startswith("連用形") or (last.lemma == "に" and _follows_zu(unit)):
        return f"{kind}-renyou"
    if is_conclusive_or_attributive(last):
        return "v-rentai" if kind == "v" else "a-rentai"
    return "yougen"


def _kind_of_predicate(unit: Sequence[Morpheme]) -> str:
    """A verb or a noun with a copula (v), an adjective (a), or an adjectival noun (an)."""
    for word in unit:
        if word.pos.startswith("動詞"):
            return "v"
        if word.pos.startswith(("形容詞", "接尾辞-形容詞的")):
            return "a"
        if "形状詞" in word.pos and "助動詞語幹" not in word.pos and "サ変" not in word.pos:
            return "an"
    return "v"


def _has_scope(unit: Sequence[Morpheme]) -> bool:
    """Whether the bunsetsu holds こと or quotes, and so closes whatever clause it governs."""
    return any(word.lemma == "事" for word in unit) or any(
        particle.lemma in ("と", "って")
        and particle.pos != "助詞-接続助詞"
        and (bool(word.inflection_form) or is_final_particle(word))
        for word, particle in pairwise(unit)
    )


def _is_particle(word: Morpheme) -> bool:
    return word.pos.startswith("助詞")


def _is_de_or_ni(word: Morpheme) -> bool:
    return word.lemma in ("で", "に") or (word.lemma == "だ" and "連用形" in word.inflection_form)


def _follows_zu(unit: Sequence[Morpheme]) -> bool:
    return len(unit) > 1 and unit[-2].lemma == "ず"
