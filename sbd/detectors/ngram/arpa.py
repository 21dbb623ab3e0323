"""The ARPA text format for backoff language models."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from features.support.arrays import Floats, Ints
from sbd.detectors.ngram.kneser_ney import Ngrams, unlisted_mass

_NUMBER_BYTES = len("-1.2345\t")
_IMPOSSIBLE = 1e-99  # the format's stand-in for a probability of zero


def write_arpa(model: list[Ngrams], vocabulary: Sequence[str]) -> bytes:
    lines = ["\\data\\", *(f"ngram {n}={len(ngrams)}" for n, ngrams in enumerate(model, 1))]
    backoffs = [np.divide(*unlisted_mass(*pair)) for pair in pairwise(model)]
    backoffs.append(np.ones(len(model[-1])))
    names = [""]
    for n, (ngrams, weights) in enumerate(zip(model, backoffs, strict=True), 1):
        parts = zip(ngrams.contexts.tolist(), ngrams.words.tolist(), strict=True)
        names = [f"{names[context]} {vocabulary[word]}".lstrip() for context, word in parts]
        entries = zip(_logs(ngrams.probabilities), names, _logs(weights), strict=True)
        lines += ["", f"\\{n}-grams:"]
        lines += [
            f"{probability:.4f}\t{name}" + (f"\t{backoff:.4f}" if backoff else "")
            for probability, name, backoff in entries
        ]
    return "\n".join([*lines, "", "\\end\\", ""]).encode()


def line_sizes(model: list[Ngrams], vocabulary: Sequence[str]) -> list[Ints]:
    """The bytes that each n-gram takes when written, if all that can have a backoff weight do."""
    word_sizes = np.array([len(word.encode()) + 1 for word in vocabulary])
    sizes, names = [], np.zeros(1, dtype=np.intp)
    for ngrams in model:
        names = names[ngrams.contexts] + word_sizes[ngrams.words]
        sizes.append(names + _NUMBER_BYTES * (1 if ngrams is model[-1] else 2))
    return sizes


def _logs(values: Floats) -> list[float]:
    return np.log10(np.maximum(values, _IMPOSSIBLE)).round(4).tolist()
