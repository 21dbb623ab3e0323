import numpy as np
import pytest

from depparse.splitter.essential import INESSENTIAL, SYMBOLS, Essential
from depparse.splitter.patterns import ELEMENTS, LONGEST, PLUS, Pattern, Sequences

A, TE, HA, QUOTE, END = (
    SYMBOLS.index(Essential(*values))
    for values in [
        ("A", False, True),
        ("te-renyou", False, False),
        ("ha", False, False),
        ("yougen", True, False),
        ("shushi", False, False),
    ]
)


def sequences_of(sentences):
    """The first bunsetsu of each sentence is its candidate."""
    ends = np.cumsum(list(map(len, sentences)))
    return Sequences.of(np.concatenate(sentences), ends, np.append(0, ends[:-1]))


def matches(pattern, *sentences):
    return pattern.matches(sequences_of(sentences), np.arange(len(sentences))).tolist()


def accepts(element, symbol):
    conjunctive, scope, comma = SYMBOLS[symbol]
    values = conjunctive, "scope" if scope else "null", "punct" if comma else "null"
    wanted = ELEMENTS[element].strip("()").split(", ")
    return all(want in ("*", value) for want, value in zip(wanted, values, strict=True))


def backtrack(items, symbols):
    if not items or not symbols:
        return not items and not symbols
    if items[0] == PLUS:
        return any(backtrack(items[1:], symbols[n:]) for n in range(1, len(symbols) + 1))
    return accepts(items[0], symbols[0]) and backtrack(items[1:], symbols[1:])


def by_brute_force(pattern, sentence):
    candidate, following = pattern
    return backtrack([candidate], sentence[:1]) and backtrack(following, sentence[1:])


def test_the_papers_example_test():
    text = "[(A, *, punct)]<(te-renyou, *, *) + (*, scope, *) +>"
    pattern = Pattern.read(text)
    assert str(pattern) == text
    assert matches(
        pattern,
        [A, INESSENTIAL, TE, HA, QUOTE, END],
        [TE, TE, HA, QUOTE, END],
        [A, HA, TE, HA, QUOTE, END],
        [A, TE, QUOTE, END],
    ) == [True, False, False, False]


def test_a_very_long_sequence_keeps_its_last_bunsetsu():
    pattern = Pattern.read("[+]<+ (shushi, *, *)>")
    assert matches(pattern, [A, *[HA] * 3 * LONGEST, END]) == [True]


def test_the_root_is_refined_in_the_papers_five_ways():
    element = ELEMENTS.index("(C, *, *)")
    openings = Pattern().refinements(sequences_of([[A, END]]), np.arange(1))
    found = {str(opening.filled(element)).replace("(C, *, *)", "t") for opening, _ in openings}
    assert found == {"[t]<+>", "[+]<t>", "[+]<+ t>", "[+]<t +>", "[+]<+ t +>"}


@pytest.mark.parametrize("seed", range(10))
def test_matching_and_refining_agree_with_backtracking(seed):
    random = np.random.default_rng(seed)
    kinds = [A, TE, HA, QUOTE]
    sentences = [[*random.choice(kinds, random.integers(1, 9)), END] for _ in range(40)]
    sequences, rows, known = sequences_of(sentences), np.arange(40), Pattern()
    for _ in range(4):
        passable = []
        for opening, passed in known.refinements(sequences, rows):
            for element in random.permutation(np.flatnonzero(passed.any(axis=0)))[:5].tolist():
                test = opening.filled(element)
                expected = [by_brute_force(test, sentence) for sentence in sentences]
                assert matches(test, *sentences) == expected
                assert rows[passed[:, element]].tolist() == np.flatnonzero(expected).tolist()
                passable.append((test, np.flatnonzero(expected)))
        known, rows = passable[random.integers(len(passable))]
