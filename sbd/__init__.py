"""Kugiri: sentences and dependency trees from unpunctuated spoken Japanese.

    >>> import sbd
    >>> for sentence in sbd.load().segment("今日は雨ですね傘を持ってきました").sentences:
    ...     print(sentence.text + sentence.mark)
    今日は雨ですね。
    傘を持ってきました。

The names in `__all__` are the public interface. Everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from features.support.errors import KugiriError, KugiriWarning
    from features.talk import Segment, Talk
    from sbd.analysis import Analysis, Bunsetsu, Sentence, Token
    from sbd.evaluation import compare, evaluate
    from sbd.formats.readers import read, read_corpus, read_talks
    from sbd.formats.writers import write
    from sbd.model import Model, load
    from sbd.pipeline.stream import Stream
    from sbd.training.api import train

__all__ = [
    "Analysis",
    "Bunsetsu",
    "KugiriError",
    "KugiriWarning",
    "Model",
    "Segment",
    "Sentence",
    "Stream",
    "Talk",
    "Token",
    "compare",
    "evaluate",
    "load",
    "read",
    "read_corpus",
    "read_talks",
    "train",
    "write",
]

# Imported on first use, so that the command line can set up NumPy's threads before it loads.
_HOMES = {
    "features.support.errors": ("KugiriError", "KugiriWarning"),
    "features.talk": ("Segment", "Talk"),
    "sbd.analysis": ("Analysis", "Bunsetsu", "Sentence", "Token"),
    "sbd.evaluation": ("compare", "evaluate"),
    "sbd.formats.readers": ("read", "read_corpus", "read_talks"),
    "sbd.formats.writers": ("write",),
    "sbd.model.model": ("Model", "load"),
    "sbd.pipeline.stream": ("Stream",),
    "sbd.training.api": ("train",),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
