"""Reads a language's rows into the learner's `Description`."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast

from boas.elicitation.models import Answer, Cell, Language, Lexeme, Paradigm
from learner.model import description
from learner.model.orthography import Orthography

Answers = dict[description.Cell, description.Answer]

# Cells that share a form share one answer, and one build's answers are nearly those of the last.
_REMEMBERED = 10_000

amendments: list[Callable[[int, description.Description], description.Description]] = []
"""Other apps' additions to a description, each called with the language's id."""


def describe(
    language: Language,
    only: Collection[int] | None = None,
    answers: Mapping[int, Answers] | None = None,
) -> description.Description:
    """Everything that people said, at `language.revision` or later; or `only` of these lexemes.

    Reading the answers is most of the work. A caller who holds a lock passes `answers_of`, which
    it read before taking the lock.
    """
    cells = list(Cell.objects.filter(pos__language=language))
    parts = {pos.pk: pos.tag for pos in language.parts_of_speech.all()}
    paradigms = [p for p in Paradigm.objects.filter(pos__language=language) if p.pos_id in parts]
    lexemes = language.lexemes.filter(pos__in=parts)
    if only is not None:
        lexemes = lexemes.filter(pk__in=only)
    primaries = dict(lexemes.filter(primary=True).values_list("paradigm", "pk"))
    said = description.Description(
        parts_of_speech=_parts(parts, cells),
        lexemes=_lexemes(lexemes, parts, cells, {p.pk: p.key for p in paradigms}, answers),
        groupings=tuple(
            description.Grouping(p.key, p.name, parts[p.pos_id], str(primaries.get(p.pk, "")))
            for p in paradigms
        ),
        orthography=orthography_of(language),
        name=language.name,
    )
    return _amended(language.pk, said)


def answers_of(language: Language) -> Mapping[int, Answers]:
    """All the answers, by the id of their lexeme."""
    return _answers(language.lexemes.all(), list(Cell.objects.filter(pos__language=language)))


def describe_lexemes(lexemes: Iterable[Lexeme]) -> tuple[description.Lexeme, ...]:
    """A few lexemes with their current answers, in the order of their ids."""
    return excerpt(list(lexemes)).lexemes


def excerpt(lexemes: Sequence[Lexeme]) -> description.Description:
    """A few lexemes of one language with their parts of speech: enough to predict their tables."""
    rows = Lexeme.objects.filter(pk__in=[lexeme.pk for lexeme in lexemes])
    cells = list(Cell.objects.filter(pos__in=rows.values("pos")))
    parts = dict(rows.values_list("pos", "pos__tag"))
    paradigms = dict(
        Paradigm.objects.filter(pk__in=rows.values("paradigm")).values_list("pk", "key")
    )
    said = description.Description(_parts(parts, cells), _lexemes(rows, parts, cells, paradigms))
    return _amended(lexemes[0].language_id, said) if lexemes else said


def orthography_of(language: Language) -> Orthography:
    stored = language.orthography
    return Orthography(
        letters=tuple(stored.get("letters", ())),
        vowels=frozenset(stored.get("vowels", ())),
        marks=frozenset(stored.get("marks", ())),
        equivalents=dict(sorted(stored.get("equivalents", {}).items())),
        capitals=dict(sorted(stored.get("capitals", {}).items())),
        classes={name: frozenset(s) for name, s in sorted(stored.get("classes", {}).items())},
    )


def orthography_fields(orthography: Orthography) -> dict[str, Any]:
    """An orthography as `Language.orthography` holds it: empty if nothing is declared."""
    fields = {
        "letters": list(orthography.letters),
        "vowels": sorted(orthography.vowels),
        "marks": sorted(orthography.marks),
        "equivalents": dict(orthography.equivalents),
        "capitals": dict(orthography.capitals),
        "classes": {name: sorted(members) for name, members in orthography.classes.items()},
    }
    return {name: value for name, value in fields.items() if value}


def _amended(language: int, said: description.Description) -> description.Description:
    for amend in amendments:
        said = amend(language, said)
    return said


def _parts(tags: Mapping[int, str], cells: Sequence[Cell]) -> tuple[description.PartOfSpeech, ...]:
    return tuple(
        description.PartOfSpeech(tag, tuple(cell.value for cell in cells if cell.pos_id == pk))
        for pk, tag in tags.items()
    )


def _lexemes(
    lexemes: QuerySet[Lexeme],
    parts: Mapping[int, str],
    cells: Sequence[Cell],
    paradigms: Mapping[int, str],
    answers: Mapping[int, Answers] | None = None,
) -> tuple[description.Lexeme, ...]:
    answers = _answers(lexemes, cells) if answers is None else answers
    columns = "pk", "lemma", "pos", Cast("features", TextField()), "gloss", "paradigm", "held"
    return tuple(
        description.Lexeme(
            str(pk),
            lemma,
            parts[pos],
            answers.get(pk, {}),
            _strings(features),
            gloss,
            paradigms.get(paradigm, ""),
            held=bool(held and paradigm),
        )
        for pk, lemma, pos, features, gloss, paradigm, held in _raw(lexemes.values_list(*columns))
    )


def _answers(lexemes: QuerySet[Lexeme], cells: Sequence[Cell]) -> dict[int, Answers]:
    values = {cell.pk: cell.value for cell in cells}
    places = {cell.pk: place for place, cell in enumerate(cells)}
    forms, morphs = Cast("forms", TextField()), Cast("morphs", TextField())
    rows = (
        Answer.objects.filter(lexeme__in=lexemes)
        .order_by("lexeme_id")
        .values_list("lexeme", "cell", forms, "source", "unsure", "author", morphs)
    )
    answers = {}
    for lexeme, own in groupby(_raw(rows), itemgetter(0)):
        # Someone may have added a cell since the cells were read; the next build will see it.
        known = sorted((places[row[1]], row) for row in own if row[1] in places)
        answers[lexeme] = {values[row[1]]: _answer(*row[2:]) for _, row in known}
    return answers


def _raw(rows: QuerySet[Any, Any]) -> Iterator[tuple[Any, ...]]:
    """The rows as the database gives them. Converting their values would take longer."""
    with suppress(EmptyResultSet), connection.cursor() as cursor:
        cursor.execute(*rows.query.sql_with_params())
        while some := cursor.fetchmany(_REMEMBERED):
            yield from some


@lru_cache(maxsize=_REMEMBERED)
def _answer(forms: str, source: str, unsure: int, author: str, morphs: str) -> description.Answer:
    given = tuple(json.loads(forms))
    cut = () if morphs == "[]" else tuple(map(tuple, json.loads(morphs)))
    return description.Answer(given, description.AnswerSource(source), bool(unsure), author, cut)


@lru_cache(maxsize=_REMEMBERED)
def _strings(text: str) -> tuple[str, ...]:
    return tuple(json.loads(text))
