"""The first step of the set-up: how the language is written."""

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.languages import set_orthography
from boas.elicitation.models import Language
from frontend.setup import alphabet_form
from frontend.site.shared import refuse
from learner.model.orthography import MAX_WORD_LENGTH


@language_view(Action.DESCRIBE)
def alphabet(request: SignedInRequest, language: Language) -> HttpResponse:
    orthography, data = orthography_of(language), request.POST
    typed, proposed = {}, False
    if request.method == "POST":
        try:
            # Read first without the fields that can be refused, so that a refusal loses no tick.
            orthography = alphabet_form.read_ticks(data, orthography)
            orthography = alphabet_form.read_pairs(data, orthography)
            if "propose" not in data:
                set_orthography(language, request.user, orthography)
                return redirect(
                    "setup" if language.parts_of_speech.exists() else "kinds", language.pk
                )
            orthography, proposed = alphabet_form.suggest(data.get("sample", ""), orthography), True
        except Refusal as refusal:
            refuse(request, refusal)
            typed = {name: data.get(name, "") for name in ("equivalents", "optional", "capitals")}
    context = {"language": language, "proposed": proposed, "step": 1}
    return render(
        request, "setup/alphabet.html", context | alphabet_form.fields(orthography) | typed
    )


@language_view(Action.DESCRIBE)
@require_POST
def add_letter(request: SignedInRequest, language: Language) -> HttpResponse:
    """For the button beside a warning that a letter is not in the alphabet."""
    try:
        with transaction.atomic():
            language = Language.objects.select_for_update(no_key=True).get(pk=language.pk)
            letter = request.POST.get("letter", "")[:MAX_WORD_LENGTH]
            orthography = alphabet_form.with_letter(orthography_of(language), letter)
            set_orthography(language, request.user, orthography)
    except Refusal as refusal:
        refuse(request, refusal)
    return HttpResponseClientRefresh()


@language_view(Action.DESCRIBE)
@require_POST
def vowels(request: SignedInRequest, language: Language) -> HttpResponse:
    """The letters to tick, as they are being typed."""
    orthography = alphabet_form.read_ticks(request.POST, orthography_of(language))
    return render(request, "setup/vowels.html", alphabet_form.fields(orthography))
