"""Importing: choose files, look at the preview, then confirm."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Language
from boas.elicitation.namesakes import Namesakes
from boas.jobs.failures import translated
from boas.readers import File
from boas.transfers import importing
from boas.transfers.models import Import
from frontend.site.option_hints import without_options
from frontend.site.shared import reload_unless
from frontend.transfers.choices import (
    ENCODINGS,
    FORMAT_NAMES,
    MARKS,
    ROLES,
    ROW_ROLES,
    USES,
    choices_from,
)

_LINES_A_PAGE, _NOTES_A_PAGE = 50, 12


@contextmanager
def _refusals_shown(request: SignedInRequest) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        messages.error(request, str(refusal))


@language_view(Action.DESCRIBE)
@require_http_methods(["GET", "HEAD", "POST"])
def start(request: SignedInRequest, language: Language) -> HttpResponse:
    if request.method == "POST":
        with _refusals_shown(request):
            files = [File(each.name or "", each.read()) for each in request.FILES.getlist("files")]
            row = importing.upload(language, request.user, files)
            return redirect("transfers:import", language.pk, row.pk)
    recent = language.imports.defer("preview")[:10]
    return render(request, "transfers/imports.html", {"language": language, "recent": recent})


@language_view(Action.DESCRIBE)
@require_safe
def show(request: SignedInRequest, language: Language, import_id: int) -> HttpResponse:
    row = get_object_or_404(language.imports.select_related("job"), pk=import_id)
    if request.htmx:
        return reload_unless(row.working)
    context = {"language": language, "upload": row, "roles": ROLES.items(), "encodings": ENCODINGS}
    context |= {"row_roles": ROW_ROLES.items(), "uses": USES.items(), "marks": MARKS.items()}
    if row.working or row.result is not None:
        return render(request, "transfers/outcome.html", context)
    return render(request, "transfers/preview.html", context | _preview(request, row))


def _preview(request: SignedInRequest, row: Import) -> dict[str, Any]:
    error = without_options(translated(row.error))
    if not row.preview:
        return {"error": error}
    problems = [p | {"cause": without_options(p["cause"])} for p in row.preview["problems"]]
    skipped = [problem for problem in problems if problem["skipped"]]
    accounts = row.preview.get("accounts", ())
    notes = [problem for problem in problems if not problem["skipped"]]
    clashes, differences = row.preview["clashes"], row.preview.get("differences", [])
    return {
        "error": error,
        "preview": row.preview,
        "files": [file | {"format": FORMAT_NAMES[file["format"]]} for file in row.preview["files"]],
        "notes": Paginator(notes, _NOTES_A_PAGE).get_page(request.GET.get("notes")),
        "left_out": sum(each["count"] for account in accounts for each in account["left_out"]),
        "skipped": Paginator(skipped, _LINES_A_PAGE).get_page(request.GET.get("lines")),
        "clashes": Paginator(clashes, _LINES_A_PAGE).get_page(request.GET.get("clashes")),
        "differences": Paginator(differences, _LINES_A_PAGE).get_page(request.GET.get("words")),
    }


@language_view(Action.DESCRIBE)
@require_POST
def choose(request: SignedInRequest, language: Language, import_id: int) -> HttpResponse:
    row = get_object_or_404(language.imports, pk=import_id)
    with _refusals_shown(request):
        importing.choose(row, request.user, choices_from(request.POST, row))
    return redirect("transfers:import", language.pk, row.pk)


@language_view(Action.DESCRIBE)
@require_POST
def confirm(request: SignedInRequest, language: Language, import_id: int) -> HttpResponse:
    """Choices that were changed and not yet previewed are previewed, and nothing is imported."""
    row = get_object_or_404(language.imports, pk=import_id)
    choices = choices_from(request.POST, row)
    with _refusals_shown(request):
        if choices != importing.Choices(**row.options):
            importing.choose(row, request.user, choices)
            messages.info(request, _("You changed how the files are read, so look again first."))
        elif row.preview and row.preview.get("questions"):
            raise Refusal(_("These files can be read in two ways. Say which is meant first."))
        else:
            overwrite, asked = request.POST.get("keep") == "file", request.POST.get("namesakes")
            namesakes = next((each for each in Namesakes if each == asked), Namesakes.KEEP)
            importing.confirm(row, request.user, overwrite=overwrite, namesakes=namesakes)
    return redirect("transfers:import", language.pk, row.pk)


@language_view(Action.DESCRIBE)
@require_POST
def discard(request: SignedInRequest, language: Language, import_id: int) -> HttpResponse:
    with _refusals_shown(request):
        importing.discard(get_object_or_404(language.imports, pk=import_id))
    return redirect("transfers:imports", language.pk)
