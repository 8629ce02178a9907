"""The list of builds, what changed between any two, and which one is published."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import operations as builds
from boas.elicitation.models import Language
from boas.review import comparing
from frontend.grammar.grammar_view import GrammarView, reads_grammar
from frontend.site.shared import number, reload_unless


@language_view(Action.VIEW)
@reads_grammar
def listing(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    kept = list(reading.language.builds.all())
    return reading.render(
        request,
        "builds",
        rows=list(zip(kept, [*kept[1:], None], strict=True)),
        published=next((build for build in kept if build.published), None),
        newest=builds.KEEP_NEWEST,
        days=builds.KEEP_DAILY.days,
    )


@language_view(Action.VIEW)
def compare(request: SignedInRequest, language: Language) -> HttpResponse:
    old, new = (
        get_object_or_404(language.builds, number=number(request.GET, side) or 0)
        for side in ("old", "new")
    )
    start = (max(number(request.GET, "page") or 1, 1) - 1) * comparing.SHOWN
    job = comparing.request_comparison(old, new, start)
    if request.htmx:
        return reload_unless(job.active)
    forms = range(job.result["total"] if job.result else 0)
    page = Paginator(forms, comparing.SHOWN).get_page(request.GET.get("page"))
    context = {"old": old, "new": new, "job": job, "comparison": job.result, "page": page}
    return render(request, "grammar/compare.html", {"language": language, **context})


@language_view(Action.DESCRIBE)
@require_POST
def publish(request: SignedInRequest, language: Language, build_number: int) -> HttpResponse:
    builds.publish(get_object_or_404(language.builds, number=build_number))
    text = _("Downloads and the API now use build %(number)s.")
    messages.success(request, text % {"number": build_number})
    return redirect("grammar:builds", language.pk)


@language_view(Action.DESCRIBE)
@require_POST
def unpublish(request: SignedInRequest, language: Language) -> HttpResponse:
    builds.unpublish(language)
    messages.success(request, _("No build is published now."))
    return redirect("grammar:builds", language.pk)
