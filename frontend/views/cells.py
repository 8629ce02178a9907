"""What the table editor's script talks to. Each reply holds the whole table as it now is."""

from typing import Any

from django.db import transaction
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cores
from boas.builds import operations as builds
from boas.builds.cores import Learned
from boas.builds.operations import Status
from boas.elicitation.answers import accept_predictions, clear_answer, set_answer, set_note
from boas.elicitation.cleaning import parse_forms
from boas.elicitation.errors import Conflict, Refusal
from boas.elicitation.models import Answer, Cell, Language, Lexeme
from frontend.cellstate import cell_states, text_of
from frontend.spread import spread_since
from frontend.views.shared import get_lexeme, number
from learner.description import Source


@language_view(Action.VIEW)
def state(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse:
    """`since` is the build that the page had when its latest run of edits began."""
    word, status = get_lexeme(language, lexeme_id), builds.status(language)
    core = cores.latest(language)
    if request.GET.get("seen") == _stamp(word, status, core):
        return HttpResponse(status=204)
    return JsonResponse(table_state(request, word, status, core, number(request.GET, "since")))


@language_view(Action.ANSWER)
@require_POST
def save(
    request: SignedInRequest, language: Language, lexeme_id: int, cell_id: int
) -> HttpResponse:
    word = get_lexeme(language, lexeme_id)
    cell = get_object_or_404(word.pos.cells, pk=cell_id)
    try:
        answer = _store(request, word, cell)
    except Conflict as conflict:
        theirs = conflict.current
        reply = {
            "error": str(conflict),
            "theirs": text_of(theirs),
            "author": theirs.author if theirs else "",
            "mine": theirs is not None and theirs.author == request.user.get_username(),
            "version": theirs.version if theirs else 0,
        }
        return JsonResponse(reply, status=409)
    except Refusal as refusal:
        return JsonResponse({"error": str(refusal)}, status=400)
    return JsonResponse(_after_saving(request, word) | {"version": answer.version if answer else 0})


@language_view(Action.ANSWER)
@require_POST
def accept(request: SignedInRequest, language: Language, lexeme_id: int) -> HttpResponse:
    """The page sends the forms that it shows, so nobody accepts one that they have not seen."""
    word, data = get_lexeme(language, lexeme_id), request.POST
    cells = word.pos.cells.values_list("pk", flat=True)
    shown = {pk: text for pk in cells if (text := data.get(f"cell-{pk}"))}
    try:
        accept_predictions(word, request.user, shown)
    except Refusal as refusal:
        return JsonResponse({"error": str(refusal)}, status=400)
    return JsonResponse(_after_saving(request, word))


def table_state(
    request: SignedInRequest,
    word: Lexeme,
    status: Status,
    core: Learned | None,
    since: int | None = None,
) -> dict[str, Any]:
    build, learned = status.build, core.revision if core else 0
    done = since is not None and build is not None and status.fresh
    context = {
        "language": word.language,
        "learning": status.working and word.answers.exists(),
        "learned": learned >= word.language.revision,
        "failed": status.error and not status.working and word.answers.exists(),
        "spread": spread_since(since or 0, build, word) if build and done else None,
    }
    return {
        "cells": cell_states(word, core, request.user.get_username()),
        "revision": word.language.revision,
        "build": build.number if build else 0,
        "core": core.number if core else 0,
        "learned": learned,
        "working": status.working,
        "stamp": _stamp(word, status, core),
        "news": render_to_string("words/news.html", context).strip(),
    }


def _stamp(word: Lexeme, status: Status, core: Learned | None) -> str:
    build, learned = (each.number if each else 0 for each in (status.build, core))
    return f"{word.language.revision}.{build}.{learned}.{status.working}"


def _after_saving(request: SignedInRequest, word: Lexeme) -> dict[str, Any]:
    # The core that the page already shows is in memory. Reading a newer one can wait for a poll.
    shown = number(request.POST, "core")
    core = cores.at_hand(word.language, shown) if shown else cores.latest(word.language)
    return table_state(request, word, builds.status(word.language), core)


def _store(request: SignedInRequest, word: Lexeme, cell: Cell) -> Answer | None:
    data, version = request.POST, number(request.POST, "version")
    forms = parse_forms(" / ".join(data.get("text", "").splitlines()))
    if forms is None:
        with transaction.atomic():
            clear_answer(word, cell, request.user, version=version)
            set_note(word, cell, request.user, data.get("note", ""))
        return None
    return set_answer(
        word,
        cell,
        request.user,
        forms,
        source=Source.ACCEPTED if data.get("accepted") == "true" else Source.TYPED,
        unsure=data.get("unsure") == "true",
        note=data.get("note"),
        version=version,
    )
