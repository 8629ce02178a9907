"""What next: the words and cells most worth checking."""

from dataclasses import dataclass

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cores, shortlisting
from boas.elicitation.labels import Label, Labels
from boas.elicitation.models import Cell, Language
from frontend.site.shared import number

_SHOWN = 10


@dataclass(frozen=True)
class QueueItem:
    url: str
    lemma: str
    gloss: str
    cells: list[tuple[Label, str]]


@language_view(Action.VIEW)
def queue(request: SignedInRequest, language: Language) -> HttpResponse:
    context = {
        "language": language,
        "items": _items(language)[:_SHOWN],
        "learned": cores.latest(language) is not None,
    }
    return render(request, "queue.html", context)


@language_view(Action.VIEW)
def next_word(request: SignedInRequest, language: Language) -> HttpResponse:
    items = _items(language, after=number(request.GET, "after") or 0)
    return redirect(items[0].url) if items else redirect("queue", language.pk)


def _items(language: Language, after: int = 0) -> list[QueueItem]:
    core = cores.latest(language)
    if core is None:
        return []
    labels = Labels.by_tag(language)
    rows = Cell.objects.filter(pos__language=language).select_related("pos")
    ids = {(cell.pos.tag, cell.value): cell.pk for cell in rows}
    return [
        QueueItem(
            reverse(
                "word",
                args=[language.pk, word.id],
                fragment=f"cell-{ids[word.pos, doubt.cells[0][0]]}",
            ),
            word.lemma,
            word.gloss,
            [
                (labels[word.pos].cell(cell), guess.form if guess else "")
                for cell, guess in doubt.cells
            ],
        )
        for doubt in shortlisting.doubts(language, core, after)
        for word in [doubt.lexeme]
    ]
