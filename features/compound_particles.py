"""Compound particles: について, による and として look like clauses, and work as particles."""

import re
from collections.abc import Sequence

from features.attributes import Morpheme

# The verbs of によって and its like, as they are written before て.
TE_FORM_STEMS = ("よっ", "つい", "おい", "対し", "関し", "とっ")

# Over UniDic lemmas.
_COMPOUND_PARTICLE = re.compile(
    r"\b(に (つく|因る|対する|関する|於く|取る|掛ける)( て)?|と 為る て)( [はもの])?$"
)


def ends_in_compound_particle(words: Sequence[Morpheme]) -> bool:
    return bool(_COMPOUND_PARTICLE.search(" ".join(word.lemma for word in words[-4:])))
