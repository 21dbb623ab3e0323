"""Several reports on the same corpora side by side, each measured against the first."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from features.support.errors import KugiriError
from sbd.evaluation.measures import TITLES
from sbd.evaluation.report import VERSION, CorpusReport, Report, heading_of
from sbd.evaluation.scoring import Interval, paired_bootstrap

_LEGEND = (
    "Differences have their 95% interval by paired bootstrap over talks, and * if it excludes 0."
)


@dataclass(frozen=True, slots=True)
class Difference:
    """One F minus the first report's. One talk alone gives no `interval`."""

    f: float
    interval: Interval | None


@dataclass(frozen=True)
class Comparison:
    """Get one from `compare`."""

    reports: tuple[Report, ...]

    def to_dict(self, *, errors: bool = False) -> dict[str, Any]:
        """Each report whole, and for each but the first its differences from the first."""
        first, *others = self.reports
        return {
            "version": VERSION,
            "reports": [report.to_dict(errors=errors) for report in self.reports],
            "differences": [
                {
                    "scored": report.name,
                    "baseline": first.name,
                    "overall": _to_dict(differences(report.overall, first.overall)),
                    "corpora": [
                        {"name": corpus.name, **_to_dict(differences(corpus, baseline))}
                        for corpus, baseline in zip(report.corpora, first.corpora, strict=True)
                    ],
                }
                for report in others
            ],
        }

    def to_text(self, *, per_talk: bool = False, errors: bool = False) -> str:
        """A table of F for each corpus. With `per_talk` or `errors`, each whole report follows."""
        sections = ["\n".join(f"[{n}] {each.name}" for n, each in enumerate(self.reports, 1))]
        groups = list(zip(*(report.corpora for report in self.reports), strict=True))
        if len(groups) > 1:
            groups.append(tuple(report.overall for report in self.reports))
        sections += ("\n".join(_table(corpora)) for corpora in groups)
        if len(self.reports[0].overall.talks) > 1:
            sections.append(_LEGEND)
        if per_talk or errors:
            sections += (each.to_text(per_talk=per_talk, errors=errors) for each in self.reports)
        return "\n\n".join(sections)

    def __str__(self) -> str:
        return self.to_text()


def compare(*reports: Report) -> Comparison:
    """Set reports of `evaluate` side by side. The first is the baseline."""
    talks = [[[talk.id for talk in corpus.talks] for corpus in each.corpora] for each in reports]
    if len(reports) < 2 or any(each != talks[0] for each in talks):
        raise KugiriError("a comparison needs two or more reports on the same talks")
    return Comparison(reports)


def differences(corpus: CorpusReport, baseline: CorpusReport) -> dict[str, Difference]:
    """By name, for the measures that both have."""
    found = {}
    for name, measure in corpus.measures.items():
        if name in baseline.measures:
            own, others = corpus.counts_by_talk(name), baseline.counts_by_talk(name)
            interval = paired_bootstrap(own, others) if len(own) > 1 else None
            found[name] = Difference(measure.f - baseline.measures[name].f, interval)
    return found


def _to_dict(found: dict[str, Difference]) -> dict[str, Any]:
    return {
        name: {"f": each.f, "interval": each.interval and [each.interval.low, each.interval.high]}
        for name, each in found.items()
    }


def _table(corpora: Sequence[CorpusReport]) -> Iterator[str]:
    names = [name for name in TITLES if any(name in corpus.measures for corpus in corpora)]
    has_errors = any(corpus.character_errors for corpus in corpora)
    titles = ["F", *(TITLES[name] for name in names), *["character error rate"] * has_errors]
    columns = [_padded(titles, "<")]
    for number, corpus in enumerate(corpora, 1):
        scores = [corpus.measures[name].f if name in corpus.measures else None for name in names]
        if has_errors:
            scores.append(corpus.character_errors.rate if corpus.character_errors else None)
        cells = ("-" if score is None else f"{100 * score:.1f}" for score in scores)
        columns.append(_padded([f"[{number}]", *cells], ">"))
        if number > 1:
            found = differences(corpus, corpora[0])
            cells = (_cell(found.get(name)) for name in names)
            columns.append(_padded([f"[{number}] - [1]", *cells], "<"))
    yield heading_of(corpora[0])
    for row in zip_longest(*columns):
        cells = (cell or " " * len(column[0]) for cell, column in zip(row, columns, strict=True))
        yield f"  {'   '.join(cells)}".rstrip()


def _cell(difference: Difference | None) -> str:
    if difference is None:
        return ""
    cell = f"{100 * difference.f:+5.1f}"
    if interval := difference.interval:
        cell += f" ({100 * interval.low:+.1f} to {100 * interval.high:+.1f})"
        cell += "*" * interval.excludes_zero
    return cell


def _padded(cells: Sequence[str], side: str) -> list[str]:
    width = max(map(len, cells))
    return [f"{cell:{side}{width}}" for cell in cells]
