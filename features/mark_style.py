"""The style of punctuation that a text already has, which the marks that are added follow."""

import re
from collections import Counter

_AFTER_JAPANESE = r"(?<=[ぁ-ヶー一-鿿ｦ-ﾟ].)"
_FULL_STOP = re.compile(rf"[。．｡.]{_AFTER_JAPANESE}(?![.．0-9A-Za-z])")
_COMMA = re.compile(rf"[、，､,]{_AFTER_JAPANESE}")


def full_stop_of(text: str) -> str:
    """The full stop that `text` uses most, or 。."""
    return _commonest(_FULL_STOP, text, "。")


def comma_of(text: str) -> str:
    """The comma that `text` uses most, or else the one that goes with its full stop."""
    return _commonest(_COMMA, text, "，" if full_stop_of(text) == "．" else "、")


def _commonest(mark: re.Pattern[str], text: str, default: str) -> str:
    counts = Counter(mark.findall(text))
    # A recogniser's stray ASCII mark, one in hundreds of characters, is not a style.
    for stray in counts.keys() & {".", ","}:
        if counts[stray] < 2 + len(text) // 500:
            del counts[stray]
    return max((default, *counts), key=counts.__getitem__)
