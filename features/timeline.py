"""Times and speakers at any offset of a talk."""

import numpy as np

from features.support.arrays import Floats, Ints
from features.talk import Talk


class Timeline:
    """Spreads each segment's time evenly over its characters, and bridges untimed text."""

    def __init__(self, talk: Talk) -> None:
        segments = [segment for segment in talk.segments if segment.end > segment.start]
        self._starts = np.array([segment.start for segment in segments], dtype=np.int64)
        self._speakers = [segment.speaker for segment in segments]
        # The nudge keeps a segment's end apart from the next one's start.
        knots = [
            (offset, time)
            for segment in segments
            for offset, time in (
                (segment.start + 1e-6, segment.start_time),
                (segment.end - 1e-6, segment.end_time),
            )
            if time is not None
        ]
        self._offsets, self._times = np.array(knots, dtype=np.float64).reshape(-1, 2).T.copy()

    @property
    def timed(self) -> bool:
        return len(self._times) > 0

    def start_times(self, offsets: Ints) -> Floats:
        """When the characters at `offsets` begin; NaN in a talk without times."""
        return self._interpolate(offsets + 1e-6)

    def end_times(self, offsets: Ints) -> Floats:
        """When the characters just before `offsets` end; NaN in a talk without times."""
        return self._interpolate(offsets - 1e-6)

    def start_time(self, offset: int) -> float | None:
        return float(self.start_times(np.array([offset]))[0]) if self.timed else None

    def end_time(self, offset: int) -> float | None:
        return float(self.end_times(np.array([offset]))[0]) if self.timed else None

    def speaker(self, offset: int) -> str | None:
        index = int(self._starts.searchsorted(offset, side="right")) - 1
        return self._speakers[max(index, 0)] if self._speakers else None

    def _interpolate(self, offsets: Floats) -> Floats:
        if not self.timed:
            return np.full(len(offsets), np.nan)
        return np.interp(offsets, self._offsets, self._times).round(3)
