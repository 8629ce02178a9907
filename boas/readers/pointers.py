"""Follows a cell that says "same as the nominative" to the forms that it means."""

from collections.abc import Mapping

from analyzers.translation import gettext
from boas.readers.annotations import SameAs
from boas.readers.columns import role_of_heading
from boas.readers.contents import FileContents, Forms
from boas.readers.files import ColumnRole
from boas.readers.tags import cell_of_label, meaning_of_cell
from learner.model.description import Cell


def follow(
    pointer: SameAs,
    cell: Cell,
    lemma: str,
    answers: Mapping[Cell, Forms],
    contents: FileContents,
    line: int,
) -> Forms | None:
    """The forms of the word's cell that has the label, and is otherwise most like `cell`.

    In the accusative plural, "= nom" means the nominative plural. If no one cell is meant, that is
    reported.
    """
    if role_of_heading(pointer.label) == ColumnRole.LEMMA:
        return (lemma,)
    wanted = _meaning(cell_of_label(pointer.label))
    shared = {o: len(_meaning(o) & _meaning(cell)) for o in answers if wanted <= _meaning(o)}
    found = {answers[other] for other in shared if shared[other] == max(shared.values())}
    if wanted and len(found) == 1:
        return found.pop()
    cause = gettext(
        "“%(form)s” names no one form of this word; write the form.", form=pointer.text[:60]
    )
    contents.skip(line, cause)
    return None


def _meaning(cell: Cell) -> set[str]:
    return {tag.casefold() for tag in meaning_of_cell(cell)}
