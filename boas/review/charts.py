"""Overruling a paradigm's chart of affix slots (§5.4)."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.elicitation.cleaning import clean_tag
from boas.elicitation.errors import Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.models import Language
from boas.review.finding import own_paradigm
from boas.review.models import SlotChart
from boas.review.overrides import clean_piece
from boas.review.plain_slots import PlainMorpheme, PlainSlot, pattern
from learner.model.orthography import Orthography
from learner.model.processes import RADICALS, ProcessKind
from learner.model.slots import Side

MAX_SLOTS = 20
MAX_MORPHEMES = 200
# Each process may double a stem.
MAX_STEM_SLOTS = 3


def set_slots(
    language: Language, user: Author, *, paradigm: str, slots: Sequence[PlainSlot]
) -> None:
    """Fix the chart of slots. With no slots, each cell has its own affixes."""
    _check_size(slots)
    with recording(language, user, gettext_noop("Set the slots of %(name)s")) as journal:
        row = own_paradigm(language, user, paradigm)
        journal.details["name"] = row.name
        cells = [cell.value for cell in row.pos.cells.all()]
        cleaned = [_cleaned(slot, cells, language) for slot in slots if slot["morphemes"]]
        cleaned.sort(key=lambda slot: list(Side).index(Side(slot["side"])))
        if chart := row.slot_charts.first():
            journal.update(chart, slots=cleaned)
        else:
            journal.create(SlotChart(paradigm=row, slots=cleaned))


def reset_slots(language: Language, user: Author, *, paradigm: str) -> None:
    summary = gettext_noop("Left the slots of %(name)s for Boas to find")
    with recording(language, user, summary) as journal:
        row = own_paradigm(language, user, paradigm)
        journal.details["name"] = row.name
        journal.delete(row.slot_charts.all())


def _check_size(slots: Sequence[PlainSlot]) -> None:
    limits = {"slots": MAX_SLOTS, "stem": MAX_STEM_SLOTS, "morphemes": MAX_MORPHEMES}
    if (
        len(slots) > MAX_SLOTS
        or sum(slot["side"] == Side.STEM for slot in slots) > MAX_STEM_SLOTS
        or sum(len(slot["morphemes"]) for slot in slots) > MAX_MORPHEMES
    ):
        text = _(
            "A chart can have at most %(slots)s slots, %(stem)s of them in the stem, and "
            "%(morphemes)s morphemes."
        )
        raise Refusal(text % limits)


def _cleaned(slot: PlainSlot, cells: Sequence[frozenset[str]], language: Language) -> PlainSlot:
    morphemes: dict[frozenset[str], PlainMorpheme] = {}
    for morpheme in slot["morphemes"]:
        tags = list(dict.fromkeys(map(clean_tag, morpheme.get("tags", ()))))
        named = {"tags": ";".join(tags) or "∅"}
        if not any(cell.issuperset(tags) for cell in cells):
            raise Refusal(_("No cell has the values %(tags)s.") % named)
        if frozenset(tags) in morphemes:
            raise Refusal(_("One slot has two morphemes for the values %(tags)s.") % named)
        form, process = clean_piece(language, morpheme.get("form", "")), morpheme.get("process", "")
        _check_process(slot["side"], process, form)
        morphemes[frozenset(tags)] = {"tags": tags, "form": form, "process": process}
    return {"side": slot["side"], "morphemes": list(morphemes.values())}


def _check_process(side: str, process: str, form: str) -> None:
    if side != Side.STEM:
        if process:
            raise Refusal(_("Only a slot in the stem can change the stem."))
    elif form and not process:
        raise Refusal(_("Choose what “%(form)s” does to the stem.") % {"form": form})
    elif process.startswith(ProcessKind.INFIX) and not form:
        raise Refusal(_("An infix needs letters."))
    elif process == ProcessKind.PATTERN:
        named = set(RADICALS).intersection(pattern(form, Orthography()))
        if not named or named != set(RADICALS[: len(named)]):
            raise Refusal(_("A pattern names each consonant of the stem, as C1uC2iC3 does."))
