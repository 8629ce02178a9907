"""Offers to mend an answer that may not say what its author meant.

People write two forms as `a/b` or `a, b`, and a missing form as `-`. But each of those signs is a
letter in some language, so the answer is saved as it was typed, and the offer stands beside it.
"""

import json
from collections.abc import Sequence
from typing import NotRequired, TypedDict

import regex
from django.utils.translation import gettext as _

from boas.readers.contents import morphs_of
from frontend.words.wordlists import without_list_mark
from learner.model.orthography import Orthography

ABSENT = "—"
_BETWEEN_FORMS = "/,;~|،؛、，"
_DASHES = regex.compile(r"[\p{Pd}−]+")


class AnswerRepair(TypedDict):
    question: str
    label: str
    text: str
    """What the cell's field would hold instead: a form on each line."""
    morphs: NotRequired[str]
    """The cuts to keep with those forms, as JSON."""


def offers_for(forms: Sequence[str], lemma: str, orthography: Orthography) -> list[AnswerRepair]:
    """A sign that is in the alphabet or in the lemma is a letter, and parts no forms."""
    if len(forms) == 1 and _DASHES.fullmatch(forms[0]) and forms[0] != lemma:
        question = _("Does the dash mean that this word has no such form?")
        return [AnswerRepair(question=question, label=_("Does not exist"), text=ABSENT)]
    unmarked = [without_list_mark(form) for form in forms]
    if unmarked != list(forms) and without_list_mark(lemma) == lemma:
        question = _("Was this copied from a list?")
        return [
            AnswerRepair(question=question, label=_("Keep only the form"), text="\n".join(unmarked))
        ]
    letters = set(lemma).union(*orthography.letters)
    to_lines = {ord(sign): "\n" for sign in _BETWEEN_FORMS if sign not in letters}
    parts = [part.strip() for part in "\n".join(forms).translate(to_lines).split("\n")]
    if len(parts := [part for part in parts if part]) > len(forms):
        question = _("This is saved as one form. Did you mean to give another?")
        return [AnswerRepair(question=question, label=_("Another form"), text="\n".join(parts))]
    return []


def offer_of_cuts(forms: Sequence[str], lemma: str, orthography: Orthography) -> list[AnswerRepair]:
    """A hyphen is a letter, as in *buku-buku*, until a person says that it only marks a cut."""
    cut = [morphs_of(form) for form in forms]
    if (
        "-" in (*lemma, *orthography.letters)
        or not all(map(any, cut))
        or all(len(m) < 2 for m in cut)
    ):
        return []
    offer = AnswerRepair(
        question=_("The hyphen is saved as a letter. Does it only show where the form divides?"),
        label=_("It only divides"),
        text="\n".join(map("".join, cut)),
        morphs=json.dumps(cut),
    )
    return [offer]
