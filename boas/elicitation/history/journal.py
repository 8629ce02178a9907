"""Writes rows of any model, and keeps what it takes to write them back."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple, TypeVar

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models

from boas.elicitation.bulk import Values, chunks, insert_rows, reserve_ids, storer

Row = TypeVar("Row", bound=models.Model)
Fields = dict[str, Any]

Key = tuple[str, int]
"""A row: its model's label and its id."""

BOOKKEEPING = frozenset({"search", "key", "held", "source", "author", "change_id"})
"""Fields that only follow from others, so that a change in one is nobody's work."""

_PLAIN = (str, int, bool, type(None))
_KEPT = 0


class RowEdit(NamedTuple):
    model: str
    pk: int
    before: Fields | None
    """The fields that it changed, as they were; None if it made the row."""
    after: int | None
    """None if it deleted the row. Which number it is otherwise means nothing."""

    @property
    def key(self) -> Key:
        return self.model, self.pk


class TooManyRows(Exception):
    """A journal was about to delete more than its `limit`."""


def preparer(model: type[Row]) -> Callable[[Row], Values]:
    """Gives a new row but for its keys and version, for `create_prepared`. It needs no lock."""
    names = _contents(model)
    store = storer(model, names)
    return lambda row: store([getattr(row, name) for name in names])


class Journal:
    """A field named `version` is stamped with the revision that is being made."""

    def __init__(self, revision: int, author: str) -> None:
        self.revision = revision
        self.author = author
        self.edits: list[RowEdit] = []
        self.summary = ""
        """Set it to word the entry otherwise than `recording` was told."""
        self.details: Fields = {}
        self.word: int | None = None
        self.limit: int | None = None

    def about(self, lexeme: models.Model, **details: str | int) -> None:
        """Put the entry in one word's history, and fill places in its summary."""
        self.word = lexeme.pk
        self.details |= {"word": str(lexeme), **details}

    def create(self, row: Row) -> Row:
        return self.create_many([row])[0]

    def create_many(self, rows: Sequence[Row]) -> Sequence[Row]:
        """Insert rows of one model, giving each its key."""
        if rows:
            model = type(rows[0])
            for row in rows:
                self._stamp(row)
            model._base_manager.bulk_create(rows, batch_size=2000)
            self.edits += [RowEdit(model._meta.label_lower, row.pk, None, _KEPT) for row in rows]
        return rows

    def create_prepared(
        self, model: type[models.Model], rows: Sequence[Values], **keys: Iterable[int | None]
    ) -> Sequence[int]:
        """Insert rows, given a column of values for each foreign key, and return their ids."""
        ids = reserve_ids(model, len(rows)) if rows else ()
        columns = {"id": ids, **keys}
        if hasattr(model, "version"):
            columns["version"] = repeat(self.revision)
        pairs = zip(zip(*columns.values(), strict=False), rows, strict=True)
        names, label = [*columns, *_contents(model)], model._meta.label_lower
        insert_rows(model, names, (head + row for head, row in pairs))
        self.edits += [RowEdit(label, pk, None, _KEPT) for pk in ids]
        return ids

    def update(self, row: Row, **fields: Any) -> Row:
        """Set fields of a row that was read inside this recording. Equal values are no edit."""
        old = _snapshot(row)
        for name, value in fields.items():
            setattr(row, name, value)
        before = {name: old[name] for name, new in _snapshot(row).items() if new != old[name]}
        if before:
            row.save(update_fields=[*before, *self._stamp(row)])
            self.edits.append(RowEdit(row._meta.label_lower, row.pk, before, _KEPT))
        return row

    def delete(self, rows: models.Model | models.QuerySet[Any]) -> None:
        """Delete a row or a query's rows, with everything that depends on them."""
        if isinstance(rows, models.Model):
            self._delete(type(rows), [rows.pk])
        else:
            self._delete(rows.model, list(rows.values_list("pk", flat=True)))

    def _delete(self, model: type[models.Model], ids: list[int]) -> None:
        if self.limit is not None and len(self.edits) + len(ids) > self.limit:
            raise TooManyRows
        label = model._meta.label_lower
        for chunk in chunks(ids):
            for relation in model._meta.related_objects:
                self._release(relation, chunk)
            self.edits += [RowEdit(label, pk, row, None) for pk, row in snapshots(model, chunk)]
            model._base_manager.filter(pk__in=chunk).delete()

    def _release(self, relation: models.ForeignObjectRel, keys: list[int]) -> None:
        name = relation.field.name
        dependants = relation.field.model._base_manager.filter(**{f"{name}__in": keys})
        if relation.on_delete is models.CASCADE:
            self.delete(dependants)
        elif relation.on_delete is models.SET_NULL:
            for row in dependants:
                self.update(row, **{name: None})

    def _stamp(self, row: models.Model) -> list[str]:
        if not hasattr(row, "version"):
            return []
        row.version = self.revision
        return ["version"]


def snapshots(model: type[models.Model], ids: Iterable[int]) -> Iterator[tuple[int, Fields]]:
    """Those of the rows that exist, by id, with their fields as an `RowEdit` holds them."""
    names = _names(model)
    for chunk in chunks(ids):
        rows = model._base_manager.filter(pk__in=chunk).order_by("pk")
        for pk, *values in rows.values_list("pk", *names):
            yield pk, dict(zip(names, map(_as_json, values), strict=True))


@cache
def _names(model: type[models.Model]) -> list[str]:
    fields = model._meta.concrete_fields
    return [field.attname for field in fields if not field.primary_key and field.name != "version"]


def _contents(model: type[models.Model]) -> list[str]:
    return [name for name in _names(model) if not name.endswith("_id")]


def _snapshot(row: models.Model) -> Fields:
    return {name: _as_json(getattr(row, name)) for name in _names(type(row))}


def _as_json(value: object) -> object:
    if type(value) in _PLAIN:
        return value
    if isinstance(value, list):
        return list(map(_as_json, value))
    return json.loads(json.dumps(value, cls=DjangoJSONEncoder))


def parse(model: type[models.Model], fields: Fields) -> Fields:
    """The values of an `RowEdit`, as the model wants them."""
    known = {field.attname: field for field in model._meta.concrete_fields}
    return {name: known[name].to_python(value) for name, value in fields.items() if name in known}
