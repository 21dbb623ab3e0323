"""Training from start to finish: learn what the corpora can teach, borrow the rest, and save."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from features.morphology import DICTIONARY, Tokenizer
from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from sbd.analysis import Analysis
from sbd.detectors.boosted.pauses import PauseModel
from sbd.detectors.svm.groups import ALL_GROUPS
from sbd.model.components import Components
from sbd.model.fingerprints import Fingerprints
from sbd.model.model import dictionary_of
from sbd.model.store import PACKAGED, ModelFolder, Part, check_replaceable, save_model
from sbd.training import adaptation
from sbd.training.examples import Examples
from sbd.training.parts import DESCRIPTIONS
from sbd.training.passages import Corpus, with_boundaries
from sbd.training.scratch import Scratch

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
    svm_groups: Collection[str] | None = ALL_GROUPS,
    arcs_only: Collection[str] = (),
    times_only: Sequence[Analysis] = (),
    progress: Progress = quiet,
) -> TrainingReport:
    """Learn from `corpora`, take the remaining parts from `base`, and save the model in `out`.

    `arcs_only` names treebanks of another bunsetsu convention, and `times_only` are talks that
    teach nothing but pauses. With `svm_groups` None, `svm` and `ngram-dep` are not trained.
    """
    check_replaceable(out)
    folder = ModelFolder(base or PACKAGED)
    base_parts = Components(folder)
    tokenizer = tokenizer or dictionary_of(folder).tokenizer()
    material = [Corpus.of(talks, name in arcs_only) for name, talks in corpora.items()]
    idle = [name for name, corpus in zip(corpora, material, strict=True) if not corpus.teaches]

    # One thread is as fast on matrices this small, and gives the same sums on every run.
    with threadpool_limits(1):
        if adapt:
            parts = adaptation.adapt(base_parts, material, tokenizer, seed, progress)
        else:
            parts = Scratch(base_parts, tokenizer, seed, progress, svm_groups).train(material)
    if not parts.learned:
        raise KugiriError(
            f"{', '.join(corpora)}: no sentence ends to learn from; a corpus needs at least two "
            "sentences divided by 。, ！ or ？ (or by line breaks, with --from lines), "
            "or dependency trees"
        )
    parts.notes += [f"{name}: no sentence ends or trees to learn from" for name in idle]
    talks = [gold for corpus in corpora.values() for gold in corpus]
    if timed := with_boundaries([gold for gold in (*talks, *times_only) if _is_timed(gold)]):
        gold = Examples.of(timed, tokenizer)
        start = base_parts.pauses() if adapt else PauseModel.untrained()
        parts.learned["pauses"] = start.updated(gold.words, gold.ends_sentence, gold.commas)
    if not adapt and sum(len(gold.sentences) for gold in talks) < _FEW_SENTENCES:
        parts.notes.append("on a corpus this small, --adapt usually gives a better model")

    inherited = [name for name in folder.parts if name not in (*parts.learned, "fingerprints")]
    seen = Fingerprints.of(talks)
    if adapt or "punctuator" in inherited:
        seen |= base_parts.fingerprints()
    elif "maxent" in inherited:
        seen |= base_parts.fingerprints().only_trees()
    saved: dict[str, Part | Path] = {name: folder.checked(name) for name in inherited}
    facts = _facts(corpora, seed, folder if adapt or inherited else None, inherited)
    save_model(out, saved | parts.learned | {"fingerprints": seen}, facts)
    learned, borrowed = (
        tuple(text for name, text in DESCRIPTIONS.items() if name in names)
        for names in (parts.learned, inherited)
    )
    return TrainingReport(learned, borrowed, tuple(parts.notes))


def _is_timed(gold: Analysis) -> bool:
    return len(gold.sentences) > 1 and any(s.start_time is not None for s in gold.talk.segments)


def _facts(
    corpora: Mapping[str, Sequence[Analysis]],
    seed: int,
    base: ModelFolder | None,
    inherited: list[str],
) -> dict[str, Any]:
    training = [
        {"name": Path(name).name, "talks": len(c), "sentences": sum(len(t.sentences) for t in c)}
        for name, c in corpora.items()
    ]
    facts = {"dictionary": DICTIONARY, "seed": seed, "training": training, "inherited": inherited}
    if base:  # what is built on a model owes it its credits
        facts |= {key: base.manifest[key] for key in ("licence", "credits") if key in base.manifest}
    return facts
