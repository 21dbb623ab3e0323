"""What is known of a dependent, a candidate head, and the bunsetsu between them."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from depparse.candidates import Candidates
from features import attributes
from features.bunsetsu import BunsetsuTable
from features.learning.hashed import mix
from features.letters import Gap
from features.lexicon import Attribute, Word
from features.support.arrays import Array, Ints, ranges, totals

# Each template joins attributes of the dependent, of the head, and of the pair.
# fmt: off
_TEMPLATES = [[tuple(cell.split()) for cell in row.split("|")] for row in """
    ending          | ending             |
    ending          | ending kind        | distance
    ending          | kind               | passed
    ending kind     | ending kind        |
    ending kind     | kind               | distance
    last            | last               | passed
    last            | lemma              |
    last            | lemma last         |
    last            | lemma              | distance
    last            | first              |
    last            | verb               |
    last            | kind next_kind     |
    last            | last next_lemma    |
    last            | last next_last     | distance
    last            | last previous_last |
    last            |                    | distance passed
    last comma      | last comma         | distance
    last comma      | kind               | alike
    last previous_last | last            | distance
    last next_last  | last               | passed
    last opens      | last               | distance
    last kind       | kind               | alike
    last            | last               | alike
    lemma last      | last kind          |
    lemma last      |                    | distance
    lemma last      |                    | passed
    lemma last      | lemma              |
    lemma last      | ending             |
    letter last     | letter             |
    letter last     | kind               | distance
    kind last       | lemma              |
    kind last       | letter             |
    ending          | lemma              |
    ending          | ending             | passed
                    | lemma last         | distance
""".strip().splitlines()]
# fmt: on
_SALTS = mix(2, np.arange(len(_TEMPLATES))) | 1

_DISTANCE_BANDS = np.array([0, 1, 2, 3, 4, 5, 6, 6, 7, 7, 7, 8, 8, 8, 8, 9])
# The values of "distance" for a head to the right, or none. Four more are for one to the left.
RIGHTWARD_DISTANCES = 20
# How many values each attribute of a pair can take.
PAIR_SIZES = {"distance": RIGHTWARD_DISTANCES + 4, "passed": 96, "alike": 64}


@dataclass(frozen=True, eq=False)
class Pairs:
    """`unit` has columns over bunsetsu, and `pair` over candidates."""

    candidates: Candidates
    unit: dict[str, Array]
    pair: dict[str, Ints]

    @classmethod
    def describe(cls, bunsetsu: BunsetsuTable, candidates: Candidates) -> "Pairs":
        unit = _describe_bunsetsu(bunsetsu)
        return cls(candidates, unit, _describe_pairs(unit, candidates))

    def codes(self) -> Ints:
        """Hashed features: a row for each template and a column for each candidate."""
        candidates = self.candidates
        codes = np.empty((len(_TEMPLATES), len(candidates)), dtype=np.uint32)

        @cache
        def of_bunsetsu(names: tuple[str, ...]) -> Ints:
            return mix(0, *map(self.unit.__getitem__, names))

        @cache
        def of_heads(names: tuple[str, ...]) -> Ints:
            return (of_bunsetsu(names) >> 7).take(candidates.heads)

        @cache
        def of_pairs(names: tuple[str, ...]) -> Ints:
            return mix(1, *map(self.pair.__getitem__, names))

        # The three parts are hashed apart, mostly over bunsetsu, and only added up over pairs.
        for row, salt, (dependent, head, pair) in zip(codes, _SALTS, _TEMPLATES, strict=True):
            salted = of_bunsetsu(dependent or ("none",)) * salt + salt >> 3
            salted.take(candidates.dependents, out=row, mode="wrap")
            if head:
                row += of_heads(head)
            if pair:
                row += of_pairs(pair)
        return codes

    def context_rows(self) -> Ints:
        """The pair's attributes, as rows of one embedding table."""
        origins = totals(np.array(list(PAIR_SIZES.values())))[:-1]
        return np.column_stack([self.pair[name] for name in PAIR_SIZES]) + origins


def _describe_bunsetsu(bunsetsu: BunsetsuTable) -> dict[str, Array]:
    words, content, last = bunsetsu.words, bunsetsu.content_words, bunsetsu.ends - 1
    lengths = bunsetsu.ends - bunsetsu.starts
    rows, edges = ranges(bunsetsu.starts, lengths), totals(lengths)[:-1]
    before, after = bunsetsu.margins

    def at(attribute: Attribute, places: Ints) -> Array:
        return words.lexicon.table(attribute)[words.ids[places]]

    trailing = rows > np.repeat(content, lengths)
    inflected = at(attributes.is_inflected, rows)
    predicate = np.logical_or.reduceat(inflected, edges)
    first_inflected = np.minimum.reduceat(
        np.where(inflected, rows, np.repeat(last, lengths)), edges
    )
    gaps = words.gap_flags[last]
    columns = {
        "none": np.zeros(len(bunsetsu), dtype=np.uint32),
        "lemma": at(attributes.LEMMA, content),
        "letter": at(attributes.LAST_LETTER, content),
        "kind": at(attributes.POS, content) + predicate,
        "shape": at(attributes.SHAPE, content),
        "first": at(attributes.LEMMA, bunsetsu.starts),
        "last": at(attributes.ROLE, last),
        "verb": at(attributes.LEMMA, first_inflected),
        "ending": np.add.reduceat(at(attributes.ROLE, rows) * trailing, edges, dtype=np.uint32)
        + at(attributes.ROLE, last),
        "predicate": predicate,
        "topic": at(_is_topic_marker, last),
        "comma": gaps & (Gap.COMMA | Gap.SPACE) > 0,
        "depth": np.cumsum((gaps & Gap.OPEN > 0).astype(int) - (gaps & Gap.CLOSE > 0)),
        "opens": before == 0,
        "closes": after == 0,
    }
    columns["previous_last"] = np.roll(columns["last"], 1) * (before > 0)
    for name in ("kind", "lemma", "last"):
        columns[f"next_{name}"] = np.roll(columns[name], -1) * (after > 0)
    return columns


def _describe_pairs(unit: dict[str, Array], candidates: Candidates) -> dict[str, Ints]:
    dependents, heads = candidates.dependents, candidates.heads

    def between(name: str) -> Ints:
        counts = totals(unit[name])
        return np.maximum(counts[heads] - counts[1:][dependents], 0)

    def same(name: str) -> Array:
        return unit[name][dependents] == unit[name][heads]

    # How often the dependent's own particle comes again before the head.
    repeats = totals(same("last") & (heads > dependents))
    repeated = repeats[:-1] > repeats[candidates.starts][dependents]
    bracketed = unit["depth"][dependents] != unit["depth"][heads - 1]
    distance = _DISTANCE_BANDS.take(heads - dependents, mode="clip")
    leftward = RIGHTWARD_DISTANCES + 2 * (heads < dependents - 1) + unit["closes"][dependents]
    return {
        "distance": np.where(heads < dependents, leftward, distance * 2 + unit["closes"][heads]),
        "passed": np.minimum(between("predicate"), 3)
        + 4 * repeated
        + 8 * (between("topic") > 0)
        + 16 * np.minimum(between("comma"), 2)
        + 48 * (bracketed & (heads > dependents)),
        "alike": same("lemma")
        + 2 * same("letter")
        + 4 * same("kind")
        + 8 * same("shape")
        + 16 * same("first")
        + 32 * (distance == 1),
    }


def _is_topic_marker(word: Word) -> bool:
    return word.surface == "は" and word.pos.startswith("助詞")
