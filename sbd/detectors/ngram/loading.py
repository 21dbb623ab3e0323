"""Opening a language model with KenLM, wherever its file is."""

import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from features.support.errors import KugiriError

# KenLM says where in its source it gave up, and then why.
_REASON = re.compile(r" threw \w+(?: because `.*?')?\.\s*(.+?)(?: Byte: \d+)?\s*$", re.DOTALL)
_LONGEST_REASON = 300


def load_model(path: Path, ascii_only: bool = sys.platform == "win32") -> Any:
    """A `kenlm.Model`. On Windows KenLM can open a file only by a path that is all ASCII."""
    import kenlm

    config = kenlm.Config()
    config.show_progress, config.arpa_complain = False, kenlm.ARPALoadComplain.NONE
    if not ascii_only or str(path.absolute()).isascii():
        return _load(path, config, path)
    config.load_method = kenlm.LoadMethod.READ  # a file that is mapped could not be removed
    with _ascii_alias(path) as alias:
        return _load(alias, config, path)


def _load(path: Path, config: Any, shown_as: Path) -> Any:
    import kenlm

    try:
        return kenlm.Model(os.fsencode(path), config)
    except MemoryError as error:
        raise KugiriError(f"{shown_as}: the language model does not fit in memory") from error
    except (OSError, UnicodeError) as error:
        message = f"{shown_as}: not an ARPA or binary KenLM language model"
        if reason := _REASON.search(str(error.__cause__)):
            printable = "".join(c if c.isprintable() else " " for c in reason[1][:_LONGEST_REASON])
            message += f" that can be used; KenLM says: {printable}"
        raise KugiriError(message) from error


@contextmanager
def _ascii_alias(path: Path) -> Iterator[Path]:
    """A link to the file, or a copy of it, that lasts as long as the block."""
    with _ascii_folder(path) as folder:
        alias = Path(folder, "model")
        try:
            os.link(path, alias)
        except OSError:
            shutil.copyfile(path, alias)
        yield alias


def _ascii_folder(path: Path) -> tempfile.TemporaryDirectory[str]:
    # The usual temporary folder is under the user's own, whose name is the likely trouble.
    for parent in (tempfile.gettempdir(), *map(os.environ.get, ("PROGRAMDATA", "PUBLIC"))):
        if parent and parent.isascii():
            try:
                return tempfile.TemporaryDirectory(dir=parent, ignore_cleanup_errors=True)
            except OSError:
                continue
    raise KugiriError(
        f"{path}: KenLM cannot open a path with characters other than ASCII; "
        "set TEMP to a folder whose path has none"
    )
