"""The stages that make the `boosted` and `fast` detectors, given an encoder and a parser."""

from dataclasses import dataclass, replace
from functools import partial

from depparse.maxent.model import MaxentModel
from depparse.maxent.network import ArcNetwork, Shape
from depparse.maxent.training import fit_maxent
from features.learning.answers import Answer
from features.learning.hashed import HashedWeights
from features.learning.schedule import Schedule
from features.learning.tagger import Tagger
from sbd.detectors.boosted.detector import Forests
from sbd.detectors.punctuator import Punctuator
from sbd.detectors.readout import Readout
from sbd.model import parts
from sbd.model.components import Components
from sbd.training.self_training import SelfLabels
from sbd.training.stacking import Stacking, train_forests
from sbd.training.stages.embeddings import Embedding
from sbd.training.stages.stage import Run, Stage
from sbd.training.stages.syntax import STAND_IN_SYNTAX, stand_in_syntax
from sbd.training.stages.text import HELD_OUT, MORE_TEXT, SELF_LABELS, TEXT, all_text
from sbd.training.taggers import fit_punctuator, fit_readout

# However many words a stage is to read, it reads no talk more often than this.
_MOST_EPOCHS = 6


@dataclass(frozen=True)
class ReadoutSettings:
    words: int = 300_000
    small_corpus_rate: float = 0.004
    schedule: Schedule = Schedule(
        epochs=1, batch=1000, rate=0.001, linear_rate=0, dropout=0, decay=0
    )


@dataclass(frozen=True)
class PunctuatorSettings:
    words: int = 30_000_000
    embedding: Embedding = Embedding(width=48, vocabulary=20_000)
    dilations: tuple[int, ...] = (1, 2, 4, 1)
    schedule: Schedule = Schedule(epochs=1, batch=3500, rate=0.004, linear_rate=0.08, dropout=0.02)


@dataclass(frozen=True)
class OpenParserSettings:
    words: int = 2_500_000
    embedding: Embedding = Embedding(width=48, vocabulary=12_000)
    shape: Shape = Shape(width=64, hidden=64, dilations=(1, 2, 1), labelled=False)
    window: int = 8
    schedule: Schedule = Schedule(epochs=1, batch=600, rate=0.004, linear_rate=0.07, dropout=0.08)


def _label(run: Run, settings: None) -> SelfLabels | None:
    unlabelled = run[TEXT].unlabelled
    if not len(unlabelled.words):
        return None
    return SelfLabels.of(unlabelled, run[parts.ENCODER], run[parts.PAUSES], run.progress)


def _train_readout(run: Run, settings: ReadoutSettings) -> Readout:
    run.progress("encoder's output layer", 0)
    encoder = run[parts.ENCODER]
    text = all_text(run).sample(settings.words, _MOST_EPOCHS, run.random)
    readout = Readout(encoder.output)
    # A small corpus gives fewer steps, and must still bring the layer to its own conventions.
    schedule = settings.schedule
    if len(text.words) < settings.words / 2:
        schedule = replace(schedule, rate=settings.small_corpus_rate)
    fit_readout(readout, text.encoded(encoder), schedule, run.random)
    return readout


def _train_punctuator(run: Run, settings: PunctuatorSettings) -> Punctuator:
    curriculum, random = all_text(run), run.random
    embedding = settings.embedding.start(run, curriculum.text.words)
    tagger = Tagger.untrained(embedding, settings.dilations, len(Answer), random)
    # A question that the corpora never answer, or always with no, is then answered with no.
    tagger.weights["output"][:, Answer.QUESTION :] = 0
    tagger.weights["output.bias"][:] = -3
    punctuator = Punctuator(tagger, HashedWeights.zeros(20))
    talks = curriculum.draw(settings.words, _MOST_EPOCHS, random)
    plan = settings.schedule.batches(talks, curriculum.lengths)
    read = partial(curriculum.as_input, random=random)
    fit_punctuator(punctuator, plan, read, settings.schedule, random, run.progress)
    return punctuator


def _train_open_parser(run: Run, settings: OpenParserSettings) -> MaxentModel:
    """It learns sentence ends from the text, and arcs from a parse of the true sentences."""
    run.progress("boundary parser", 0)
    text = all_text(run).sample(settings.words, _MOST_EPOCHS, run.random)
    gold = stand_in_syntax(run).label(text, run.get(parts.ENCODER))
    embedding = settings.embedding.start(run, text.words)
    network = ArcNetwork.untrained(embedding, settings.shape, 0, run.random)
    model = MaxentModel(network, HashedWeights.zeros(20), settings.window, open_ended=True)
    fit_maxent(model, gold, settings.schedule, run.random, run.progress)
    return model


def _train_forests(run: Run, settings: Stacking) -> Forests:
    run.progress("boosted trees", 0)
    models, encoder = Components(run).base_models(), run.get(parts.ENCODER)
    return train_forests(models, stand_in_syntax(run), encoder, run[HELD_OUT], settings, run.random)


_SOURCES = (*MORE_TEXT, parts.ENCODER)
_BASE_MODELS = (parts.PUNCTUATOR, parts.PAUSES, parts.TRIGRAM, parts.OPEN_PARSER)

LABELLING = Stage(SELF_LABELS, _label, None, (TEXT, parts.ENCODER, parts.PAUSES))
STAGES = (
    Stage(parts.PUNCTUATOR, _train_punctuator, PunctuatorSettings(), (TEXT,), _SOURCES),
    Stage(
        parts.OPEN_PARSER,
        _train_open_parser,
        OpenParserSettings(),
        (TEXT, *STAND_IN_SYNTAX),
        _SOURCES,
    ),
    Stage(parts.READOUT, _train_readout, ReadoutSettings(), (TEXT, parts.ENCODER), MORE_TEXT),
    Stage(
        parts.FORESTS,
        _train_forests,
        Stacking(),
        needs=(HELD_OUT, *_BASE_MODELS, *STAND_IN_SYNTAX),
        uses=(parts.ENCODER, parts.READOUT),
    ),
)
