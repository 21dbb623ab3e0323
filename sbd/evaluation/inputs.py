"""What an evaluation is given: corpora, another system's output, or a recogniser's text."""

import os
import warnings
from collections.abc import Iterable, Mapping
from itertools import combinations

from features.language import letters_of
from features.support.errors import KugiriError, KugiriWarning
from features.talk import Talk
from sbd.analysis import Analysis
from sbd.corpus.reading import read_corpora
from sbd.evaluation.claims import letter_positions
from sbd.evaluation.measures import has_marks
from sbd.formats.readers.punctuated import cut_at

CorpusPath = str | os.PathLike[str]
Corpora = CorpusPath | Analysis | Iterable[CorpusPath | Analysis] | Mapping[str, Iterable[Analysis]]
SystemOutput = CorpusPath | Analysis | Iterable[Analysis]
Recognised = CorpusPath | Talk | Iterable[Talk]

# Text with a sentence a line has next to no full stops inside its lines.
_INNER_ENDS_A_LINE = 0.1


def gold_corpora(
    corpora: Corpora, format: str | None, tier: str | None, fields: Mapping[str, str] | None
) -> dict[str, list[Analysis]]:
    """The talks of each corpus, under its name."""
    if isinstance(corpora, Mapping):
        named = {name: list(talks) for name, talks in corpora.items()}
    else:
        items = [corpora] if isinstance(corpora, str | os.PathLike | Analysis) else list(corpora)
        paths = [item for item in items if not isinstance(item, Analysis)]
        named = read_corpora(paths, format=format, tier=tier, fields=fields)
        _warn_of_twins(named)
        if analyses := [item for item in items if isinstance(item, Analysis)]:
            named["corpus"] = analyses
    if not named:
        raise KugiriError("there is no corpus to evaluate on")
    return named


def system_output(system: SystemOutput) -> tuple[str, list[Analysis]]:
    """Another system's name and analyses."""
    if isinstance(system, str | os.PathLike):
        ((name, analyses),) = read_corpora([system]).items()
        return name, list(map(_with_lines_as_sentences, analyses))
    return "the given analyses", [system] if isinstance(system, Analysis) else list(system)


def recognised_talks(recognised: Recognised) -> tuple[str, list[Talk]]:
    """The name and the talks of a recogniser's output."""
    if isinstance(recognised, str | os.PathLike):
        ((name, analyses),) = read_corpora([recognised]).items()
        return name, [analysis.talk for analysis in analyses]
    return "the recognised text", [recognised] if isinstance(recognised, Talk) else list(recognised)


def _warn_of_twins(named: Mapping[str, list[Analysis]]) -> None:
    texts = {name: letters_of("".join(gold.talk.text for gold in named[name])) for name in named}
    for first, second in combinations(texts, 2):
        if texts[first] == texts[second]:
            warnings.warn(
                f"{first} and {second} have the same text, and both are taken as gold; "
                f"to score one against the other, use --system {second}",
                KugiriWarning,
                stacklevel=4,
            )


def _with_lines_as_sentences(analysis: Analysis) -> Analysis:
    """Sentence splitters print a sentence a line, and many add no marks."""
    talk = analysis.talk
    position = letter_positions(talk.text)
    line_ends = {position[end] for end in talk.unit_ends}
    ends = {position[sentence.end]: sentence.end for sentence in analysis.sentences}
    is_timed = any(segment.start_time is not None for segment in talk.segments)
    if line_ends <= ends.keys() or (is_timed and has_marks([analysis])):
        return analysis
    if len(ends.keys() - line_ends) > _INNER_ENDS_A_LINE * len(line_ends):
        return analysis
    return cut_at(talk, sorted((ends | {position[end]: end for end in talk.unit_ends}).values()))
