"""What the encoder made of each word in its context."""

from dataclasses import dataclass

import numpy as np

from features.support.arrays import Floats, Ints

# States lie between -1 and 1, and are kept as bytes.
STATE_SCALE = 127


@dataclass(frozen=True, eq=False)
class States:
    """The states of some words are `table[rows]`. The table is large, so selections share it."""

    table: Ints
    rows: Ints

    def read(self, rows: slice | Ints) -> Floats:
        states = self.table.take(self.rows[rows], axis=0).astype(np.float32)
        states *= np.float32(1 / STATE_SCALE)
        return states

    def take(self, rows: Ints) -> "States":
        return States(self.table, self.rows[rows])

    def __add__(self, other: "States") -> "States":
        rows = np.concatenate((self.rows, other.rows + len(self.table)))
        return States(np.concatenate((self.table, other.table)), rows)
