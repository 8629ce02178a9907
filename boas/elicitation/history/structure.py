"""The structure that words share, and how much of it an undo has to leave standing.

The first import of nouns brings words, but also makes the part of speech with its features and
cells. The first verdict on a rule also makes its paradigm's row. Later work rests on these, and
nobody who undoes the import or the verdict means to lose that work. So structure that a change
made only along the way is spared for as long as something else needs it.

A part of speech's features and cells, its *shape*, only make sense together: all stay, or none.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.apps import apps

from boas.elicitation.history import later
from boas.elicitation.history.journal import Key, RowEdit, snapshots
from boas.elicitation.models import Cell, Change, Feature, Language, Lexeme, Paradigm, Value
from boas.elicitation.models import PartOfSpeech as Part

LANGUAGE, PART, FEATURE, VALUE, CELL, PARADIGM, LEXEME = (
    model._meta.label_lower for model in (Language, Part, Feature, Value, Cell, Paradigm, Lexeme)
)
_SHAPE = (PART, FEATURE, VALUE, CELL)


def made_along_the_way(change: Change, edits: Sequence[RowEdit]) -> list[RowEdit]:
    """Its edits of structure, unless the structure is what the change was about."""
    structural = [edit for edit in edits if _is_structural(edit)]
    if len(structural) == len(edits) or change.details.get("undoing"):
        return []
    brought = any(edit.before is None and not _is_structural(edit) for edit in edits)
    incidental = brought or change.word or "lexemes" in change.details
    return structural if incidental and not _about_a_part(change, edits) else []


def reshaping_in_the_way(change: Change, edits: Sequence[RowEdit]) -> int | None:
    """Changes to one shape come off in order. This is the id of the one to undo first."""
    if not _about_a_part(change, edits):
        return None
    reshaped = _reshaped_since(change)
    return max((reshaped[p] for p in _parts(edits).values() if p in reshaped), default=None)


def unneeded(change: Change, edits: Sequence[RowEdit], changed: Collection[Key]) -> list[RowEdit]:
    """Which of these edits of structure can be taken back, once the rest of the change has been.

    `changed` are the rows that someone has edited since.
    """
    made = {edit.key for edit in edits if edit.before is None}
    adoptions = [edit.pk for edit in edits if edit.model == LEXEME]
    adopted = dict(snapshots(Lexeme, adoptions))
    held = {(LEXEME, pk) for pk, word in adopted.items() if word["held"]}
    spared = {
        key
        for key in made
        if key[0] == PARADIGM and (key in changed or _has_dependants(*key, but=held))
    }
    spared |= {(LEXEME, pk) for pk, w in adopted.items() if (PARADIGM, w["paradigm_id"]) in spared}
    spared |= {(LEXEME, pk) for pk, word in adopted.items() if not word["held"]}
    parts, going = _parts(edits), made - spared
    needed = set(_reshaped_since(change)) if parts else set()
    for key, part in parts.items():
        if part not in needed and (key in changed or (key in made and _is_used(key, part, going))):
            needed.add(part)
    spared |= {key for key, part in parts.items() if part in needed}
    if needed & set(parts.values()) or (LANGUAGE, change.language_id) in changed:
        spared.add((LANGUAGE, change.language_id))  # The alphabet that an import brought.
    return [edit for edit in edits if edit.key not in spared]


def is_adoption(edit: RowEdit) -> bool:
    """A word became a held member of the paradigm that Boas had proposed for it."""
    before = edit.before or {}
    unplaced = before.get("paradigm_id", 0) is None and before.get("held") is False
    return edit.model == LEXEME and edit.after is not None and unplaced


def _is_structural(edit: RowEdit) -> bool:
    if edit.model == PARADIGM:
        return edit.before is None
    return edit.model in _SHAPE or edit.model == LANGUAGE or is_adoption(edit)


def _about_a_part(change: Change, edits: Sequence[RowEdit]) -> bool:
    """An undo that took cells away counts too: they fit back only into the same shape."""
    deliberate = "pos" in change.details or bool(change.details.get("undoing"))
    return change.describes and deliberate and any(edit.model in _SHAPE for edit in edits)


def _reshaped_since(change: Change) -> dict[int, int]:
    """The last entry in force to have reshaped each part of speech, by their ids."""
    standing = later.still_in_force(change, _SHAPE)
    return {part: pk for pk, edits in standing for part in _parts(edits).values()}


def _parts(edits: Iterable[RowEdit]) -> dict[Key, int]:
    """The part of speech of each row of a shape, if the row is there or these edits deleted it."""
    shape = [edit for edit in edits if edit.model in _SHAPE]
    rows = {edit.key: edit.before or {} for edit in shape if edit.after is None}
    ids = defaultdict(set)
    for edit in shape:
        ids[edit.model].add(edit.pk)
    for label in (VALUE, FEATURE, CELL):
        rows |= {(label, pk): row for pk, row in snapshots(apps.get_model(label), ids[label])}
        ids[FEATURE] |= {row["feature_id"] for row in rows.values() if "feature_id" in row}

    def part_of(key: Key) -> int | None:
        row = rows.get(key, {})
        if "feature_id" in row:
            return part_of((FEATURE, row["feature_id"]))
        return key[1] if key[0] == PART else row.get("pos_id")

    return {edit.key: part for edit in shape if (part := part_of(edit.key))}


def _is_used(key: Key, part: int, going: Collection[Key]) -> bool:
    """A word names its inherent values by tag, with no key to their rows."""
    if key[0] != VALUE:
        return _has_dependants(*key, but=going)
    value = Value.objects.filter(pk=key[1], feature__inherent=True).first()
    tags = Lexeme.objects.filter(pos=part).order_by().values_list("features", flat=True)
    return value is not None and any(value.tag in each for each in tags.distinct())


def _has_dependants(label: str, pk: int, but: Collection[Key]) -> bool:
    for relation in apps.get_model(label)._meta.related_objects:
        model = relation.field.model
        rows = model._base_manager.filter(**{relation.field.name: pk}).order_by()
        enough = rows.values_list("pk", flat=True)[: len(but) + 1]
        if any((model._meta.label_lower, each) not in but for each in enough):
            return True
    return False
