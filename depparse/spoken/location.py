"""Where a bunsetsu stands in its sentence, as far as that bears on having no head to its right.

The paper asks only whether the bunsetsu is the last. That cannot tell an afterthought (食べたよ、
パンを) from a sentence that breaks off (私は、パンを), since each arc is scored by itself.
"""

import numpy as np

from features.attributes import is_final_particle, is_finite
from features.bunsetsu import BunsetsuTable
from features.learning.hashed import mix
from features.lexicon import Word
from features.support.arrays import Bools, Ints, totals


def locate(bunsetsu: BunsetsuTable) -> Ints:
    """A code for each bunsetsu."""
    words, lasts = bunsetsu.words, bunsetsu.ends - 1
    before, after = bunsetsu.margins
    rows = np.arange(len(bunsetsu))

    def any_between(flags: Bools, starts: Ints, ends: Ints) -> Bools:
        counts = totals(flags)
        return counts[ends] > counts[starts]

    finite = words.column(is_finite)[lasts]
    polite = any_between(words.column(_is_polite_or_request), bunsetsu.starts, bunsetsu.ends)
    conclusive = words.column(is_final_particle)[lasts] | (finite & polite)
    unfinished = words.column(_wants_predicate)[lasts[rows + after]]
    return mix(
        0,
        after == 0,
        any_between(conclusive, rows - before, rows),
        unfinished,
        unfinished & any_between(finite | conclusive, rows - before, rows),
        unfinished & any_between(finite | conclusive, rows + 1, rows + 1 + after),
    )


def _is_polite_or_request(word: Word) -> bool:
    return word.lemma in ("です", "ます", "下さる")


def _wants_predicate(word: Word) -> bool:
    return word.pos in ("助詞-格助詞", "助詞-係助詞")
