"""The list of a person's languages."""

from django.db.models import Count, OuterRef, Subquery
from django.db.models.functions import Coalesce
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from boas.accounts.members import found_language
from boas.accounts.permissions import (
    Action,
    SignedInRequest,
    language_view,
    languages_of,
    signed_in,
)
from boas.elicitation.errors import Refusal
from boas.elicitation.languages import restore_language
from boas.elicitation.models import Language, Lexeme
from frontend.site.shared import refuse


@signed_in
def home(request: SignedInRequest) -> HttpResponse:
    if request.method == "POST":
        try:
            language = found_language(request.POST.get("name", ""), request.user)
        except Refusal as refusal:
            refuse(request, refusal)
        else:
            return redirect("alphabet", language.pk)
    # Joined to its words, a language's row would be sorted once for each of them.
    sizes = Lexeme.objects.filter(language=OuterRef("pk")).values("language").annotate(n=Count("*"))
    words = Subquery(sizes.values("n"))
    languages = languages_of(request.user).annotate(words=Coalesce(words, 0)).order_by("name", "id")
    return render(
        request,
        "home.html",
        {"languages": languages, "deleted": languages_of(request.user, deleted=True)},
    )


@language_view(Action.MANAGE, deleted=True)
@require_POST
def restore(request: SignedInRequest, language: Language) -> HttpResponse:
    restore_language(language, request.user)
    return redirect(language)
