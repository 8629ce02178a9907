"""A chart of slots as JSON, which is how it is typed, sent and stored.

[{"side": "suffix", "morphemes": [{"tags": ["PL"], "form": "lAr"}, {"tags": ["SG"]}]}]
"""

from collections.abc import Sequence
from typing import TypedDict

import regex

from learner.model.orthography import Orthography, Word, join, normalize
from learner.model.processes import RADICALS, Process, ProcessKind, StemPosition
from learner.model.slots import Morpheme, Side, Slot

PROCESSES: dict[str, tuple[ProcessKind, StemPosition | None]] = {
    **{f"infix {place}": (ProcessKind.INFIX, place) for place in StemPosition},
    **{f"copy {place}": (ProcessKind.REDUPLICATION, place) for place in StemPosition},
    "copy": (ProcessKind.REDUPLICATION, None),
    "pattern": (ProcessKind.PATTERN, None),
}
"""What a morpheme in a stem slot can do, by name."""

_NAMES = {process: name for name, process in PROCESSES.items()}
_RADICAL = regex.compile("C([1-6₁-₆])")
_DIGITS = "123456₁₂₃₄₅₆"


class PlainMorpheme(TypedDict, total=False):
    tags: Sequence[str]
    form: str
    """In a stem slot: the infix, what joins a copy to the stem, or a pattern such as C1uC2iC3."""
    process: str


class PlainSlot(TypedDict):
    side: str
    morphemes: Sequence[PlainMorpheme]


def plain(slot: Slot) -> PlainSlot:
    return {"side": slot.side, "morphemes": [*map(_plain_morpheme, slot.morphemes)]}


def process_name(process: Process) -> str:
    return _NAMES[process.kind, process.place]


def read_chart(slots: Sequence[PlainSlot], orthography: Orthography) -> tuple[Slot, ...] | None:
    """None if it is no chart, as one from a damaged backup may be."""
    try:
        return tuple(
            Slot(
                Side(slot["side"]), tuple(_morpheme(one, orthography) for one in slot["morphemes"])
            )
            for slot in slots
        )
    except (AttributeError, LookupError, TypeError, ValueError):
        return None


def pattern(text: str, orthography: Orthography) -> Word:
    """`C1uC2iC3` as symbols, with `RADICALS` for the consonants."""
    symbols: list[str] = []
    for at, piece in enumerate(_RADICAL.split(text)):
        symbols += RADICALS[_DIGITS.index(piece) % 6] if at % 2 else orthography.split(piece)
    return tuple(symbols)


def _plain_morpheme(morpheme: Morpheme) -> PlainMorpheme:
    if process := morpheme.process:
        return {"tags": morpheme.tags, "form": process.text, "process": process_name(process)}
    return {"tags": morpheme.tags, "form": join(morpheme.form), "process": ""}


def _morpheme(morpheme: PlainMorpheme, orthography: Orthography) -> Morpheme:
    tags = tuple(map(normalize, morpheme["tags"]))
    # A morpheme may begin or end with a space.
    form = " ".join(map(normalize, morpheme["form"].split(" ")))
    if not morpheme["process"]:
        return Morpheme(tags, orthography.split(form))
    kind, place = PROCESSES[morpheme["process"]]
    material = (
        pattern(form, orthography) if kind is ProcessKind.PATTERN else orthography.split(form)
    )
    return Morpheme(tags, process=Process(kind, material, place, orthography.vowels))
