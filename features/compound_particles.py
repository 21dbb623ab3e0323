"""Compound particles: について, による and として look like clauses, and work as particles."""

import re
from collections.abc import Sequence

from features.attributes import Morpheme, is_inflected
from features.lexicon import Word
from features.support.arrays import Bools
from features.words import Words

# UniDic lemmas, after each case particle. The second kind is a compound particle only before て.
_IN_ANY_FORM = {
    "に": ("因る", "対する", "関する", "於く", "基づく", "伴う", "際する", "応ずる"),
    "を": ("巡る",),
}
_BEFORE_TE = {
    "に": ("つく", "取る", "掛ける", "次ぐ", "沿う"),
    "を": ("通ずる",),
    "と": ("為る",),
}
_CASES = ("に", "を", "と")

# Stored models were trained with these two shorter lists, so they cannot grow.
# For the clause rules: verbs as they are written before て.
TE_FORM_STEMS = ("よっ", "つい", "おい", "対し", "関し", "とっ")
# For the splitting tree: lemmas.
_OF_THE_SPLITTER = re.compile(
    r"\b(に (つく|因る|対する|関する|於く|取る|掛ける)( て)?|と 為る て)( [はもの])?$"
)


def find_compound_particles(words: Words) -> Bools:
    """The words at which one can end: the よる of による, or the て and the も of としても."""
    case = words.shifted(words.column(_case_bit), -1)
    in_any_form, before_te = (words.column(_cases_taken) & case[:, None] > 0).T
    polite, ru, te, particle = words.column(_endings).T
    # The として of しようとして follows a predicate, and does end a clause.
    quotes = (case == _bit("と")) & words.shifted(words.column(is_inflected), -2)
    verb = in_any_form | (before_te & ~quotes)
    te_form = te & words.shifted(verb | (polite & words.shifted(verb, -1)), -1)
    attributive = ru & words.shifted(in_any_form, -1)  # おける is two words
    return in_any_form | attributive | te_form | (particle & words.shifted(te_form, -1))


def ends_in_compound_particle(words: Sequence[Morpheme]) -> bool:
    return bool(_OF_THE_SPLITTER.search(" ".join(word.lemma for word in words[-4:])))


def _bit(case: str) -> int:
    return 1 << _CASES.index(case)


def _case_bit(word: Word) -> int:
    return _bit(word.surface) if word.surface in _CASES else 0


def _cases_taken(word: Word) -> list[int]:
    return [
        sum(_bit(case) for case, verbs in kind.items() if word.lemma in verbs)
        for kind in (_IN_ANY_FORM, _BEFORE_TE)
    ]


def _endings(word: Word) -> list[bool]:
    auxiliaries = (word.lemma == lemma for lemma in ("ます", "り", "て"))
    return [*auxiliaries, word.surface in ("は", "も", "の")]
