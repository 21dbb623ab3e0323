"""A user's own words in training: they tokenise the corpus, and are saved with the model."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from features.user_dictionary import UserDictionary
from sbd.model.parts import DICTIONARY, Saveable
from sbd.model.store import ModelFolder, save_model

_WRITTEN_BY_STORE = ("format", "version", "files")


def merged(dictionaries: Iterable[UserDictionary]) -> UserDictionary:
    """Of two words that are spelled the same, the later is kept."""
    words = {word.surface: word for dictionary in dictionaries for word in dictionary.words}
    return UserDictionary(tuple(words.values()))


def save_with_dictionary(
    trained: Path, out: Path, dictionary: UserDictionary, more_facts: Mapping[str, Any]
) -> None:
    """Copy the model in `trained` to `out`, with `dictionary` and `more_facts` for its manifest."""
    model = ModelFolder(trained)
    parts: dict[str, Saveable | Path] = {name: model.checked(name) for name in model.parts}
    if dictionary.words:
        parts[DICTIONARY.name] = dictionary
    facts = {key: fact for key, fact in model.manifest.items() if key not in _WRITTEN_BY_STORE}
    save_model(out, parts, {**facts, **more_facts})
