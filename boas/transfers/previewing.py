"""What an import would do, as plain data for a page or the API."""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from django.db import transaction

from boas.elicitation.models import Language
from boas.elicitation.storing import Clash, Merge, Stored
from boas.readers import ParsedFiles
from boas.readers.contents import ExampleSentence, FileContents
from boas.readers.files import Excerpt, SheetColumn
from boas.transfers import models
from learner.model.description import Description, Lexeme

_SAMPLE_WORDS = 5
_SAMPLE_FORMS = 4
_SHEETS = 12


def summarize(language: Language, reading: ParsedFiles) -> dict[str, Any]:
    description = reading.description
    outcome = _rehearse(language, description)
    columns: dict[str, SheetColumn] = {}
    for column in (column for file in reading.files for column in file.columns):
        if column.heading or column.sample:
            columns.setdefault(column.heading or str(column.number), column)
    systems = (name for file in reading.files for name in file.writing_systems)
    fullest = sorted(description.lexemes, key=lambda lexeme: -min(len(lexeme.answers), 2))
    return {
        "files": [
            {"name": f.name, "format": f.format, "encoding": f.encoding}
            for f in reading.files
            if not f.left_out
        ],
        "questions": [asdict(question) for file in reading.files for question in file.questions],
        "sheets": [
            shown_sheet(Excerpt(f.name, f.sheet, f.excerpt)) for f in reading.files if f.excerpt
        ][:_SHEETS],
        "accounts": [_account(file) for file in reading.files if file.account.found],
        "columns": [asdict(column) | {"heading": name} for name, column in columns.items()],
        "writing_systems": list(dict.fromkeys(systems)),
        "lexemes": len(description.lexemes),
        "answers": _answers(description.lexemes),
        "examples": len(new_examples(language, reading, outcome)),
        "new_lexemes": outcome.lexemes,
        "new_answers": outcome.answers,
        "sample": [_sample(lexeme) for lexeme in fullest[:_SAMPLE_WORDS]],
        "problems": [vars(problem) for problem in reading.problems],
        "clashes": [vars(clash) | {"cell": str(clash.cell)} for clash in outcome.clashes],
        "differences": [vars(difference) for difference in outcome.differences],
        "clash_digest": clash_digest(outcome.clashes),
    }


def shown_sheet(excerpt: Excerpt) -> dict[str, Any]:
    """Some rows, each with what it was read as, and the name under which to say otherwise."""
    shown = [index for row in excerpt.rows for index, (text, _) in enumerate(row.cells) if text]
    width = max(shown, default=0) + 1
    rows = [
        {
            "line": row.line,
            "name": f"{excerpt.file}:{row.line}",
            "role": row.role,
            "cells": [
                {"text": text, "use": use}
                for text, use in [*row.cells, *[("", "")] * width][:width]
            ],
        }
        for row in excerpt.rows
    ]
    return {"file": excerpt.file, "sheet": excerpt.sheet, "rows": rows}


def _account(file: FileContents) -> dict[str, Any]:
    account = file.account
    return {
        "file": file.name,
        "found": account.found,
        "read": account.read,
        "unusable": account.unusable + max(account.unexplained, 0),
        "left_out": [
            {"reason": each.reason, "count": each.count, "examples": each.examples}
            for each in account.omissions.values()
        ],
    }


def new_examples(language: Language, reading: ParsedFiles, stored: Stored) -> list[ExampleSentence]:
    """The examples that an import keeps with its words: those that their word lacks so far.

    The others, such as an affix's or a treebank's, only become part of a text.
    """
    words = {lexeme.id for lexeme in reading.description.lexemes}
    rows = models.Example.objects.filter(lexeme__language=language)
    held = set(rows.values_list("lexeme", "text")) if reading.examples else set()
    return [
        example
        for example in reading.examples
        if example.lexeme in words and (stored.ids.get(example.lexeme), example.text) not in held
    ]


def clash_digest(clashes: Sequence[Clash]) -> str:
    return hashlib.sha256(repr(sorted(map(repr, clashes))).encode()).hexdigest()


def _rehearse(language: Language, description: Description) -> Stored:
    """Only lemmas that the language has can clash. Rehearsing no others keeps the lock short."""
    known = set(language.lexemes.values_list("lemma", flat=True))
    old = tuple(lexeme for lexeme in description.lexemes if lexeme.lemma in known)
    new = [lexeme for lexeme in description.lexemes if lexeme.lemma not in known]
    merge = Merge(Language.objects.get(pk=language.pk), replace(description, lexemes=old), None)
    with transaction.atomic():
        stored = merge.store()
        transaction.set_rollback(True)
    return replace(
        stored, lexemes=stored.lexemes + len(new), answers=stored.answers + _answers(new)
    )


def _answers(lexemes: Sequence[Lexeme]) -> int:
    return sum(len(lexeme.answers) for lexeme in lexemes)


def _sample(lexeme: Lexeme) -> dict[str, Any]:
    answers = list(lexeme.answers.items())[:_SAMPLE_FORMS]
    return {
        "lemma": lexeme.lemma,
        "tags": ";".join(filter(None, (lexeme.pos, *lexeme.features))),
        "gloss": lexeme.gloss,
        "answers": [{"cell": str(cell), "forms": answer.forms} for cell, answer in answers],
    }
