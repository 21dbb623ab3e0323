"""A talk to edit in memory, cut as a test wants it."""

from dataclasses import dataclass

from features.talk import Talk
from sbd.corpus.review.content import Content
from sbd.corpus.review.conversion import to_analysis
from sbd.corpus.review.drafts import Draft, DraftBunsetsu
from sbd.formats.writers import write
from sbd.review.analyser import Analyser
from sbd.review.edits import Editor
from sbd.review.given import words_of_spans
from sbd.review.punctuation import without_doubled_marks
from tests.sbd.review.support import after, assert_well_formed


@dataclass
class Sheet:
    """A talk to edit, in which places go by the text that they follow."""

    content: Content
    analyser: Analyser

    @classmethod
    def analysed(cls, talk, analyser):
        talk = Talk(talk) if isinstance(talk, str) else talk
        return cls(Content(talk, next(analyser.analyse([talk]))), analyser)

    @classmethod
    def cut_as(cls, layout, analyser, segments=()):
        """In `layout`, | ends a bunsetsu and / a sentence."""
        text, sentences, start = layout.replace("|", "").replace("/", ""), [], 0
        for sentence in layout.split("/"):
            units = []
            for part in sentence.split("|"):
                span = start, start + len(part)
                units.append(DraftBunsetsu(*span, *words_of_spans(analyser.model, text, [span])))
                start += len(part)
            draft = without_doubled_marks(text, Draft(tuple(units), "。"))
            sentences.append(analyser.reparse(text, draft))
        return cls(Content(Talk(text, segments=tuple(segments)), sentences), analyser)

    @property
    def text(self):
        return self.content.text

    @property
    def sentences(self):
        return self.content.sentences

    @property
    def analysis(self):
        return to_analysis(self.content.talk, self.sentences)

    @property
    def lines(self):
        """The text export."""
        return write(self.analysis).splitlines()

    def apply(self, edit):
        splice = Editor(self.content, self.analyser).splice_for(edit)
        if splice:
            self.content.do(splice)
        assert_well_formed(self.text, self.sentences)
        return splice

    def correct(self, old, new):
        """Replace a part of one sentence's text."""
        at = after(self.text, old)
        sentence = next(each for each in self.sentences if at <= each.end)
        return self.edit("text", old, text=self.spell(sentence).replace(old, new, 1))

    def edit(self, kind, place, **fields):
        return self.apply({"kind": kind, "at": after(self.text, place), **fields})

    def cut(self, place, level):
        return self.edit("boundary", place, level=level)

    def attach(self, place, head):
        return self.edit("head", place, head=head and after(self.text, head))

    def spell(self, unit):
        return self.text[unit.start : unit.end]

    @property
    def bunsetsu(self):
        return [unit for sentence in self.sentences for unit in sentence.bunsetsu]

    def __getitem__(self, text):
        return next(unit for unit in self.bunsetsu if self.spell(unit) == text)

    @property
    def layout(self):
        return "/".join("|".join(map(self.spell, each.bunsetsu)) for each in self.sentences)

    @property
    def fixed_arcs(self):
        names = {unit.end: self.spell(unit) for unit in self.bunsetsu}
        return {self.spell(each): names.get(each.head) for each in self.bunsetsu if each.fixed}
