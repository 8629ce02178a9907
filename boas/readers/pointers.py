"""Follows a cell that says "same as the nominative" to the forms that it means."""

from collections.abc import Mapping

from analyzers.translation import gettext
from boas.readers.annotations import SameAs
from boas.readers.columns import role_of_heading
from boas.readers.contents import Contents, Forms
from boas.readers.files import Role
from boas.readers.tags import cell_of_label
from learner.description import Cell


def follow(
    pointer: SameAs,
    cell: Cell,
    lemma: str,
    answers: Mapping[Cell, Forms],
    contents: Contents,
    line: int,
) -> Forms | None:
    """The forms of the word's cell that has the label, and is otherwise most like `cell`.

    In the accusative plural, "= nom" means the nominative plural. If no one cell is meant, that is
    reported.
    """
    if role_of_heading(pointer.label) == Role.LEMMA:
        return (lemma,)
    wanted = {tag.casefold() for tag in cell_of_label(pointer.label)}
    named = [other for other in answers if wanted <= {tag.casefold() for tag in other}]
    nearest = max((len(other & cell) for other in named), default=0)
    found = {answers[other] for other in named if len(other & cell) == nearest}
    if wanted and len(found) == 1:
        return found.pop()
    cause = gettext(
        "“%(form)s” names no one form of this word; write the form.", form=pointer.text[:60]
    )
    contents.skip(line, cause)
    return None
