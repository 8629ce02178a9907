"""Regression checks, and two builds side by side."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import operations as builds
from boas.corpora import checking
from boas.corpora.models import Checkup
from boas.corpora.texts import texts_of
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Language
from frontend.site.shared import number, refuse, reload_unless
from frontend.texts.showing import ResultLabels
from learner.model.description import Cell

_PAGE = 50
_BUILDS_SHOWN = 10
_VERDICTS = {"right": True, "wrong": False}


@language_view(Action.VIEW)
def checks(request: SignedInRequest, language: Language) -> HttpResponse:
    build, wording = builds.latest(language), ResultLabels(language)
    failed = set(checking.failures(build) if build else ())
    verdicts = sorted(language.verdicts.all(), key=lambda verdict: verdict not in failed)
    page = Paginator(verdicts, _PAGE).get_page(request.GET.get("page"))
    checkups = Checkup.objects.filter(build__language=language).order_by("-build__number")
    context = {
        "language": language,
        "page": page,
        "rows": [(row, wording.label(row.value.tags), row in failed) for row in page],
        "checkups": checkups.values("build__number", "total", "failed")[:_BUILDS_SHOWN],
        "treebanks": [
            (text, runs)
            for text in texts_of(language)
            if (runs := text.runs.filter(complete=True, gold__isnull=False)[:_BUILDS_SHOWN])
        ],
    }
    return render(request, "texts/checks.html", context)


@language_view(Action.ANSWER)
@require_POST
def judge(request: SignedInRequest, language: Language) -> HttpResponse:
    word, lemma, tags = (request.POST.get(name, "") for name in ("word", "lemma", "tags"))
    approved = _VERDICTS.get(request.POST.get("verdict", ""))
    try:
        checking.judge(language, request.user, word, lemma, Cell.parse(tags), approved)
    except Refusal as refusal:
        refuse(request, refusal)
        return redirect("texts:checks", language.pk)
    if approved is not None:
        messages.success(request, _("Boas will check this each time it learns."))
    if text := number(request.POST, "text"):
        return redirect(reverse("texts:word", args=[language.pk, text], query={"word": word}))
    return redirect("texts:checks", language.pk)


@language_view(Action.VIEW)
def compare(request: SignedInRequest, language: Language) -> HttpResponse:
    kept = {build.number: build for build in language.builds.all()}
    context: dict[str, Any] = {"language": language, "builds": list(kept.values())}
    if len(kept) > 1:
        newest, before = list(kept)[:2]
        old = kept.get(number(request.GET, "old") or before)
        new = kept.get(number(request.GET, "new") or newest)
        job = checking.request_comparison(old, new) if old and new else None
        if request.htmx:
            return reload_unless(bool(job and job.active))
        context |= {"old": old, "new": new, "job": job, "comparison": job and job.result}
    return render(request, "texts/compare.html", context)
