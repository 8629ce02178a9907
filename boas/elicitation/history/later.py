"""What has happened since a change, as the entries after it in the history tell.

An entry keeps only the values that it replaced. So the value that a change *left* in a field is
the one that the next entry to touch that field replaced: if entry 7 turned *kota* into something,
and entry 9 says that it replaced *kotu*, then 7 wrote *kotu*.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from django.apps import apps
from django.db.models import Q, QuerySet, TextField
from django.db.models.functions import Cast

from boas.elicitation.history.journal import Fields, Key, RowEdit, snapshots
from boas.elicitation.models import Change

# Up to this many rows, the database finds the entries that name them faster than they are read.
_FEW = 40


def changed_since(change: Change, keys: Collection[Key]) -> dict[Key, Fields]:
    """For those of the rows that differ now, the fields that do, as the change left them."""
    patterns = [f"{_opening(key)}{{" for key in keys] if len(keys) <= _FEW else [", {"]
    left: dict[str, dict[int, Fields]] = defaultdict(dict)
    for _, edits in _with_edits(_mentioning(change, patterns)):
        for edit in edits:
            if edit.before and edit.key in keys:
                left[edit.model][edit.pk] = edit.before | left[edit.model].get(edit.pk, {})
    changed = {}
    for label, rows in left.items():
        for pk, now in snapshots(apps.get_model(label), rows):
            if differing := {n: old for n, old in rows[pk].items() if now.get(n, old) != old}:
                changed[label, pk] = differing
    return changed


def last_to_touch(change: Change, keys: Iterable[Key]) -> Change | None:
    """The newest entry after the change that wrote one of these rows, or of the first few."""
    patterns = [_opening(key) for key, _ in zip(keys, range(_FEW), strict=False)]
    return _mentioning(change, patterns).defer("edits").first()


def still_in_force(change: Change, labels: Iterable[str]) -> Iterator[tuple[int, list[RowEdit]]]:
    """The ids and edits of later entries that wrote rows of these models, and were not undone."""
    found = _mentioning(change, [f'["{label}", ' for label in labels]).filter(describes=True)
    standing: set[int] = set()
    for pk, undoes, details in found.order_by("pk").values_list("pk", "undoes", "details"):
        if undoes in standing and not details.get("spared"):
            standing.remove(undoes)
        else:
            standing.add(pk)
    return _with_edits(Change.objects.filter(pk__in=standing))


def _opening(key: Key) -> str:
    """How an edit of the row begins in JSON, which both databases space alike."""
    return f'["{key[0]}", {key[1]}, '


def _mentioning(change: Change, patterns: Iterable[str]) -> QuerySet[Change]:
    wanted = Q(pk__in=[])
    for pattern in patterns:
        wanted |= Q(text__contains=pattern)
    later = Change.objects.filter(language=change.language_id, pk__gt=change.pk)
    return later.alias(text=Cast("edits", TextField())).filter(wanted)


def _with_edits(changes: QuerySet[Change]) -> Iterator[tuple[int, list[RowEdit]]]:
    """Oldest first, and one in memory at a time."""
    for pk in sorted(changes.values_list("pk", flat=True)):
        yield pk, edits_of(pk)


def edits_of(change_id: int) -> list[RowEdit]:
    stored = Change.objects.filter(pk=change_id).values_list("edits", flat=True).get()
    return [RowEdit(*edit) for edit in stored]
