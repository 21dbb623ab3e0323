"""Running the encoder."""

import os
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from features.learning.embedding import WordEmbedding
from features.learning.layers import Weights
from features.letters import Gap
from features.states import STATE_SCALE, States
from features.support.arrays import Floats, Ints, lengths_of, starts_of
from features.support.storage import load_arrays, save_arrays
from features.words import Words

# In words: a long talk is read in pieces, each with some context on either side.
_PIECE, _CONTEXT = 1000, 48
_GRAPH, _EMBEDDING = "network.onnx", "embedding.npz"


@dataclass(frozen=True, eq=False)
class Encoder:
    """A BiLSTM over whole talks, fillers and all. A word's state joins those of every layer.

    `output` is the layer from states to marks with which it was trained: see `Readout`.
    """

    embedding: WordEmbedding
    graph: bytes
    output: Weights

    @property
    def width(self) -> int:
        return len(self.output["output"])

    def encode(self, words: Words) -> Words:
        """`words` with their states.

        Each talk is run alone: activations are rounded to a range that is found as they pass, so
        talks run together would affect one another.
        """
        opened, own_rows = with_openers(words)
        table = np.empty((len(opened), self.width), dtype=np.int8)
        talks = zip(starts_of(opened.talk_ends).tolist(), opened.talk_ends.tolist(), strict=True)
        for talk_start, talk_end in talks:
            for start in range(talk_start, talk_end, _PIECE):
                stop = min(start + _PIECE, talk_end)
                first, last = max(start - _CONTEXT, talk_start), min(stop + _CONTEXT, talk_end)
                states = self._run(self.embedding.read(opened, slice(first, last)))
                table[start:stop] = states[start - first : stop - first]
        return replace(words, states=States(table, own_rows))

    def _run(self, vectors: Floats) -> Floats:
        states = np.concatenate(self._session.run(None, {"vectors": vectors[:, None]}), axis=-1)
        states *= np.float32(STATE_SCALE)
        return np.rint(states[:, 0], out=states[:, 0])

    @cached_property
    def _session(self) -> Any:
        # ONNX Runtime reports on its use to its maker, unless it is told not to before it loads.
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
        import onnxruntime

        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1  # each core has a process of its own
        return onnxruntime.InferenceSession(self.graph, options, ["CPUExecutionProvider"])

    def save(self, folder: Path) -> None:
        (folder / _GRAPH).write_bytes(self.graph)
        # Bytes hardly compress, and unpacking them would slow every start.
        save_arrays(folder / _EMBEDDING, self.embedding.pack(self.output), compress=False)

    @classmethod
    def load(cls, folder: Path) -> "Encoder":
        embedding, weights = WordEmbedding.unpack(load_arrays(folder / _EMBEDDING))
        del weights[WordEmbedding.NAME]
        return cls(embedding, (folder / _GRAPH).read_bytes(), weights)


def with_openers(words: Words) -> tuple[Words, Ints]:
    """`words` with an empty word before each talk, and the rows that they have there.

    Training cuts talks anywhere, so a state of zero alone does not tell that a talk begins.
    """
    talks = lengths_of(words.talk_ends) > 0
    starts = starts_of(words.talk_ends)[talks]
    rows = np.insert(np.arange(len(words)), starts, starts)
    opened = words.take(rows, words.talk_ends[talks] + np.arange(1, len(starts) + 1))
    openers = starts + np.arange(len(starts))
    opened.ids[openers], opened.gap_flags[openers] = 0, Gap.END
    return opened, np.delete(np.arange(len(rows)), openers)
