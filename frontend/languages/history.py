"""Who changed what and when, with a way back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, check_undo, language_view
from boas.builds import undoing
from boas.elicitation import history as changes
from boas.elicitation.errors import LosesLaterWork, Refusal
from boas.elicitation.labels import Labels
from boas.elicitation.models import Change, Language
from boas.jobs.models import Job
from frontend.site.shared import is_confirmed, number, refuse, reload_unless
from frontend.words.cellstate import isolated

_PAGE = 40


@dataclass(frozen=True)
class HistoryLine:
    change: Change
    text: str
    particulars: list[str]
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
        HistoryLine(
            change,
            worded(change, kinds),
            changes.spelled_out(change, kinds, isolated),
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
    change = get_object_or_404(language.changes.defer("edits"), pk=change_id)
    back = reverse("history", args=[language.pk], query=request.GET)
    return attempt_undo(request, change, _own_page(request.POST.get("next", "")) or back)


@language_view(Action.ANSWER)
def progress(request: SignedInRequest, language: Language, undoing_id: int) -> HttpResponse:
    """Waits for the worker that undoes a large change, and then goes on as for a small one."""
    own = language.jobs.filter(kind=undoing.UNDO, user=request.user)
    job = get_object_or_404(own, pk=undoing_id)
    if request.htmx:
        return reload_unless(job.active)
    change = get_object_or_404(language.changes.defer("edits"), pk=job.arguments["change"])
    back = _own_page(request.GET.get("next", "")) or reverse("history", args=[language.pk])
    if job.active:
        return _undo_page(request, change, back)
    return _report(request, change, back, lambda: undoing.outcome(job))


def attempt_undo(request: SignedInRequest, change: Change, back: str) -> HttpResponse:
    """Undo it and return to `back`; or first ask, or wait for a worker."""
    check_undo(request.rights, change)
    confirmed, seen = is_confirmed(request), request.POST.get("seen", "")
    return _report(
        request,
        change,
        back,
        lambda: undoing.begin(change, request.user, confirmed=confirmed, seen=seen),
    )


def worded(change: Change, kinds: Mapping[str, Labels]) -> str:
    """With everyday words in place of tags."""
    return changes.wording(change, kinds, isolated)


def _report(
    request: SignedInRequest, change: Change, back: str, attempt: Callable[[], Change | Job]
) -> HttpResponse:
    try:
        done = attempt()
    except LosesLaterWork as loss:
        unnamed = loss.count - len(loss.examples)
        return _undo_page(request, change, back, loss=loss, unnamed=unnamed)
    except Refusal as refusal:
        refuse(request, refusal)
    else:
        if isinstance(done, Job):
            ids = [change.language_id, done.pk]
            return redirect(reverse("undoing", args=ids, query={"next": back}))
        messages.success(request, _("That is undone."))
    return redirect(back if Language.objects.filter(pk=change.language_id).exists() else "home")


def _undo_page(request: SignedInRequest, change: Change, back: str, **more: object) -> HttpResponse:
    language = change.language
    text = worded(change, Labels.by_tag(language))
    context = {"language": language, "change": change, "text": text, "back": back}
    return render(request, "undo.html", context | more)


def _own_page(address: str) -> str:
    safe = url_has_allowed_host_and_scheme(address, None) and address.startswith("/")
    return address if safe else ""
