"""Typed access to JSON that someone else wrote."""

from collections.abc import Callable
from typing import Any, TypeVar

from features.support.errors import KugiriError
from sbd.formats.readers.common.encoding import BAD_BYTE

JsonObject = dict[str, Any]
_T = TypeVar("_T")

_KINDS: dict[type, str] = {
    dict: "an object",
    list: "a list",
    str: "a string",
    int: "an integer",
    float: "a number",
    bool: "true or false",
    type(None): "null",
}


def kind_of(value: object) -> str:
    """What a message calls the type of `value`."""
    return _KINDS[type(value)]


def optional(parent: JsonObject, key: str, kind: type[_T]) -> _T | None:
    """`parent[key]`, or None where it is missing or null."""
    value = parent.get(key)
    if value is not None and type(value) is not kind:
        raise KugiriError(f'"{key}" should be {_KINDS[kind]}, not {kind_of(value)}')
    if isinstance(value, str) and BAD_BYTE.search(value):
        raise KugiriError(f'"{key}" holds a broken character (a lone surrogate)')
    return value


def required(parent: JsonObject, key: str, kind: type[_T]) -> _T:
    """`parent[key]`, which must be there."""
    value = optional(parent, key, kind)
    if value is None:
        raise KugiriError(f'"{key}" is missing')
    return value


def probability(parent: JsonObject, key: str) -> float | None:
    """A number from 0 to 1, if there is one."""
    value = parent.get(key)
    if value is None:
        return None
    if type(value) not in (int, float) or not 0 <= value <= 1:
        raise KugiriError(f'"{key}" should be a number from 0 to 1')
    return float(value)


def label(parent: JsonObject, *keys: str) -> str | None:
    """A name that may be written as a number, such as an id, under the first key that has one."""
    for key in keys:
        if type(parent.get(key)) in (int, float):
            return str(parent[key])
        if name := optional(parent, key, str):
            return name
    return None


def each(parent: JsonObject, key: str, convert: Callable[[JsonObject], _T]) -> list[_T]:
    """Convert the objects listed under `key`, if any. An error says which of them it is in."""
    results = []
    for index, item in enumerate(optional(parent, key, list) or ()):
        try:
            if not isinstance(item, dict):
                raise KugiriError(f"expected an object, found {kind_of(item)}")
            results.append(convert(item))
        except KugiriError as error:
            raise KugiriError(f"{key}[{index}]: {error}") from None
    return results


def first_of(parent: JsonObject, key: str) -> JsonObject:
    """The first object listed under `key`, to tell formats by. Empty if there is none."""
    value = parent.get(key)
    return value[0] if isinstance(value, list) and value and isinstance(value[0], dict) else {}
