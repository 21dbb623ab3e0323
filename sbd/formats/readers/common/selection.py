"""What the user says to read from a file that has several tiers, columns or fields."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from features.support.errors import KugiriError
from sbd.formats.readers.common.messages import quote

ROLES = ("text", "start", "end", "duration", "speaker", "talk")
_COUNTS_PER_SECOND = {"s": 1.0, "ms": 1e3, "us": 1e6, "ticks": 1e7}


@dataclass(frozen=True)
class Selection:
    """`fields` maps roles to the names of columns or keys, and "unit" to the unit of times."""

    tier: str | None = None
    fields: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for role in self.fields:
            if role not in (*ROLES, "unit"):
                raise KugiriError(
                    f"fields have no role {quote(role)}: choose from {', '.join(ROLES)}, unit"
                )
        if self.unit is not None and not 0 < self.unit < math.inf:
            raise KugiriError(
                f"the unit of times is one of {', '.join(_COUNTS_PER_SECOND)}, or how many make a "
                f"second (such as 30 for frames), not {quote(str(self.fields['unit']))}"
            )

    @property
    def names(self) -> dict[str, str]:
        """The column or key named for each role. An empty name means that there is none."""
        return {role: str(name) for role, name in self.fields.items() if role != "unit"}

    @property
    def unit(self) -> float | None:
        """How many units of the file's times make a second, if the user said so."""
        if (unit := self.fields.get("unit")) is None:
            return None
        try:
            return _COUNTS_PER_SECOND.get(unit) or float(unit)
        except ValueError:
            return math.nan
