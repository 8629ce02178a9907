"""The searchable, paged list of words."""

from dataclasses import dataclass

from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import render

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cache
from boas.builds import operations as builds
from boas.elicitation.labels import pos_name
from boas.elicitation.lexicon import find_lexemes
from boas.elicitation.models import Answer, Language, Lexeme
from frontend.views.shared import number
from learner.grammar import Grammar

_PAGE = 50
_SAMPLE_FORMS = 3


@dataclass(frozen=True)
class Line:
    word: Lexeme
    kind: str
    answers: int
    cells: int
    group: str
    forms: list[str]


@language_view(Action.VIEW)
def words(request: SignedInRequest, language: Language) -> HttpResponse:
    query, kind = request.GET.get("q", ""), number(request.GET, "kind")
    parts = {
        pos.pk: pos for pos in language.parts_of_speech.annotate(size=Count("cells")).order_by("pk")
    }
    found = find_lexemes(language, query).select_related("paradigm").order_by("search", "pk")
    page = Paginator(found.filter(pos=kind) if kind else found, _PAGE).get_page(
        request.GET.get("page")
    )
    answers = Answer.objects.filter(lexeme__in=[word.pk for word in page])
    counts = dict(answers.values_list("lexeme").annotate(Count("pk")))
    build = builds.latest(language)
    grammar = cache.grammar(build) if build else None
    lines = [
        Line(word, pos_name(pos), counts.get(word.pk, 0), pos.size, *_learned(word, grammar))
        for word in page
        if (pos := parts.get(word.pos_id))
    ]
    context = {
        "language": language,
        "query": query,
        "kind": kind,
        "kinds": {pk: pos_name(pos) for pk, pos in parts.items()},
        "page": page,
        "lines": lines,
    }
    return render(request, "words/list.html", context)


def _learned(word: Lexeme, grammar: Grammar | None) -> tuple[str, list[str]]:
    """The word's group, and a few of its forms."""
    chosen = word.paradigm.name if word.paradigm else ""
    if grammar is None or str(word.pk) not in grammar.by_id:
        return chosen, []
    paradigm, entry = grammar.by_id[str(word.pk)]
    cells = paradigm.cells(entry)
    spaced = cells[:: max(1, len(cells) // (2 * _SAMPLE_FORMS))]
    forms = dict.fromkeys(form for cell in spaced for form in paradigm.forms(entry, cell)[:1])
    forms.pop(word.lemma, None)
    return chosen or (paradigm.name if paradigm.affixes else ""), list(forms)[:_SAMPLE_FORMS]
