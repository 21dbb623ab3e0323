"""A model folder, its parts by name, and `Model`."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sbd.model.model import Model, load

__all__ = ["Model", "load"]


def __getattr__(name: str) -> object:
    """Imported on first use, so that `methods` can be read without loading NumPy."""
    if name in __all__:
        return getattr(import_module("sbd.model.model"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
