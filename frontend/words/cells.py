"""What the table editor's script talks to. Each reply holds the whole table as it now is."""

import json
from typing import Any

from django.core.exceptions import BadRequest
from django.db.models import Max
from django.http import HttpResponse, JsonResponse, QueryDict
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from boas.accounts.edits import save_once
from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cores
from boas.builds import operations as builds
from boas.builds.cores import Learned
from boas.builds.operations import BuildStatus
from boas.elicitation.answers import (
    SeenAnswer,
    accept_predictions,
    clear_answer,
    parse_lines,
    set_answer,
    set_note,
)
from boas.elicitation.errors import Conflict, NoteConflict, Refusal
from boas.elicitation.models import Cell, Change, Language, Lexeme
from frontend.site.shared import get_lexeme, number
from frontend.words.cellstate import cell_states, text_of
from frontend.words.changed_words import changed_words_since
from learner.model.description import AnswerSource


@language_view(Action.VIEW)
def state(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse:
    """`since` is the build that the page had when its latest run of edits began."""
    word, status = get_lexeme(language, lexeme_id), builds.status(language)
    core = cores.latest(language)
    if request.GET.get("seen") == _stamp(word, _latest_change(word), status, core):
        return HttpResponse(status=204)
    return JsonResponse(table_state(request, word, status, core, number(request.GET, "since")))


@language_view(Action.ANSWER)
@require_POST
def save(
    request: SignedInRequest, language: Language, lexeme_id: int, cell_id: int
) -> HttpResponse:
    """Saves one edit, of the answer (`text`) or of the `note`, as `static/outbox.js` describes.

    A page that has been open since an earlier release sends both together, with a `version`.
    """
    word = get_lexeme(language, lexeme_id)
    cell = get_object_or_404(word.pos.cells, pk=cell_id)
    try:
        save_once(request.user, request.POST.get("edit", ""), lambda: _store(request, word, cell))
    except (Conflict, NoteConflict) as conflict:
        reply = _objection(conflict, request.user.get_username())
        return JsonResponse(reply | {"table": _after_saving(request, word)}, status=409)
    except Refusal as refusal:
        return JsonResponse({"error": str(refusal)}, status=400)
    table = _after_saving(request, word)
    return JsonResponse(table | {"version": table["cells"].get(cell.pk, {}).get("version", 0)})


@language_view(Action.ANSWER)
@require_POST
def accept(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse:
    """The page sends the forms that it shows, so nobody accepts one that they have not seen."""
    word, data = get_lexeme(language, lexeme_id), request.POST
    cells = word.pos.cells.values_list("pk", flat=True)
    shown = {pk: text for pk in cells if (text := data.get(f"cell-{pk}"))}
    try:
        save_once(
            request.user,
            data.get("edit", ""),
            lambda: accept_predictions(word, request.user, shown),
        )
    except Refusal as refusal:
        return JsonResponse({"error": str(refusal)}, status=400)
    return JsonResponse(_after_saving(request, word))


def table_state(
    request: SignedInRequest,
    word: Lexeme,
    status: BuildStatus,
    core: Learned | None,
    since: int | None = None,
) -> dict[str, Any]:
    build, learned = status.build, core.revision if core else 0
    # Read before the cells, so that the state is never older than its numbers say.
    change = _latest_change(word)
    done = since is not None and build is not None and status.fresh
    context = {
        "language": word.language,
        "learning": status.working and word.answers.exists(),
        "learned": learned >= word.language.revision,
        "failed": status.error and not status.working and word.answers.exists(),
        "changed_words": changed_words_since(since or 0, build, word) if build and done else None,
    }
    return {
        "cells": cell_states(word, core, request.user.get_username()),
        "revision": word.language.revision,
        "change": change,
        "build": build.number if build else 0,
        "core": core.number if core else 0,
        "learned": learned,
        "working": status.working,
        "stamp": _stamp(word, change, status, core),
        "news": render_to_string("words/news.html", context).strip(),
    }


def _latest_change(word: Lexeme) -> int:
    """A note on an unanswered cell raises no revision, but has an entry in the word's history."""
    return Change.objects.filter(word=word.pk).aggregate(id=Max("pk"))["id"] or 0


def _stamp(word: Lexeme, change: int, status: BuildStatus, core: Learned | None) -> str:
    build, learned = (each.number if each else 0 for each in (status.build, core))
    return f"{word.language.revision}.{change}.{build}.{learned}.{status.working}"


def _after_saving(request: SignedInRequest, word: Lexeme) -> dict[str, Any]:
    # The core that the page already shows is in memory. Reading a newer one can wait for a poll.
    shown = number(request.POST, "core")
    core = cores.at_hand(word.language, shown) if shown else cores.latest(word.language)
    return table_state(request, word, builds.status(word.language), core)


def _store(request: SignedInRequest, word: Lexeme, cell: Cell) -> None:
    data, user = request.POST, request.user
    seen, version, note = _seen(data), number(data, "version"), data.get("note")
    if "text" not in data:
        if note is not None:
            texts = None if seen is None else [each.text for each in seen]
            set_note(word, cell, user, note, seen=texts)
    elif (forms := parse_lines(data.get("text", ""))) is None:
        clear_answer(word, cell, user, keep_note=True, version=version, seen=seen)
        if note is not None:
            set_note(word, cell, user, note)
    else:
        set_answer(
            word,
            cell,
            user,
            forms,
            source=AnswerSource.ACCEPTED if data.get("accepted") == "true" else AnswerSource.TYPED,
            unsure=data.get("unsure") == "true",
            note=note,
            morphs=_morphs(data),
            version=version,
            seen=seen,
        )


def _seen(data: QueryDict) -> list[SeenAnswer] | None:
    if "seen" not in data:
        return None
    try:
        values = json.loads(data.get("seen", ""))
        return [SeenAnswer(str(value["text"]), bool(value.get("unsure"))) for value in values]
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise BadRequest from error


def _morphs(data: QueryDict) -> list[list[str]] | None:
    if not data.get("morphs"):
        return None
    try:
        return [list(map(str, form)) for form in json.loads(data.get("morphs", ""))]
    except (ValueError, TypeError, RecursionError) as error:
        raise BadRequest from error


def _objection(conflict: Conflict | NoteConflict, reader: str) -> dict[str, Any]:
    if isinstance(conflict, NoteConflict):
        return {"error": str(conflict), "theirs": conflict.current}
    theirs = conflict.current
    return {
        "error": str(conflict),
        "theirs": text_of(theirs),
        "unsure": theirs is not None and theirs.unsure,
        "author": theirs.author if theirs else "",
        "mine": theirs is not None and theirs.author == reader,
        "version": theirs.version if theirs else 0,
    }
