"""CoNLL-U, with the bunsetsu fields of UD Japanese."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from unicodedata import is_normalized, normalize

from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
from sbd.formats.writers.conllu.relations import Word, word_tree
from sbd.formats.writers.ids import conllu_id
from sbd.formats.writers.lemmas import written_base_form
from sbd.formats.writers.lines import one_line, separates_words
from sbd.formats.writers.regular import arc_code, regular_sentences
from sbd.formats.writers.style import Style


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    talk_id = one_line(analysis.talk.id)
    for number, sentence in enumerate(regular_sentences(analysis), 1):
        header = f"# newdoc id = {talk_id}\n" if number == 1 else ""
        header += f"# sent_id = {conllu_id(talk_id)}-{number}\n"
        # The format requires composed characters.
        yield normalize("NFC", header + "".join(_lines(sentence)))


def _lines(sentence: Sentence) -> Iterator[str]:
    words = list(word_tree(sentence.bunsetsu))
    tokens = [word.token for word in words]
    gaps = [*(" " * _are_spaced(left, right) for left, right in pairwise(tokens)), ""]
    arcs = _arcs_to_record(sentence.bunsetsu, words)
    if sentence.speaker is not None:
        yield f"# speaker = {one_line(sentence.speaker)}\n"
    spaced = list(zip(words, gaps, strict=True))
    yield f"# text = {''.join(word.token.surface + gap for word, gap in spaced)}\n"
    for number, (word, gap) in enumerate(spaced, 1):
        misc = [
            f"BunsetuBILabel={'B' if word.starts_bunsetsu else 'I'}",
            f"BunsetuPositionType={word.position_type}",
        ]
        if not gap:
            misc.append("SpaceAfter=No")
        if arcs and word.starts_bunsetsu:
            misc.append(f"BunsetuArc={arcs[word.bunsetsu]}")
        yield _word_line(number, word, "|".join(misc))
    yield "\n"


def _are_spaced(left: Token, right: Token) -> bool:
    before, after = left.surface[-1], right.surface[0]
    if left.end < right.start and separates_words(before, after):
        return True
    # A stray accent or dakuten would be composed with the word before it.
    return not is_normalized("NFC", normalize("NFC", before) + normalize("NFC", after))


def _arcs_to_record(units: Sequence[Bunsetsu], words: Sequence[Word]) -> list[str]:
    """The bunsetsu's own arcs, as CaboCha writes them, where the word tree does not show them."""
    interjects = (w.relation == "discourse" and not units[w.bunsetsu].filler for w in words)
    if not any(unit.label in ("P", "A", "I") for unit in units) and not any(interjects):
        return []
    return ["-1F" if unit.filler else arc_code(unit) for unit in units]


def _word_line(number: int, word: Word, misc: str) -> str:
    token = word.token
    xpos = "-".join(filter(None, (token.pos, token.inflection_type)))
    # UD Japanese takes UniDic's lemmas, except that names keep their spelling.
    lemma = written_base_form(token) if token.pos.startswith("名詞-固有名詞") else token.lemma
    lemma = " ".join(lemma.split()) or token.surface
    columns = number, token.surface, lemma, word.upos, xpos or "_", "_", word.head, word.relation
    return "\t".join([*map(str, columns), "_", misc]) + "\n"
