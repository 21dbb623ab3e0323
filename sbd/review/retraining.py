"""Retraining in the background, and how far it has come."""

import logging
import threading
from dataclasses import dataclass

from features.support.errors import KugiriError
from sbd.review.workspace import Workspace


@dataclass(frozen=True)
class Status:
    """`finished` is the share of `stage` that is done. `error` is why the last run failed."""

    running: bool = False
    stage: str = ""
    finished: float = 0.0
    error: str | None = None


class Retraining:
    def __init__(self, workspace: Workspace) -> None:
        self.status = Status()
        self._workspace = workspace
        self._starting = threading.Lock()

    def start(self) -> None:
        with self._starting:
            if self.status.running:
                raise KugiriError("retraining is already under way")
            if not any(file.done for file in self._workspace.talks()):
                raise KugiriError("mark a talk as done first: the model learns from finished talks")
            self._report("reading finished talks", 0.0)
            # Ctrl-C need not wait for it: a run that is cut short leaves the folder sound.
            threading.Thread(target=self._run, daemon=True).start()

    def _report(self, stage: str, finished: float) -> None:
        self.status = Status(True, stage, float(finished))

    def _run(self) -> None:
        try:
            self._workspace.retrain(self._report)
        except (KugiriError, OSError) as error:
            self.status = Status(error=str(error))
        except Exception as error:
            logging.getLogger(__name__).exception("retraining failed")
            self.status = Status(error=f"retraining failed unexpectedly with {error!r}")
        else:
            self.status = Status()
