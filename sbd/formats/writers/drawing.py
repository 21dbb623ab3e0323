"""A dependency tree as SVG that wraps like text.

Each bunsetsu is a picture of its own, with its part of every arc that starts, ends or passes
there. Side by side the parts join, and where a line of pictures wraps, an arc goes on at the same
height in the next line.
"""

from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from sbd.analysis import Bunsetsu, Sentence
from sbd.formats.writers.lines import bunsetsu_texts
from sbd.formats.writers.regular import main_root

_DOUBTFUL_BELOW = 0.7

# In pixels. The font sizes are those of page.html.
_FONT_SIZE = 16
_NOTE_FONT_SIZE = 11
_BOX_HEIGHT = 32
_BOX_PADDING = 9
_BOX_MARGIN = 4
_MIN_BOX_WIDTH = 48
_NOTE_HEIGHT = 22
_LEVEL_HEIGHT = 16
_MAX_LEVEL = 24
_CORNER = 7

# Pointing at a bunsetsu thickens every part of its arc. Without a script, that takes a rule for
# each place in a sentence, so places that are this far apart share one.
_PLACES = 64
HIGHLIGHT_RULES = (
    ",".join(f".tree:has(.b{place}:hover) .a{place} path" for place in range(_PLACES))
    + " { stroke-width: 2.8; }"
)


class _Arc(NamedTuple):
    dependent: int
    head: int
    level: int


def draw_tree(sentence: Sentence) -> Iterator[str]:
    """A picture for each bunsetsu of a regular sentence. Its box has its top at y = 0."""
    units, texts = sentence.bunsetsu, bunsetsu_texts(sentence)
    root = main_root(units)
    for index, (unit, arcs) in enumerate(zip(units, _arcs_over(units), strict=True)):
        width = _box_width(texts[index], unit.clause or "") + 2 * _BOX_MARGIN
        above = max((arc.level for arc in arcs), default=0) * _LEVEL_HEIGHT + _NOTE_FONT_SIZE + 5
        height = above + _BOX_HEIGHT + _NOTE_HEIGHT
        title = "" if unit.head is None else f"→ {texts[unit.head]}\n"
        yield (
            f'<svg class="b{index % _PLACES}" width="{width}" height="{height}" '
            f'viewBox="0 {-above} {width} {height}">'
            f"<title>{escape(title + _morphology(unit))}</title>"
        )
        yield _box(unit, texts[index], width, is_root=index == root)
        yield from (_part_of_arc(arc, units[arc.dependent], index, width) for arc in arcs)
        yield "</svg>"


def certainty(probability: float | None) -> str:
    """The CSS class that shows how sure a decision is."""
    return "doubtful" if probability is not None and probability < _DOUBTFUL_BELOW else "sure"


def _box(unit: Bunsetsu, text: str, width: int, *, is_root: bool) -> str:
    kind = "dependent" if unit.head is not None else "root" if is_root else "headless"
    centre = width // 2
    note = (
        f'<text class="note" x="{centre}" y="{_BOX_HEIGHT + 14}">{escape(unit.clause or "")}</text>'
    )
    return (
        f'<g class="{"filler" if unit.filler else kind} {certainty(unit.probability)}">'
        f'<rect x="{_BOX_MARGIN}" width="{width - 2 * _BOX_MARGIN}" height="{_BOX_HEIGHT}" rx="6"/>'
        f'<text x="{centre}" y="{_BOX_HEIGHT - 10}">{escape(text)}</text>'
        f"{note if unit.clause else ''}</g>"
    )


def _part_of_arc(arc: _Arc, dependent: Bunsetsu, index: int, width: int) -> str:
    rightward = arc.dependent < arc.head
    entry, exit = (0, width) if rightward else (width, 0)
    # Arcs leave and arrive a little off centre, so that the two never lie on one another.
    turn = _CORNER if rightward else -_CORNER
    y = -arc.level * _LEVEL_HEIGHT - 2
    if index == arc.dependent:
        x = width // 2 + turn
        part = f'<path d="M{x} 0V{y + _CORNER}q0 {-_CORNER} {turn} {-_CORNER}H{exit}"/>'
        if note := _arc_note(dependent):
            side = "" if rightward else " leftward"
            part += f'<text class="odds{side}" x="{x}" y="{y - 3}">{escape(note)}</text>'
    elif index == arc.head:
        x = width // 2 - turn
        part = (
            f'<path d="M{entry} {y}H{x - turn}q{turn} 0 {turn} {_CORNER}V-5"/>'
            f'<path class="tip" d="M{x} 0l-3.5 -7h7z"/>'
        )
    else:
        part = f'<path d="M0 {y}H{width}"/>'
    return f'<g class="a{arc.dependent % _PLACES} {certainty(dependent.probability)}">{part}</g>'


def _arc_note(unit: Bunsetsu) -> str:
    label = "" if unit.label == "D" else unit.label
    probability = "" if unit.probability is None else f"{unit.probability:.2f}"
    return f"{label} {probability}".strip()


def _arcs_over(units: Sequence[Bunsetsu]) -> list[list[_Arc]]:
    """The arcs to draw at each bunsetsu. An arc runs one level above every shorter one under it."""
    links = [(index, unit.head) for index, unit in enumerate(units) if unit.head is not None]
    highest = [0] * len(units)  # over the gap after each bunsetsu
    arcs: list[list[_Arc]] = [[] for _ in units]
    for dependent, head in sorted(links, key=lambda link: abs(link[0] - link[1])):
        first, last = sorted((dependent, head))
        beneath = highest[first:last]
        arc = _Arc(dependent, head, min(max(beneath) + 1, _MAX_LEVEL))
        highest[first:last] = [arc.level] * len(beneath)
        # Arcs share the top level, and a line that is already there is not drawn again.
        passed = (
            index
            for index in range(first + 1, last)
            if min(beneath[index - first - 1], beneath[index - first]) < _MAX_LEVEL
        )
        for index in (first, *passed, last):
            arcs[index].append(arc)
    return arcs


def _box_width(text: str, note: str) -> int:
    def ems(text: str) -> float:
        return sum(0.65 if character.isascii() else 1 for character in text)

    text_width = ems(text) * _FONT_SIZE + 2 * _BOX_PADDING
    return round(max(text_width, ems(note) * _NOTE_FONT_SIZE, _MIN_BOX_WIDTH))


def _morphology(unit: Bunsetsu) -> str:
    return "\n".join(
        "　".join(
            filter(None, (token.surface, token.pronunciation, token.pos, token.inflection_form))
        )
        for token in unit.tokens
    )
