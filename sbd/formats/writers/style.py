"""The choices that a user has about output, besides its format."""

from dataclasses import dataclass

from features.support.errors import KugiriError

MAX_CHARS = 32
MAX_SECONDS = 7.0
# No cue is shown for less than this, so no limit can be lower.
MIN_SECONDS = 0.1


@dataclass(frozen=True, slots=True)
class Style:
    drop_fillers: bool = False
    max_chars: int = MAX_CHARS
    max_seconds: float = MAX_SECONDS

    def __post_init__(self) -> None:
        # A cue needs room for a character and its mark.
        if self.max_chars < 2:
            raise KugiriError(f"max-chars must be at least 2, not {self.max_chars}")
        if not self.max_seconds >= MIN_SECONDS:
            raise KugiriError(f"max-seconds must be at least {MIN_SECONDS}, not {self.max_seconds}")
