"""Writes rows of any model, and keeps what it takes to write them back."""

import json
import zlib
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import groupby, repeat
from typing import Any, NamedTuple, TypeVar

from django.apps import apps
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models

from boas.elicitation.bulk import Values, chunks, insert_rows, reserve_ids, storer

Row = TypeVar("Row", bound=models.Model)
Fields = dict[str, Any]

_ENCODER = DjangoJSONEncoder(sort_keys=True)
_PLAIN = (str, int, bool, type(None))
# Fields that older entries of the history did not know. While one is empty it is no part of a
# fingerprint, so that those entries still match their rows.
_ADDED = frozenset({"morphs"})


class Edit(NamedTuple):
    model: str
    pk: int
    before: Fields | None
    """The fields that it changed, as they were; None if it made the row."""
    after: int | None
    """A fingerprint of what it wrote; None if it deleted the row."""


class Prepared(NamedTuple):
    """A new row but for its keys and version, as the database and the history want it."""

    values: Values
    fingerprint: int


def preparer(model: type[Row]) -> Callable[[Row], Prepared]:
    """For `Journal.create_prepared`. It needs no transaction."""
    names = _contents(model)
    store = storer(model, names)
    return lambda row: Prepared(store([getattr(row, n) for n in names]), _fingerprint(row, names))


class Journal:
    """A field named `version` is stamped with the revision that is being made."""

    def __init__(self, revision: int, author: str) -> None:
        self.revision = revision
        self.author = author
        self.edits: list[Edit] = []
        self.summary = ""
        """Set it to word the entry otherwise than `recording` was told."""
        self.details: Fields = {}
        self.word: int | None = None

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
            label, names = model._meta.label_lower, _names(model)
            self.edits += [Edit(label, row.pk, None, _fingerprint(row, names)) for row in rows]
        return rows

    def create_prepared(
        self, model: type[models.Model], rows: Sequence[Prepared], **keys: Iterable[int | None]
    ) -> Sequence[int]:
        """Insert rows, given a column of values for each foreign key, and return their ids."""
        ids = reserve_ids(model, len(rows)) if rows else ()
        columns = {"id": ids, **keys}
        if hasattr(model, "version"):
            columns["version"] = repeat(self.revision)
        pairs = zip(zip(*columns.values(), strict=False), rows, strict=True)
        names, label = [*columns, *_contents(model)], model._meta.label_lower
        insert_rows(model, names, (head + row.values for head, row in pairs))
        self.edits += [
            Edit(label, pk, None, row.fingerprint) for pk, row in zip(ids, rows, strict=True)
        ]
        return ids

    def update(self, row: Row, **fields: Any) -> Row:
        """Set fields of a row that was read inside this recording. Equal values are no edit."""
        old = _snapshot(row)
        for name, value in fields.items():
            setattr(row, name, value)
        before = {name: old[name] for name, new in _snapshot(row).items() if new != old[name]}
        if before:
            row.save(update_fields=[*before, *self._stamp(row)])
            self.edits.append(
                Edit(row._meta.label_lower, row.pk, before, _fingerprint(row, before))
            )
        return row

    def delete(self, rows: models.Model | models.QuerySet[Any]) -> None:
        """Delete a row or a query's rows, with everything that depends on them."""
        if isinstance(rows, models.Model):
            self._delete(type(rows), [rows])
        else:
            self._delete(rows.model, list(rows))

    def revert(self, edits: Iterable[Edit]) -> bool:
        """Write rows back as they were. True if that took away nothing done since."""
        clean = True
        runs = groupby(
            reversed(list(edits)), lambda e: (e.model, e.before is None, e.after is None)
        )
        for (label, created, deleted), run in runs:
            model = apps.get_model(label)
            for chunk in chunks(run):
                if deleted:
                    self._restore(model, chunk)
                elif created:
                    clean &= self._remove(model, chunk)
                else:
                    clean &= self._reset(model, chunk)
        return clean

    def _restore(self, model: type[models.Model], edits: list[Edit]) -> None:
        self.create_many([model(pk=e.pk, **_parse(model, e.before or {})) for e in edits])

    def _remove(self, model: type[models.Model], edits: list[Edit]) -> bool:
        rows = model._base_manager.in_bulk([edit.pk for edit in edits])
        names, start = _names(model), len(self.edits)
        same = all(e.after == _fingerprint(rows[e.pk], names) for e in edits if e.pk in rows)
        self._delete(model, list(rows.values()))
        return same and len(self.edits) - start == len(rows)

    def _reset(self, model: type[models.Model], edits: list[Edit]) -> bool:
        rows = model._base_manager.in_bulk([edit.pk for edit in edits])
        same = True
        for edit in edits:
            if edit.pk in rows and edit.before:
                same &= edit.after == _fingerprint(rows[edit.pk], edit.before)
                self.update(rows[edit.pk], **_parse(model, edit.before))
        return same

    def _delete(self, model: type[models.Model], rows: list[models.Model]) -> None:
        for chunk in chunks(rows):
            keys = [row.pk for row in chunk]
            for relation in model._meta.related_objects:
                self._release(relation, keys)
            self.edits += [Edit(model._meta.label_lower, r.pk, _snapshot(r), None) for r in chunk]
            model._base_manager.filter(pk__in=keys).delete()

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


def orphans(edits: Iterable[Edit]) -> bool:
    """Whether any row that the edits wrote points to a row that is gone."""
    written: dict[str, list[int]] = {}
    for edit in edits:
        if edit.after is not None:
            written.setdefault(edit.model, []).append(edit.pk)
    return any(
        _points_nowhere(apps.get_model(label), chunk)
        for label, keys in written.items()
        for chunk in chunks(keys)
    )


def _points_nowhere(model: type[models.Model], keys: list[int]) -> bool:
    for field in model._meta.concrete_fields:
        if isinstance(field, models.ForeignKey):
            target = field.related_model._base_manager.filter(pk=models.OuterRef(field.attname))
            rows = model._base_manager.filter(pk__in=keys).exclude(**{field.attname: None})
            if rows.exclude(models.Exists(target)).exists():
                return True
    return False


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


def _parse(model: type[models.Model], fields: Fields) -> Fields:
    known = {field.attname: field for field in model._meta.concrete_fields}
    return {name: known[name].to_python(value) for name, value in fields.items() if name in known}


def _fingerprint(row: models.Model, names: Iterable[str]) -> int:
    """Keys of other rows are left out, so that it still holds after a backup is restored."""
    counted = (name for name in sorted(names) if name not in _ADDED or getattr(row, name))
    values = [getattr(row, name, None) for name in counted if not name.endswith("_id")]
    return zlib.crc32(_ENCODER.encode(values).encode())
