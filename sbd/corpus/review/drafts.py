"""A sentence under review. Everything hangs on offsets, so no edit has to renumber anything."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple


class Morpheme(NamedTuple):
    """A `Token` without its surface. It is `fixed` if a person cut or tagged it."""

    start: int
    end: int
    pronunciation: str = ""
    lemma: str = ""
    pos: str = ""
    inflection_type: str = ""
    inflection_form: str = ""
    fixed: bool = False

    def moved(self, distance: int) -> "Morpheme":
        return self._replace(start=self.start + distance, end=self.end + distance)


@dataclass(frozen=True, slots=True)
class DraftBunsetsu:
    """A bunsetsu. `head` is the offset at which its head ends.

    An arc that is `fixed` is a person's, and the parser leaves it alone. `ending` is the
    probability that a sentence ends here, whether or not one has been made to.
    """

    start: int
    end: int
    morphemes: tuple[Morpheme, ...]
    head: int | None = None
    label: str = "D"
    probability: float = 1.0
    fixed: bool = False
    filler: bool = False
    ending: float = 0.0
    clause: str | None = None

    def released(self) -> "DraftBunsetsu":
        """With its arc handed back to the parser."""
        return replace(self, head=None, label="D", probability=1.0, fixed=False)

    def moved(self, distance: int) -> "DraftBunsetsu":
        return replace(
            self,
            start=self.start + distance,
            end=self.end + distance,
            morphemes=tuple(morpheme.moved(distance) for morpheme in self.morphemes),
            head=None if self.head is None else self.head + distance,
        )

    def morpheme_before(self, offset: int) -> Morpheme:
        """The last to start before `offset`, or else the first."""
        starts = [morpheme.start for morpheme in self.morphemes]
        return self.morphemes[max(bisect_left(starts, offset) - 1, 0)]

    def replacing(self, old: Sequence[Morpheme], new: Iterable[Morpheme]) -> "DraftBunsetsu":
        kept = (morpheme for morpheme in self.morphemes if morpheme not in old)
        return replace(self, morphemes=tuple(sorted([*kept, *new])))


@dataclass(frozen=True, slots=True)
class Draft:
    """A sentence. Its bunsetsu tile it, and the other fields are those of `Sentence`."""

    bunsetsu: tuple[DraftBunsetsu, ...]
    mark: str = ""
    commas: tuple[int, ...] = ()
    comma_replacement: str = ""

    @property
    def start(self) -> int:
        return self.bunsetsu[0].start

    @property
    def end(self) -> int:
        return self.bunsetsu[-1].end

    @property
    def morphemes(self) -> tuple[Morpheme, ...]:
        return tuple(morpheme for unit in self.bunsetsu for morpheme in unit.morphemes)

    @property
    def spoken_span(self) -> tuple[int, int]:
        """Its start and end without the white space around it."""
        return self.bunsetsu[0].morphemes[0].start, self.bunsetsu[-1].morphemes[-1].end

    def moved(self, distance: int) -> "Draft":
        if not distance:
            return self
        units = tuple(unit.moved(distance) for unit in self.bunsetsu)
        return replace(self, bunsetsu=units, commas=tuple(at + distance for at in self.commas))

    def bunsetsu_before(self, offset: int) -> DraftBunsetsu:
        """The one that holds the character before `offset`."""
        return self.bunsetsu[bisect_left(self.bunsetsu, offset, key=lambda unit: unit.end)]

    def updating(self, *changed: DraftBunsetsu) -> "Draft":
        by_end = {unit.end: unit for unit in changed}
        return replace(self, bunsetsu=tuple(by_end.get(old.end, old) for old in self.bunsetsu))


def cycle_through(unit: DraftBunsetsu, units: Iterable[DraftBunsetsu]) -> list[DraftBunsetsu]:
    """The way from `unit` back to itself, if there is one. The other arcs must form a forest."""
    by_end = {other.end: other for other in (*units, unit)}
    way = [unit]
    while (head := way[-1].head) in by_end:
        if head == unit.end:
            return [*way, unit]
        way.append(by_end[head])
    return []


def without_cycles(units: Iterable[DraftBunsetsu]) -> tuple[DraftBunsetsu, ...]:
    """The bunsetsu whose arc would close a cycle loses it."""
    sound: list[DraftBunsetsu] = []
    for unit in units:
        # A cycle closes at its last bunsetsu, whose arc cannot point rightwards.
        closes = unit.head is not None and unit.head <= unit.end and cycle_through(unit, sound)
        sound.append(unit.released() if closes else unit)
    return tuple(sound)
