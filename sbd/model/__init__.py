"""A model folder, its parts by name, and `Model`."""

from sbd.model.model import Model, load

__all__ = ["Model", "load"]
