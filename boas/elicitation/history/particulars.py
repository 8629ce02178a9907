"""Says exactly what some edits did, row by row, with old and new values.

    Word “kot”: spelling “kod” → “kot”
    Answer “koty” for kot (several): removed

The history shows this under an entry's summary, and an undo before it takes later work with it.
`record` runs while the rows are at hand, and gives plain data with no ids in it, which therefore
survives a backup. `worded` puts that into the reader's language.
"""

import heapq
import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypedDict

from django.apps import apps
from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from boas.elicitation.history import structure
from boas.elicitation.history.journal import BOOKKEEPING, Fields, Key, RowEdit, parse
from boas.elicitation.labels import Labels, feature_label, pos_name, value_label
from boas.elicitation.models import MAX_TEXT, Feature, PartOfSpeech
from learner.model.description import Cell

# In the order in which they are listed.
_KINDS = {
    "elicitation.language": gettext_noop("Language “%(name)s”"),
    "elicitation.partofspeech": gettext_noop("Kind of word “%(name)s”"),
    "elicitation.feature": gettext_noop("Feature “%(name)s”"),
    "elicitation.value": gettext_noop("Choice “%(name)s”"),
    "review.ruledecision": gettext_noop("Rule “%(name)s”"),
    "review.affixoverride": gettext_noop("Affix “%(name)s”"),
    "review.slotchart": gettext_noop("Slots “%(name)s”"),
    "review.stemoverride": gettext_noop("Stem “%(name)s”"),
    "review.citation": gettext_noop("Citation form “%(name)s”"),
    "elicitation.paradigm": gettext_noop("Group “%(name)s”"),
    "elicitation.lexeme": gettext_noop("Word “%(name)s”"),
    "elicitation.mention": gettext_noop("What the file “%(name)s” also gave"),
    "elicitation.answer": gettext_noop("Answer “%(name)s”"),
    "elicitation.note": gettext_noop("Note “%(name)s”"),
    "transfers.example": gettext_noop("Sentence “%(name)s”"),
    "corpora.text": gettext_noop("Text “%(name)s”"),
    "elicitation.cell": gettext_noop("Cell “%(name)s”"),
}
_RANKS = {label: rank for rank, label in enumerate(_KINDS)}
_OTHER_KIND = gettext_noop("Decision “%(name)s”")
_FIELDS = {
    "lemma": gettext_noop("spelling"),
    "gloss": gettext_noop("meaning"),
    "features": gettext_noop("features"),
    "forms": gettext_noop("forms"),
    "answers": gettext_noop("forms"),
    "morphs": gettext_noop("parts"),
    "unsure": gettext_noop("unsure"),
    "note": gettext_noop("note"),
    "name": gettext_noop("name"),
    "paradigm_id": gettext_noop("group"),
    "primary": gettext_noop("primary example"),
    "prompt": gettext_noop("example sentence"),
    "position": gettext_noop("place in the order"),
    "licence": gettext_noop("licence"),
    "credit": gettext_noop("credit"),
    "public": gettext_noop("public"),
    "deleted": gettext_noop("deleted"),
    "letters": gettext_noop("letters"),
    "vowels": gettext_noop("vowels"),
}


class Particular(TypedDict):
    model: str
    name: str
    word: str
    cell: str
    """The lemma and the tags that the row belongs to, if any."""
    removed: bool
    fields: list[list[Any]]
    """Each changed field's name, old value and new value. None if the row came or went."""


def net(edits: Iterable[RowEdit]) -> list[RowEdit]:
    """One edit for each row, without those that would mean nothing to a person."""
    rows: dict[Key, RowEdit] = {}
    for edit in edits:
        if structure.is_adoption(edit) or edit.model == "elicitation.mention":
            continue
        if first := rows.get(edit.key):
            edit = edit._replace(before=first.before and (edit.before or {}) | first.before)
        rows[edit.key] = edit
    return [
        edit
        for edit in rows.values()
        if (edit.before.keys() - BOOKKEEPING if edit.before else edit.after is not None)
    ]


def record(edits: Sequence[RowEdit], context: Sequence[RowEdit], most: int) -> list[Particular]:
    """The most telling of these net edits. `context` has the rows that were deleted with them."""

    def rank(edit: RowEdit) -> tuple[bool, bool, bool, int]:
        moved = (edit.before or {}).keys() == {"position"}
        return moved, edit.model == structure.CELL, not edit.before, _RANKS.get(edit.model, 0)

    rows = _RowFinder(context)
    return [_particular(edit, rows) for edit in heapq.nsmallest(most, edits, key=rank)]


def counted(edits: Iterable[RowEdit]) -> str:
    """`2 words, 14 answers`, for net edits."""
    counts, parts = Counter(edit.model for edit in edits), []
    phrases: dict[str, Callable[[int], str]] = {
        "elicitation.lexeme": lambda n: ngettext("%(count)s word", "%(count)s words", n),
        "elicitation.answer": lambda n: ngettext("%(count)s answer", "%(count)s answers", n),
        "elicitation.mention": lambda n: ngettext(
            "%(count)s word that another file also gave",
            "%(count)s words that other files also gave",
            n,
        ),
        "elicitation.note": lambda n: ngettext("%(count)s note", "%(count)s notes", n),
        "elicitation.cell": lambda n: ngettext("%(count)s cell", "%(count)s cells", n),
        "elicitation.paradigm": lambda n: ngettext("%(count)s group", "%(count)s groups", n),
        "review.ruledecision": lambda n: ngettext("%(count)s rule", "%(count)s rules", n),
        "transfers.example": lambda n: ngettext("%(count)s sentence", "%(count)s sentences", n),
    }
    for label, phrase in phrases.items():
        if count := counts.pop(label, 0):
            parts.append(phrase(count) % {"count": count})
    if rest := counts.total():
        parts.append(ngettext("%(count)s decision", "%(count)s decisions", rest) % {"count": rest})
    return ", ".join(parts)


def worded(
    particular: Particular, kinds: Mapping[str, Labels], isolate: Callable[[str], str] = str
) -> str:
    """`kinds` gives everyday words for the tags of cells. `isolate` wraps people's own text."""

    def quoted(value: object) -> str:
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        return _("“%(value)s”") % {"value": isolate(str(value))} if value != "" else "—"

    name = isolate(_display_name(particular, kinds))
    thing = _(_KINDS.get(particular["model"], _OTHER_KIND)) % {"name": name}
    if particular["word"]:
        thing = _("%(thing)s for %(word)s") % {"thing": thing, "word": isolate(particular["word"])}
    if particular["cell"]:
        thing += f" ({isolate(cell_name(particular['cell'], kinds))})"
    changes = "; ".join(
        f"{_(_FIELDS[field]) if field in _FIELDS else field} {quoted(old)} → {quoted(new)}"
        for field, old, new in particular["fields"]
    )
    return f"{thing}: {changes or (_('removed') if particular['removed'] else _('added'))}"


def cell_name(tags: str, kinds: Mapping[str, Labels]) -> str:
    """As the editor labels it; or the tags themselves, if their part of speech is unknown."""
    cell = Cell.parse(tags)
    labels = next((kinds[tag] for tag in (*cell, "") if tag in kinds), None)
    return str(labels.cell(cell)) if labels else tags


def _display_name(particular: Particular, kinds: Mapping[str, Labels]) -> str:
    name = particular["name"]
    match particular["model"]:
        case structure.PART:
            return pos_name(PartOfSpeech(tag=name))
        case structure.FEATURE:
            return str(feature_label(Feature(name=name)))
        case structure.VALUE:
            return str(value_label("", name))
        case structure.CELL:
            return cell_name(name, kinds)
    return name


class _RowFinder:
    """Finds a row in the database, or else among those that some edits deleted."""

    def __init__(self, edits: Sequence[RowEdit]) -> None:
        self._deleted = {edit.key: edit.before for edit in edits if edit.after is None}
        self._found: dict[Key, models.Model | None] = {}

    def get(self, label: str, pk: int | None) -> models.Model | None:
        if pk is None:
            return None
        if (key := (label, pk)) not in self._found:
            model = apps.get_model(label)
            old = self._deleted.get(key)
            row = model(**parse(model, old)) if old else model._base_manager.filter(pk=pk).first()
            self._found[key] = row
        return self._found[key]

    def name(self, label: str, pk: int | None) -> str:
        return str(self.get(label, pk) or "")


def _particular(edit: RowEdit, rows: _RowFinder) -> Particular:
    row, fields = rows.get(*edit.key), []
    if edit.before and edit.after is not None:
        fields = list(_differences(edit.before, row, rows))
    name = _plain(slots) if (slots := getattr(row, "slots", None)) is not None else str(row)
    if edit.after is None and (aside := getattr(row, "note", "") or getattr(row, "gloss", "")):
        name = f"{name} – {aside}"
    return {
        "model": edit.model,
        "name": name[:MAX_TEXT],
        "word": rows.name(structure.LEXEME, getattr(row, "lexeme_id", None)),
        "cell": rows.name(structure.CELL, getattr(row, "cell_id", None)),
        "removed": edit.after is None,
        "fields": fields,
    }


def _differences(before: Fields, row: object, rows: _RowFinder) -> Iterator[list[Any]]:
    for name in (name for name in before if name not in BOOKKEEPING):
        old, new = before[name], getattr(row, name)
        if name == "paradigm_id":
            old, new = (rows.name(structure.PARADIGM, pk) for pk in (old, new))
        elif name == "position":
            old, new = old + 1, new + 1
        yield from _leaves(name, old, new)


def _leaves(name: str, old: Any, new: Any) -> Iterator[list[Any]]:
    """Of an alphabet, only the parts that differ."""
    if isinstance(old, dict) or isinstance(new, dict):
        old, new = old or {}, new or {}
        for part in old | new:
            yield from _leaves(part, old.get(part), new.get(part))
    elif old != new:
        between = {"forms": " / ", "answers": ", "}.get(name, " ")
        yield [name, *(v if isinstance(v, bool) else _plain(v, between) for v in (old, new))]


def _plain(value: object, between: str = " ") -> str:
    if isinstance(value, list):
        return between.join(_plain(item, "-") for item in value)[:MAX_TEXT]
    if isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False)[:MAX_TEXT]
    return "" if value is None else str(value)
