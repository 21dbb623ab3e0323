"""Plain text: a punctuated sentence a line."""

from collections.abc import Iterator

from sbd.analysis import Analysis
from sbd.formats.writers.lines import punctuated
from sbd.formats.writers.style import Style


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    return (f"{line}\n" for line in map(punctuated, analysis.sentences) if line)
