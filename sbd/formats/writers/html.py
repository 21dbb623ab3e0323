"""A page of sentences with their arcs and confidences: one file, with no script and no link."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate
from pathlib import Path

from sbd.analysis import Analysis, Bunsetsu, Sentence
from sbd.formats.writers.lines import one_line, punctuated
from sbd.formats.writers.phrases import regular_sentences
from sbd.formats.writers.style import Style

HEADER, FOOTER = Path(__file__).with_name("page.html").read_text("utf-8").split("<!-- talks -->\n")

_DOUBTFUL_BELOW = 0.7

# In pixels. The font sizes are those of page.html.
_FONT_SIZE = 16
_NOTE_FONT_SIZE = 11
_BOX_HEIGHT = 32
_BOX_PADDING = 9
_BOX_GAP = 7
_MIN_BOX_WIDTH = 48
_LEVEL_HEIGHT = 19
_MAX_LEVEL = 24
_CORNER = 7


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    if analysis.talk.text.strip():
        yield f"<section>\n<h2>{escape(analysis.talk.id)}</h2>\n<ol>\n"
        for sentence in regular_sentences(analysis):
            yield from _sentence(sentence)
        yield "</ol>\n</section>\n"


def _sentence(sentence: Sentence) -> Iterator[str]:
    facts = []
    if sentence.speaker:
        facts.append(f'<span class="speaker">{escape(sentence.speaker)}</span>')
    if sentence.start_time is not None:
        minutes, seconds = divmod(max(int(sentence.start_time), 0), 60)
        facts.append(f"<span>{minutes // 60}:{minutes % 60:02}:{seconds:02}</span>")
    facts.append(
        f'<span class="{_certainty(sentence.confidence)}" '
        f'title="Probability that a sentence ends here">end {sentence.confidence:.2f}</span>'
    )
    yield (
        f'<li><div class="line"><p lang="ja">{escape(punctuated(sentence))}</p>'
        f'<div class="facts">{"".join(facts)}</div></div>\n'
        '<div class="tree" lang="ja">'
    )
    yield from _drawing(sentence.bunsetsu)
    yield "</div></li>\n"


def _drawing(units: Sequence[Bunsetsu]) -> Iterator[str]:
    widths = [_box_width(unit) for unit in units]
    lefts = list(accumulate((width + _BOX_GAP for width in widths), initial=1))
    centres = [left + width // 2 for left, width in zip(lefts, widths, strict=False)]
    levels = _arc_levels(units)
    top = max(levels.values(), default=0) * _LEVEL_HEIGHT + 12
    bottom = top + _BOX_HEIGHT

    yield f'<svg width="{lefts[-1]}" height="{bottom + 20}">'
    for index, unit in enumerate(units):
        centre = centres[index]
        kind = "filler" if unit.filler else "root" if unit.head is None else "dependent"
        yield f'<g class="{kind} {_certainty(unit.probability)}">'
        yield f"<title>{escape(_morphology(unit))}</title>"
        yield f'<rect x="{lefts[index]}" y="{top}" width="{widths[index]}" height="{_BOX_HEIGHT}"'
        yield f' rx="6"/><text x="{centre}" y="{bottom - 10}">{escape(one_line(unit.text))}</text>'
        if unit.clause:
            yield f'<text class="note" x="{centre}" y="{bottom + 14}">{escape(unit.clause)}</text>'
        if unit.head is not None:
            yield _arc(centre, centres[unit.head], top, levels[index], unit.probability)
        yield "</g>"
    yield "</svg>"


def _arc(source: int, target: int, floor: int, level: int, probability: float | None) -> str:
    # Arcs leave and arrive a little off centre, so that the two never lie on one another.
    turn = _CORNER if source < target else -_CORNER
    source, target = source + turn, target - turn
    roof = floor - level * _LEVEL_HEIGHT - 3
    line = (
        f"M{source} {floor}V{roof + _CORNER}q0 {-_CORNER} {turn} {-_CORNER}"
        f"H{target - turn}q{turn} 0 {turn} {_CORNER}V{floor - 5}"
    )
    arc = f'<path d="{line}"/><path class="tip" d="M{target} {floor}l-3.5 -7h7z"/>'
    if probability is None:
        return arc
    middle = source + min(abs(target - source) // 2, 40) * (1 if turn > 0 else -1)
    return f'{arc}<text class="odds" x="{middle}" y="{roof + 4}">{probability:.2f}</text>'


def _arc_levels(units: Sequence[Bunsetsu]) -> dict[int, int]:
    """How high each dependent's arc runs: one level above every shorter arc beneath it."""
    spans = {
        index: slice(min(index, unit.head), max(index, unit.head))
        for index, unit in enumerate(units)
        if unit.head is not None
    }
    skyline = [0] * len(units)
    levels = {}
    for index, span in sorted(spans.items(), key=lambda item: item[1].stop - item[1].start):
        levels[index] = min(max(skyline[span]) + 1, _MAX_LEVEL)
        skyline[span] = [levels[index]] * (span.stop - span.start)
    return levels


def _box_width(unit: Bunsetsu) -> int:
    def ems(text: str) -> float:
        return sum(0.65 if character.isascii() else 1 for character in text)

    text = ems(one_line(unit.text)) * _FONT_SIZE + 2 * _BOX_PADDING
    return round(max(text, ems(unit.clause or "") * _NOTE_FONT_SIZE, _MIN_BOX_WIDTH))


def _morphology(unit: Bunsetsu) -> str:
    return "\n".join(
        "　".join(
            filter(None, (token.surface, token.pronunciation, token.pos, token.inflection_form))
        )
        for token in unit.tokens
    )


def _certainty(probability: float | None) -> str:
    return "doubtful" if probability is not None and probability < _DOUBTFUL_BELOW else "sure"
