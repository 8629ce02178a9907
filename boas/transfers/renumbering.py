"""Gives a backup's rows ids that are free on this installation.

The history names rows too, deleted ones among them, which an undo would bring back. So they get
ids as well, and nothing in a backup can point at another language's rows.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from boas.elicitation.bulk import Model, reserve_ids
from boas.elicitation.models import Change, Language, Lexeme
from boas.transfers.belongings import foreign_keys, labelled, paths

Record = dict[str, Any]
Tables = dict[Model, list[Record]]
_Place = tuple[Model, Any, str | int]
"""The model that an id is of, the record or the edit that holds it, and its key there."""


def renumber(tables: Tables, language_id: int, user_id: int) -> None:
    _cut_loose(tables, user_id)
    old: dict[Model, set[int]] = defaultdict(set)
    for model, holder, key in _places(tables):
        old[model].add(holder[key])
    new = {Language: dict.fromkeys(old.pop(Language), language_id)} | {
        model: dict(zip(sorted(ids), reserve_ids(model, len(ids)), strict=True))
        for model, ids in old.items()
    }
    for model, holder, key in _places(tables):
        holder[key] = new[model][holder[key]]


def _cut_loose(tables: Tables, user_id: int) -> None:
    """Drops what points outside the backup. A row that needs a user gets the one who restores."""
    models = labelled()
    outward = {
        model: {
            key.attname: None if key.null else user_id
            for key in foreign_keys(model)
            if key.related_model not in paths()
        }
        for model in paths()
    }
    for model, records in tables.items():
        for record in records:
            record.update(outward[model])
    for change in tables.get(Change, ()):
        change["edits"] = [edit for edit in change["edits"] if edit[0] in models]
        for label, _, before, _ in change["edits"]:
            if before:
                before.pop("id", None)
                before.update({k: v for k, v in outward[models[label]].items() if k in before})


def _places(tables: Tables) -> Iterator[_Place]:
    models = labelled()
    links = {
        model: [("id", model)]
        + [(k.attname, k.related_model) for k in foreign_keys(model) if k.related_model in paths()]
        for model in paths()
    }
    links[Change].append(("word", Lexeme))

    def within(model: Model, record: Record) -> Iterator[_Place]:
        return ((to, record, name) for name, to in links[model] if record.get(name) is not None)

    for model, records in tables.items():
        for record in records:
            yield from within(model, record)
    for change in tables.get(Change, ()):
        for edit in change["edits"]:
            yield models[edit[0]], edit, 1
            if edit[2]:
                yield from within(models[edit[0]], edit[2])
