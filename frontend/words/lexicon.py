"""The searchable, paged list of words."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import render

from analyzers import Analyzer
from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cache, cores
from boas.builds import operations as builds
from boas.elicitation.labels import pos_name
from boas.elicitation.lexicon import alphabetical, find_lexemes
from boas.elicitation.models import Answer, Language, Lexeme
from frontend.site.shared import number

_PAGE = 50
_SAMPLE_FORMS = 3


@dataclass(frozen=True)
class WordLine:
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
    # Sorting a dictionary's ids takes a fraction of the time that its whole rows do.
    found = alphabetical(find_lexemes(language, query)).values_list("pk", flat=True)
    page = Paginator(found.filter(pos=kind) if kind else found, _PAGE).get_page(
        request.GET.get("page")
    )
    shown = alphabetical(language.lexemes.filter(pk__in=list(page)))
    answers = Answer.objects.filter(lexeme__in=list(page))
    counts = dict(answers.values_list("lexeme").annotate(Count("pk")))
    status, core = builds.status(language), cores.latest(language)
    analyzer = cache.analyzer(status.build) if status.build else None
    groups = {one.id: one.name for one in core.grammar.paradigms if one.affixes} if core else {}
    lines = [
        WordLine(
            word, pos_name(pos), counts.get(word.pk, 0), pos.size, *_built(word, analyzer, groups)
        )
        for word in shown.select_related("paradigm")
        if (pos := parts.get(word.pos_id))
    ]
    context = {
        "language": language,
        "query": query,
        "kind": kind,
        "kinds": {pk: pos_name(pos) for pk, pos in parts.items()},
        "page": page,
        "lines": lines,
        "awaited": status.working and bool(groups) and any(not line.group for line in lines),
    }
    return render(request, "words/list.html", context)


def _built(
    word: Lexeme, analyzer: Analyzer | None, groups: Mapping[str, str]
) -> tuple[str, list[str]]:
    """The word's group, and a few of its forms."""
    table = (
        [one for one in analyzer.table(word.lemma) if one.lexeme == str(word.pk)]
        if analyzer
        else []
    )
    spaced = table[:: max(1, len(table) // (2 * _SAMPLE_FORMS))]
    forms = dict.fromkeys(one.form for one in spaced if one.form != word.lemma)
    suggested = groups.get(table[0].paradigm, "") if table else ""
    return word.paradigm.name if word.paradigm else suggested, list(forms)[:_SAMPLE_FORMS]
