"""The stages that fine-tune a base model on a few talks. Its encoder and its trees are kept."""

from dataclasses import replace

import numpy as np

from depparse.chunker import NetworkChunker
from depparse.maxent.model import MaxentModel
from depparse.maxent.training import fit_maxent
from depparse.spoken.chunker import CountChunker
from depparse.spoken.parser import SpokenParser
from features.learning.schedule import Schedule
from features.support.arrays import lengths_of
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.punctuator import Punctuator
from sbd.detectors.readout import Readout
from sbd.model import parts
from sbd.model.parts import Part
from sbd.training.corpora import Use
from sbd.training.curriculum import forget_untaught
from sbd.training.stages import syntax
from sbd.training.stages.stage import Run, Stage
from sbd.training.stages.syntax import ENCODED_TREES, TREES
from sbd.training.stages.text import fit_pauses
from sbd.training.syntax import Syntax
from sbd.training.taggers import fit_punctuator, fit_readout
from sbd.training.verbatim import Verbatim

TEXT = Part("adaptation-text", "text to adapt to", Verbatim.load)

_PUNCTUATOR = Schedule(epochs=4, batch=1500, rate=0.0018, linear_rate=0.05, dropout=0.1, decay=0)
_READOUT = Schedule(epochs=6, batch=500, rate=0.004, linear_rate=0, dropout=0, decay=0)
_CHUNKER = Schedule(epochs=5, batch=500, rate=0.001, linear_rate=0.2, dropout=0.1, decay=0)
_PARSER = Schedule(epochs=5, batch=250, rate=0.001, linear_rate=0.1, dropout=0.1, decay=0)
# With fewer sentences than this, the boundary models' rates are lowered.
_SENTENCES = 1000
_REVEALED = 0.15


def _read_text(run: Run, settings: None) -> Verbatim | None:
    if not (talks := [gold for corpus in run.sources.corpora for gold in corpus.text]):
        return None
    text = Verbatim.of(talks, run.sources.tokenizer)
    forget_untaught(text)
    return text


def _scaled(schedule: Schedule, text: Verbatim) -> Schedule:
    """The more there is to learn from, the further a model may move."""
    share = min(float(text.ends_sentence.sum()) / _SENTENCES, 1)
    return replace(schedule, rate=schedule.rate * share**0.5)


def _adapt_punctuator(run: Run, schedule: Schedule) -> Punctuator:
    text, punctuator, random = run[TEXT], run[parts.PUNCTUATOR], run.random
    lengths = lengths_of(text.words.talk_ends)
    fit_punctuator(
        punctuator,
        schedule.plan(lengths, np.ones(len(lengths)), random),
        lambda talks: text.select(talks).revealing(_REVEALED, random).cropped(random),
        _scaled(schedule, text),
        random,
        run.progress,
    )
    return punctuator


def _adapt_readout(run: Run, schedule: Schedule) -> Readout:
    text = run[TEXT].revealing(_REVEALED, run.random).encoded(run[parts.ENCODER])
    fit_readout(run[parts.READOUT], text, _scaled(schedule, text), run.random)
    return run[parts.READOUT]


def _adapt_open_parser(run: Run, schedule: Schedule) -> MaxentModel:
    labeller, model = Syntax(run[parts.CHUNKER], run[parts.MAXENT]), run[parts.OPEN_PARSER]
    gold = labeller.label(run[TEXT], run.get(parts.ENCODER))
    fit_maxent(model, gold, _scaled(schedule, run[TEXT]), run.random, run.progress)
    return model


def _adapt_pauses(run: Run, settings: None) -> PauseModel | None:
    return fit_pauses(run[parts.PAUSES], run.sources)


def _adapt_chunker(run: Run, schedule: Schedule) -> NetworkChunker:
    curriculum, chunker = run[ENCODED_TREES], run[parts.CHUNKER]
    gold = curriculum.trees.treebank()
    chunker.fit(
        gold.examples.words, gold.chunks, curriculum.repeats, schedule, run.random, run.progress
    )
    return chunker


def _adapt_parser(run: Run, schedule: Schedule) -> MaxentModel:
    curriculum, model = run[ENCODED_TREES], run[parts.MAXENT]
    gold = curriculum.trees.treebank().parse
    fit_maxent(model, gold, schedule, run.random, run.progress, curriculum.repeats)
    return model


def _adapt_count_chunker(run: Run, settings: None) -> CountChunker:
    gold = run[TREES].originals()
    return run[parts.COUNT_CHUNKER].updated(gold.examples.words, gold.ends_bunsetsu)


def _adapt_spoken(run: Run, settings: None) -> SpokenParser:
    gold = run[TREES].originals()
    return run[parts.SPOKEN].updated(gold.parse, gold.examples.marks)


# A stage that needs its own part is given the base model's.
STAGES = (
    Stage(TEXT, _read_text, None, reads=Use.BOUNDARIES),
    syntax.READING,
    syntax.ENCODING,
    Stage(parts.CHUNKER, _adapt_chunker, _CHUNKER, (parts.CHUNKER, ENCODED_TREES)),
    Stage(parts.MAXENT, _adapt_parser, _PARSER, (parts.MAXENT, ENCODED_TREES)),
    Stage(parts.COUNT_CHUNKER, _adapt_count_chunker, None, (parts.COUNT_CHUNKER, TREES)),
    Stage(parts.SPOKEN, _adapt_spoken, None, (parts.SPOKEN, TREES)),
    Stage(parts.READOUT, _adapt_readout, _READOUT, (parts.READOUT, TEXT, parts.ENCODER)),
    Stage(parts.PUNCTUATOR, _adapt_punctuator, _PUNCTUATOR, (parts.PUNCTUATOR, TEXT)),
    Stage(
        parts.OPEN_PARSER,
        _adapt_open_parser,
        replace(_PUNCTUATOR, batch=300),
        needs=(parts.OPEN_PARSER, TEXT, parts.CHUNKER, parts.MAXENT),
        uses=(parts.ENCODER,),
    ),
    Stage(parts.PAUSES, _adapt_pauses, None, (parts.PAUSES,), reads=Use.PAUSES),
)
