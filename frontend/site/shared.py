"""What several views need: fetching through a language, polling, and asking before losing work."""

from collections.abc import Iterable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django_htmx.http import HttpResponseClientRefresh

from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.models import Language, Lexeme, PartOfSpeech


def get_lexeme(language: Language, lexeme_id: int) -> Lexeme:
    return get_object_or_404(language.lexemes.select_related("pos", "paradigm"), pk=lexeme_id)


def get_pos(language: Language, pos_id: int) -> PartOfSpeech:
    return get_object_or_404(language.parts_of_speech, pk=pos_id)


def number(data: QueryDict, name: str) -> int | None:
    """A whole number from a query or a form, if it holds one that the database can."""
    text = data.get(name, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else None


def reload_unless(waiting: bool) -> HttpResponse:
    """The reply to a page that polls until there is nothing more to wait for."""
    return HttpResponse(status=204) if waiting else HttpResponseClientRefresh()


def is_confirmed(request: HttpRequest) -> bool:
    return "confirmed" in request.POST


def refuse(request: HttpRequest, refusal: Refusal) -> None:
    messages.error(request, str(refusal))


def resent(request: HttpRequest) -> Iterable[tuple[str, str]]:
    """A form's fields, for a page that asks something first and then sends them again."""
    return [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken"
    ]


def ask_first(
    request: HttpRequest,
    language: Language,
    question: NeedsConfirmation,
    back: str = "",
    *,
    undoable: bool = True,
) -> HttpResponse:
    context = {"question": question, "fields": resent(request), "back": back or request.path}
    return render(request, "confirm.html", {"language": language, "final": not undoable, **context})
