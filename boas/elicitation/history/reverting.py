"""Writes a change's rows back as they were, and finds what else that touched.

Nothing is foretold here. The rows are really written, and whatever the journal then holds beyond
the change's own edits is the later work that was lost: the answers typed since for a word that is
now gone, or a correction that is now overwritten. `history.undo` rolls back and asks, if need be.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from django.apps import apps
from django.db import IntegrityError, models, transaction

from boas.elicitation.bulk import Model, chunks
from boas.elicitation.cleaning import search_text
from boas.elicitation.history import later, mentions, structure
from boas.elicitation.history.journal import BOOKKEEPING, Fields, Journal, Key, RowEdit, parse
from boas.elicitation.models import Change, Lexeme

# These describe another field's value, and cannot stay when it goes back.
_FOLLOWERS = {"forms": ("morphs",), "paradigm_id": ("primary", "held")}


class Obstructed(Exception):
    """The rows cannot be written back. `by` is the later entry that is the cause, if known."""

    def __init__(self, by: Change | None) -> None:
        self.by = by


@dataclass(frozen=True)
class Reverted:
    losses: list[RowEdit]
    """Those of the journal's edits that took away or overwrote later work."""
    spared: bool
    """Some structure that the change made was left standing."""


def revert(change: Change, journal: Journal) -> Reverted:
    edits = later.edits_of(change.pk)
    if reshaping := structure.reshaping_in_the_way(change, edits):
        raise Obstructed(Change.objects.defer("edits").get(pk=reshaping))
    reversal = _Reversal(change, journal, edits)
    shared = structure.made_along_the_way(change, edits)
    postponed = set(map(id, shared))
    reversal.write_back([edit for edit in edits if id(edit) not in postponed])
    unneeded = structure.unneeded(change, shared, reversal.changed) if shared else []
    reversal.write_back(unneeded)
    reversal.yield_to_later_primaries()
    mentions.strike_undone_answers(change, journal)
    if not journal.edits:
        raise Obstructed(later.last_to_touch(change, (edit.key for edit in reversed(edits))))
    if missing := next(_missing_parents(journal.edits), None):
        raise Obstructed(later.last_to_touch(change, [missing]))
    spared = {e.key for e in shared if e.before is None} - {edit.key for edit in unneeded}
    return Reverted(reversal.losses(), bool(spared))


class _Reversal:
    def __init__(self, change: Change, journal: Journal, edits: Sequence[RowEdit]) -> None:
        self.change, self.journal, self.edits = change, journal, edits
        self.changed = later.changed_since(change, {edit.key for edit in edits})

    def write_back(self, edits: Sequence[RowEdit]) -> None:
        runs = groupby(reversed(edits), lambda e: (e.model, e.before is None, e.after is None))
        for (label, created, deleted), run in runs:
            model = apps.get_model(label)
            for chunk in chunks(run):
                if created:
                    self.journal.delete(model._base_manager.filter(pk__in=[e.pk for e in chunk]))
                    continue
                try:
                    with transaction.atomic():
                        (self._restore if deleted else self._reset)(model, chunk)
                except IntegrityError as error:
                    rivals = _rivals(model, chunk)
                    raise Obstructed(later.last_to_touch(self.change, rivals)) from error

    def yield_to_later_primaries(self) -> None:
        """A paradigm has one primary example. If another word has become that, it stays so."""
        ids = {e.pk for e in self.edits if e.model == structure.LEXEME and _was_primary(e)}
        for word in Lexeme.objects.filter(pk__in=ids, primary=True):
            primaries = Lexeme.objects.filter(paradigm=word.paradigm_id, primary=True)
            if word.paradigm_id is None or primaries.count() > 1:
                self.journal.update(word, primary=False)

    def losses(self) -> list[RowEdit]:
        whole = {e.key for e in self.edits if e.before is None or e.after is None}
        own: dict[Key, set[str]] = defaultdict(set)
        for edit in self.edits:
            if edit.key not in whole:
                own[edit.key].update(edit.before or ())

        def is_loss(edit: RowEdit) -> bool:
            touched = (edit.before or {}).keys() - BOOKKEEPING
            if edit.after is None:
                touched.discard("position")
            if edit.key not in whole and touched - own.get(edit.key, set()):
                return True
            return not touched.isdisjoint(self.changed.get(edit.key, ()))

        return list(filter(is_loss, self.journal.edits))

    def _restore(self, model: Model, edits: list[RowEdit]) -> None:
        self.journal.create_many([model(pk=e.pk, **parse(model, e.before or {})) for e in edits])

    def _reset(self, model: Model, edits: list[RowEdit]) -> None:
        rows = model._base_manager.in_bulk([edit.pk for edit in edits])
        for edit in edits:
            if row := rows.get(edit.pk):
                self.journal.update(row, **parse(model, self._old_values(row, edit)))

    def _old_values(self, row: models.Model, edit: RowEdit) -> Fields:
        values, left = dict(edit.before or {}), self.changed.get(edit.key, {})
        for name in list(values):
            values = {f: left[f] for f in _FOLLOWERS.get(name, ()) if f in left} | values
            if isinstance(left.get(name), dict):
                values[name], clean = _merged(values[name], left[name], getattr(row, name))
                if clean:
                    del left[name]
        if isinstance(row, Lexeme):
            lemma, gloss = values.get("lemma", row.lemma), values.get("gloss", row.gloss)
            values["search"] = search_text(lemma, gloss)
        return values


def _was_primary(edit: RowEdit) -> bool:
    return bool(edit.before and edit.before.get("primary"))


def _merged(before: Any, left: Any, now: Any) -> tuple[Any, bool]:
    """`now` without the step from `before` to `left`, and whether no later step was overwritten.

    The alphabet is one field, but naming one class of letters is undone without touching another.
    """
    if before == left:
        return now, True
    if not all(value is None or isinstance(value, dict) for value in (before, left, now)):
        return before, now in (left, before)
    before, left, now = before or {}, left or {}, now or {}
    parts = {k: _merged(before.get(k), left.get(k), now.get(k)) for k in now | before}
    merged = {name: value for name, (value, _) in parts.items() if value not in (None, {})}
    return merged, all(clean for _, clean in parts.values())


def _rivals(model: Model, edits: list[RowEdit]) -> Iterator[Key]:
    """The rows that now hold a place which only one may have, such as a cell's answer."""
    rows, label = model._base_manager, model._meta.label_lower
    for edit in edits:
        now = rows.filter(pk=edit.pk).values().first()
        if now and edit.after is None:
            yield edit.key
        wanted = (now or {}) | (edit.before or {})
        for constraint in model._meta.constraints:
            names = [each.name for each in getattr(constraint, "expressions", ())]
            place = {name: wanted.get(name, wanted.get(f"{name}_id")) for name in names}
            if place and (rival := rows.filter(**place).exclude(pk=edit.pk).first()):
                yield label, rival.pk


def _missing_parents(edits: Sequence[RowEdit]) -> Iterator[Key]:
    """The rows that are gone, though a row that these edits wrote points to them."""
    written = defaultdict(list)
    for edit in edits:
        if edit.after is not None:
            written[edit.model].append(edit.pk)
    for label, ids in written.items():
        model = apps.get_model(label)
        keys = [f for f in model._meta.concrete_fields if isinstance(f, models.ForeignKey)]
        for chunk in chunks(ids):
            for key in keys:
                parents = key.related_model._base_manager.filter(pk=models.OuterRef(key.attname))
                rows = model._base_manager.filter(pk__in=chunk).exclude(**{key.attname: None})
                for pk in rows.exclude(models.Exists(parents)).values_list(key.attname, flat=True):
                    yield key.related_model._meta.label_lower, pk
