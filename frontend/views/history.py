"""Who changed what and when, with a way back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, check_undo, language_view
from boas.elicitation import history as changes
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.labels import Labels
from boas.elicitation.models import Change, Language
from frontend.cellstate import isolated
from frontend.views.shared import ask_first, is_confirmed, number, refuse
from learner.description import Cell

_PAGE = 40


@dataclass(frozen=True)
class Line:
    change: Change
    text: str
    author: str
    undone: bool
    undoable: bool
    linked: bool


@language_view(Action.VIEW)
def history(request: SignedInRequest, language: Language) -> HttpResponse:
    word = number(request.GET, "word")
    entries = language.changes.defer("edits")
    page = Paginator(entries.filter(word=word) if word else entries, _PAGE).get_page(
        request.GET.get("page")
    )
    undone = set(entries.filter(undoes__in=[c.pk for c in page]).values_list("undoes", flat=True))
    alive = language.lexemes.in_bulk([change.word for change in page if change.word])
    names = {m.user.username: str(m.user) for m in language.memberships.select_related("user")}
    kinds = Labels.by_tag(language)
    lines = [
        Line(
            change,
            worded(change, kinds),
            names.get(change.author, change.author),
            change.pk in undone,
            change.pk not in undone and change.right in request.rights,
            change.word in alive,
        )
        for change in page
    ]
    context = {"language": language, "page": page, "lines": lines, "word": alive.get(word)}
    return render(request, "history.html", context)


@language_view(Action.ANSWER)
@require_POST
def undo(request: SignedInRequest, language: Language, change_id: int) -> HttpResponse:
    change = get_object_or_404(language.changes, pk=change_id)
    check_undo(request.rights, change)
    back = reverse("history", args=[language.pk], query=request.GET)
    if (
        url_has_allowed_host_and_scheme(asked := request.POST.get("next", ""), None)
        and asked[0] == "/"
    ):
        back = asked
    return attempt_undo(request, language, partial(changes.undo, change), back)


def attempt_undo(
    request: SignedInRequest, language: Language, undo: Callable[..., object], back: str
) -> HttpResponse:
    """Call `undo(user, confirmed=...)`, and say how it went or ask first."""
    try:
        undo(request.user, confirmed=is_confirmed(request))
    except NeedsConfirmation as question:
        return ask_first(request, language, question, back)
    except Refusal as refusal:
        refuse(request, refusal)
    else:
        messages.success(request, _("That is undone."))
    return redirect(back if Language.objects.filter(pk=language.pk).exists() else "home")


def worded(change: Change, kinds: Mapping[str, Labels]) -> str:
    """With everyday words in place of tags."""
    details = {name: str(value) for name, value in change.details.items()}
    if details.get("pos") in kinds:
        details["pos"] = kinds[details["pos"]].name
    cell = Cell.parse(details.get("cell", ""))
    if labels := next((kinds[tag] for tag in cell if tag in kinds), None):
        details["cell"] = str(labels.cell(cell))
    return changes.wording(change, {name: isolated(value) for name, value in details.items()})
