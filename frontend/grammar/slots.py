"""Correcting a paradigm's chart of slots. The whole chart is one form, and one decision."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from operator import itemgetter
from typing import Any, NamedTuple

import regex
from django.core.exceptions import BadRequest
from django.http import HttpResponse, QueryDict
from django.utils.translation import gettext as _

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.review.charts import MAX_SLOTS
from boas.review.models import SlotChart
from boas.review.plain_slots import PROCESSES, PlainMorpheme, PlainSlot, plain
from frontend.grammar.affixes import slot_title
from frontend.grammar.grammar_view import GrammarView, reads_grammar
from frontend.grammar.proposing import DecisionForm, DecisionPage, ask, propose
from frontend.site.shared import number
from learner.display.notation import STAND_INS
from learner.display.sentences import place_phrase
from learner.model.processes import ProcessKind, StemPosition
from learner.model.slots import Side

_SPARE_ROWS = 2
_BETWEEN_TAGS = regex.compile(r"\s*;\s*")


class SlotCard(NamedTuple):
    """One slot's fields. Each row's are named after `key`, and come as lists."""

    key: str
    side: Side
    title: str
    place: int
    places: range
    rows: Sequence[PlainMorpheme]
    is_new: bool


class ChartForm(DecisionForm):
    decision = "set-slots"
    data: QueryDict

    def arguments(self) -> dict[str, Any]:
        return {"slots": [] if "whole" in self.data else _typed(self.data)}


@language_view(Action.DESCRIBE)
@reads_grammar
def edit(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    paradigm = reading.paradigm(request)
    if "reset" in request.POST:
        return propose(request, reading.language, "reset-slots", paradigm=paradigm.id)
    slots = _typed(request.POST) if request.POST else [*map(plain, paradigm.slots)]
    question = DecisionPage(
        _("Correct the slots") if paradigm.slots else _("Divide into slots"),
        _(
            "Give each morpheme the tags of the values that it carries. A morpheme with no letters "
            "is a zero, and an empty row is passed over. Boas learns the rules that lead from your "
            "morphemes to the answers, so one with an abstract symbol, such as lAr, will do."
        ),
        reading.url("paradigm", paradigm),
        {"paradigm": paradigm.id},
        page="slots",
    )
    charts = SlotChart.objects.filter(paradigm__pos__language=reading.language)
    return ask(
        request,
        reading,
        ChartForm(request.POST if request.POST and "more" not in request.POST else None),
        question,
        paradigm=paradigm,
        cards=[card for side in Side for card in _cards(slots, side)],
        processes=[(name, _label(*process)) for name, process in PROCESSES.items()],
        tags=dict.fromkeys(tag for cell in paradigm.affixes for tag in cell if tag != paradigm.pos),
        resettable=charts.filter(paradigm__key=paradigm.id).exists(),
    )


def _cards(slots: Sequence[PlainSlot], side: Side) -> Iterator[SlotCard]:
    """The slots of one side, and an empty one."""
    own = [slot["morphemes"] for slot in slots if slot["side"] == side]
    for place, morphemes in enumerate([*own, ()], 1):
        rows = [*map(_as_typed, morphemes), *[PlainMorpheme()] * _SPARE_ROWS]
        places = range(1, len(own) + 2)
        yield SlotCard(
            f"{side}-{place}", side, slot_title(side, place), place, places, rows, not morphemes
        )


def _as_typed(morpheme: PlainMorpheme) -> PlainMorpheme:
    """A space at the edge of a field would be lost, and so would a row with nothing in it."""
    form = morpheme["form"].replace(" ", STAND_INS[" "])
    return morpheme | {"form": form or "∅" * (not morpheme["process"])}


def _typed(data: QueryDict) -> list[PlainSlot]:
    """The slots that have rows, in order. One that was moved goes past the one in its new place."""
    slots: list[tuple[tuple[int, int], PlainSlot]] = []
    for side in Side:
        for place in range(1, MAX_SLOTS + 2):
            key = f"{side}-{place}"
            columns = (data.getlist(f"{key}-{name}") for name in ("tags", "form", "process"))
            rows = zip_longest(*columns, fillvalue="")
            if morphemes := [_morpheme(*row) for row in rows if "".join(row).strip()]:
                wanted = number(data, f"{key}-place") or place
                slots.append(((wanted, wanted - place), {"side": side, "morphemes": morphemes}))
    return [slot for _order, slot in sorted(slots, key=itemgetter(0))]


def _morpheme(tags: str, form: str, process: str) -> PlainMorpheme:
    if process and process not in PROCESSES:
        raise BadRequest("There is no such process.")
    named = [tag for tag in _BETWEEN_TAGS.split(tags.strip()) if tag]
    return {"tags": named, "form": "" if form.strip() == "∅" else form, "process": process}


def _label(kind: ProcessKind, place: StemPosition | None) -> str:
    if place is None:
        return (
            _("Pattern, such as C1uC2iC3") if kind is ProcessKind.PATTERN else _("Copy of the stem")
        )
    if kind is ProcessKind.INFIX:
        text = _("Infix %(place)s")
    elif place.from_start:
        text = _("Copy of the start, cut %(place)s")
    else:
        text = _("Copy of the end, cut %(place)s")
    return text % {"place": place_phrase(place, _)}
