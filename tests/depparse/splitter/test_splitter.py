from itertools import product

import numpy as np
import pytest

from depparse.splitter.essential import symbols_of
from depparse.splitter.growing import Grower
from depparse.splitter.patterns import Pattern
from depparse.splitter.splitter import SentenceSplitter
from depparse.splitter.tree import Branch, Leaf, classify, from_lines, size, to_lines
from features.support.errors import KugiriError
from tests.depparse.notation import EVERYDAY, punctuated, treebank_of
from tests.depparse.splitter.test_patterns import END, HA, QUOTE, TE, A, sequences_of


def cases(count, noise, seed=0):
    """A candidate is a point unless a quotation comes after a topic, anywhere to its right."""
    random = np.random.default_rng(seed)
    tails = [random.choice([A, TE, HA, QUOTE], random.integers(6)).tolist() for _ in range(count)]
    answers = np.array([not (HA in tail and QUOTE in tail[tail.index(HA) :]) for tail in tails])
    sequences = sequences_of([[TE, *tail, END] for tail in tails])
    return Grower(sequences, answers ^ (random.random(count) < noise))


def errors(tree, grower):
    return int((classify(tree, grower.sequences) != grower.answers).sum())


def subtrees(tree):
    yield Leaf(tree.cut)
    if isinstance(tree, Branch):
        for yes, no in product(subtrees(tree.yes), subtrees(tree.no)):
            yield Branch(tree.cut, tree.test, yes, no)


def test_the_tree_learns_a_rule_about_order_at_any_distance():
    tree = cases(600, noise=0).grow(Leaf(False), np.arange(600))
    assert errors(tree, cases(300, noise=0, seed=1)) <= 3


@pytest.mark.parametrize("seed", range(5))
def test_pruning_finds_the_smallest_of_the_best_subtrees(seed):
    tree = cases(80, 0.2, seed).grow(Leaf(False), np.arange(80), depth=4)
    other = cases(60, 0.1, seed + 100)
    pruned, mistakes = other.prune(tree, np.arange(60))
    best = min((errors(subtree, other), size(subtree)) for subtree in subtrees(tree))
    assert (mistakes, size(pruned)) == best
    assert errors(pruned, other) == mistakes


def test_growing_and_pruning_in_turn_sheds_the_noise():
    grower, clean = cases(800, noise=0.15), cases(400, noise=0, seed=1)
    full = grower.grow(Leaf(False), np.arange(800))
    *_, last = grower.alternate(np.arange(400), np.arange(400, 800))
    assert size(last.pruned) < size(full) / 3
    assert errors(last.pruned, clean) < errors(full, clean)


def test_a_tree_prints_as_conditions_and_reads_back():
    quoted = Pattern.read("[(C, *, *)]<+ (*, scope, *) +>")
    inner = Branch(False, quoted, Leaf(False), Leaf(True))
    rest = Branch(False, Pattern.read("[+]<(shushi, *, *)>"), Leaf(True), Leaf(False))
    tree = Branch(False, Pattern.read("[(C, *, *)]<+>"), inner, rest)
    assert list(to_lines(tree)) == [
        "if [(C, *, *)]<+>:",
        "  if [(C, *, *)]<+ (*, scope, *) +>: NO",
        "  else: YES",
        "elif [+]<(shushi, *, *)>: YES",
        "else: NO",
    ]
    assert from_lines(to_lines(tree)) == tree


@pytest.mark.parametrize("commas", [True, False])
def test_a_saved_splitter_cuts_with_or_without_commas(commas, tmp_path):
    gold = treebank_of(*EVERYDAY * 8)
    trained = SentenceSplitter.train(gold.parse, gold.examples.marks)
    trained.save(tmp_path)
    splitter = SentenceSplitter.load(tmp_path)
    assert str(splitter) == str(trained)

    new = treebank_of("雪が 積もったので、 妹は 家に いた", "川で 泳いで 疲れた 犬が 庭で 寝た")
    bunsetsu = punctuated(new) if commas else new.parse.bunsetsu
    cuts = splitter.points(symbols_of(bunsetsu), bunsetsu.sentence_ends)
    assert np.flatnonzero(cuts).tolist() == [1]


def test_a_corpus_without_compound_sentences_is_refused():
    gold = treebank_of(*EVERYDAY[:2])
    with pytest.raises(KugiriError, match="compound sentences"):
        SentenceSplitter.train(gold.parse, gold.examples.marks)
