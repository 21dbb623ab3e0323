"""Shuffled batches of whole runs."""

import numpy as np

from features.arrays import Floats, Ints, blocks


def draw(repeats: Floats, random: np.random.Generator) -> Ints:
    """Shuffled indices, each about `repeats[index]` times and spread evenly through the order."""
    whole = np.floor(repeats + random.random(len(repeats))).astype(np.intp)
    indices = np.repeat(np.arange(len(repeats)), whole)
    turn = np.arange(len(indices)) - np.repeat(np.cumsum(whole) - whole, whole)
    return indices[np.argsort((turn + random.random(len(indices))) / whole[indices])]


def batches(order: Ints, lengths: Ints, size: int) -> list[Ints]:
    """Split `order` into batches whose `lengths` add up to about `size`."""
    return [order[first:last] for first, last in blocks(np.cumsum(lengths[order]), size)]
