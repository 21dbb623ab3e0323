"""A page of sentences with their arcs and confidences: one file, with no script and no link."""

from collections.abc import Iterator
from html import escape
from pathlib import Path

from sbd.analysis import Analysis, Sentence
from sbd.formats.writers.drawing import HIGHLIGHT_RULES, certainty, draw_tree
from sbd.formats.writers.lines import punctuated
from sbd.formats.writers.regular import regular_sentences
from sbd.formats.writers.style import Style

_PAGE = Path(__file__).with_name("page.html").read_text("utf-8")
HEADER, FOOTER = _PAGE.replace("/* highlights */", HIGHLIGHT_RULES).split("<!-- talks -->\n")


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
        f'<span class="{certainty(sentence.confidence)}" '
        f'title="Probability that a sentence ends here">end {sentence.confidence:.2f}</span>'
    )
    yield (
        f'<li><div class="line"><p lang="ja">{escape(punctuated(sentence))}</p>'
        f'<div class="facts">{"".join(facts)}</div></div>\n'
        '<div class="tree" lang="ja">'
    )
    yield from draw_tree(sentence)
    yield "</div></li>\n"
