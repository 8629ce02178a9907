"""Tells grammatical labels from words, and turns the labels of one table into cells.

The vocabulary is English and Spanish. Labels in any other language are found by where they stand
and by what they do not resemble, and each becomes a tag as it is written.
"""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache

import regex

from boas.readers.tags import (
    cell_of_label,
    feature_of,
    is_label_word,
    likely_pos,
    listed,
    looks_like_tags,
    meaning_of,
    meaning_of_cell,
    parts_of_speech_in,
    pieces_of,
    pos_named,
    pos_of_tag,
)
from learner.model.description import Cell

# Labels that Boas knows on sight, but keeps as they are written, as UniMorph has no one tag for
# them or traditions disagree about it.
_OTHER_LABELS = listed(
    "inessive, elative, illative, adessive, translative, abessive, terminative, prepositional, "
    "benefactive, iness, elat, illat, adess, allat, transl, abess, construct, possessive, "
    "possessed, poss, diminutive, imperfect, impf, preterite, preterit, pret, pluperfect, "
    "gerund, supine, optative, potential, jussive, subj, causative, caus, affirmative, simple, "
    "continuous, proximate, obviative, inesivo, elativo, ilativo, adesivo, posesivo, poseído, "
    "diminutivo, imperfecto, pretérito, indefinido, pluscuamperfecto, gerundio, afirmativo, "
    "causativo, compuesto"
)
_SHORT_PERSON = regex.compile(r"(?i)[123]\.?[sp]\.?")
# Abbreviations that name no part of speech in a title: "Part 2", "Class A", "Number and case".
_NO_TITLES = frozenset({"part", "number", "proper", "prop", "post", "comp", "article", "nombre"})
_LONGEST_LABEL = 80
_LAST_LATIN = "\u024f"
_WORDS_IN_A_TITLE = 6
_ORDER = {"part of speech": 0, "verb form": 1, "case": 2, "person": 3, "gender": 5, "number": 6}


class LabelKind(Enum):
    """What sort of label a text is."""

    CELL = auto()
    """It names a cell, or part of one: `Genitive`, `3sg`, `N;PL`."""
    GENDER = auto()
    POS = auto()
    DIGIT = auto()
    """1, 2 or 3, which may be a person or only a number."""


@lru_cache(maxsize=16384)
def kind_of(text: str) -> LabelKind | None:
    """None for anything that is not known to be a label."""
    if len(text) > _LONGEST_LABEL:
        return None
    # Nearly every text is one plain word, or in another script, and need not be taken apart.
    if text.isalpha() or (text[:1] > _LAST_LATIN and ";" not in text):
        word = text.lower()
        if word not in _OTHER_LABELS and not is_label_word(word):
            return None
    if text in ("1", "2", "3"):
        return LabelKind.DIGIT
    pieces = pieces_of(text)
    if (
        len(pieces) == 1
        and pos_named(pieces[0])
        and pieces[0] not in ("n", "a", "as", "part", "number")
    ):
        return LabelKind.POS
    if meaning_of(text) or (";" in text and looks_like_tags(text)):
        features = {feature_of(tag) for tag in meaning_of_cell(cell_of_label(text))}
        if features <= {"gender", "part of speech"} and not parts_of_speech_in(
            text.split(";")[:-1]
        ):
            return LabelKind.GENDER
        return LabelKind.CELL if any(map(str.isalpha, text)) else None
    rest = " ".join(piece for piece in pieces if piece not in _OTHER_LABELS)
    if pieces and len(rest.split()) < len(pieces) and (not rest or meaning_of(rest)):
        return LabelKind.CELL
    return LabelKind.CELL if _SHORT_PERSON.fullmatch(text) else None


def words_among(texts: Iterable[str]) -> list[str]:
    """The texts that could be words: no labels, and not without letters."""
    return [text for text in texts if any(map(str.isalpha, text)) and not _is_no_word(text)]


def _is_no_word(text: str) -> bool:
    """Many a word is spelled like the name of a part of speech: *a*, *art*, *post*."""
    return kind_of(text) is not None and not (kind_of(text) == LabelKind.POS and text.islower())


def pos_in_title(title: str) -> str:
    """`N` for "Feminine nouns", and nothing for "Nouns and verbs" or "Part 2"."""
    words = pieces_of(title)
    if pos_of_tag(title) == title:
        return pos_named(title.lower())
    named = {pos_named(word) for word in words if len(word) > 3 and word not in _NO_TITLES} - {""}
    if len(words) == 1 and words[0] in ("adj", "adv"):
        return pos_named(words[0])
    return named.pop() if len(named) == 1 and len(words) <= _WORDS_IN_A_TITLE else ""


def cells_of_labels(labels: Iterable[str]) -> dict[str, Cell]:
    """The tags of each label of one table, where the other labels tell what it abbreviates.

    Beside `Nom.` and `Gen.`, `Part.` is a partitive and `Adv.` a case, and beside `m.sg`, `n.sg`
    is a neuter. None of them makes its word a particle, an adverb or a noun.
    """
    cells = {label: cell_of_label(label) for label in labels}
    bare = [meaning_of_cell(c) for label, c in cells.items() if kind_of(label) and not _pos_lead(c)]
    if not bare:
        return cells
    meant = {"PART": "V.PTCP" if likely_pos(bare) == "V" else "PRT", "COMP": "CMPR"}
    if any("MASC" in cell or "FEM" in cell for cell in bare):
        meant["N"] = "NEUT"
    for label, cell in cells.items():
        lead = _pos_lead(cell)
        if lead and ";" not in label and (lead in meant or lead not in ("N", "V", "ADJ")):
            cells[label] = Cell((meant.get(lead, lead.capitalize()), *cell.tags[1:]))
    return cells


def _pos_lead(cell: Cell) -> str:
    return cell.tags[0] if cell and pos_of_tag(cell.tags[0]) == cell.tags[0] else ""


def combined(cells: Sequence[Cell]) -> Cell:
    """One cell from the labels above and beside a form, in the same order however they lie."""
    given = [cell for cell in cells if cell]
    if len(given) == 1:
        return given[0]
    tags = (tag for cell in given for tag in cell)
    return Cell(
        sorted(tags, key=lambda tag: _ORDER.get(feature_of(meaning_of_cell([tag]).tags[0]), 4))
    )
