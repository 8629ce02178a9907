"""Every decision takes one road: a form or a button, a preview by a worker, and then saving."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Language
from boas.jobs import jobs
from boas.review.amending import read_rule
from boas.review.decisions import PREVIEW, Arguments, decide, request_preview
from boas.review.finding import built_paradigm, writing
from boas.review.rules import NotationMistake
from frontend.grammar.grammar_view import GrammarView, Vocabulary, paradigm_url
from frontend.site.shared import reload_unless

_ENDING_A_PARADIGM = ("dissolve-paradigm", "merge-paradigms")
_TYPED = (forms.TextInput, forms.Textarea)


class DecisionForm(forms.Form):
    """Its fields, with what its question gives, are the decision's arguments."""

    decision: str

    def arguments(self) -> dict[str, Any]:
        return dict(self.cleaned_data)


@dataclass(frozen=True)
class DecisionPage:
    """A page that asks for one decision."""

    title: str
    explanation: str
    back: str
    given: Arguments
    page: str = "question"


def form_for(request: SignedInRequest, decision: str, **fields: forms.Field) -> DecisionForm:
    form = DecisionForm(request.POST or None)
    form.decision, form.fields = decision, fields
    return form


def ask(
    request: SignedInRequest,
    reading: GrammarView,
    form: DecisionForm,
    question: DecisionPage,
    **context: Any,
) -> HttpResponse:
    if form.is_valid():
        try:
            arguments = {**question.given, **form.arguments()}
            return _to_preview(request, reading.language, form.decision, arguments)
        except NotationMistake as mistake:
            text, position = mistake.text, mistake.position
            context["mistake"] = {
                "message": str(mistake),
                "column": position + 1,
                "before": text[:position],
                "at": text[position : position + 1] or " ",
                "after": text[position + 1 :],
            }
            form.fields["rule"].widget.attrs |= {"aria-invalid": "true", "data-caret": position}
            form.fields["rule"].widget.attrs["aria-describedby"] = "mistake"
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    context["typing"] = any(isinstance(f.widget, _TYPED) for f in form.fields.values())
    return reading.render(request, question.page, form=form, question=question, **context)


def propose(
    request: SignedInRequest, language: Language, decision: str, **arguments: Any
) -> HttpResponse:
    """For a decision that takes only a button."""
    try:
        return _to_preview(request, language, decision, arguments)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(_home(language, arguments))


@language_view(Action.DESCRIBE)
def preview(request: SignedInRequest, language: Language, preview_id: int) -> HttpResponse:
    job = get_object_or_404(language.jobs.filter(kind=PREVIEW), pk=preview_id)
    decision, arguments = job.arguments["decision"], job.arguments["arguments"]
    if request.method == "POST":
        jobs.cancel(job)
        return _save(request, language, decision, arguments)
    if request.htmx:
        return reload_unless(job.active)
    context = {
        "language": language,
        "job": job,
        "comparison": job.result,
        "outdated": bool(job.result and job.result["revision"] < language.revision),
        "back": _home(language, arguments),
    }
    if "rule" in arguments and (paradigm := built_paradigm(language, arguments["paradigm"])):
        context["rule"] = read_rule(arguments["rule"], writing(language))
        context["terms"] = Vocabulary(language)[paradigm.pos]
    if decision == "write-rule":
        context["rewrite"] = paradigm_url("write", language, **arguments)
    return render(request, "grammar/preview.html", context)


def _to_preview(
    request: SignedInRequest, language: Language, decision: str, arguments: Arguments
) -> HttpResponse:
    job = request_preview(language, request.user, decision, arguments)
    return redirect("grammar:preview", language.pk, job.pk)


def _save(
    request: SignedInRequest, language: Language, decision: str, arguments: Arguments
) -> HttpResponse:
    try:
        decide(language, request.user, decision, arguments)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(_home(language, arguments))
    messages.success(request, _("Saved. You can undo it in the history."))
    if decision in _ENDING_A_PARADIGM:
        return redirect("grammar:index", language.pk)
    return redirect(_home(language, arguments))


def _home(language: Language, arguments: Arguments) -> str:
    """The page of what a decision is about."""
    if "paradigm" in arguments:
        return paradigm_url("paradigm", language, arguments["paradigm"])
    if "word" in arguments:
        return reverse("grammar:word", args=[language.pk, arguments["word"]])
    route = "grammar:constraints" if "tags" in arguments else "grammar:classes"
    return reverse(route, args=[language.pk])
