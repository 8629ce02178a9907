"""Affixes and their forms as the pages show them, and the addresses of those pages."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from analyzers.dictionary.matching import AffixKind
from boas.dictionary.models import Affix, Meaning
from boas.elicitation.labels import Label, Labels
from boas.elicitation.models import Cell, Language

_PLACES: dict[str, object] = {
    AffixKind.PREFIX: _("at the start"),
    AffixKind.SUFFIX: _("at the end"),
    AffixKind.CIRCUMFIX: _("at both ends"),
    AffixKind.INFIX: _("inside"),
}


@dataclass(frozen=True)
class Shown:
    affix: Affix
    url: str
    kind: str
    """The name of its part of speech."""
    marks: list[Label]
    marks_none: bool

    @property
    def place(self) -> str:
        return str(_PLACES[self.affix.kind])

    @property
    def settled(self) -> bool:
        return self.marks_none or bool(self.marks)


def address(language: Language, affix: Affix, cell: Cell | None = None) -> str:
    """An affix is named by its text, which outlasts a new search, as its row does not."""
    route, more = ("dictionary:forms", [cell.pk]) if cell else ("dictionary:affix", [])
    return reverse(route, args=[language.pk, affix.pos, *more], query={"affix": affix.text})


def show(language: Language, affixes: Iterable[Affix]) -> list[Shown]:
    labels = Labels.for_language(language)
    said: dict[tuple[int, str], list[Cell | None]] = defaultdict(list)
    for meaning in Meaning.objects.filter(pos__language=language).select_related("cell"):
        said[meaning.pos_id, meaning.affix].append(meaning.cell)
    return [
        Shown(
            affix,
            address(language, affix),
            labels[affix.pos].name,
            [labels[affix.pos].cell(cell) for cell in said[affix.pos, affix.text] if cell],
            None in said[affix.pos, affix.text],
        )
        for affix in affixes
    ]
