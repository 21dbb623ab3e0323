"""The results of an evaluation, as objects, as plain data and as a table."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from sbd.evaluation.measures import TITLES
from sbd.evaluation.mistakes import Mistake
from sbd.evaluation.scoring import Counts, Interval, bootstrap
from sbd.options import Options

VERSION = 1

_HEADING = f"  {'':<30} precision  recall      F  correct  predicted     gold  95% interval of F"
_WORST_TALKS = 5


@dataclass(frozen=True, slots=True)
class Measure:
    """Counts summed over talks. One talk alone gives no `interval`."""

    counts: Counts
    interval: Interval | None

    @property
    def f(self) -> float:
        return self.counts.f


@dataclass(frozen=True, slots=True)
class CharacterErrors:
    """The letters inserted, deleted or replaced in a text, and the letters of the gold text."""

    edits: int
    letters: int

    @property
    def rate(self) -> float:
        return self.edits / max(self.letters, 1)


@dataclass(frozen=True, slots=True)
class TalkReport:
    """There are no `character_errors` where the model read the corpus's own text."""

    id: str
    counts: Mapping[str, Counts]
    mistakes: tuple[Mistake, ...]
    character_errors: CharacterErrors | None = None


@dataclass(frozen=True)
class CorpusReport:
    name: str
    talks: tuple[TalkReport, ...]
    seen_in_training: int = 0

    @cached_property
    def measures(self) -> dict[str, Measure]:
        """By name, the measures that the corpus has answers for."""
        measures = {}
        for name in TITLES:
            if talks := self.counts_by_talk(name):
                interval = bootstrap(talks) if len(talks) > 1 else None
                measures[name] = Measure(sum(talks, Counts()), interval)
        return measures

    @property
    def character_errors(self) -> CharacterErrors | None:
        talks = [talk.character_errors for talk in self.talks if talk.character_errors]
        total = CharacterErrors(sum(t.edits for t in talks), sum(t.letters for t in talks))
        return total if talks else None

    def counts_by_talk(self, measure: str) -> list[Counts]:
        return [talk.counts[measure] for talk in self.talks if measure in talk.counts]


@dataclass(frozen=True)
class Report:
    """`name` says what was scored. Another system's output has no `options`."""

    corpora: tuple[CorpusReport, ...]
    options: Options | None
    name: str = ""

    @cached_property
    def overall(self) -> CorpusReport:
        """All the talks as one corpus."""
        if len(self.corpora) == 1:
            return self.corpora[0]
        talks = tuple(talk for corpus in self.corpora for talk in corpus.talks)
        return CorpusReport("overall", talks, sum(each.seen_in_training for each in self.corpora))

    def to_dict(self, *, errors: bool = False) -> dict[str, Any]:
        """Precision, recall and F run from 0 to 1."""
        return {
            "version": VERSION,
            "scored": self.name,
            "options": self.options and asdict(self.options),
            "overall": _measures_to_dict(self.overall),
            "corpora": [
                {
                    "name": corpus.name,
                    "seen_in_training": corpus.seen_in_training,
                    **_measures_to_dict(corpus),
                    "talks": [_talk_to_dict(talk, errors) for talk in corpus.talks],
                }
                for corpus in self.corpora
            ],
        }

    def to_text(self, *, per_talk: bool = False, errors: bool = False) -> str:
        """A section for each corpus, in percentages."""
        sections: list[Iterator[str]] = []
        for corpus in self.corpora:
            sections += _summary(corpus, self.name), _talk_rows(corpus.talks, everything=per_talk)
            if errors:
                sections.append(_mistake_rows(corpus.talks))
        if len(self.corpora) > 1:
            sections.append(_summary(self.overall, self.name))
        return "\n\n".join(filter(None, map("\n".join, sections)))

    def __str__(self) -> str:
        return self.to_text()


def _counts_to_dict(counts: Counts) -> dict[str, Any]:
    return {"precision": counts.precision, "recall": counts.recall, "f": counts.f, **asdict(counts)}


def _measures_to_dict(corpus: CorpusReport) -> dict[str, Any]:
    return {
        name: _counts_to_dict(measure.counts)
        | {"interval": measure.interval and [measure.interval.low, measure.interval.high]}
        for name, measure in corpus.measures.items()
    } | _character_errors_to_dict(corpus.character_errors)


def _character_errors_to_dict(errors: CharacterErrors | None) -> dict[str, Any]:
    return {"character_errors": {"rate": errors.rate, **asdict(errors)}} if errors else {}


def _talk_to_dict(talk: TalkReport, errors: bool) -> dict[str, Any]:
    fields: dict[str, Any] = {"id": talk.id}
    fields |= {name: _counts_to_dict(counts) for name, counts in talk.counts.items()}
    fields |= _character_errors_to_dict(talk.character_errors)
    if errors:
        fields["errors"] = [asdict(mistake) for mistake in talk.mistakes]
    return fields


def heading_of(corpus: CorpusReport) -> str:
    return f"{corpus.name}: {len(corpus.talks):,} talk{'s' * (len(corpus.talks) != 1)}"


def _summary(corpus: CorpusReport, scored: str) -> Iterator[str]:
    yield heading_of(corpus)
    yield f"  scored: {scored}"
    if errors := corpus.character_errors:
        yield f"  character error rate: {errors.rate:.1%} ({errors.edits:,} in {errors.letters:,})"
    yield _HEADING
    for name, measure in corpus.measures.items():
        row = _row(TITLES[name], measure.counts)
        if interval := measure.interval:
            row += f"  {100 * interval.low:.1f} to {100 * interval.high:.1f}"
        yield row


def _talk_rows(talks: Sequence[TalkReport], *, everything: bool) -> Iterator[str]:
    if len(talks) == 1:
        return
    if not everything and len(talks) > _WORST_TALKS:
        yield f"  The {_WORST_TALKS} talks with the most errors (--per-talk lists all):"
        talks = sorted(talks, key=lambda talk: -len(talk.mistakes))[:_WORST_TALKS]
    for talk in talks:
        yield f"  {talk.id}"
        main = [name for name in ("boundaries", "bunsetsu", "arcs") if name in talk.counts]
        for name in main or talk.counts:
            yield _row(f"  {TITLES[name].partition(',')[0]}", talk.counts[name])


def _mistake_rows(talks: Sequence[TalkReport]) -> Iterator[str]:
    for talk in talks:
        for mistake in talk.mistakes:
            yield f"  {talk.id}:{mistake.offset:<5} {mistake.kind:<15}  {mistake.context}"


def _row(title: str, counts: Counts) -> str:
    def percent(value: float, defined: int) -> str:
        return f"{100 * value:.1f}" if defined else "-"

    return (
        f"  {title:<30} {percent(counts.precision, counts.predicted):>9}"
        f" {percent(counts.recall, counts.gold):>7}"
        f" {percent(counts.f, counts.predicted + counts.gold):>6}"
        f" {counts.correct:>8,} {counts.predicted:>10,} {counts.gold:>8,}"
    )
