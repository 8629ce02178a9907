"""Restoring a backup as a new language."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from boas.accounts.permissions import SignedInRequest, signed_in
from boas.elicitation.errors import Refusal
from boas.readers import File
from boas.transfers import restoring


@signed_in
@require_http_methods(["GET", "HEAD", "POST"])
def restore(request: SignedInRequest) -> HttpResponse:
    for upload in request.FILES.getlist("file")[:1]:
        try:
            language = restoring.restore(File(upload.name or "", upload.read()), request.user)
        except Refusal as refusal:
            messages.error(request, str(refusal))
        else:
            messages.success(request, _("The language is restored. You are its only member."))
            return redirect(language)
    return render(request, "transfers/restore.html")
