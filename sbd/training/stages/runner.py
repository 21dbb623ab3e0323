"""Running stages in the order of their needs, from the cache where it has them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from features.support.errors import KugiriError
from features.support.progress import Progress, quiet
from sbd.model.parts import Part, T
from sbd.model.store import ModelFolder
from sbd.training.stages.cache import Result, digest_of, entry_name, fill
from sbd.training.stages.stage import Run, Sources, Stage
from sbd.training.stages.workers import Workers

AnyStage = Stage[Any, Any]
_NOTHING = Result(None, "")


@dataclass
class Runner:
    """The `stages` of a recipe, each after those that it needs.

    Stages named in `redo` are run even if `cache` has them; a later one then runs again only if
    its inputs came out different. With several `jobs`, independent stages run side by side.
    """

    stages: Sequence[AnyStage]
    sources: Sources
    cache: Path
    base: ModelFolder | None = None
    seed: int = 0
    jobs: int = 1
    redo: Collection[str] = ()
    progress: Progress = quiet
    results: dict[str, Result] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._check_names(self.redo)
        self.cache.mkdir(parents=True, exist_ok=True)

    def run(self, names: Collection[str] | None = None) -> None:
        """Run the named stages, by default all, and whatever they need."""
        self._check_names(names or ())
        waiting, entries = self._with_needs(names), dict[str, Path]()
        with Workers(self.progress) as workers:
            while waiting or workers:
                unfinished = {stage.name for stage in waiting} | entries.keys()
                ready = (s for s in waiting if unfinished.isdisjoint(set(s.inputs) - {s.name}))
                if len(workers) < self.jobs and (stage := next(ready, None)):
                    waiting.remove(stage)
                    if entry := self._start(stage, workers):
                        entries[stage.name] = entry
                else:
                    name = workers.wait()
                    self.results[name] = Result.read(entries.pop(name))

    def get(self, part: Part[T]) -> T | None:
        """The part as these stages make it, or as the base model has it."""
        if part.name in self._by_name:
            self.run([part.name])
        folder = self._input(part.name).folder
        return part.load(folder) if folder else None

    def __getitem__(self, part: Part[T]) -> T:
        if (found := self.get(part)) is None:
            raise KugiriError(f"these corpora cannot teach the {part.description}")
        return found

    @cached_property
    def _by_name(self) -> dict[str, AnyStage]:
        return {stage.name: stage for stage in self.stages}

    def _check_names(self, names: Collection[str]) -> None:
        for name in set(names) - self._by_name.keys():
            raise KugiriError(f"there is no stage {name!r}: choose from {', '.join(self._by_name)}")

    def _with_needs(self, names: Collection[str] | None) -> list[AnyStage]:
        wanted = set(self._by_name if names is None else names)
        for stage in reversed(self.stages):
            if stage.name in wanted:
                wanted.update(stage.inputs)
        return [s for s in self.stages if s.name in wanted and s.name not in self.results]

    def _input(self, name: str) -> Result:
        result = self.results.get(name, _NOTHING)
        if (stage := self._by_name.get(name)) and stage.fallback:
            name = stage.fallback.name
        if result.folder is None and self.base and name in self.base.parts:
            folder = self.base.checked(name)
            return Result(folder, digest_of(folder))
        return result

    def _start(self, stage: AnyStage, workers: Workers) -> Path | None:
        """Settle the stage here and now, or give it to a worker and return its entry."""
        inputs = {name: self._input(name) for name in stage.inputs}
        if any(inputs[part.name].folder is None for part in stage.needs):
            self.results[stage.name] = _NOTHING
            return None
        digests = [result.digest for result in inputs.values()]
        given = self.sources.of_use(stage.reads) if stage.reads else None
        if given:
            digests += given.cache_keys()
        entry = self.cache / entry_name(stage, self.seed, digests)
        if stage.name in self.redo or not entry.exists():
            run = Run(stage.name, self.seed, {name: each.folder for name, each in inputs.items()})
            if self.jobs > 1 and not given:
                workers.start(entry, stage, run)
                return entry
            fill(entry, stage, replace(run, progress=self.progress, given=given))
        self.results[stage.name] = Result.read(entry)
        return None
