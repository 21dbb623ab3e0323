"""Warnings for input that is analysed already, and whose analysis a person may have corrected."""

import warnings
from collections.abc import Iterable, Iterator
from itertools import pairwise

from features.marks import STOPS
from features.support.errors import KugiriWarning
from features.talk import Talk
from sbd.analysis import Analysis


def without_annotation(
    items: Iterable[Talk | Analysis], file_name: str, keep_sentences: bool
) -> Iterator[Talk]:
    """The bare talks of a file, with one warning if that loses anything."""
    warned = False
    for item in items:
        if isinstance(item, Talk):
            yield item
            continue
        if not warned and (lost := _lost_annotation(item, keep_sentences)):
            advice = "" if keep_sentences else "--keep-sentences keeps the sentences, and "
            message = (
                f"{file_name}: its own {lost} are decided again, which undoes any corrections; "
                f"{advice}`kugiri review` can add the file and export it unchanged"
            )
            warnings.warn(message, KugiriWarning, stacklevel=2)
            warned = True
        yield item.talk


def warn_of_new_cuts(analysis: Analysis) -> None:
    """Warn if a text with a punctuated sentence a line, as Kugiri writes, was cut further."""
    text, line_ends = analysis.talk.text, analysis.talk.unit_ends
    lines = (text[start:end].rstrip() for start, end in pairwise((0, *line_ends)))
    if len(line_ends) < 2 or not all(line[-1] in STOPS for line in lines if line):
        return
    if cuts := sum(bool(s.mark or s.comma_replacement) for s in analysis.sentences):
        message = (
            f"{analysis.talk.id}: every line was a punctuated sentence already, and the model "
            f"added {cuts} more sentence end{'s' * (cuts > 1)}; --keep-sentences keeps the lines"
        )
        warnings.warn(message, KugiriWarning, stacklevel=2)


def _lost_annotation(analysis: Analysis, keep_sentences: bool) -> str:
    sentences = analysis.sentences
    is_lost = {
        "sentences": len(sentences) > 1 and not keep_sentences,
        "marks": any(s.mark or s.commas or s.comma_replacement for s in sentences),
        "trees": any(s.bunsetsu for s in sentences),
    }
    *others, last = [name for name, lost in is_lost.items() if lost] or [""]
    return f"{', '.join(others)} and {last}" if others else last
