"""The labels that dictionaries put on forms, turned into cells.

| Label                                | Read as                          |
|--------------------------------------|----------------------------------|
| `3s`, `3sg`, `third person singular` | `3;SG`                           |
| `irregular plural`, `pl. of`         | `PL`                             |
| `Nom/acc pl`                         | Two cells, `NOM;PL` and `ACC;PL` |
| `Spelling Variant`, `dial. var. of`  | A variant of the headword        |
"""

from collections import Counter
from collections.abc import Iterable

import regex

from boas.readers.labels import LabelKind, kind_of
from boas.readers.tags import cell_of_label, feature_of, is_known_label, listed, pieces_of
from learner.model.description import Cell

VARIANT = "variant"
"""Stands in place of a cell's tags for another way to say or spell the headword."""
SEVERAL = " / "
"""Stands between the cells that one form is given for."""

_NUMBERS = {"s": "sg", "d": "du", "p": "pl", "e": "pl excl", "i": "pl incl"}
# MDF's "4" is no fourth person: it is the third, of things that are not animate.
MDF_LABELS = {
    **{f"{person}{key}": f"{person} {name}" for person in "123" for key, name in _NUMBERS.items()},
    **{f"4{key}": f"3 {_NUMBERS[key]} inan" for key in "sdp"},
    "sg": "sg",
    "pl": "pl",
}
_FILLERS = listed(
    "of, see, the, form, irr, irreg, irregular, irregularly, inflected, de, del, ver, véase, forma"
)
_NAMES_A_VARIANT = regex.compile(
    r"(?i)\b(?:vari|var\b|dial|spell|ortho?gra|graf|pronunc|alt\b|altern|free\b|libre\b|unspec)"
)
_LIST = regex.compile(r"[,/&]| (?:and|y) ")
_TENSES = frozenset({"PRS", "PST", "FUT"})


def cell_of_mdf_label(label: str) -> Cell:
    """Like `cell_of_label`, but it also knows MDF's short labels: `Past 3s` is `PST;3;SG`."""
    label = label.replace(";", " ")
    spelled_out = _spelled_out(pieces_of(label))
    return cell_of_label(spelled_out if is_known_label(spelled_out) else label)


def _spelled_out(pieces: Iterable[str]) -> str:
    return " ".join(MDF_LABELS.get(piece, piece) for piece in pieces)


def meaningful_words(text: str) -> list[str]:
    """The words of a label or a gloss, without those like "irregular" and "of"."""
    return [piece for piece in pieces_of(text) if piece not in _FILLERS]


def inflection_named(label: str) -> str:
    """The tags of the cell that a label names, or nothing if it is not known to name one."""
    words = _spelled_out(meaningful_words(label))
    is_cell = kind_of(words) == LabelKind.CELL or (
        kind_of(words) == LabelKind.GENDER and len(words) > 1
    )
    return str(cell_of_label(words)) if is_cell else ""


def relation_named(label: str) -> str:
    """What a label says that a form is to its headword: a cell's tags, `VARIANT`, or nothing."""
    return inflection_named(label) or (VARIANT if _NAMES_A_VARIANT.search(label) else "")


def cells_of_mdf_labels(labels: Iterable[str]) -> dict[str, list[Cell]]:
    """The cells that each label of one dictionary stands for.

    A comma may part the tags of one cell, as in "Gen, sg", or two cells that share a form, as
    "Obl, pl" does where the oblique and the plural are alike. The other labels tell which: it is
    two cells if each part is also a label by itself, or if the one cell is written without a comma.
    """
    whole = {label: cell_of_mdf_label(label) for label in labels}
    plain = {cell for label, cell in whole.items() if not _LIST.search(label)}
    return {label: _listed_cells(label, plain) or [cell] for label, cell in whole.items()}


def _listed_cells(label: str, plain: set[Cell]) -> list[Cell]:
    """Nothing, unless the label is a list of cells."""
    texts = [text for text in _LIST.split(label) if text.strip()]
    if len(texts) < 2 or not all(is_known_label(_spelled_out(pieces_of(text))) for text in texts):
        return []
    parts = [cell_of_mdf_label(text) for text in texts]
    together = Cell(tag for part in parts for tag in part)
    if "," not in label or _contradicts_itself(together):
        return [_completed(part, parts[-1]) for part in parts]
    # Beside a headword, which is a singular already, "sg" alone is hardly a cell of its own.
    written_otherwise = together in plain and Cell(["SG"]) not in parts
    return parts if written_otherwise or plain.issuperset(parts) else []


def _feature(tag: str) -> str:
    if tag in _TENSES:
        return "tense"
    # Moods, aspects and voices are all "verb form", but one cell may have several.
    return tag if feature_of(tag) == "verb form" else feature_of(tag)


def _contradicts_itself(cell: Cell) -> bool:
    return max(Counter(map(_feature, cell)).values()) > 1


def _completed(part: Cell, last: Cell) -> Cell:
    """In "Nom/acc pl" the number holds for the nominative too."""
    features = set(map(_feature, part))
    if not features <= set(map(_feature, last)):
        return part
    return Cell((*part, *(tag for tag in last if _feature(tag) not in features)))
