"""What next: the words and cells most worth checking."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import F
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cache
from boas.builds import operations as builds
from boas.elicitation.describing import excerpt
from boas.elicitation.labels import Label, Labels
from boas.elicitation.lexicon import unfinished
from boas.elicitation.models import Cell, Language, Lexeme
from boas.elicitation.queue import by_doubt, pool_size
from frontend.views.shared import number

_SHOWN = 10
# Multiplying ids by a large number modulo a prime shuffles them, alike on every database.
_STRIDE, _PRIME = 618_041, 1_000_003


@dataclass(frozen=True)
class Item:
    url: str
    lemma: str
    gloss: str
    cells: list[tuple[Label, str]]


@language_view(Action.VIEW)
def queue(request: SignedInRequest, language: Language) -> HttpResponse:
    context = {
        "language": language,
        "items": _items(language)[:_SHOWN],
        "learned": language.builds.exists(),
    }
    return render(request, "queue.html", context)


@language_view(Action.VIEW)
def next_word(request: SignedInRequest, language: Language) -> HttpResponse:
    items = _items(language, after=number(request.GET, "after") or 0)
    return redirect(items[0].url) if items else redirect("queue", language.pk)


def _items(language: Language, after: int = 0) -> list[Item]:
    build = builds.latest(language)
    if build is None:
        return []
    labels = {labels.pos.tag: labels for labels in Labels.for_language(language).values()}
    rows = Cell.objects.filter(pos__language=language).select_related("pos")
    ids = {(cell.pos.tag, cell.value): cell.pk for cell in rows}
    largest = max(Counter(pos for pos, _ in ids).values(), default=0)
    pool = excerpt(_pool(language, after, pool_size(largest)))
    return [
        Item(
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
        for doubt in by_doubt(cache.predictor(build), pool)
        for word in [doubt.lexeme]
    ]


def _pool(language: Language, after: int, size: int) -> list[Lexeme]:
    """Words with an unanswered cell. The draw changes with each edit and each word skipped."""
    lot = (F("pk") + language.revision * size + after) * _STRIDE % _PRIME
    return list(unfinished(language).exclude(pk=after).order_by(lot).only("language")[:size])
