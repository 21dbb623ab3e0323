"""The names of talks, and file names made from them."""

import re
from collections.abc import Callable
from itertools import chain, count
from unicodedata import normalize

_DECOMPOSED = re.compile(".[\u0300-\u036f\u3099\u309a]+")
_NOT_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*\x00-\x1f\ud800-\udfff]')
_WINDOWS_DEVICE = re.compile(r"(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))", re.IGNORECASE)
# Each can take four of the 255 bytes that a file system allows.
_LONGEST_FILE_NAME = 56


def composed(name: str) -> str:
    """With ビ as one character, where macOS gives two. NFC as a whole would also change kanji."""
    return _DECOMPOSED.sub(lambda letter: normalize("NFC", letter[0]), name)


def safe_file_name(name: str) -> str:
    """`name` as any system can store it in a folder. A long one loses its middle."""
    name = _NOT_IN_FILE_NAMES.sub("_", composed(name)).strip(". ") or "talk"
    if len(name) > _LONGEST_FILE_NAME:
        name = f"{name[: _LONGEST_FILE_NAME // 2]}…{name[-_LONGEST_FILE_NAME // 2 + 1 :]}"
    return f"_{name}" if _WINDOWS_DEVICE.match(name) else name


def unused_name(name: str, is_taken: Callable[[str], bool]) -> str:
    """The first of name, name-2, name-3 and so on that is free."""
    names = chain([name], (f"{name}-{number}" for number in count(2)))
    return next(each for each in names if not is_taken(each))
