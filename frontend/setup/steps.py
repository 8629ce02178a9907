"""The set-up as a whole, the kinds of words, and the language's name."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.catalogue import PARTS
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.features import add_part_of_speech, ask_before_deleting, delete_part_of_speech
from boas.elicitation.history import recording
from boas.elicitation.labels import Labels, feature_label, pos_name
from boas.elicitation.languages import delete_language, update_language
from boas.elicitation.models import Language, PartOfSpeech
from frontend.languages.progress import kinds_of
from frontend.setup.feature_form import parse_values
from frontend.site.shared import ask_first, is_confirmed, refuse
from frontend.site.writing import visible


@language_view(Action.DESCRIBE)
def steps(request: SignedInRequest, language: Language) -> HttpResponse:
    labels = Labels.for_language(language)
    context = {
        "language": language,
        "letters": " ".join(map(visible, orthography_of(language).letters)),
        "kinds": [
            (kind, [feature_label(feature) for feature in labels[kind.pos.pk].features])
            for kind in kinds_of(language)
        ],
    }
    return render(request, "setup/steps.html", context)


@language_view(Action.DESCRIBE)
def kinds(request: SignedInRequest, language: Language) -> HttpResponse:
    present = {pos.tag: pos for pos in language.parts_of_speech.all()}
    ticked = list(present)
    if request.method == "POST":
        ticked = request.POST.getlist("kind")
        try:
            added = _change_kinds(request, language, present)
        except NeedsConfirmation as question:
            return ask_first(request, language, question)
        except Refusal as refusal:
            refuse(request, refusal)
        else:
            if added:
                return redirect("features", language.pk, added[0].pk)
            return redirect("setup", language.pk)
    choices = [(tag, part.name, part.explanation) for tag, part in PARTS.items()]
    choices += [(tag, pos_name(pos), "") for tag, pos in present.items() if tag not in PARTS]
    context = {"language": language, "choices": choices, "ticked": ticked, "step": 2}
    return render(request, "setup/kinds.html", context)


@language_view(Action.MANAGE)
@require_POST
def rename(request: SignedInRequest, language: Language) -> HttpResponse:
    try:
        update_language(
            language, request.user, name=request.POST.get("name", ""), note=request.POST.get("note")
        )
    except Refusal as refusal:
        refuse(request, refusal)
    return redirect("setup", language.pk)


@language_view(Action.MANAGE)
@require_POST
def delete(request: SignedInRequest, language: Language) -> HttpResponse:
    if not is_confirmed(request):
        text = _("This hides the language from all its members. An owner can bring it back.")
        back = reverse("setup", args=[language.pk])
        return ask_first(request, language, NeedsConfirmation(text), back)
    delete_language(language, request.user)
    messages.success(request, _("Deleted “%(name)s”.") % {"name": language.name})
    return redirect("home")


def _change_kinds(
    request: SignedInRequest, language: Language, present: dict[str, PartOfSpeech]
) -> list[PartOfSpeech]:
    wanted = dict.fromkeys(request.POST.getlist("kind"), "")
    wanted |= {own.tag: own.name for own in parse_values(request.POST.get("own", ""))}
    if not wanted:
        raise Refusal(_("Choose at least one kind of word."))
    with recording(language, request.user, gettext_noop("Changed the kinds of words")):
        gone = [pos for tag, pos in present.items() if tag not in wanted]
        if not is_confirmed(request):
            ask_before_deleting(gone)
        for pos in gone:
            delete_part_of_speech(pos, request.user, confirmed=True)
        return [
            add_part_of_speech(language, request.user, tag, name)
            for tag, name in wanted.items()
            if tag not in present
        ]
