"""What Kugiri raises and warns with."""


class KugiriError(Exception):
    """Something the user can put right. The message is one line: file, place and cause."""


class KugiriWarning(UserWarning):
    """The work went ahead, but the user should know about its input."""
