"""Restoring a backup as a new language."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from boas.accounts.permissions import SignedInRequest, signed_in
from boas.elicitation.errors import Refusal
from boas.jobs.failures import translated
from boas.readers import File
from boas.transfers import restoring
from frontend.site.shared import reload_unless


@signed_in
@require_http_methods(["GET", "HEAD", "POST"])
def restore(request: SignedInRequest) -> HttpResponse:
    for upload in request.FILES.getlist("file")[:1]:
        try:
            job = restoring.request(File(upload.name or "", upload.read()), request.user)
        except Refusal as refusal:
            messages.error(request, str(refusal))
        else:
            return redirect("transfers:restoring", job.pk)
    return render(request, "transfers/restore.html")


@signed_in
@require_safe
def progress(request: SignedInRequest, restoring_id: int) -> HttpResponse:
    job = get_object_or_404(restoring.requests_of(request.user), pk=restoring_id)
    if request.htmx:
        return reload_unless(job.active)
    if job.active:
        return render(request, "transfers/restore.html", {"working": True})
    if job.error:
        messages.error(request, translated(job.error))
        return redirect("transfers:restore")
    messages.success(request, _("The language is restored. You are its only member."))
    return redirect(job.language)
