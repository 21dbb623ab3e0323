"""How long-running work reports on itself."""

from collections.abc import Callable

# Called with what is being done, and the share of it that is finished.
Progress = Callable[[str, float], None]


def quiet(stage: str, finished: float) -> None:
    """Report nothing."""
