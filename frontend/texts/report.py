"""What a text's test found: coverage, the misses grouped by cause, and every unknown word."""

from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh

from analyzers.diagnosis.grouping import CauseGroup
from analyzers.diagnosis.suggestions import Cause, Diagnosis
from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import operations as builds
from boas.corpora import decisions, runs, tools
from boas.corpora.models import Text
from boas.corpora.texts import sentences_at
from boas.elicitation.models import Language
from frontend.texts import chart
from frontend.texts.showing import CellChoices, OfferedSuggestion, ResultLabels, get_text, marked

_GROUPS, _WORDS = 15, 50
# A group shows its commonest words. Mending these usually mends the rest.
_MEMBERS = 3
_KINDS = {
    "corrections": {Cause.CHANGE, Cause.RULE, Cause.PARADIGM, Cause.VARIANT, Cause.MARKS},
    "words": {Cause.WORD},
    "typos": {Cause.TYPO},
}


@dataclass(frozen=True)
class Miss:
    diagnosis: Diagnosis
    offer: OfferedSuggestion | None
    sentence: list[tuple[str, bool]]
    cells: CellChoices


@dataclass(frozen=True)
class CauseCard:
    group: CauseGroup
    misses: list[Miss]
    others: tuple[Diagnosis, ...]


@language_view(Action.VIEW)
def suggestions(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    text = get_text(language, text_id)
    context = _context(text)
    groups = runs.groups(text)
    kinds = {
        kind: [group for group in groups if group.lead and group.lead.cause in causes]
        for kind, causes in _KINDS.items()
    }
    kind = request.GET.get("kind", "")
    page = Paginator(kinds.get(kind, groups), _GROUPS).get_page(request.GET.get("page"))
    history = list(text.runs.filter(complete=True)[: chart.MAX_POINTS])[::-1]
    context |= {
        "page": page,
        "cards": _cards(text, list(page)),
        "kinds": kinds,
        "kind": kind if kind in kinds else "",
        "points": chart.points(history),
    }
    return render(request, "texts/suggestions.html", context)


@language_view(Action.VIEW)
def unknown(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    text = get_text(language, text_id)
    context = _context(text)
    if found := runs.results(text):
        run, results = found
        settled = decisions.settled(language, run.revision)
        page = Paginator(list(results.rejected.values()), _WORDS).get_page(request.GET.get("page"))
        rows = [(row, results.diagnoses.get(row.word), settled.get(row.word)) for row in page]
        context |= {"page": page, "rows": rows}
    return render(request, "texts/unknown.html", context)


@language_view(Action.VIEW)
def progress(request: SignedInRequest, language: Language, text_id: int) -> HttpResponse:
    context = _context(get_text(language, text_id))
    status = context["status"]
    if not status.working or str(status.run.build if status.run else "") != request.GET.get("seen"):
        return HttpResponseClientRefresh()
    return render(request, "texts/progress.html", context)


def _context(text: Text) -> dict[str, Any]:
    return {"language": text.language, "text": text, "status": runs.status(text)}


def _cards(text: Text, groups: list[CauseGroup]) -> list[CauseCard]:
    found, build = runs.results(text), builds.latest(text.language)
    if not (groups and found and build):
        return []
    rejected, wording = found[1].rejected, ResultLabels(text.language)
    shown = [member.word for group in groups for member in group.members[:_MEMBERS]]
    places = {word: rejected[word].places[0] for word in shown if word in rejected}
    sentences, tokenizer = sentences_at(text, places.values()), tools.reader(build).tokenizer

    def miss(member: Diagnosis) -> Miss:
        word = member.word
        sentence = sentences[places[word]].text if word in places else word
        offer = wording.offer(word, member.suggestions[0]) if member.suggestions else None
        is_new = offer and offer.suggestion.cause is Cause.WORD
        cells = wording.cells(offer.suggestion) if offer and is_new else []
        shown_in = marked(tokenizer, sentence, word) if sentence != word else []
        return Miss(member, offer, shown_in, cells)

    return [
        CauseCard(group, list(map(miss, group.members[:_MEMBERS])), group.members[_MEMBERS:])
        for group in groups
    ]
