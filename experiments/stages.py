"""The stages of the packaged model, which every experiment that trains goes through."""

import argparse
import os
from collections.abc import Collection
from pathlib import Path

from experiments.data import training_corpora
from experiments.measuring import stage_printer
from features.morphology import Tokenizer
from sbd.training.stages import encoder, recipes
from sbd.training.stages.runner import Runner
from sbd.training.stages.stage import Sources

CACHE = Path(os.environ.get("KUGIRI_CACHE", Path(__file__).parents[1] / ".stages"))


def add_stage_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--cache", type=Path, default=CACHE, help="where stages keep their results")
    parser.add_argument("--redo", action="append", default=[], metavar="STAGE")
    parser.add_argument("--jobs", type=int, default=2)


def packaged_stages(cache: Path = CACHE, redo: Collection[str] = (), jobs: int = 1) -> Runner:
    """`runner[part]` gives a part, and trains what the `cache` lacks. There is no base model."""
    stages, sources = recipes.from_nothing(encoder.ROUNDS), Sources(training_corpora(), Tokenizer())
    return Runner(stages, sources, cache, jobs=jobs, redo=redo, progress=stage_printer())
