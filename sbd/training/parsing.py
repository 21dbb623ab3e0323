"""Training everything that is learned from a treebank."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from depparse.chunker import NetworkChunker
from depparse.cooccurrence.model import CooccurrenceModel
from depparse.maxent.model import MaxentModel, MaxentParser
from depparse.maxent.training import train_maxent
from depparse.splitter.splitter import SentenceSplitter
from depparse.spoken.chunker import CountChunker
from depparse.spoken.parser import SpokenParser
from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.learning.embedding import WordEmbedding
from features.learning.tagger import Tagger
from features.learning.vocabulary import Vocabulary
from features.morphology import Tokenizer
from features.support.arrays import Bools
from features.support.progress import Progress
from features.words import Words
from sbd.model.store import Part
from sbd.pipeline.batch import find_bunsetsu_ends
from sbd.training.examples import Examples, Treebank, has_trees
from sbd.training.parts import Parts
from sbd.training.passages import Corpus

_VOCABULARY = 14_000


@dataclass(frozen=True)
class Treebanks:
    """`ours` follow the product's bunsetsu convention. `arcs` adds those that do not."""

    ours: Treebank
    arcs: Treebank

    @classmethod
    def of(cls, corpora: Sequence[Corpus], tokenizer: Tokenizer) -> "Treebanks | None":
        """None if there is no arc to learn from."""
        own, others = (
            [g for c in corpora if c.arcs_only == wanted for g in c.passages if has_trees(g)]
            for wanted in (False, True)
        )
        ours = Treebank.of(own, tokenizer) if own else None
        if ours is None or (ours.parse.heads == NO_HEAD).all():
            return None
        return cls(ours, Treebank.of(own + others, tokenizer) if others else ours)


@dataclass(frozen=True)
class Syntax:
    """The default chunker and dependency model."""

    chunker: NetworkChunker
    maxent: MaxentModel

    @classmethod
    def train(
        cls, treebanks: Treebanks, teacher: Tagger, seed: int, progress: Progress
    ) -> "Syntax":
        """Both start from the boundary network, the `teacher`, which has read far more text."""
        treebank, arcs, gold = treebanks.ours, treebanks.arcs, treebanks.ours.examples
        chunker = NetworkChunker.train(
            gold.words,
            gold.marks,
            treebank.ends_bunsetsu,
            gold.ends_sentence,
            borrow(teacher.embedding, gold.words),
            seed,
            progress,
            teacher,
        )
        embedding = borrow(teacher.embedding, arcs.examples.words)
        maxent = train_maxent(
            arcs.parse, arcs.examples.marks, embedding, seed=seed, progress=progress
        )
        return cls(chunker, maxent)

    def parse(self, words: Words, ends_sentence: Bools) -> Parse:
        bunsetsu = BunsetsuTable.cut(words, find_bunsetsu_ends(self.chunker, words), ends_sentence)
        return MaxentParser(self.maxent).parse(bunsetsu)

    def label(self, examples: Examples) -> Parse:
        """A parse of the true sentences, to be learned from as if it were a treebank's."""
        parse = self.parse(examples.words, examples.ends_sentence)
        return replace(parse, probabilities=np.ones_like(parse.probabilities))


def borrow(embedding: WordEmbedding, words: Words) -> WordEmbedding:
    """A copy for the commonest of its own words and of `words`."""
    own = Vocabulary.build(words, np.bincount(words.ids), 3, _VOCABULARY // 2).entries
    entries = dict.fromkeys(own + embedding.vocabulary.entries)
    return embedding.narrowed(Vocabulary(list(entries)[:_VOCABULARY]))


def train_counting_methods(treebank: Treebank, parts: Parts, seed: int, progress: Progress) -> None:
    gold, words, marks = treebank.parse, treebank.examples.words, treebank.examples.marks
    methods: dict[str, Callable[[], Part]] = {
        "count-chunker": lambda: CountChunker.train(words, treebank.ends_bunsetsu),
        "cooccurrence": lambda: CooccurrenceModel.train(gold, marks),
        "spoken": lambda: SpokenParser.train(gold, marks=marks, seed=seed),
        "splitter": lambda: SentenceSplitter.train(gold, marks, seed=seed),
    }
    for done, (name, train) in enumerate(methods.items(), 1):
        parts.attempt(name, train)
        progress("other parsers", done / len(methods))
