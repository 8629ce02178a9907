"""One rule: what it rests on, and a linguist's verdict on it."""

from itertools import groupby
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.describing import orthography_of
from boas.elicitation.models import Language
from frontend.grammar.fields import letters_field
from frontend.grammar.grammar_view import GrammarView, reads_grammar
from frontend.grammar.paradigms import rules_of
from frontend.grammar.proposing import DecisionForm, DecisionPage, ask, propose
from frontend.site.shared import number
from learner.display.evidence import RuleInstance
from learner.display.notation import in_order, show_letters, show_rule
from learner.model.grammar import Paradigm
from learner.symbols.letter_classes import named_letters

_WORDS_ON_A_PAGE = 20
_SIGNS = ("→", "/", "_", "∅", "<", "+", "#", "*")


class RuleForm(DecisionForm):
    decision = "write-rule"

    def __init__(self, paradigm: Paradigm, data: Any, initial: dict[str, str]) -> None:
        super().__init__(data, initial=initial)
        self.fields["rule"] = rule = letters_field(_("Rule"), required=True)
        # A mistake is shown at its position, so the text must reach the parser as it was typed.
        rule.strip = False
        rule.widget.attrs |= {"dir": "ltr", "autofocus": True, "class": "notation"}
        places = [
            (text, _("Before %(number)s: %(rule)s") % {"number": number, "rule": in_order(text)})
            for number, text in enumerate(map(show_rule, paradigm.rules), 1)
        ]
        self.fields["before"] = forms.CharField(
            label=_("Order"),
            help_text=_("The rule that you put it before is approved, so that the order lasts."),
            required=False,
            widget=forms.Select(choices=[("", _("Where it fits the answers")), *places]),
        )


@language_view(Action.VIEW)
@reads_grammar
def rule(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    paradigm = reading.paradigm(request)
    rules, _set_aside = rules_of(reading, paradigm)
    shown = next((r for r in rules if show_rule(r.rule) == request.GET.get("rule")), None)
    if shown is None:
        return redirect(reading.url("paradigm", paradigm))
    lists = {
        name: _by_word(getattr(shown.support, name)).get_page(request.GET.get(name))
        for name in ("supporting", "escaping", "dependent")
    }
    surveyed = reading.survey(paradigm).entries
    return reading.render(
        request, "rule", paradigm=paradigm, shown=shown, rules=rules, surveyed=surveyed, **lists
    )


@language_view(Action.DESCRIBE)
@reads_grammar
def write(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    paradigm = reading.paradigm(request)
    asked = {name: request.GET.get(name, "") for name in ("rule", "replaces", "before")}
    form = RuleForm(
        paradigm, request.POST or None, asked | {"rule": asked["rule"] or asked["replaces"]}
    )
    question = DecisionPage(
        _("Edit a rule") if asked["replaces"] else _("Write a rule"),
        _("Boas keeps your rule and learns the others around it. Answers still win."),
        reading.url("paradigm", paradigm),
        {"paradigm": paradigm.id, "replaces": asked["replaces"]},
        page="write",
    )
    classes = named_letters(orthography_of(reading.language)).values()
    signs = [*_SIGNS, *map(show_letters, classes)]
    return ask(request, reading, form, question, paradigm=paradigm, signs=signs)


@language_view(Action.DESCRIBE)
@require_POST
def judge(request: SignedInRequest, language: Language, verdict: str) -> HttpResponse:
    return propose(request, language, f"{verdict}-rule", **_named(request))


@language_view(Action.DESCRIBE)
@require_POST
def move(request: SignedInRequest, language: Language) -> HttpResponse:
    position = number(request.POST, "position") or 0
    return propose(request, language, "move-rule", position=position, **_named(request))


def _by_word(instances: list[RuleInstance]) -> "Paginator[list[RuleInstance]]":
    words = [list(found) for _id, found in groupby(instances, lambda instance: instance.entry.id)]
    return Paginator(words, _WORDS_ON_A_PAGE)


def _named(request: SignedInRequest) -> dict[str, str]:
    return {"paradigm": request.GET.get("id", ""), "rule": request.POST.get("rule", "")}
