"""What the count-based parsers know of each phrase (Ohno et al., 2003 and 2006)."""

from dataclasses import dataclass

import numpy as np

from features import attributes
from features.clauses import find_clauses
from features.letters import Gap
from features.lexicon import Attribute
from features.phrases import Phrases
from features.support.arrays import Array, Bools, Ints, flags_at, lengths_of, starts_of, totals

# The silence, in seconds, at which the corpora of both papers start a new utterance unit.
SHORTEST_PAUSE = 0.2


@dataclass(frozen=True, eq=False)
class Traits:
    """Columns over phrases. The letters are the papers' names for them."""

    word: Ints  # h: the basic form of the independent word
    tag: Ints  # t: its part of speech, and whether the phrase is a predicate
    relation: Ints  # r: the last function word, or else the kind and form of the last word
    last: Bools  # s, or l: the phrase ends its sentence
    pause: Bools  # a silence follows, or a comma or space that stands for one
    has_pauses: Bools  # there is one somewhere inside the sentence

    @classmethod
    def of(cls, phrases: Phrases) -> "Traits":
        words, content, lasts = phrases.words, phrases.content_words, phrases.ends - 1

        def at(attribute: Attribute, rows: Ints) -> Array:
            return words.lexicon.table(attribute)[words.ids[rows]]

        inflected = totals(words.column(attributes.is_inflected))
        predicate = inflected[phrases.ends] > inflected[phrases.starts]
        last = phrases.margins[1] == 0
        marked = words.gaps[lasts] & (Gap.COMMA | Gap.SPACE | Gap.END) > 0
        pause = (marked | (words.pauses[lasts] >= SHORTEST_PAUSE)) & ~last
        ends = phrases.sentence_ends
        pauses = totals(pause)
        return cls(
            word=at(attributes.LEMMA, content),
            tag=at(attributes.POS, content) + predicate,
            relation=at(attributes.ROLE, lasts),
            last=last,
            pause=pause,
            has_pauses=np.repeat(pauses[ends] > pauses[starts_of(ends)], lengths_of(ends)),
        )


def closes_clause(phrases: Phrases) -> Bools:
    """The last phrase of each clause unit. A sentence's last phrase is always one."""
    lasts = phrases.ends - 1
    final_words = flags_at(lasts[phrases.sentence_ends - 1], len(phrases.words))
    return find_clauses(phrases.words, final_words)[lasts] > 0
