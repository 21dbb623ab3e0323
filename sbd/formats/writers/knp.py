"""KNP's tab format. Each bunsetsu is one base phrase, and tags are UniDic's, with the id 0."""

from collections.abc import Iterator

from sbd.analysis import Analysis, Token
from sbd.formats.writers.regular import regular_sentences, spaced_tokens
from sbd.formats.writers.style import Style

_LABELS = frozenset("DPAI")


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    talk_id = "_".join(analysis.talk.id.split())
    for number, sentence in enumerate(regular_sentences(analysis), 1):
        yield f"# S-ID:{talk_id}-{number}\n"
        for unit, tokens in zip(sentence.bunsetsu, spaced_tokens(sentence), strict=True):
            label = unit.label if unit.label in _LABELS else "D"
            arc = "-1D" if unit.head is None else f"{unit.head}{label}"
            yield f"* {arc}{' <フィラー>' if unit.filler else ''}\n+ {arc}\n"
            yield from map(_token_line, tokens)
        yield "EOS\n"


def _token_line(token: Token) -> str:
    forms = token.surface, token.pronunciation or token.surface, token.lemma or token.surface
    pos, _, subclass = token.pos.partition("-")
    tags = pos or "未定義語", subclass, token.inflection_type, token.inflection_form
    return " ".join([*map(_field, forms), *(f"{_field(tag)} 0" for tag in tags), "NIL\n"])


def _field(value: str) -> str:
    return value.replace(" ", "\\␣") or "*"
