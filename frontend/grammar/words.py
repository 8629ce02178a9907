"""One word: how each of its forms is derived, and overruling its stem or its citation form."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.models import Lexeme
from boas.review.layers import trace
from frontend.grammar.fields import letters_field, ticks_field, typed
from frontend.grammar.grammar_view import GrammarView, reads_grammar
from frontend.grammar.paradigms import PAGE
from frontend.grammar.proposing import DecisionPage, ask, form_for, propose
from frontend.site.shared import get_lexeme
from learner.model.description import Cell


@language_view(Action.VIEW)
@reads_grammar
def word(request: SignedInRequest, reading: GrammarView, lexeme_id: int) -> HttpResponse:
    lexeme = get_lexeme(reading.language, lexeme_id)
    if str(lexeme.pk) not in reading.grammar.by_id:
        return reading.render(request, "word", lexeme=lexeme)
    paradigm, entry = reading.grammar.by_id[str(lexeme.pk)]
    cells = paradigm.cells(entry)
    only = Cell.parse(request.GET.get("cell", ""))
    shown = [cell for cell in cells if cell == only] or cells
    page = Paginator(shown, PAGE).get_page(request.GET.get("page"))
    return reading.render(
        request,
        "word",
        lexeme=lexeme,
        paradigm=paradigm,
        entry=entry,
        page=page,
        traces=[trace(paradigm, entry, cell) for cell in page],
        narrowed=len(shown) < len(cells),
        stem_given=lexeme.stem_overrides.exists(),
        citations=_citations(lexeme).items(),
        gaps=lexeme.lexical_constraints.all(),
    )


@language_view(Action.DESCRIBE)
@reads_grammar
def stem(request: SignedInRequest, reading: GrammarView, lexeme_id: int) -> HttpResponse:
    lexeme = get_lexeme(reading.language, lexeme_id)
    if "reset" in request.POST:
        return propose(request, reading.language, "set-stem", word=lexeme.pk, stem="")
    form = form_for(request, "set-stem", stem=letters_field(_("Stem"), required=True))
    if placed := reading.grammar.by_id.get(str(lexeme.pk)):
        form.initial = {"stem": typed(placed[1].stem)}
    title = _("The stem of %(word)s") % {"word": lexeme.lemma}
    explanation = _("The affixes are put on this, and then the rules apply. Answers still win.")
    question = _question(lexeme, title, explanation)
    return ask(request, reading, form, question, resettable=lexeme.stem_overrides.exists())


@language_view(Action.DESCRIBE)
@reads_grammar
def citation(request: SignedInRequest, reading: GrammarView, lexeme_id: int) -> HttpResponse:
    lexeme = get_lexeme(reading.language, lexeme_id)
    terms, edited = reading.terms[lexeme.pos.tag], request.GET.get("form", "")
    cells = [(cell.tags, terms.name(cell.value)) for cell in terms.cells]
    form = form_for(
        request,
        "set-citation",
        form=letters_field(_("Citation form"), required=True),
        cells=ticks_field(_("Cells that it serves"), cells, _("Tick none to remove it.")),
    )
    form.initial = {"form": edited, "cells": _citations(lexeme).get(edited, [])}
    title = _("Another citation form of %(word)s") % {"word": lexeme.lemma}
    explanation = _(
        "These cells are built on it as the others are on %(word)s, so give it the same ending: "
        "a verb might have one citation form for the present and another for the past."
    )
    question = _question(lexeme, title, explanation % {"word": lexeme.lemma})
    return ask(request, reading, form, question)


def _question(lexeme: Lexeme, title: str, explanation: str) -> DecisionPage:
    back = reverse("grammar:word", args=[lexeme.language_id, lexeme.pk])
    return DecisionPage(title, explanation, back, {"word": lexeme.pk})


def _citations(lexeme: Lexeme) -> dict[str, list[str]]:
    served: dict[str, list[str]] = {}
    for form, tags in lexeme.citations.order_by("cell__position").values_list("form", "cell__tags"):
        served.setdefault(form, []).append(tags)
    return served
