"""Spiral against non-spiral corpus construction: Figures 6 and 7 of Ohno et al. (2003).

Gold annotation stands in for the corrections. Punctuation is taken out.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from depparse.counts import PLAIN_BACK_OFF
from depparse.spoken.chunker import CountChunker, contexts
from depparse.spoken.parser import SpokenParser
from depparse.spoken.rearranging import break_off, invert, rearrange
from experiments import parsing_setup as setup
from experiments.data import TREEBANKS
from experiments.markdown import print_table
from experiments.parsing_setup import agreement, packaged, percent, treebank
from features.bunsetsu import NO_HEAD, Parse
from features.letters import Gap
from features.support.arrays import Bools, Floats, Ints, flags_at, owners, starts_of
from features.words import Words
from sbd.model import parts
from sbd.training.stages.syntax import TREES

CORPORA = ("jcre3", "knbc")
METHODS = NON_SPIRAL, SPIRAL, LEAST_CONFIDENT = "non-spiral", "spiral", "least confident first"
# In sentences, as the paper's are in turns.
FIRST_SET, SET = 10, 100
# Every figure is a mean over this many random orders of the talks.
ORDERS = 5


@dataclass(frozen=True)
class Batch:
    """Sentences to annotate, each tokenised in its talk but now standing alone."""

    words: Words
    ends_bunsetsu: Bools
    parse: Parse

    @classmethod
    def of(cls, gold: Parse, sentences: Ints | None = None) -> "Batch":
        parse = gold if sentences is None else gold.select(sentences)
        bunsetsu = parse.bunsetsu.compact()[0]
        size = len(bunsetsu.words)
        gaps = flags_at(bunsetsu.words.talk_ends - 1, size) * np.uint8(Gap.END)
        words = replace(bunsetsu.words, gap_flags=gaps)
        parse = replace(parse, bunsetsu=replace(bunsetsu, words=words))
        return cls(words, flags_at(bunsetsu.ends - 1, size), parse)


class Tally(NamedTuple):
    gaps: int
    wrong_gaps: int
    wrong_gaps_without_back_off: int
    bunsetsu: int
    wrong_heads: int


@dataclass(frozen=True)
class Annotator:
    chunker: CountChunker
    parser: SpokenParser

    def corrected_on(self, batch: Batch) -> "Annotator":
        chunker = self.chunker.updated(batch.words, batch.ends_bunsetsu)
        return Annotator(chunker, self.parser.updated(batch.parse))

    def tally(self, batch: Batch) -> Tally:
        """As in the paper, bunsetsu are put right before parsing, and a root counts as an arc."""
        inside, usable = ~batch.words.known_ends, batch.parse.probabilities > 0
        cuts = self.chunker.probabilities(batch.words) >= 0.5
        # Equation 1 by itself. A pair of words never seen gets 0.5, and is not cut.
        plain = self.chunker.counts.estimate(contexts(batch.words)[-1:], PLAIN_BACK_OFF) > 0.5
        wrong_heads = self.parser.parse(batch.parse.bunsetsu).heads != batch.parse.heads
        wrong_gaps = (inside & (found != batch.ends_bunsetsu) for found in (cuts, plain))
        return Tally._make(
            map(np.count_nonzero, (inside, *wrong_gaps, usable, usable & wrong_heads))
        )


def construct(gold: Parse, held_out: Batch, method: str, seed: int) -> Iterator[list[Tally]]:
    """For each set: the errors that have to be corrected in it, and then those on `held_out`."""
    bunsetsu = gold.bunsetsu
    first_words = bunsetsu.starts[starts_of(bunsetsu.sentence_ends)]
    talks = bunsetsu.words.talk_ends.searchsorted(first_words, side="right")
    waiting = np.random.default_rng(seed).permutation(talks.max() + 1)[talks].argsort(kind="stable")
    annotator = Annotator(CountChunker(), SpokenParser())
    annotator = annotator.corrected_on(Batch.of(gold, waiting[:FIRST_SET]))
    waiting = waiting[FIRST_SET:]
    while len(waiting):
        if method == LEAST_CONFIDENT:
            parse = annotator.parser.parse(bunsetsu.select(waiting))
            waiting = waiting[_confidence_of_talks(parse, talks[waiting]).argsort(kind="stable")]
        batch, waiting = Batch.of(gold, waiting[:SET]), waiting[SET:]
        corrections = annotator.tally(batch)
        if method != NON_SPIRAL:
            annotator = annotator.corrected_on(batch)
        yield [corrections, annotator.tally(held_out)]


def _confidence_of_talks(parse: Parse, talks: Ints) -> Floats:
    """For each sentence, the mean probability of the arcs in its talk."""
    owner = talks[owners(parse.bunsetsu.sentence_ends)]
    return np.bincount(owner, parse.probabilities)[talks] / np.bincount(owner)[talks]


class Curves:
    """Each field of a `Tally`, as a column over the sets."""

    def __init__(self, name: str, split: str, method: str) -> None:
        gold, held_out = treebank("train", (name,)).parse, Batch.of(treebank(split, (name,)).parse)
        runs = [list(construct(gold, held_out, method, seed)) for seed in range(ORDERS)]
        self.sets, self.held_out = (
            dict(zip(Tally._fields, columns, strict=True))
            for columns in np.mean(runs, axis=0).transpose(1, 2, 0)
        )


def corrections_saved(curves: dict[str, dict[str, Curves]]) -> None:
    rows = [
        ["paper", "bunsetsu", "50.7", "97.1", "94.1", ""],
        ["paper", "heads", "61.7", "88.4", "69.8", ""],
    ]
    for name, methods in curves.items():
        for task, errors, cases in (
            ("bunsetsu, equation 1 alone", "wrong_gaps_without_back_off", "gaps"),
            ("bunsetsu", "wrong_gaps", "gaps"),
            ("heads", "wrong_heads", "bunsetsu"),
        ):
            fixed, spiral, ranked = (methods[method].sets[errors].sum() for method in METHODS)
            total = methods[SPIRAL].sets[cases].sum()
            shares = 1 - fixed / total, 1 - spiral / total, 1 - spiral / fixed, 1 - ranked / fixed
            rows.append([name, task, *map(percent, shares)])
    header = ["", "", "right, non-spiral", "right, spiral", "saved", f"saved, {LEAST_CONFIDENT}"]
    print_table("Corrections saved", header, rows)


def learning_speed(curves: dict[str, dict[str, Curves]]) -> None:
    steps = np.array([1, 3, 5, 10, 20])
    rows = []
    for name, methods in curves.items():
        for method in (SPIRAL, LEAST_CONFIDENT):
            sets, held_out = methods[method].sets, methods[method].held_out
            right = (1 - held_out["wrong_heads"] / held_out["bunsetsu"])[steps - 1]
            spent = sets["wrong_heads"].cumsum()[steps - 1]
            cells = (f"{percent(a)} ({b:.0f})" for a, b in zip(right, spent, strict=True))
            rows.append([f"{name}, {method}", *cells])
    header = ["sets corrected", *map(str, steps)]
    print_table("Heads right in held-out talks (and heads corrected so far)", header, rows)


def plot(curves: dict[str, dict[str, Curves]]) -> None:
    figure = Figure(figsize=(10, 5.4), layout="constrained")
    grid = figure.subplots(len(curves), 3, squeeze=False)
    for row, (name, methods) in zip(grid, curves.items(), strict=True):
        for method, found in methods.items():
            panels = {
                "gaps right in each set": (found.sets, "wrong_gaps", "gaps"),
                "heads right in each set": (found.sets, "wrong_heads", "bunsetsu"),
                "heads right, held out": (found.held_out, "wrong_heads", "bunsetsu"),
            }
            for axes, (title, (columns, errors, cases)) in zip(row, panels.items(), strict=True):
                right = 100 - 100 * columns[errors] / columns[cases]
                axes.plot(np.arange(len(right)) + 1, right, label=method)
                axes.set(title=f"{name}: {title}", xlabel=f"set of {SET} sentences", ylabel="%")
    figure.legend(grid[0, 0].lines, METHODS, loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(setup.IMAGES / "spiral-construction.png", dpi=90)


def irregular_sentences(split: str) -> None:
    """The treebanks have next to no real ones, so these are rearranged like those learned from."""
    training, gold = packaged(TREES).originals(), treebank(split).parse
    random = np.random.default_rng(1)
    inverted, broken = (rearrange(gold, how, 1, random) for how in (invert, break_off))
    parsers = {
        "ordinary sentences only": SpokenParser().updated(training.parse, training.examples.marks),
        "rearranged ones too": packaged(parts.SPOKEN),
    }
    rows = []
    for name, parser in parsers.items():
        ordinary = (parser.parse(gold.bunsetsu).heads == gold.heads)[gold.heads != NO_HEAD]
        heads, places = parser.parse(inverted.bunsetsu).heads, np.arange(len(inverted.heads))
        leftward, wanted = ((found >= 0) & (found < places) for found in (heads, inverted.heads))
        right = int((leftward & (heads == inverted.heads)).sum())
        arcs = replace(agreement(leftward, wanted), correct=right)
        inner = broken.bunsetsu.margins[1] > 0  # the last bunsetsu never has a head
        headless = parser.parse(broken.bunsetsu).heads == NO_HEAD
        roots = agreement(headless[inner], broken.heads[inner] == NO_HEAD)
        shares = ordinary.mean(), arcs.precision, arcs.recall, roots.precision, roots.recall
        rows.append([name, *map(percent, shares)])
    header = ["learned from", "ordinary arcs", "leftward P", "R", "headless P", "R"]
    print_table("Inversions and headless bunsetsu, in rearranged sentences", header, rows)


def chunking(split: str) -> None:
    chunker = packaged(parts.COUNT_CHUNKER)
    row = ["F of bunsetsu boundaries"]
    for name in TREEBANKS:
        batch = Batch.of(treebank(split, (name,)).parse)
        inside, cuts = ~batch.words.known_ends, chunker.probabilities(batch.words) >= 0.5
        row.append(percent(agreement(cuts[inside], batch.ends_bunsetsu[inside]).f))
    print_table("The count-based chunker, inside sentences", ["", *TREEBANKS], [row])


def main() -> None:
    split = setup.chosen_split(__doc__)
    curves = {name: {method: Curves(name, split, method) for method in METHODS} for name in CORPORA}
    corrections_saved(curves)
    learning_speed(curves)
    plot(curves)
    irregular_sentences(split)
    chunking(split)


if __name__ == "__main__":
    main()
