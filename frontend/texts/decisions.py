"""Taking a suggestion, and the list of decisions with a way back."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.diagnosis import suggestions
from boas.accounts.permissions import Action, SignedInRequest, language_view, require
from boas.corpora import decisions as operations
from boas.corpora.models import Decision
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Language
from frontend.languages.history import attempt_undo, worded
from frontend.site.shared import refuse
from frontend.texts.showing import ResultLabels, get_text

_PAGE = 40
_FIELDS = ("word", "lexeme", "cell", "beside", "paradigm", "lemma", "pos", "marks")


@language_view(Action.ANSWER)
@require_POST
def decide(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    text = get_text(language, text_id)
    try:
        choice = _choice(request)
        require(request.rights, choice.right)
        decision = operations.decide(language, request.user, choice)
    except Refusal as refusal:
        refuse(request, refusal)
    else:
        messages.success(request, _worded(decision, ResultLabels(language)))
    kept = {name: request.GET[name] for name in ("kind", "page") if name in request.GET}
    return redirect(reverse("texts:text", args=[language.pk, text.pk], query=kept))


@language_view(Action.VIEW)
def decisions(request: SignedInRequest, language: Language) -> HttpResponse:
    rows = language.decisions.select_related("change").defer("change__edits")
    page, wording = Paginator(rows, _PAGE).get_page(request.GET.get("page")), ResultLabels(language)
    lines = [(decision, _worded(decision, wording)) for decision in page]
    context = {"language": language, "page": page, "lines": lines}
    return render(request, "texts/decisions.html", context)


@language_view(Action.ANSWER)
@require_POST
def undo(request: SignedInRequest, language: Language, decision_id: int) -> HttpResponse:
    decision = get_object_or_404(language.decisions, pk=decision_id)
    back = reverse("texts:decisions", args=[language.pk])
    try:
        return attempt_undo(request, operations.change_of(decision), back)
    except Refusal as refusal:
        refuse(request, refusal)
        return redirect(back)


def _choice(request: SignedInRequest) -> operations.WordDecision:
    try:
        action = suggestions.Remedy(request.POST.get("action", ""))
    except ValueError:
        raise Refusal(_("Choose what to do with the word.")) from None
    fields = {name: request.POST.get(name, "") for name in _FIELDS}
    features = tuple(request.POST.getlist("feature"))
    return operations.WordDecision(action=action, features=features, **fields)


def _worded(decision: Decision, wording: ResultLabels) -> str:
    return worded(decision.change, wording.parts) if decision.change else decision.word
