"""Attributes of a word type, for `Words.column`. Codes are stable 32-bit hashes."""

import re
from collections.abc import Callable
from typing import Protocol
from zlib import crc32

import numpy as np

from features.lexicon import Attribute, Word

_FUNCTION_WORDS = ("助詞", "助動詞")
_SCRIPTS = re.compile(r"([ぁ-ゖ]+)|([ァ-ー]+)|(\d+)|([A-Z]+)|([a-z]+)|([^ぁ-ーA-Za-z\d]+)")


class Morpheme(Protocol):
    """A word of the lexicon, or a token of an analysis."""

    @property
    def lemma(self) -> str: ...
    @property
    def pos(self) -> str: ...
    @property
    def inflection_form(self) -> str: ...


def major_pos(word: Word) -> str:
    return word.pos.partition("-")[0]


def minor_pos(word: Word) -> str:
    return "-".join(word.pos.split("-")[:2])


def major_form(word: Word) -> str:
    return word.inflection_form.partition("-")[0]


def tag(word: Word) -> str:
    return f"{word.pos}/{word.inflection_form}"


def lexeme(word: Word) -> str:
    return f"{word.lemma}/{major_pos(word)}"


def role(word: Word) -> str:
    """A function word itself; of a content word, only its kind."""
    name = word.surface if is_function_word(word) else ""
    return f"{name}/{minor_pos(word)}/{major_form(word)}"


def shape(word: Word) -> str:
    scripts = "".join(str(run.lastindex) for run in _SCRIPTS.finditer(word.surface[:8]))
    return f"{scripts}/{min(len(word.surface), 5)}/{bool(word.pronunciation)}"


def is_function_word(word: Word) -> bool:
    return word.pos.startswith(_FUNCTION_WORDS)


def is_inflected(word: Word) -> bool:
    return bool(word.inflection_form)


def is_conclusive_or_attributive(word: Morpheme) -> bool:
    """終止形 or 連体形: without punctuation, the tagger cannot tell the two apart."""
    return word.inflection_form.startswith(("終止形", "連体形"))


def is_finite(word: Morpheme) -> bool:
    """In any form that can end a sentence: those two, the imperative or the volitional."""
    commands = word.inflection_form.startswith(("命令形", "意志推量形"))
    return commands or is_conclusive_or_attributive(word)


def is_final_particle(word: Morpheme) -> bool:
    return word.pos == "助詞-終助詞"


def is_polite(word: Word) -> bool:
    """Any form of です or ます."""
    return word.inflection_type in ("助動詞-デス", "助動詞-マス")


def coded(describe: Callable[[Word], str]) -> Attribute:
    return lambda word: np.uint32(crc32(describe(word).encode()))


SURFACE = coded(lambda word: word.surface)
PRONUNCIATION = coded(lambda word: word.pronunciation)
LEMMA = coded(lexeme)
MAJOR_POS = coded(major_pos)
POS = coded(lambda word: word.pos)
INFLECTION_TYPE = coded(lambda word: word.inflection_type)
INFLECTION_FORM = coded(lambda word: word.inflection_form)
TAG = coded(tag)
ROLE = coded(role)
SHAPE = coded(shape)
LAST_LETTER = coded(lambda word: word.surface[-1:])
