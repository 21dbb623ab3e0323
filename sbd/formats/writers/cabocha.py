"""CaboCha's lattice (`-f1`), with UniDic's tags in the nine columns that IPAdic uses."""

from collections.abc import Iterator

from sbd.analysis import Analysis, Token
from sbd.formats.writers.lemmas import written_base_form
from sbd.formats.writers.regular import regular_sentences, spaced_tokens
from sbd.formats.writers.style import Style
from sbd.formats.writers.words import head_words

_POS_LEVELS = 4


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    for sentence in regular_sentences(analysis):
        for index, tokens in enumerate(spaced_tokens(sentence)):
            unit = sentence.bunsetsu[index]
            arc = "-1D" if unit.head is None else f"{unit.head}{unit.label}"
            content, function = head_words(tokens)
            yield f"* {index} {arc} {content}/{function} {unit.probability or 0:.6f}\n"
            yield from map(_token_line, tokens)
        yield "EOS\n"


def _token_line(token: Token) -> str:
    levels = (token.pos.split("-") + [""] * _POS_LEVELS)[:_POS_LEVELS]
    inflection = token.inflection_type, token.inflection_form
    features = (
        *levels,
        *inflection,
        written_base_form(token),
        token.pronunciation,
        token.pronunciation,
    )
    return f"{token.surface}\t{','.join(map(_csv_field, features))}\n"


def _csv_field(value: str) -> str:
    if "," in value or '"' in value:
        return '"' + value.replace('"', '""') + '"'
    return value or "*"
