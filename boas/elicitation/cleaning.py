"""Turns what people typed into what is stored, or refuses it with the reason."""

import unicodedata
from collections.abc import Iterable

import regex
from django.utils.translation import gettext as _

from boas.elicitation.errors import Refusal
from boas.elicitation.models import MAX_TAG, MAX_TEXT
from learner.orthography import MAX_WORD_LENGTH, Orthography, normalize

MAX_VARIANTS = 20
_ABSENT = frozenset({"—", "--", "#DEF#"})


def clean_text(text: str, limit: int = MAX_TEXT) -> str:
    text = normalize(text)
    if len(text) > limit:
        raise Refusal(
            _("“%(start)s…” is too long: the limit is %(limit)s characters.")
            % {"start": text[:20], "limit": limit}
        )
    return text


def clean_word(text: str, orthography: Orthography) -> str:
    word = clean_text(orthography.unify(text), MAX_WORD_LENGTH)
    if not word:
        raise Refusal(_("A word cannot be empty."))
    return word


def clean_forms(forms: Iterable[str], orthography: Orthography) -> list[str]:
    cleaned = list(dict.fromkeys(clean_word(form, orthography) for form in forms))
    if len(cleaned) > MAX_VARIANTS:
        raise Refusal(_("A cell can hold at most %(limit)s forms.") % {"limit": MAX_VARIANTS})
    return cleaned


def clean_tag(text: str) -> str:
    tag = clean_text(text, MAX_TAG)
    if not tag or ";" in tag:
        raise Refusal(_("A tag cannot be empty or contain a semicolon."))
    return tag


def parse_forms(text: str) -> tuple[str, ...] | None:
    """The variants that a typed cell holds: none for a dash, and None if it is blank."""
    text = normalize(text)
    if text in _ABSENT:
        return ()
    return (
        tuple(form for part in regex.split(r"(?<!\S)/(?!\S)", text) if (form := part.strip()))
        or None
    )


def fold(text: str) -> str:
    """Text without case or accents, so that a keyboard that lacks them can still search."""
    return regex.sub(
        r"[\u0300-\u036f]", "", unicodedata.normalize("NFD", normalize(text).casefold())
    )


def search_text(lemma: str, gloss: str) -> str:
    return f"{fold(lemma)}\n{fold(gloss)}"
