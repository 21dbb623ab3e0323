"""What the count-based parsers know of each bunsetsu (Ohno et al., 2003 and 2006)."""

from dataclasses import dataclass

import numpy as np

from features import attributes
from features.bunsetsu import BunsetsuTable
from features.clauses import find_clauses
from features.letters import Gap
from features.lexicon import Attribute
from features.support.arrays import Array, Bools, Ints, flags_at, lengths_of, starts_of, totals

# The silence, in seconds, at which the corpora of both papers start a new utterance unit.
SHORTEST_PAUSE = 0.2


@dataclass(frozen=True, eq=False)
class Traits:
    """Columns over bunsetsu. The letters are the papers' names for them."""

    word: Ints  # h: the basic form of the independent word
    tag: Ints  # t: its part of speech, and whether the bunsetsu is a predicate
    relation: Ints  # r: the last function word, or else the kind and form of the last word
    last: Bools  # s, or l: the bunsetsu ends its sentence
    pause: Bools  # a silence follows, or a comma or space that stands for one
    has_pauses: Bools  # there is one somewhere inside the sentence

    @classmethod
    def of(cls, bunsetsu: BunsetsuTable) -> "Traits":
        words, content, lasts = bunsetsu.words, bunsetsu.content_words, bunsetsu.ends - 1

        def at(attribute: Attribute, rows: Ints) -> Array:
            return words.lexicon.table(attribute)[words.ids[rows]]

        inflected = totals(words.column(attributes.is_inflected))
        predicate = inflected[bunsetsu.ends] > inflected[bunsetsu.starts]
        last = bunsetsu.margins[1] == 0
        marked = words.gap_flags[lasts] & (Gap.COMMA | Gap.SPACE | Gap.END) > 0
        pause = (marked | (words.pauses[lasts] >= SHORTEST_PAUSE)) & ~last
        ends = bunsetsu.sentence_ends
        pauses = totals(pause)
        return cls(
            word=at(attributes.LEMMA, content),
            tag=at(attributes.POS, content) + predicate,
            relation=at(attributes.ROLE, lasts),
            last=last,
            pause=pause,
            has_pauses=np.repeat(pauses[ends] > pauses[starts_of(ends)], lengths_of(ends)),
        )


def closes_clause(bunsetsu: BunsetsuTable, at_compound_particles: bool = False) -> Bools:
    """The last bunsetsu of each clause unit. A sentence's last bunsetsu is always one."""
    lasts = bunsetsu.ends - 1
    final_words = flags_at(lasts[bunsetsu.sentence_ends - 1], len(bunsetsu.words))
    return find_clauses(bunsetsu.words, final_words, at_compound_particles)[lasts] > 0
