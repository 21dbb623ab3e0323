"""What the experiments on published methods share: the packaged parts, treebanks and cells."""

import argparse
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from depparse.maxent.model import MaxentModel
from depparse.maxent.parser import MaxentParser
from experiments.data import TREEBANKS, corpus
from experiments.stages import packaged_stages
from features.bunsetsu import BunsetsuTable, Parse
from features.letters import Gap
from features.support.arrays import Bools
from sbd.evaluation.scoring import Counts
from sbd.model import parts
from sbd.model.parts import Part, T
from sbd.training.treebank import Treebank, WordTrees

IMAGES = Path(__file__).parents[1] / "docs" / "images"

stages = cache(packaged_stages)
_loaded: dict[Part[Any], Any] = {}


def chosen_split(description: str | None) -> str:
    arguments = argparse.ArgumentParser(description=description)
    arguments.add_argument("--split", choices=("dev", "test"), default="test")
    return arguments.parse_args().split


def packaged(part: Part[T]) -> T:
    """A part of the packaged model, as its stages make it."""
    if part not in _loaded:
        _loaded[part] = stages()[part]
    return _loaded[part]


def _word_trees(split: str, names: tuple[str, ...]) -> WordTrees:
    talks = [talk for name in names for talk in corpus(name, split)]
    return WordTrees.of(talks, stages().sources.tokenizer)


@cache
def treebank(split: str, names: tuple[str, ...] = TREEBANKS) -> Treebank:
    return _word_trees(split, names).treebank()


@cache
def encoded_treebank(split: str, names: tuple[str, ...] = TREEBANKS) -> Treebank:
    """With the states that the encoder gives to talks whose sentence ends it does not know."""
    trees = _word_trees(split, names)
    return replace(trees, text=trees.text.encoded(packaged(parts.ENCODER))).treebank()


def as_given(gold: Treebank, commas: bool = False) -> BunsetsuTable:
    """The gold bunsetsu over words that show the sentence ends, and perhaps the corpus's commas."""
    ends = gold.examples.ends_sentence * np.uint8(Gap.END)
    flags = gold.examples.marks | ends if commas else ends
    return replace(gold.parse.bunsetsu, words=replace(gold.examples.words, gap_flags=flags))


@dataclass(frozen=True)
class EncodingParser:
    """The `maxent` parser, together with the encoder whose states it reads."""

    model: MaxentModel

    def parse(self, bunsetsu: BunsetsuTable) -> Parse:
        return MaxentParser(self.model).parse(encoded(bunsetsu))


def encoded(bunsetsu: BunsetsuTable) -> BunsetsuTable:
    return replace(bunsetsu, words=packaged(parts.ENCODER).encode(bunsetsu.words))


def agreement(found: Bools, gold: Bools) -> Counts:
    return Counts(int((found & gold).sum()), int(found.sum()), int(gold.sum()))


def percent(share: float) -> str:
    return f"{100 * share:.1f}"


def fraction(flags: Bools) -> str:
    return f"{percent(flags.sum() / max(len(flags), 1))} ({flags.sum():,}/{len(flags):,})"
