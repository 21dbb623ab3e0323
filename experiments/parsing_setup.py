"""What the experiments on parsing methods share: treebanks, a reference parser and tables."""

import argparse
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from depparse.maxent.model import MaxentModel
from depparse.maxent.network import ArcNetwork
from depparse.maxent.training import fit_maxent
from experiments.data import TREEBANKS, corpus
from features.bunsetsu import BunsetsuTable
from features.learning.embedding import WordEmbedding
from features.learning.hashed import HashedWeights
from features.learning.vocabulary import Vocabulary
from features.morphology import Tokenizer
from features.support.arrays import Bools
from sbd.evaluation.scoring import Counts
from sbd.training.stages.syntax import ParserSettings
from sbd.training.treebank import Treebank

IMAGES = Path(__file__).parents[1] / "docs" / "images"

_tokenizer = cache(Tokenizer)


def chosen_split(description: str | None) -> str:
    arguments = argparse.ArgumentParser(description=description)
    arguments.add_argument("--split", choices=("dev", "test"), default="test")
    return arguments.parse_args().split


@cache
def treebank(split: str, names: tuple[str, ...] = TREEBANKS) -> Treebank:
    return Treebank.of([talk for name in names for talk in corpus(name, split)], _tokenizer())


def punctuated(gold: Treebank) -> BunsetsuTable:
    """The gold bunsetsu, with the corpus's commas put back."""
    return replace(
        gold.parse.bunsetsu, words=replace(gold.examples.words, gap_flags=gold.examples.marks)
    )


@cache
def maxent() -> MaxentModel:
    """Trained on just what the other methods see, unlike the packaged one."""
    gold = treebank("train")
    words = gold.examples.words
    vocabulary = Vocabulary.build(words, np.bincount(words.ids), least=2, most=20_000)
    embedding = WordEmbedding.untrained(vocabulary, 48, np.random.default_rng(0))
    settings, random = ParserSettings(), np.random.default_rng(0)
    network = ArcNetwork.untrained(embedding, settings.shape, 0, random)
    model = MaxentModel(network, HashedWeights.zeros(20), settings.window, open_ended=False)
    fit_maxent(model, gold.parse, settings.schedule, random)
    return model


def agreement(found: Bools, gold: Bools) -> Counts:
    return Counts(int((found & gold).sum()), int(found.sum()), int(gold.sum()))


def percent(share: float) -> str:
    return f"{100 * share:.1f}"


def fraction(flags: Bools) -> str:
    return f"{percent(flags.sum() / max(len(flags), 1))} ({flags.sum():,}/{len(flags):,})"
