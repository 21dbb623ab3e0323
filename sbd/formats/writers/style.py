"""The choices that a user has about output, besides its format."""

from dataclasses import dataclass

from features.support.errors import KugiriError

MAX_CHARS = 32
MAX_SECONDS = 7.0
# No cue is shown for less than this, so no limit can be lower.
MIN_SECONDS = 0.1


@dataclass(frozen=True, slots=True)
class Style:
    """A cue has at most `max_chars` in all and, with `line_chars`, two lines of that width."""

    drop_fillers: bool = False
    max_chars: int = MAX_CHARS
    max_seconds: float = MAX_SECONDS
    line_chars: int | None = None
    marks: bool = True
    speakers: bool = False

    def __post_init__(self) -> None:
        for name, limit in (("max-chars", self.max_chars), ("line-chars", self.line_chars)):
            # There must be room for a character and its mark.
            if limit is not None and limit < 2:
                raise KugiriError(f"{name} must be at least 2, not {limit}")
        if not self.max_seconds >= MIN_SECONDS:
            raise KugiriError(f"max-seconds must be at least {MIN_SECONDS}, not {self.max_seconds}")

    @property
    def line_columns(self) -> float:
        """The widest line of a cue, in half-width characters."""
        return 2 * self.line_chars if self.line_chars else float("inf")
