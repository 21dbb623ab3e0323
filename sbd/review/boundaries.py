"""Splitting and joining words, bunsetsu and sentences. All six set the level of one boundary."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from features.mark_style import full_stop_of
from sbd.corpus.review.conversion import to_morpheme
from sbd.corpus.review.drafts import Draft, DraftBunsetsu, Morpheme, cycle_through
from sbd.pipeline.tokens import symbols
from sbd.review.punctuation import without_doubled_marks

_NOUN = "名詞-普通名詞-一般"


class Level(IntEnum):
    """The largest unit that ends at an offset."""

    NONE = 0
    WORD = 1
    BUNSETSU = 2
    SENTENCE = 3


@dataclass(frozen=True)
class Boundary:
    """The gap before `text[at]`, which has more than white space on either side.

    `tag` is `Analyser.tag`.
    """

    text: str
    at: int
    tag: Callable[[str, int, int], list[Morpheme]]

    def level_in(self, sentence: Draft) -> Level:
        unit = sentence.bunsetsu_before(self.at)
        if self.at == unit.end:
            return Level.SENTENCE if self.at == sentence.end else Level.BUNSETSU
        return Level.WORD if unit.morpheme_before(self.at).end <= self.at else Level.NONE

    def set(self, level: Level, sentences: Sequence[Draft]) -> list[Draft]:
        """`sentences` are the one that holds the gap, or the two that meet at it."""
        now = self.level_in(sentences[0])
        draft = self._join_sentences(*sentences) if now == Level.SENTENCE else sentences[0]
        if level < Level.BUNSETSU <= now:
            draft = self._join_bunsetsu(draft)
        if level < Level.WORD <= now:
            draft = self._join_words(draft)
        if now < Level.WORD <= level:
            draft = self._split_word(draft)
        if now < Level.BUNSETSU <= level:
            draft = self._split_bunsetsu(draft)
        return self._split_sentence(draft) if level == Level.SENTENCE else [draft]

    def _split_word(self, draft: Draft) -> Draft:
        unit = draft.bunsetsu_before(self.at)
        word = unit.morpheme_before(self.at)
        # A word can run over a line break, which then belongs to neither half.
        left_end = word.start + len(self.text[word.start : self.at].rstrip())
        halves = self._guess_word(word.start, left_end), self._guess_word(self.at, word.end)
        return draft.updating(unit.replacing([word], halves))

    def _join_words(self, draft: Draft) -> Draft:
        unit = draft.bunsetsu_before(self.at)
        left, right = unit.morpheme_before(self.at), unit.morpheme_before(self.at + 1)
        whole = self._guess_word(left.start, right.end)
        return draft.updating(unit.replacing([left, right], [whole]))

    def _guess_word(self, start: int, end: int) -> Morpheme:
        """The dictionary's word if it has one; or else a noun, unless its ending inflects."""
        parts = self.tag(self.text, start, end) or [
            to_morpheme(next(symbols(self.text, start, end)))
        ]
        word = parts[-1]
        if len(parts) > 1:
            sounds = [part.pronunciation for part in parts]
            if word.inflection_form:
                word = word._replace(lemma=self.text[start : word.start] + word.lemma)
            else:
                word = Morpheme(start, end, lemma=self.text[start:end], pos=_NOUN)
            word = word._replace(
                lemma="".join(word.lemma.split()),
                pronunciation="".join(sounds) if all(sounds) else "",
            )
        return word._replace(start=start, end=end, fixed=True)

    def _split_bunsetsu(self, draft: Draft) -> Draft:
        """The right half keeps the end, and with it the arcs to and from the whole."""
        whole = draft.bunsetsu_before(self.at)
        count = sum(morpheme.start < self.at for morpheme in whole.morphemes)
        left = DraftBunsetsu(whole.start, self.at, whole.morphemes[:count], filler=whole.filler)
        right = replace(whole, start=self.at, morphemes=whole.morphemes[count:])
        place = draft.bunsetsu.index(whole)
        units = (*draft.bunsetsu[:place], left, right, *draft.bunsetsu[place + 1 :])
        return replace(draft, bunsetsu=units)

    def _join_bunsetsu(self, draft: Draft) -> Draft:
        """The whole takes a fixed arc of either half, the right one first, if it can."""
        left, right = draft.bunsetsu_before(self.at), draft.bunsetsu_before(self.at + 1)
        units = [
            replace(unit, head=right.end) if unit.head == left.end else unit
            for unit in draft.bunsetsu
            if unit is not left
        ]
        whole = replace(
            right.released(),
            start=left.start,
            morphemes=left.morphemes + right.morphemes,
            filler=left.filler and right.filler,
        )
        fixed = [unit for unit in units if unit.fixed]
        for half in (right, left):
            heir = replace(whole, head=half.head, label=half.label, fixed=True)
            if half.fixed and half.head != left.end and not cycle_through(heir, [*fixed, heir]):
                whole = heir
                break
        return replace(draft, bunsetsu=tuple(units)).updating(whole)

    def _split_sentence(self, draft: Draft) -> list[Draft]:
        last = replace(draft.bunsetsu_before(self.at), ending=1.0)
        word = _last_word(last)
        if not word.fixed and self.text[word.start : word.end] != "な":
            form = word.inflection_form.replace("連体形", "終止形")
            last = last.replacing([word], [word._replace(inflection_form=form)])
        units = [
            unit.released()
            if unit.head is not None and (unit.end <= self.at) != (unit.head <= self.at)
            else unit
            for unit in draft.updating(last).bunsetsu
        ]
        count = sum(unit.end <= self.at for unit in units)
        left = Draft(tuple(units[:count]), full_stop_of(self.text), draft.commas)
        commas = tuple(at for at in draft.commas if at > self.at)
        right = replace(draft, bunsetsu=tuple(units[count:]), commas=commas)
        return [without_doubled_marks(self.text, left), right]

    def _join_sentences(self, left: Draft, right: Draft) -> Draft:
        last = replace(left.bunsetsu[-1], ending=0.0)
        word = _last_word(last)
        if not word.fixed and word.inflection_form.startswith("終止形"):
            # It may have been called final only because the sentence ended.
            for again in self.tag(self.text, last.start, right.bunsetsu[0].end):
                if (again.start, again.end, again.lemma) == (word.start, word.end, word.lemma):
                    last = last.replacing([word], [again])
        units = (*left.bunsetsu[:-1], last, *right.bunsetsu)
        return replace(right, bunsetsu=units, commas=left.commas + right.commas)


def _last_word(unit: DraftBunsetsu) -> Morpheme:
    words = [each for each in unit.morphemes if not each.pos.startswith("補助記号")]
    return (words or unit.morphemes)[-1]
