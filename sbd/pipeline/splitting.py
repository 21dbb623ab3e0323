"""Long sentences cut into coordinate clauses, at the predicates that modify their last bunsetsu."""

from collections.abc import Iterator
from itertools import compress, pairwise

import numpy as np

from depparse.splitter import essential
from depparse.splitter.splitter import SentenceSplitter, find_candidates
from features.bunsetsu import NO_HEAD
from features.marks import COMMAS
from features.support.arrays import Bools, Ints, ends_of, flags_at
from sbd.analysis import Analysis, Bunsetsu, Sentence, Token

_SYMBOL = "補助記号"


def split_clauses(analysis: Analysis, splitter: SentenceSplitter | None = None) -> list[str]:
    """The clauses of a parsed talk, which join back to its text.

    They end where the `splitter` says or, without one, where the parse implies.
    """
    return [analysis.talk.text[start:end] for _, start, end in clause_spans(analysis, splitter)]


def clause_spans(
    analysis: Analysis, splitter: SentenceSplitter | None = None
) -> Iterator[tuple[Sentence, int, int]]:
    """Each clause's sentence, and the offsets in the talk at which the clause starts and ends."""
    points = _points(analysis, splitter)
    for sentence in analysis.sentences:
        cuts = [unit.end for unit in sentence.bunsetsu if unit.end in points]
        for start, end in pairwise([sentence.start, *cuts, sentence.end]):
            yield sentence, start, end


def _points(analysis: Analysis, splitter: SentenceSplitter | None) -> set[int]:
    units, bunsetsu, heads, final = _spoken_phrases(analysis)
    commas = np.fromiter(map(_ends_in_comma, units, bunsetsu), dtype=bool)
    symbols = essential.symbols_from(bunsetsu, commas, final)
    if splitter is None:
        # Where something was added as an afterthought, the main predicate is not the last bunsetsu.
        modifies_root = (heads > np.arange(len(heads))) & (heads[heads] == NO_HEAD)
        cuts = find_candidates(symbols) & modifies_root
    else:
        cuts = splitter.points(symbols, ends_of(final))
    return {unit.end for unit in compress(units, cuts & ~_is_adverb(symbols, heads))}


def _spoken_phrases(analysis: Analysis) -> tuple[list[Bunsetsu], list[list[Token]], Ints, Bools]:
    """Columns over the talk's bunsetsu but for fillers: each, its words, its head, and if last."""
    units: list[Bunsetsu] = []
    bunsetsu, heads, final = [], [], []
    for sentence in analysis.sentences:
        places: dict[int | None, int] = {}
        for index, unit in enumerate(sentence.bunsetsu):
            words = [token for token in unit.tokens if not token.pos.startswith(_SYMBOL)]
            if words and not unit.filler:
                places[index] = len(units)
                units.append(unit)
                bunsetsu.append(words)
        heads += [places.get(units[place].head, NO_HEAD) for place in places.values()]
        final += [place == len(units) - 1 for place in places.values()]
    return units, bunsetsu, np.array(heads, dtype=np.intp), np.array(final, dtype=bool)


def _ends_in_comma(unit: Bunsetsu, words: list[Token]) -> bool:
    return any(mark in COMMAS for mark in unit.text[words[-1].end - unit.start :])


def _is_adverb(symbols: Ints, heads: Ints) -> Bools:
    """The paper would cut 早く|走る. To a reader, an adjective is a clause only with a subject."""
    subjects = essential.is_one_of(symbols, ("ha", "mo", "ga")) & (heads != NO_HEAD)
    has_subject = flags_at(heads[subjects], len(heads))
    return essential.is_one_of(symbols, ("a-renyou", "an-renyou")) & ~has_subject
