"""Where a long sentence falls into coordinate clauses, without parsing it."""

import json
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from depparse.splitter import essential
from depparse.splitter.growing import Grower
from depparse.splitter.patterns import Sequences
from depparse.splitter.tree import Tree, classify, from_lines, size, to_lines
from features.bunsetsu import Parse
from features.support.arrays import Bools, Ints, lengths_of, owners, starts_of, totals
from features.support.errors import KugiriError


@dataclass(frozen=True, eq=False)
class SentenceSplitter:
    """Commas are the strongest cue, so sentences that have none get a tree of their own."""

    with_commas: Tree
    without_commas: Tree

    @classmethod
    def train(cls, gold: Parse, marks: Ints, *, seed: int = 0) -> "SentenceSplitter":
        """`marks` are each word's punctuation."""
        bunsetsu, ends = gold.bunsetsu, gold.bunsetsu.sentence_ends
        symbols = essential.symbols_of(
            replace(bunsetsu, words=replace(bunsetsu.words, gap_flags=marks))
        )
        usable = find_candidates(symbols) & (gold.probabilities > 0)
        answers = modifies_last(gold)
        if not (usable & answers).any():
            raise KugiriError(
                "the sentence splitter needs a corpus with dependency arcs and compound sentences"
            )
        # Halves of whole sentences, since the candidates of one sentence are much alike.
        in_first_half = (np.random.default_rng(seed).permutation(len(ends)) % 2 == 0)[owners(ends)]

        def learn(symbols: Ints, chosen: Bools) -> Tree:
            grower = Grower(Sequences.of(symbols, ends, np.flatnonzero(chosen)), answers[chosen])
            first = in_first_half[chosen]
            *_, last = grower.alternate(np.flatnonzero(first), np.flatnonzero(~first))
            # Both halves have a say in the final answers; a depth of 0 adds no test.
            return grower.grow(last.pruned, np.arange(len(first)), depth=0)

        bare = learn(essential.without_commas(symbols), usable)
        punctuated = usable & _in_sentence_with_comma(symbols, ends)
        return cls(learn(symbols, punctuated) if punctuated.any() else bare, bare)

    def points(self, symbols: Ints, sentence_ends: Ints) -> Bools:
        """The bunsetsu to cut after, given every bunsetsu's symbol from `essential`."""
        candidates = find_candidates(symbols)
        punctuated = _in_sentence_with_comma(symbols, sentence_ends)
        cuts = np.zeros(len(symbols), dtype=bool)
        for tree, chosen in ((self.with_commas, punctuated), (self.without_commas, ~punctuated)):
            rows = np.flatnonzero(candidates & chosen)
            cuts[rows] = classify(tree, Sequences.of(symbols, sentence_ends, rows))
        return cuts

    def __str__(self) -> str:
        trees = {"with": self.with_commas, "without": self.without_commas}
        return "\n\n".join(
            "\n".join([f"Sentences {kind} commas (tree size {size(tree)})", *to_lines(tree)])
            for kind, tree in trees.items()
        )

    def save(self, folder: Path) -> None:
        trees = {name: list(to_lines(tree)) for name, tree in vars(self).items()}
        (folder / "trees.json").write_text(json.dumps(trees, indent=0) + "\n", encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> "SentenceSplitter":
        trees = json.loads((folder / "trees.json").read_bytes())
        return cls(**{name: from_lines(iter(lines)) for name, lines in trees.items()})


def find_candidates(symbols: Ints) -> Bools:
    return essential.is_one_of(symbols, essential.SEGMENTING)


def modifies_last(parse: Parse) -> Bools:
    """The bunsetsu whose head ends the sentence. A candidate that is one of them is a point."""
    return parse.heads == np.arange(len(parse.heads)) + parse.bunsetsu.margins[1]


def _in_sentence_with_comma(symbols: Ints, sentence_ends: Ints) -> Bools:
    commas = totals(essential.has_comma(symbols))
    found = commas[sentence_ends] > commas[starts_of(sentence_ends)]
    return np.repeat(found, lengths_of(sentence_ends))
