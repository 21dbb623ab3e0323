"""Fitting the trees of `boosted`, on talks that none of its base models has seen."""

from dataclasses import dataclass, replace

import numpy as np

from features.bunsetsu import Parse
from features.encoder.encoder import Encoder
from features.learning.answers import Answer
from features.learning.schedule import draw
from features.support.arrays import Bools, Floats, owners, sigmoid
from features.words import Words
from sbd.detectors.boosted import columns
from sbd.detectors.boosted.candidates import BaseModels, CandidateGaps
from sbd.detectors.boosted.detector import THRESHOLD, Forests
from sbd.detectors.boosted.forest import Forest
from sbd.pipeline.loop import decide
from sbd.training.curriculum import Curriculum
from sbd.training.examples import Examples
from sbd.training.syntax import Syntax

# The share of the talks that show some of their marks.
_REVEALED = 0.05
# The share whose times are hidden, so that the trees work without them too.
_UNTIMED = 0.4
# The words of a corpus's variants for each of its own.
_VARIANTS = 0.3


@dataclass(frozen=True)
class Stacking:
    """How many trees each forest has, and from how many timed sentence ends they learn pauses."""

    first_trees: int = 20
    second_trees: int = 50
    fewest_timed_ends: int = 300


def train_forests(
    models: BaseModels,
    syntax: Syntax,
    encoder: Encoder | None,
    held_out: Curriculum,
    settings: Stacking,
    random: np.random.Generator,
) -> Forests:
    talks = draw(_chances(held_out), random)
    text = held_out.text.select(talks).revealing(_REVEALED, random).encoded(encoder)
    examples = Examples.hiding_fillers(text)
    words = replace(examples.words, commas_may_end=True)
    sources = talks[owners(words.talk_ends)]
    real_ends = examples.ends_sentence & words.undecided & held_out.original[sources]
    scores, context = _columns(words, real_ends, models, settings)

    words = words.without_times(random.random(len(talks)) < _UNTIMED)
    candidates = CandidateGaps(models, words, (*scores, *context))
    answers = examples.ends_sentence[candidates.gaps]
    weights = _weights(held_out)[sources[candidates.gaps]]

    def fit(scores: list[str], context: list[str], parse: Parse | None, trees: int) -> Forest:
        names, seed = (*scores, *context), int(random.integers(2**31))
        table = candidates.table(names, parse)
        return Forest.fit(names, table, len(scores), answers, weights, trees, seed)

    first = fit(scores, context, None, settings.first_trees)
    logits = candidates.logits[:, Answer.STOP].copy()
    logits[candidates.gaps] = first.logits(candidates.table(first.columns))
    parse = syntax.parse(words, decide(words, sigmoid(logits), THRESHOLD))
    scores += [columns.TRIGRAM, *columns.OPEN_PARSE_SCORES]
    context += [*columns.OPEN_PARSE, *columns.PARSE]
    return Forests(first, fit(scores, context, parse, settings.second_trees))


def _columns(
    words: Words, real_ends: Bools, models: BaseModels, settings: Stacking
) -> tuple[list[str], list[str]]:
    """The scores and the context of the first forest."""
    scores, context = [columns.STOP, columns.LINEAR], list(columns.TEXT)
    if models.readout:
        scores.append(columns.CONVOLUTION)
    timed_ends = (real_ends & ~np.isnan(words.paces)).sum()
    if timed_ends >= settings.fewest_timed_ends:
        scores += [columns.PAUSE_ODDS, *columns.EDGES]
        context += columns.TIMING if 2 * timed_ends >= real_ends.sum() else []
    return scores, context


def _chances(held_out: Curriculum) -> Floats:
    """How likely each talk is to be used."""
    variants = np.bincount(held_out.corpora, held_out.lengths * ~held_out.original)
    share = _VARIANTS * held_out.corpus_sizes / np.maximum(variants[held_out.corpora], 1)
    return np.where(held_out.original, 1, np.minimum(share, 1)) * (held_out.lengths > 0)


def _weights(held_out: Curriculum) -> Floats:
    """A corpus counts by its own weight, and little by its size."""
    return held_out.weights * held_out.corpus_sizes**-0.7
