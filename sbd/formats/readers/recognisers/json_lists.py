"""The lists in a JSON value, each as a table: a row an object, and a column a key."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from sbd.formats.readers.common.json_fields import JsonObject
from sbd.formats.readers.tables.columns import SAMPLED_ROWS
from sbd.formats.readers.tables.headers import role_of

_Cells = dict[str, str]
_ALTERNATIVES = ("alternatives", "nbest", "n_best", "hypotheses")
_FINAL_KEYS = ("is_final", "isFinal", "final")
_DEEPEST, _MOST_LISTS, _MOST_KEYS = 10, 50, 100


@dataclass(eq=False)
class JsonList:
    """All the objects at one path. `owners` are the rows of the `parent` in which each lies."""

    path: str
    parent: "JsonList | None" = None
    cells: list[_Cells] = field(default_factory=list)
    owners: list[int] = field(default_factory=list)
    children: "dict[str, JsonList]" = field(default_factory=dict)
    depth: int = 0

    @cached_property
    def header(self) -> list[str]:
        keys = dict.fromkeys(key for cells in self.cells[:SAMPLED_ROWS] for key in cells)
        return list(keys)[:_MOST_KEYS]

    @cached_property
    def rows(self) -> list[list[str]]:
        return [[cells.get(key, "") for key in self.header] for cells in self.cells]

    def owners_in(self, ancestor: "JsonList") -> list[int] | None:
        """The row of `ancestor` in which each of these objects lies, if they lie in it at all."""
        if self.parent is ancestor:
            return self.owners
        above = self.parent and self.parent.owners_in(ancestor)
        return [above[owner] for owner in self.owners] if above else None

    def add(self, item: Any, owner: int) -> None:
        """Add an object. A list is an object whose keys count from 1, and a string is a text."""
        if isinstance(item, list):
            is_nested = bool(item) and all(isinstance(value, dict) for value in item)
            item = {"items": item} if is_nested else {str(n): v for n, v in enumerate(item, 1)}
        elif isinstance(item, str):
            item = {"text": item}
        if not isinstance(item, dict) or any(item.get(key) is False for key in _FINAL_KEYS):
            return
        # A turn names the speaker of all that it holds.
        inherited = self.parent.cells[owner] if self.parent else {}
        cells = {key: value for key, value in inherited.items() if role_of(key) == "speaker"}
        self.cells.append(cells)
        self.owners.append(owner)
        self._flatten(item, "", self.depth)

    def _flatten(self, item: JsonObject, prefix: str, depth: int) -> None:
        if depth > _DEEPEST:
            return
        if items := _as_items(item):
            self._add_children(prefix + "items", items, depth)
            item = {key: value for key, value in item.items() if not isinstance(value, dict | list)}
        for key, value in item.items():
            if isinstance(value, list) and value and key.lower() in _ALTERNATIVES:
                value = value[0]
            if isinstance(value, list) and len(value) == 2 and all(map(_could_be_time, value)):
                value = (
                    {"start": value[0], "end": value[1]}
                    if role_of(key)
                    else {"1": value[0], "2": value[1]}
                )
            if isinstance(value, dict):
                self._flatten(value, f"{prefix}{key}.", depth + 1)
            elif isinstance(value, list):
                if value and isinstance(value[0], dict | list | str):
                    self._add_children(prefix + key, value, depth)
            elif not isinstance(value, bool):
                self.cells[-1][prefix + key] = "" if value is None else str(value)

    def _add_children(self, key: str, items: list[Any], depth: int) -> None:
        if key not in self.children:
            if len(self.children) == _MOST_LISTS:
                return
            self.children[key] = JsonList(f"{self.path}.{key}".lstrip("."), self, depth=depth + 1)
        for item in items:
            self.children[key].add(item, len(self.cells) - 1)


def lists_in(objects: list[JsonObject]) -> Iterator[JsonList]:
    """The `objects` themselves as a list, then the lists inside them, the outermost first."""
    top = JsonList("")
    for item in objects:
        top.add(item, 0)
    waiting = deque([top])
    for _ in range(_MOST_LISTS):
        if waiting:
            yield (found := waiting.popleft())
            waiting.extend(found.children.values())


def _could_be_time(value: object) -> bool:
    return value is None or type(value) in (int, float) or str(value)[:1].isdecimal()


def _as_items(item: JsonObject) -> list[JsonObject]:
    """The list that an object stands for, if its keys are ids or its values are whole columns."""
    columns = {
        key: list(value.values()) if isinstance(value, dict) else value
        for key, value in item.items()
        if (isinstance(value, dict) and "0" in value and not isinstance(value["0"], dict))
        or (isinstance(value, list) and value and not isinstance(value[0], dict | list))
    }
    texts = [column for key, column in columns.items() if role_of(key.removesuffix("s")) == "text"]
    if texts and len(columns) > 1:
        columns = {key: column for key, column in columns.items() if len(column) == len(texts[0])}
        names = [
            key.removesuffix("s") if role_of(key.removesuffix("s")) else key for key in columns
        ]
        return [dict(zip(names, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    values = list(item.values())
    if len(values) < 2 or not all(any(map(str.isdigit, key)) for key in item):
        return []
    if all(isinstance(value, dict) for value in values):
        return [{"id": key, **value} for key, value in item.items()]
    is_text = all(isinstance(value, str) for value in values) and "1" not in item
    return [{"id": key, "text": value} for key, value in item.items()] if is_text else []
