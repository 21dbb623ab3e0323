"""What reviewing asks of a model: to analyse talks, and to parse or tag a corrected stretch."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from depparse.maxent.parser import MaxentParser
from features import clauses
from features.bunsetsu import ARC_LABELS, NO_HEAD, BunsetsuTable
from features.letters import Gap, read_letters
from features.lexicon import Lexicon, Word
from features.support.arrays import starts_of
from features.talk import Talk
from features.user_dictionary import UserDictionary
from features.words import Words, read_words
from sbd.corpus.review.conversion import to_draft
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme
from sbd.model import Model, parts
from sbd.model.components import Components
from sbd.model.store import ModelFolder

# A sentence end that was not made, but is at least this likely, is kept for the page to show.
_NEAR_MISS = 0.2


class Analyser:
    def __init__(self, folder: ModelFolder, dictionary: UserDictionary) -> None:
        self.folder = folder
        self._tokenizer = dictionary.tokenizer()
        self.model = Model(Components(folder), self._tokenizer)
        self._encoder, self._parser = folder.get(parts.ENCODER), MaxentParser(folder[parts.MAXENT])

    def analyse(self, talks: Sequence[Talk], commas: bool = False) -> Iterator[list[Draft]]:
        eager = self.model.segment_all(talks, threshold=_NEAR_MISS, rounds=0)
        analyses = self.model.parse_all(talks, commas=commas)
        for analysis, overcut in zip(analyses, eager, strict=True):
            near_misses = {sentence.end: sentence.confidence for sentence in overcut.sentences}
            yield [to_draft(sentence, near_misses) for sentence in analysis.sentences]

    def tag(self, text: str, start: int, end: int) -> list[Morpheme]:
        """The words of `text[start:end]`, read by itself."""
        words = read_words([Talk(text[start:end])], self._tokenizer)
        spans = zip(words.starts.tolist(), words.ends.tolist(), strict=True)
        return [
            Morpheme(start + first, start + last, *words[index][1:])
            for index, (first, last) in enumerate(spans)
        ]

    def reparse(self, text: str, draft: Draft) -> Draft:
        """Choose again the arcs that are not fixed. Words and bunsetsu stay as they are."""
        spoken = [unit for unit in draft.bunsetsu if not unit.filler]
        if not spoken:
            return draft
        units = _as_columns(text, draft, spoken)
        places: dict[int | None, int] = {unit.end: n for n, unit in enumerate(spoken)}
        fixed = {n: places.get(each.head, NO_HEAD) for n, each in enumerate(spoken) if each.fixed}
        if self._encoder:
            units = replace(units, words=self._encoder.encode(units.words))
        parse = self._parser.parse_around(units, fixed)
        labels = [0] * len(units) if parse.labels is None else parse.labels.tolist()
        version_1 = self._encoder is None
        columns = zip(
            spoken,
            parse.heads.tolist(),
            labels,
            parse.probabilities.tolist(),
            clauses.find_clauses(units.words, None, version_1)[units.ends - 1].tolist(),
            strict=True,
        )
        return draft.updating(
            *(
                replace(
                    unit,
                    head=None if head == NO_HEAD else spoken[head].end,
                    label=unit.label if unit.fixed or parse.labels is None else ARC_LABELS[label],
                    probability=round(probability, 4),
                    clause=clauses.LABELS[clause],
                )
                for unit, head, label, probability, clause in columns
            )
        )


def _as_columns(text: str, draft: Draft, spoken: Sequence[DraftBunsetsu]) -> BunsetsuTable:
    """The sentence as a parser reads it, from the words on the page and not from MeCab's."""
    letters = read_letters([text[draft.start : draft.end]])
    offsets = letters.starts + draft.start
    rows: list[tuple[Morpheme, str, int]] = []
    bunsetsu_ends = []
    for unit in spoken:
        spans = offsets.searchsorted([morpheme[:2] for morpheme in unit.morphemes]).tolist()
        rows += [
            (
                morpheme,
                "".join(map(chr, letters.codes[first:last])),
                int(letters.gap_flags[last - 1]),
            )
            for morpheme, (first, last) in zip(unit.morphemes, spans, strict=True)
            if first < last
        ] or [(unit.morphemes[0], "・", 0)]  # a bunsetsu of symbols still needs a word
        bunsetsu_ends.append(len(rows))

    lexicon, size = Lexicon(), len(rows)
    ids = np.arange(size) + len(lexicon.words)
    lexicon.words += [Word(surface, *morpheme[2:-1]) for morpheme, surface, _ in rows]
    gaps = np.array([gap & ~Gap.END for _, _, gap in rows], dtype=np.uint8)
    gaps[-1] = Gap.END
    starts, ends = np.array([morpheme[:2] for morpheme, _, _ in rows]).T
    unknown, speakers = np.full(size, np.nan, dtype=np.float32), np.zeros(size, dtype=np.intp)
    words = Words(lexicon, np.array([size]), ids, starts, ends, gaps, unknown, unknown, speakers)
    cuts = np.array(bunsetsu_ends)
    return BunsetsuTable(words, starts_of(cuts), cuts, np.array([len(spoken)]))
