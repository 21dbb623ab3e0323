"""Errors that the page treats in their own way."""

from features.support.errors import KugiriError


class Refusal(KugiriError):
    """A message with blanks. The page translates the `template` before it fills in the `values`."""

    def __init__(self, template: str, **values: str) -> None:
        super().__init__(template.format(**values))
        self.template = template
        self.values = values


class NoSuchTalk(KugiriError):
    """The key names no talk of this folder."""


class Conflict(KugiriError):
    """The talk has changed since the page that wants to change it last saw it."""
