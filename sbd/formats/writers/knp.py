"""KNP's tab format. Each bunsetsu is one base phrase, and tags are UniDic's, with the id 0."""

from collections.abc import Iterator

from sbd.analysis import Analysis, Token
from sbd.formats.writers.ids import knp_id
from sbd.formats.writers.lemmas import written_base_form
from sbd.formats.writers.lines import one_line
from sbd.formats.writers.regular import arc_code, regular_sentences, spaced_tokens
from sbd.formats.writers.style import Style


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    name = one_line(analysis.talk.id)
    talk_id = knp_id(name)
    comment = "" if talk_id == name else f" TALK:{name}"
    for number, sentence in enumerate(regular_sentences(analysis), 1):
        yield f"# S-ID:{talk_id}-{number}{comment}\n"
        for unit, tokens in zip(sentence.bunsetsu, spaced_tokens(sentence), strict=True):
            arc = arc_code(unit)
            yield f"* {arc}{' <フィラー>' if unit.filler else ''}\n+ {arc}\n"
            yield from map(_token_line, tokens)
        yield "EOS\n"


def _token_line(token: Token) -> str:
    lemma = written_base_form(token) or token.surface
    forms = token.surface, token.pronunciation or token.surface, lemma
    pos, _, subclass = token.pos.partition("-")
    tags = pos or "未定義語", subclass, token.inflection_type, token.inflection_form
    return " ".join([*map(_field, forms), *(f"{_field(tag)} 0" for tag in tags), "NIL\n"])


def _field(value: str) -> str:
    return value.replace(" ", "\\␣") or "*"
