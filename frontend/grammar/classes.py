"""Named classes of letters."""

from typing import Any

import regex
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.describing import orthography_of
from boas.elicitation.models import Language
from frontend.grammar.fields import letters_field
from frontend.grammar.grammar_view import GrammarView, reads_grammar
from frontend.grammar.proposing import DecisionForm, DecisionPage, ask, propose
from frontend.site.writing import visible


class ClassForm(DecisionForm):
    decision = "set-class"

    def arguments(self) -> dict[str, Any]:
        letters = regex.split(r",?\s+|(?<=\S),(?=\S)", self.cleaned_data["letters"])
        return {"name": self.cleaned_data["name"], "letters": letters}


@language_view(Action.VIEW)
@reads_grammar
def classes(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    rules = [rule for paradigm in reading.grammar.paradigms for rule in paradigm.rules]
    rows = [
        {
            "name": name,
            "letters": [visible(symbol) for symbol in sorted(symbols)],
            "uses": sum(any(p.name == name for p in (*r.left, *r.right)) for r in rules),
        }
        for name, symbols in orthography_of(reading.language).classes.items()
    ]
    vowels = [visible(vowel) for vowel in sorted(reading.grammar.orthography.vowels)]
    return reading.render(request, "classes", rows=rows, vowels=vowels)


@language_view(Action.DESCRIBE)
@reads_grammar
def edit(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    name = request.GET.get("name", "")
    letters = sorted(orthography_of(reading.language).classes.get(name, ()))
    form = ClassForm(request.POST or None, initial={"name": name, "letters": " ".join(letters)})
    form.fields = {
        "name": letters_field(_("Name"), _("Such as front vowels, or velars."), required=True),
        "letters": letters_field(_("Letters"), _("With spaces between them."), required=True),
    }
    form.fields["name"].disabled = bool(letters)
    question = DecisionPage(
        _("Change a class") if letters else _("Name a class"),
        _("Boas tries your classes in the rules that it learns, and you can use them in yours."),
        reverse("grammar:classes", args=[reading.language.pk]),
        {},
    )
    return ask(request, reading, form, question)


@language_view(Action.DESCRIBE)
@require_POST
def delete(request: SignedInRequest, language: Language) -> HttpResponse:
    return propose(request, language, "delete-class", name=request.POST.get("name", ""))
