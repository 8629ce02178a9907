"""Overruling a paradigm's make-up: its affixes, its name, its primary example and its members."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.models import Language
from boas.review.finding import find_cells, find_pos
from frontend.grammar.fields import WordsField, letters_field, ticks_field, typed
from frontend.grammar.grammar_view import GrammarView, reads_grammar
from frontend.grammar.proposing import DecisionForm, DecisionPage, ask, form_for, propose
from learner.display.notation import show_process
from learner.model.grammar import Affix, Entry, Paradigm

# More examples than this are too many to choose among by eye.
_OFFERED = 200


class SplitForm(DecisionForm):
    decision = "split-paradigm"

    def arguments(self) -> dict[str, Any]:
        data = self.cleaned_data
        return {"name": data["name"], "words": [*map(int, data["examples"]), *data["others"]]}


@language_view(Action.DESCRIBE)
@reads_grammar
def affix(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    paradigm = reading.paradigm(request)
    (cell,) = find_cells(find_pos(reading.language, paradigm.pos), [request.GET.get("cell", "")])
    given = {"paradigm": paradigm.id, "cell": cell.tags}
    if "reset" in request.POST:
        return propose(request, reading.language, "reset-affix", **given)
    now = paradigm.affixes.get(cell.value, Affix())
    form = form_for(
        request,
        "set-affix",
        prefix=letters_field(_("Prefix")),
        suffix=letters_field(_("Suffix"), _("Without a hyphen. Write a space as ␣.")),
    )
    form.initial = {"prefix": typed(now.prefix), "suffix": typed(now.suffix)}
    explanation = _(
        "Boas learns the rules that lead from your affixes to the answers. A capital that the "
        "language does not use, such as H in Turkish lHk, is an abstract symbol for the rules "
        "to spell out."
    )
    if now.processes:
        warning = _("They also take the place of %(change)s. To keep that, use the slots.")
        explanation += " " + warning % {"change": " ".join(map(show_process, now.processes))}
    question = DecisionPage(
        _("Affixes: %(cell)s") % {"cell": reading.terms[paradigm.pos].name(cell.value)},
        explanation,
        reading.url("paradigm", paradigm),
        given,
    )
    resettable = cell.affix_overrides.filter(paradigm__key=paradigm.id).exists()
    return ask(request, reading, form, question, paradigm=paradigm, resettable=resettable)


@language_view(Action.DESCRIBE)
@reads_grammar
def rename(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    paradigm = reading.paradigm(request)
    form = form_for(request, "rename-paradigm", name=letters_field(_("Name"), required=True))
    form.initial = {"name": paradigm.name}
    explanation = _("Once you have named a paradigm, Boas never regroups its examples unasked.")
    return _ask(request, reading, form, _("Name the paradigm"), explanation)


@language_view(Action.DESCRIBE)
@reads_grammar
def primary(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    paradigm = reading.paradigm(request)
    word = forms.TypedChoiceField(label=_("Word"), choices=_examples(paradigm), coerce=int)
    form = form_for(request, "choose-primary", word=word)
    form.initial = {"word": paradigm.primary}
    explanation = _("The affixes are read off this word, so choose one whose stem does not change.")
    return _ask(request, reading, form, _("Choose the primary example"), explanation)


@language_view(Action.DESCRIBE)
@reads_grammar
def merge(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    paradigm = reading.paradigm(request)
    others = [
        (other.id, other.name)
        for other in reading.grammar.paradigms
        if other.pos == paradigm.pos and other.id != paradigm.id
    ]
    into = forms.CharField(label=_("Merge into"), widget=forms.Select(choices=others))
    explanation = _(
        "The other paradigm keeps its name and affixes. It gains these words and your decisions on "
        "their rules, and Boas learns the rules that bridge the two."
    )
    form = form_for(request, "merge-paradigms", into=into)
    return _ask(request, reading, form, _("Merge with another paradigm"), explanation)


@language_view(Action.DESCRIBE)
@reads_grammar
def split(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    paradigm = reading.paradigm(request)
    pos = find_pos(reading.language, paradigm.pos)
    form = SplitForm(
        request.POST or None, initial={"examples": request.GET.get("words", "").split(",")}
    )
    form.fields = {
        "name": letters_field(_("Name of the new paradigm"), required=True),
        "examples": ticks_field(_("Examples that move to it"), _examples(paradigm)),
        "others": WordsField(pos, _("Other words that move to it"), required=False),
    }
    explanation = _("The new paradigm gets affixes of its own, and keeps your decisions on rules.")
    return _ask(request, reading, form, _("Split the paradigm"), explanation)


@language_view(Action.DESCRIBE)
@require_POST
def dissolve(request: SignedInRequest, language: Language) -> HttpResponse:
    return propose(request, language, "dissolve-paradigm", paradigm=request.GET.get("id", ""))


def _ask(
    request: SignedInRequest, reading: GrammarView, form: DecisionForm, title: str, explanation: str
) -> HttpResponse:
    paradigm = reading.paradigm(request)
    back = reading.url("paradigm", paradigm)
    question = DecisionPage(title, explanation, back, {"paradigm": paradigm.id})
    return ask(request, reading, form, question, paradigm=paradigm)


def _examples(paradigm: Paradigm) -> list[tuple[str, str]]:
    fullest = sorted(paradigm.entries, key=lambda entry: -len(entry.answered))[:_OFFERED]
    examples = sorted((e for e in fullest if e.answered), key=lambda entry: entry.lemma)
    return [(entry.id, _with_gloss(entry)) for entry in examples]


def _with_gloss(entry: Entry) -> str:
    return f"{entry.lemma} ‘{entry.gloss}’" if entry.gloss else entry.lemma
