"""Training from start to finish: run the stages, borrow what they could not learn, and save."""

import tempfile
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, is_dataclass
from pathlib import Path
from typing import Any

from features.morphology import DICTIONARY, Tokenizer
from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from sbd.analysis import Analysis
from sbd.model import parts
from sbd.model.model import dictionary_of
from sbd.model.parts import Saveable
from sbd.model.store import PACKAGED, ModelFolder, check_replaceable, save_model
from sbd.training.corpora import Corpus
from sbd.training.stages import recipes
from sbd.training.stages.records import CENSUS
from sbd.training.stages.runner import AnyStage, Runner
from sbd.training.stages.stage import Sources
from sbd.training.stages.syntax import TREES

# With fewer sentences, a model from nothing is weaker than the packaged one adapted.
_FEW_SENTENCES = 20_000


@dataclass(frozen=True)
class TrainingReport:
    """Which parts were `learned`, which were `inherited` from the base model, and any `notes`."""

    learned: tuple[str, ...]
    inherited: tuple[str, ...]
    notes: tuple[str, ...]


def train(
    corpora: Mapping[str, Sequence[Analysis]],
    out: Path,
    *,
    adapt: bool = False,
    base: Path | None = None,
    seed: int = 0,
    tokenizer: Tokenizer | None = None,
    stages: Sequence[AnyStage] | None = None,
    cache: Path | None = None,
    redo: Collection[str] = (),
    jobs: int = 1,
    progress: Progress = quiet,
) -> TrainingReport:
    """Learn from `corpora`, take the remaining parts from `base`, and save the model in `out`.

    Without `stages`, those of the usual recipe run. Without a `cache`, their results are not kept.
    """
    check_replaceable(out)
    folder = ModelFolder(base or PACKAGED)
    material = [Corpus.of(name, talks, cached=cache is not None) for name, talks in corpora.items()]
    sources = Sources(material, tokenizer or dictionary_of(folder).tokenizer())
    stages = stages or (recipes.adapting() if adapt else recipes.from_nothing())
    with tempfile.TemporaryDirectory(prefix="kugiri-") as scratch:
        runner = Runner(stages, sources, cache or Path(scratch), folder, seed, jobs, redo, progress)
        return build(runner, out, adapt)


def build(runner: Runner, out: Path, adapt: bool = False) -> TrainingReport:
    """Run every stage, and save their parts as a model."""
    if any(stage.part is parts.ENCODER for stage in runner.stages) and not runner.get(TREES):
        cause = "the parser reads the encoder's states, so it must be trained with it"
        raise KugiriError(f"a new encoder needs a corpus with dependency trees: {cause}")
    runner.run()
    made = {name: result.folder for name, result in runner.results.items() if result.folder}
    learned = [part for part in parts.LEARNED if part.name in made]
    if parts.PUNCTUATOR not in learned and parts.MAXENT not in learned:
        raise KugiriError(
            f"{', '.join(corpus.name for corpus in runner.sources.corpora)}: no sentence ends to "
            "learn from; a corpus needs at least two sentences divided by 。, ！ or ？ (or by line "
            "breaks, with --from lines), or dependency trees"
        )
    saved: dict[str, Saveable | Path] = {part.name: made[part.name] for part in learned}
    seen, census = runner[parts.FINGERPRINTS], runner[CENSUS].corpora
    inherited, owed = [], {}
    if base := runner.base:
        inherited = [name for name in base.parts if name not in (*saved, parts.FINGERPRINTS.name)]
        saved |= {name: base.checked(name) for name in inherited}
        if adapt or parts.ENCODER.name in inherited or parts.PUNCTUATOR.name in inherited:
            seen |= base[parts.FINGERPRINTS]
        elif parts.MAXENT.name in inherited:
            seen |= base[parts.FINGERPRINTS].only_trees()
        if adapt or inherited:  # what is built on a model owes it its credits
            owed = {
                key: base.manifest[key] for key in ("licence", "credits") if key in base.manifest
            }
    facts = {
        "dictionary": DICTIONARY,
        "seed": runner.seed,
        "training": census,
        "inherited": inherited,
        "settings": {
            s.name: _plain(s.settings) for s in runner.stages if s.settings and s.name in made
        },
    }
    save_model(out, saved | {parts.FINGERPRINTS.name: seen}, facts | owed)

    notes = [note for result in runner.results.values() for note in result.notes]
    if not adapt and sum(corpus["sentences"] for corpus in census) < _FEW_SENTENCES:
        notes.append("on a corpus this small, --adapt usually gives a better model")
    return TrainingReport(
        tuple(part.description for part in learned),
        tuple(part.description for part in parts.LEARNED if part.name in inherited),
        tuple(notes),
    )


def _plain(settings: Any) -> Any:
    """Settings as JSON has them, with their names."""
    if is_dataclass(settings) or hasattr(settings, "_asdict"):
        named = vars(settings) if is_dataclass(settings) else settings._asdict()
        return {name: _plain(value) for name, value in named.items()}
    return [_plain(each) for each in settings] if isinstance(settings, tuple) else settings
