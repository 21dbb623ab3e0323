"""The stages that record what a model was trained on."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sbd.model import parts
from sbd.model.fingerprints import Fingerprints
from sbd.model.parts import Part
from sbd.training.corpora import Use
from sbd.training.stages.stage import Run, Stage


@dataclass(frozen=True)
class Census:
    """The name and size of each corpus, for the manifest."""

    corpora: list[dict[str, Any]]

    def save(self, folder: Path) -> None:
        (folder / "census.json").write_text(json.dumps(self.corpora), encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> "Census":
        return cls(json.loads((folder / "census.json").read_bytes()))


CENSUS = Part("census", "sizes of the corpora", Census.load)


def _count(run: Run, settings: None) -> Census:
    entries = []
    for corpus in run.sources.corpora:
        sentences = sum(len(gold.sentences) for gold in corpus.talks)
        name = Path(corpus.name).name  # a model may be shared, and the path is private
        entries.append({"name": name, "talks": len(corpus.talks), "sentences": sentences})
        if Use.BOUNDARIES in corpus.use and not (corpus.text or corpus.trees):
            run.notes.append(f"{corpus.name}: no sentence ends or trees to learn from")
    return Census(entries)


def _fingerprint(run: Run, settings: None) -> Fingerprints:
    return Fingerprints.of([gold for corpus in run.sources.corpora for gold in corpus.talks])


STAGES = (
    Stage(CENSUS, _count, None, reads=~Use(0)),
    Stage(parts.FINGERPRINTS, _fingerprint, None, reads=~Use(0)),
)
