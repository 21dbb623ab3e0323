"""A chunker and a parser together, as training uses them on its own text."""

from dataclasses import dataclass

import numpy as np

from depparse.chunker import NetworkChunker
from depparse.maxent.model import MaxentModel
from depparse.maxent.parser import MaxentParser
from features.bunsetsu import NO_HEAD, BunsetsuTable, Parse
from features.encoder.encoder import Encoder
from features.support.arrays import Bools
from features.words import Words
from sbd.pipeline.loop import find_chunks
from sbd.training.examples import Examples
from sbd.training.verbatim import Verbatim


@dataclass(frozen=True)
class Syntax:
    """If the two read an encoder's states, the words that they are given must have those."""

    chunker: NetworkChunker
    maxent: MaxentModel

    def parse(self, words: Words, ends_sentence: Bools) -> Parse:
        chunks = find_chunks(self.chunker, words)
        bunsetsu = BunsetsuTable.cut(words, chunks.ends_bunsetsu, ends_sentence, chunks.fillers)
        return MaxentParser(self.maxent).parse(bunsetsu)

    def label(self, text: Verbatim, encoder: Encoder | None) -> Parse:
        """A parse of the true sentences, for an open-ended model to learn from.

        To that model, no head means a sentence end. So only a sentence's last bunsetsu has none,
        and other arcs that do not point rightwards are not to be learned from.
        """
        pieces, words, units = [], 0, 0
        for block in text.blocks():
            examples = Examples.hiding_fillers(block.encoded(encoder))
            parse = self.parse(examples.words, examples.ends_sentence)
            table = parse.bunsetsu
            spans = (table.starts + words, table.ends + words, table.sentence_ends + units)
            pieces.append((*spans, parse.heads + units))
            words, units = words + len(examples.words), units + len(table)
        *columns, heads = map(np.concatenate, zip(*pieces, strict=True))
        bunsetsu = BunsetsuTable(text.spoken()[0], *columns)
        rightward, last = heads > np.arange(len(heads)), bunsetsu.margins[1] == 0
        usable = (rightward | last).astype(np.float32)
        return Parse(bunsetsu, np.where(rightward, heads, NO_HEAD), usable)
