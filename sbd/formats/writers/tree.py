"""Trees for a terminal: a bunsetsu a line, with its arcs drawn in the margin."""

from collections.abc import Iterator, Sequence

from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.formats.writers.lines import bunsetsu_texts, columns, one_line, punctuated
from sbd.formats.writers.regular import forests, main_root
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
    texts = bunsetsu_texts(sentence)
    text_width = min(max(map(columns, texts)), _MAX_TEXT_WIDTH)
    digits, root = len(str(len(units) - 1)), main_root(units)
    arcs = [_arc(unit, digits, is_root=index == root) for index, unit in enumerate(units)]
    arc_width = max(digits + 7, *map(len, arcs))
    for index, margin in enumerate(_margins(units)):
        text = texts[index] + " " * (text_width - columns(texts[index]))
        notes = f"{arcs[index]:<{arc_width}}  {units[index].clause or ''}"
        yield f"  {index:>{digits}} {margin} {text}  {notes}".rstrip()


def _arc(unit: Bunsetsu, digits: int, *, is_root: bool) -> str:
    if unit.filler:
        return "filler"
    if unit.head is None:
        return "" if is_root else "no head"
    probability = "" if unit.probability is None else f" {unit.probability:.2f}"
    label = "" if unit.label == "D" else f" {one_line(unit.label)}"
    return f"→ {unit.head:<{digits}}{probability}{label}"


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
    """A tree that lies under another's arc is drawn as deep as a dependent, to keep them apart."""
    parents = [unit.head for unit in units]
    for index, head in _heads_overhead(units):
        if parents[index] is None and index not in _ancestors(parents, head):
            parents[index] = head
    return [len(list(_ancestors(parents, index))) for index in range(len(units))]


def _heads_overhead(units: Sequence[Bunsetsu]) -> Iterator[tuple[int, int]]:
    """Each bunsetsu that arcs pass over, with the head of the innermost of them."""
    arcs_from: dict[int, list[tuple[int, int]]] = {}
    for index, unit in enumerate(units):
        if unit.head is not None:
            first, last = sorted((index, unit.head))
            arcs_from.setdefault(first, []).append((last, unit.head))
    open_arcs: list[tuple[int, int]] = []
    for index in range(len(units)):
        while open_arcs and open_arcs[-1][0] <= index:
            open_arcs.pop()
        if open_arcs:
            yield index, open_arcs[-1][1]
        open_arcs += sorted(arcs_from.get(index, ()), reverse=True)


def _ancestors(parents: Sequence[int | None], index: int) -> Iterator[int]:
    for _ in range(_MAX_DEPTH):
        if (parent := parents[index]) is None:
            return
        yield (index := parent)
