"""A Paralex package (https://www.paralex-standard.org), as a zip archive."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence

import regex

from analyzers.storage.archive import pack
from analyzers.translation import gettext
from boas.readers.contents import PREDICTED
from boas.readers.tags import feature_of
from boas.writers.lexicon import CellForms, ExportedLexicon
from learner.model.description import Cell

_VERSION = "2.3.3"
_UNDETERMINED = "und"
_LEXINFO = {
    "N": "noun",
    "PROPN": "properNoun",
    "V": "verb",
    "ADJ": "adjective",
    "ADV": "adverb",
    "PRO": "pronoun",
    "NUM": "numeral",
    "DET": "determiner",
    "ART": "article",
    "ADP": "adposition",
    "CONJ": "conjunction",
    "PART": "particle",
    "INTJ": "interjection",
}
_COLUMNS = {
    "forms": {
        "form_id": "The row's id",
        "lexeme": "The lexeme's id",
        "cell": "The cell's id",
        "orth_form": "The form as it is written, or #DEF# where none exists",
        "epistemic_tag": "Empty for a form that a person gave and is sure of",
    },
    "lexemes": {
        "lexeme_id": "The lexeme's id",
        "label": "The citation form",
        "POS": "The part of speech, as LexInfo names it",
        "pos_code": "The part of speech, as the cells' tags name it",
        "gloss": "The meaning",
        "inflection_class": "The paradigm that a person put it in",
        "inherent_features": "Tags that hold for every form, separated by semicolons",
    },
    "cells": {"cell_id": "The cell's id", "unimorph": "The cell's tags"},
    "features-values": {
        "value_id": "The value's id, as the cells' ids spell it",
        "label": "The value's tag",
        "feature": "The feature that it is a value of",
    },
    "tags": {
        "tag_id": "The tag",
        "tag_column_name": "The column that uses it",
        "comment": "What it means",
    },
}
_TAGS = (
    (PREDICTED, "epistemic_tag", "Boas predicted this form, and nobody has confirmed it."),
    ("unsure", "epistemic_tag", "The person who gave this form was unsure of it."),
)


def write(lexicon: ExportedLexicon) -> bytes:
    if not lexicon.iso_code:
        lexicon.notes.append(
            gettext("With no ISO 639 code given, the language is “%(code)s”.", code=_UNDETERMINED)
        )
    items = list(lexicon.items())
    cells = list(dict.fromkeys(item.cell for item in items))
    values = _value_ids(cells)
    ids = {cell: ".".join(values[tag] for tag in cell) for cell in cells}
    tables: dict[str, Iterable[Sequence[object]]] = {
        "forms": ((n, *row) for n, row in enumerate(_forms(items, ids), 1)),
        "lexemes": _lexemes(lexicon),
        "cells": ((ids[cell], cell) for cell in cells),
        "features-values": ((value, tag, feature_of(tag)) for tag, value in values.items()),
        "tags": _TAGS,
    }
    tables = {name: list(rows) for name, rows in tables.items()}
    lexicon.warn_of_formulas(field for rows in tables.values() for row in rows for field in row)
    members = {f"{name}.csv": _csv(_COLUMNS[name], rows) for name, rows in tables.items()}
    title = lexicon.description.name or lexicon.stem
    members["README.md"] = f"# {title}\n\nInflected forms from Boas.\n\n{lexicon.notice}\n".encode()
    metadata = json.dumps(_metadata(lexicon, title), ensure_ascii=False, indent=2)
    return pack({f"{lexicon.stem}.package.json": metadata.encode(), **members})


def _value_ids(cells: Sequence[Cell]) -> dict[str, str]:
    """Ids hold only small ASCII letters and digits, and a cell's has at least two."""
    ids: dict[str, str] = {}
    taken = set()
    for tag in dict.fromkeys(tag for cell in cells for tag in cell):
        name = regex.sub(r"[^a-z0-9]", "", tag.lower()).ljust(2 if Cell([tag]) in cells else 1, "x")
        while name in taken:
            name += str(len(ids))
        ids[tag] = name
        taken.add(name)
    return ids


def _forms(items: Sequence[CellForms], ids: dict[Cell, str]) -> Iterator[tuple[str, ...]]:
    for lexeme, cell, forms, predicted in items:
        tag = PREDICTED if predicted else "unsure" * lexeme.answers[cell].unsure
        yield from ((lexeme.id, ids[cell], form, tag) for form in forms or ("#DEF#",))


def _lexemes(lexicon: ExportedLexicon) -> Iterator[tuple[str, ...]]:
    names = lexicon.paradigm_names()
    for word in lexicon.description.lexemes:
        facts = (word.gloss, names.get(word.paradigm, ""), ";".join(word.features))
        yield word.id, word.lemma, _LEXINFO.get(word.pos, ""), word.pos, *facts


def _csv(header: Iterable[str], rows: Iterable[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([tuple(header), *rows])
    return text.getvalue().encode()


def _metadata(lexicon: ExportedLexicon, title: str) -> dict[str, object]:
    used = (_LEXINFO.get(lexeme.pos) for lexeme in lexicon.description.lexemes)
    readme = {"name": "readme", "type": "text", "path": "README.md", "format": "md"}
    return {
        "name": regex.sub(r"[^a-z0-9]+", "-", title.lower()).strip("-") or "lexicon",
        "title": title,
        "description": lexicon.notice,
        "profile": "data-package",
        "paralex-version": _VERSION,
        "languages_iso639": [lexicon.iso_code or _UNDETERMINED],
        "pos": sorted(set(filter(None, used))),
        "resources": [*map(_resource, _COLUMNS), readme],
    }


def _resource(name: str) -> dict[str, object]:
    columns = _COLUMNS[name]
    schema: dict[str, object] = {
        "fields": [{"name": n, "type": "string", "description": d} for n, d in columns.items()],
        "primaryKey": [next(iter(columns))],
    }
    if name == "forms":
        schema["foreignKeys"] = [
            {"fields": [key], "reference": {"resource": f"{key}s", "fields": [f"{key}_id"]}}
            for key in ("lexeme", "cell")
        ]
    return {
        "name": name,
        "type": "table",
        "path": f"{name}.csv",
        "format": "csv",
        "encoding": "utf-8",
        "dialect": {"csv": {"delimiter": ","}},
        "schema": schema,
    }
