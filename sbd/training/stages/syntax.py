"""The stages that learn from treebanks: the default chunker and parser."""

from dataclasses import dataclass, replace

from depparse.candidates import Candidates
from depparse.chunker import NetworkChunker
from depparse.maxent.model import MaxentModel
from depparse.maxent.network import ArcNetwork, Shape
from depparse.maxent.training import fit_maxent
from features.bunsetsu import NO_HEAD
from features.learning.hashed import HashedWeights
from features.learning.schedule import Schedule
from features.support.arrays import Floats
from sbd.model import parts
from sbd.model.parts import Part
from sbd.training.corpora import Use
from sbd.training.stages.embeddings import Embedding, state_width
from sbd.training.stages.stage import Run, Stage
from sbd.training.syntax import Syntax
from sbd.training.tree_curriculum import TreeCurriculum

TREES = Part("trees", "training trees", TreeCurriculum.load)
ENCODED_TREES = Part("encoded-trees", "training trees with their states", TreeCurriculum.load)
# These two have not met the held-out text, so they err on it as the real ones will in use.
STAND_IN_CHUNKER = Part("stand-in-chunker", "chunker for held-out text", NetworkChunker.load)
STAND_IN_MAXENT = Part("stand-in-maxent", "parser for held-out text", MaxentModel.load)
# What a stage `needs` in order to call `stand_in_syntax`. It also `uses` the encoder.
STAND_IN_SYNTAX = (STAND_IN_CHUNKER, STAND_IN_MAXENT)


@dataclass(frozen=True)
class ChunkerSettings:
    embedding: Embedding = Embedding(width=48, vocabulary=10_000)
    schedule: Schedule = Schedule(epochs=5, batch=1500, rate=0.004, linear_rate=0.2, dropout=0.15)
    stand_in: bool = False


@dataclass(frozen=True)
class ParserSettings:
    """`weights` are those of the network's score and the linear half's, calibrated on speech."""

    embedding: Embedding = Embedding(width=48, vocabulary=12_000)
    shape: Shape = Shape(width=96, hidden=96, dilations=(1, 2, 4, 1), labelled=True)
    schedule: Schedule = Schedule(
        epochs=6, batch=700, rate=0.003, linear_rate=0.04, dropout=0.3, decay=0.3
    )
    window: int = 20
    weights: tuple[float, float] = (0.72, 0.24)
    stand_in: bool = False


def stand_in_syntax(run: Run) -> Syntax:
    return Syntax(run[STAND_IN_CHUNKER], run[STAND_IN_MAXENT])


def _read_trees(run: Run, settings: None) -> TreeCurriculum | None:
    corpora = run.sources.corpora
    if not any(corpus.trees and not corpus.long_units for corpus in corpora):
        return None
    held_out = {s.text for corpus in corpora for gold in corpus.split[1] for s in gold.sentences}
    curriculum = TreeCurriculum.of(corpora, run.sources.tokenizer, run.random, held_out)
    gold = curriculum.originals().parse
    offered = Candidates.spoken(gold.bunsetsu, _PARSER.window).pairs_of(gold.heads) >= 0
    if unusable := int((~offered | (gold.probabilities == 0)).sum()):
        run.notes.append(f"{unusable:,} arcs could not be used, and were skipped")
    return curriculum if (gold.heads != NO_HEAD).any() else None


def _encode_trees(run: Run, settings: None) -> TreeCurriculum:
    run.progress("reading trees", 0)
    return run[TREES].encoded(run.get(parts.ENCODER))


def _repeats(curriculum: TreeCurriculum, stand_in: bool) -> Floats:
    """A corpus so small that all of it stands in for held-out text is read all the same."""
    unseen = curriculum.held_out & stand_in & ~curriculum.held_out.all()
    return curriculum.repeats * ~unseen


def _train_chunker(run: Run, settings: ChunkerSettings) -> NetworkChunker:
    curriculum = run[ENCODED_TREES]
    gold = curriculum.trees.treebank()
    words, repeats = gold.examples.words, _repeats(curriculum, settings.stand_in)
    embedding = settings.embedding.start(run, words)
    chunker = NetworkChunker.untrained(embedding, state_width(run), run.random)
    repeats = repeats * ~curriculum.long_units
    chunker.fit(words, gold.chunks, repeats, settings.schedule, run.random, run.progress)
    return chunker


def _train_parser(run: Run, settings: ParserSettings) -> MaxentModel:
    curriculum = run[ENCODED_TREES]
    gold = curriculum.trees.treebank()
    embedding = settings.embedding.start(run, gold.examples.words)
    network = ArcNetwork.untrained(embedding, settings.shape, state_width(run), run.random)
    model = MaxentModel(
        network, HashedWeights.zeros(20), settings.window, False, True, settings.weights
    )
    repeats = _repeats(curriculum, settings.stand_in)
    fit_maxent(
        model,
        gold.parse,
        settings.schedule,
        run.random,
        run.progress,
        repeats,
        curriculum.long_units,
    )
    return model


_CHUNKER, _PARSER = ChunkerSettings(), ParserSettings()
# A stand-in only has to err in the same ways, which a shorter training does too.
_BRIEF_CHUNKER = replace(_CHUNKER, schedule=replace(_CHUNKER.schedule, epochs=2), stand_in=True)
_BRIEF_PARSER = replace(_PARSER, schedule=replace(_PARSER.schedule, epochs=2), stand_in=True)
_INPUTS = (ENCODED_TREES,), (parts.ENCODER,)

READING = Stage(TREES, _read_trees, None, reads=Use.TREES | Use.BOUNDARIES)
ENCODING = Stage(ENCODED_TREES, _encode_trees, None, (TREES,), (parts.ENCODER,))
STAGES = (
    ENCODING,
    Stage(STAND_IN_CHUNKER, _train_chunker, _BRIEF_CHUNKER, *_INPUTS, fallback=parts.CHUNKER),
    Stage(STAND_IN_MAXENT, _train_parser, _BRIEF_PARSER, *_INPUTS, fallback=parts.MAXENT),
    Stage(parts.CHUNKER, _train_chunker, _CHUNKER, *_INPUTS),
    Stage(parts.MAXENT, _train_parser, _PARSER, *_INPUTS),
)
