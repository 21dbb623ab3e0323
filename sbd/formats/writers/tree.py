"""Trees for a terminal: a bunsetsu a line, with its arcs drawn in the margin."""

from collections.abc import Iterator, Sequence
from unicodedata import category, east_asian_width

from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.formats.writers.lines import one_line, punctuated
from sbd.formats.writers.phrases import forests
from sbd.formats.writers.style import Style

# Deeper bunsetsu share the last column, and longer ones push their notes aside. Otherwise the
# output for a talk with no sentence end would grow as the square of its length.
_MAX_DEPTH = 16
_MAX_TEXT_WIDTH = 32

# Keyed by whether a vertical line leaves the joint upwards and downwards.
_CORNERS = {(False, True): "┌", (True, False): "└", (True, True): "├", (False, False): "─"}
_JOINTS = {(False, True): "┬", (True, False): "┴", (True, True): "┼", (False, False): "─"}


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    return (
        f"{line}\n"
        for sentence in forests(analysis)
        for line in (punctuated(sentence), *_rows(sentence), "")
    )


def _rows(sentence: Sentence) -> Iterator[str]:
    units = sentence.bunsetsu
    texts = [one_line(unit.text) for unit in units]
    text_width = min(max(map(_width, texts)), _MAX_TEXT_WIDTH)
    digits = len(str(len(units) - 1))
    for index, margin in enumerate(_margins(units)):
        unit, text = units[index], texts[index]
        arc = ""
        if unit.head is not None:
            probability = "" if unit.probability is None else f" {unit.probability:.2f}"
            arc = f"→ {unit.head:<{digits}}{probability}"
        notes = f"{'filler' if unit.filler else arc:<{digits + 7}}  {unit.clause or ''}"
        padding = " " * (text_width - _width(text))
        yield f"  {index:>{digits}} {margin} {text}{padding}  {notes}".rstrip()


def _margins(units: Sequence[Bunsetsu]) -> Iterator[str]:
    """Dependents branch from their head's vertical line, in the column of the head's depth."""
    depths = _depths(units)
    reach = [(index, index) for index in range(len(units))]
    for index, unit in enumerate(units):
        if unit.head is not None:
            top, bottom = reach[unit.head]
            reach[unit.head] = min(top, index), max(bottom, index)
    lines_from: dict[int, list[int]] = {}
    heads = {unit.head for unit in units if unit.head is not None}
    for head in heads:
        lines_from.setdefault(reach[head][0], []).append(head)

    drawn_to = [-1] * (max((depths[head] for head in heads), default=0) + 1)
    for row, unit in enumerate(units):
        from_above = [bottom >= row for bottom in drawn_to]
        for index in lines_from.get(row, ()):
            drawn_to[depths[index]] = max(drawn_to[depths[index]], reach[index][1])
        verticals = [(up, bottom > row) for up, bottom in zip(from_above, drawn_to, strict=True)]
        cells = ["│ " if any(vertical) else "  " for vertical in verticals]

        top, bottom = reach[row]
        if unit.head is not None or row in heads:
            first = depths[row if unit.head is None else unit.head]
            cells[first:] = [cell[0].replace(" ", "─") + "─" for cell in cells[first:]]
            if row in heads:
                cells[depths[row]] = _JOINTS[top < row, row < bottom] + "─"
            cells[first] = _CORNERS[verticals[first]] + "─"
        yield "".join(cells)


def _depths(units: Sequence[Bunsetsu]) -> list[int]:
    def depth(unit: Bunsetsu) -> int:
        steps = 0
        while unit.head is not None and steps < _MAX_DEPTH:
            unit, steps = units[unit.head], steps + 1
        return steps

    return list(map(depth, units))


def _width(text: str) -> int:
    return sum(
        2 if east_asian_width(character) in "WF" else 1
        for character in text
        if category(character) not in ("Mn", "Cf")
    )
