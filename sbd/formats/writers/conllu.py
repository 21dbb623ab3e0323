"""CoNLL-U, with the bunsetsu fields of UD Japanese."""

from collections.abc import Iterator
from itertools import pairwise

from sbd.analysis import Analysis
from sbd.formats.writers.lines import one_line, separates_words
from sbd.formats.writers.regular import regular_sentences
from sbd.formats.writers.style import Style
from sbd.formats.writers.universal import Word, word_tree


def render(analysis: Analysis, style: Style) -> Iterator[str]:
    talk_id = one_line(analysis.talk.id)
    for number, sentence in enumerate(regular_sentences(analysis), 1):
        words = list(word_tree(sentence.bunsetsu))
        gaps = [
            " " * (left.end < right.start and separates_words(left.surface[-1], right.surface[0]))
            for left, right in pairwise(word.token for word in words)
        ] + [""]
        spaced = list(zip(words, gaps, strict=True))
        if number == 1:
            yield f"# newdoc id = {talk_id}\n"
        yield f"# sent_id = {'_'.join(talk_id.split())}-{number}\n"
        if sentence.speaker is not None:
            yield f"# speaker = {one_line(sentence.speaker)}\n"
        yield f"# text = {''.join(word.token.surface + gap for word, gap in spaced)}\n"
        for index, (word, gap) in enumerate(spaced, 1):
            yield _word_line(index, word, space_after=bool(gap))
        yield "\n"


def _word_line(index: int, word: Word, *, space_after: bool) -> str:
    token = word.token
    xpos = "-".join(filter(None, (token.pos, token.inflection_type)))
    misc = (
        f"BunsetuBILabel={'B' if word.starts_bunsetsu else 'I'}"
        f"|BunsetuPositionType={word.position_type}{'' if space_after else '|SpaceAfter=No'}"
    )
    lemma = " ".join(token.lemma.split()) or token.surface
    columns = index, token.surface, lemma, word.upos, xpos or "_", "_", word.head, word.relation
    return "\t".join([*map(str, columns), "_", misc]) + "\n"
