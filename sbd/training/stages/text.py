"""The stages that turn corpora into the text from which boundaries are learned."""

from features.support.progress import quiet
from sbd.detectors.boosted.pauses import PauseModel
from sbd.model import parts
from sbd.model.parts import Part
from sbd.training.corpora import Use
from sbd.training.curriculum import Curriculum
from sbd.training.examples import Examples
from sbd.training.passages import with_boundaries
from sbd.training.self_training import SelfLabels
from sbd.training.stages.stage import Run, Sources, Stage

TEXT = Part("text", "training text", Curriculum.load)
# Labels that are added to this text cost only the encoder's last round, not all of them.
LATER_TEXT = Part("later-text", "text for the last round", Curriculum.load)
# Only the trees, the SVMs and ngram-dep learn from this: they must see the others err as in use.
HELD_OUT = Part("held-out", "held-out text", Curriculum.load)
SELF_LABELS = Part("self-labels", "the encoder's labels for unlabelled text", SelfLabels.load)
# What a stage `uses`, besides needing `TEXT`, in order to call `all_text`.
MORE_TEXT = (SELF_LABELS, LATER_TEXT)


def _read_text(run: Run, settings: None) -> Curriculum | None:
    chosen = [(corpus, corpus.split[0]) for corpus in run.sources.corpora if corpus.split[0]]
    if not any(Use.BOUNDARIES in corpus.use for corpus, _ in chosen):
        return None
    return Curriculum.of(chosen, run.sources.tokenizer, run.seed, run.progress)


def _read_later_text(run: Run, settings: None) -> Curriculum | None:
    chosen = [(corpus, corpus.text) for corpus in run.sources.corpora if corpus.text]
    return Curriculum.of(chosen, run.sources.tokenizer, run.seed, quiet) if chosen else None


def _read_held_out(run: Run, settings: None) -> Curriculum | None:
    """Corpora too small to hold anything out stand in themselves."""
    corpora = run.sources.corpora
    side = int(any(corpus.split[1] for corpus in corpora))
    chosen = [(corpus, corpus.split[side]) for corpus in corpora if corpus.split[side]]
    return Curriculum.of(chosen, run.sources.tokenizer, run.seed, quiet) if chosen else None


def all_text(run: Run) -> Curriculum:
    """The training text with its self-labels, and the later text."""
    labels, later = run.get(SELF_LABELS), run.get(LATER_TEXT)
    text = run[TEXT].labelled_with(labels.answers) if labels else run[TEXT]
    return text + later if later else text


def fit_pauses(start: PauseModel, sources: Sources) -> PauseModel | None:
    timed = [
        gold
        for corpus in sources.corpora
        for gold in corpus.talks
        if len(gold.sentences) > 1 and any(s.start_time is not None for s in gold.talk.segments)
    ]
    if not (timed := with_boundaries(timed)):
        return None
    examples = Examples.of(timed, sources.tokenizer)
    return start.updated(examples.words, examples.ends_sentence, examples.commas)


def _train_pauses(run: Run, settings: None) -> PauseModel | None:
    """Without times, the base model's stands; without a base model, an untrained one."""
    untrained = PauseModel.untrained()
    return fit_pauses(untrained, run.sources) or (None if run.get(parts.PAUSES) else untrained)


STAGES = (
    Stage(TEXT, _read_text, None, reads=Use.BOUNDARIES | Use.SELF_TRAINING),
    Stage(LATER_TEXT, _read_later_text, None, reads=Use.LATER),
    Stage(HELD_OUT, _read_held_out, None, reads=Use.BOUNDARIES),
    Stage(parts.PAUSES, _train_pauses, None, uses=(parts.PAUSES,), reads=Use.PAUSES),
)
