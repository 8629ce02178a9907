"""Frozen dataclasses as plain JSON values and back, by their type hints.

A field that holds its default is left out, a missing field takes its default, and an unknown one is
ignored. So a field with a default can be added without a new file format. Sets are sorted, and
mappings are lists of pairs, which keeps their order. A cell is its number in a table of cells. The
only union is `X | None`, and a named tuple may hold only whole numbers.

For example, `dumps(Credit(licence="CC0"))` has the field `licence` and leaves out `credit`.
"""

import dataclasses
import json
from collections.abc import Callable, Mapping
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from learner.model.description import Cell

T = TypeVar("T")
_Convert = Callable[[Any], Any]
_ATOMS = (str, int, bool, float)


def dumps(value: object) -> bytes:
    cells: dict[tuple[str, ...], int] = {}
    plain = _Encoder(cells).converter(type(value))(value)
    text = json.dumps({"cells": list(cells), "value": plain}, separators=(",", ":"))
    return text.encode()


def loads(kind: type[T], data: bytes) -> T:
    """Raises `ValueError` if the data is not a value of that kind."""
    try:
        document = json.loads(data)
        cells = [Cell(_atoms(str, tags)) for tags in document["cells"]]
        return cast(T, _Decoder(cells).converter(kind)(document["value"]))
    except (TypeError, LookupError, AttributeError, RecursionError) as error:
        raise ValueError(f"not a {kind.__name__.lower()}: {error}") from error


class _Encoder:
    def __init__(self, cells: dict[tuple[str, ...], int]) -> None:
        self._cells = cells

    def converter(self, hint: Any) -> _Convert:
        origin, parts = get_origin(hint), get_args(hint)
        if origin in (Union, UnionType) and (len(parts) != 2 or NoneType not in parts):
            raise TypeError(f"{hint} could not be read back.")
        if hint is Cell:
            return lambda cell: self._cells.setdefault(cell.tags, len(self._cells))
        if dataclasses.is_dataclass(hint):
            return self._record(hint)
        if hint in _ATOMS or origin is None or parts == (str, ...):
            return lambda value: value
        each = [self.converter(part) for part in parts if part not in (..., NoneType)]
        if origin in (Union, UnionType):
            return lambda value: None if value is None else each[0](value)
        if origin in (Mapping, dict):
            return lambda pairs: [(each[0](key), each[1](item)) for key, item in pairs.items()]
        if origin is frozenset:
            return cache(lambda items: [each[0](item) for item in sorted(items, key=_order)])
        if parts[-1] is ...:
            return lambda items: [each[0](item) for item in items]
        return lambda items: [write(item) for write, item in zip(each, items, strict=True)]

    def _record(self, kind: Any) -> _Convert:
        fields = [(name, self.converter(hint), default) for name, hint, default in _fields(kind)]
        return lambda record: {
            name: write(value)
            for name, write, default in fields
            if (value := getattr(record, name)) != default
        }


class _Decoder:
    def __init__(self, cells: list[Cell]) -> None:
        self._cells = cells

    def converter(self, hint: Any) -> _Convert:
        origin, parts = get_origin(hint), get_args(hint)
        if origin is None:
            return self._class(hint)
        if parts == (str, ...):
            return lambda items: _atoms(str, items)
        each = [self.converter(part) for part in parts if part not in (..., NoneType)]
        if origin in (Union, UnionType):
            return lambda value: None if value is None else each[0](value)
        if origin in (Mapping, dict):
            return lambda pairs: {each[0](key): each[1](item) for key, item in pairs}
        if parts == (Cell,):
            shared = cache(lambda numbers: frozenset(map(each[0], numbers)))
            return lambda numbers: shared(tuple(numbers))
        if origin is frozenset or parts[-1] is ...:
            return lambda items: origin(map(each[0], items))
        return lambda items: tuple(read(item) for read, item in zip(each, items, strict=True))

    def _class(self, kind: Any) -> _Convert:
        if kind is Cell:
            return self._cells.__getitem__
        if kind in _ATOMS:
            return lambda value: value if type(value) is kind else _atom(kind, value)
        if issubclass(kind, Enum):
            return cast(_Convert, kind)
        if issubclass(kind, tuple):
            return lambda numbers: kind(*_atoms(int, numbers))
        fields = {name: self.converter(hint) for name, hint, _ in _fields(kind)}
        return lambda record: kind(
            **{name: fields[name](value) for name, value in record.items() if name in fields}
        )


@cache
def _fields(kind: Any) -> list[tuple[str, Any, object]]:
    """Each field's name, type and default."""
    hints = get_type_hints(kind)
    return [
        (field.name, hints[field.name], make() if callable(make) else field.default)
        for field in dataclasses.fields(kind)
        for make in [field.default_factory]
        if field.init
    ]


def _order(item: object) -> Any:
    if isinstance(item, Cell):
        return sorted(item)
    return dumps(item) if dataclasses.is_dataclass(item) else item


def _atom(kind: type, value: object) -> float:
    if kind is float and type(value) is int:
        return float(value)
    raise TypeError(f"expected {kind.__name__}, found {type(value).__name__}")


def _atoms(kind: type[T], items: list[T]) -> tuple[T, ...]:
    if type(items) is not list or not {kind}.issuperset(map(type, items)):
        raise TypeError(f"expected a list of {kind.__name__}")
    return tuple(items)
