"""Ruling forms out, by choosing values and words from lists."""

from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.models import Feature, Language
from boas.review.evidence import feature_constraints, lexical_constraints
from frontend.grammar.fields import WordsField, value_field
from frontend.grammar.grammar_view import GrammarView, Terms, reads_grammar
from frontend.grammar.proposing import DecisionForm, DecisionPage, ask, propose
from frontend.site.shared import get_pos


class ValuesForm(DecisionForm):
    """A list of values for each feature."""

    def __init__(self, data: Any, decision: str, terms: Terms, features: list[Feature]) -> None:
        super().__init__(data)
        self.decision = decision
        self.fields = {f"value{feature.pk}": value_field(terms, feature) for feature in features}

    def arguments(self) -> dict[str, Any]:
        values = dict(self.cleaned_data)
        words = {"words": values.pop("words")} if "words" in values else {}
        return {"tags": [tag for tag in values.values() if tag], **words}


@language_view(Action.VIEW)
@reads_grammar
def constraints(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    parts = [terms for terms in reading.terms.parts.values() if terms.labels.inflecting]
    lexical, feature = lexical_constraints(reading.language), feature_constraints(reading.language)
    return reading.render(request, "constraints", parts=parts, lexical=lexical, feature=feature)


@language_view(Action.DESCRIBE)
@reads_grammar
def add_lexical(request: SignedInRequest, reading: GrammarView, pos_id: int) -> HttpResponse:
    pos = get_pos(reading.language, pos_id)
    terms = reading.terms[pos.tag]
    features = terms.labels.inflecting
    form = ValuesForm(request.POST or None, "add-lexical-constraint", terms, features)
    form.fields["words"] = WordsField(pos, _("Words"))
    form.initial = {"words": request.GET.get("word", "")}
    title = _("Forms that some words lack")
    explanation = _(
        "For nouns with no plural, choose Plural and leave the other lists as they are."
    )
    return ask(request, reading, form, DecisionPage(title, explanation, _back(reading), {}))


@language_view(Action.DESCRIBE)
@reads_grammar
def add_feature(request: SignedInRequest, reading: GrammarView, pos_id: int) -> HttpResponse:
    pos = get_pos(reading.language, pos_id)
    terms = reading.terms[pos.tag]
    form = ValuesForm(request.POST or None, "add-feature-constraint", terms, terms.labels.features)
    title = _("Values that never occur together")
    explanation = _("Choose two or more. Boas then predicts no form that has them all.")
    return ask(
        request, reading, form, DecisionPage(title, explanation, _back(reading), {"pos": pos.tag})
    )


@language_view(Action.DESCRIBE)
@require_POST
def remove_lexical(request: SignedInRequest, language: Language) -> HttpResponse:
    words = [
        int(word) for word in request.POST.getlist("word") if word.isdecimal() and len(word) < 19
    ]
    tags = request.POST.get("tags", "").split(";")
    return propose(request, language, "remove-lexical-constraint", tags=tags, words=words)


@language_view(Action.DESCRIBE)
@require_POST
def remove_feature(request: SignedInRequest, language: Language) -> HttpResponse:
    pos, tags = request.POST.get("pos", ""), request.POST.get("tags", "").split(";")
    return propose(request, language, "remove-feature-constraint", pos=pos, tags=tags)


def _back(reading: GrammarView) -> str:
    return reverse("grammar:constraints", args=[reading.language.pk])
