"""Turns what people typed into what is stored, or refuses it with the reason."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

import regex
from django.utils.translation import gettext as _

from boas.elicitation.errors import Refusal
from boas.elicitation.models import MAX_TAG, MAX_TEXT
from learner.model.orthography import MAX_WORD_LENGTH, Orthography, is_overlong, normalize

MAX_VARIANTS = 20
_ABSENT = frozenset({"—", "--", "#DEF#"})
_BETWEEN_VARIANTS = regex.compile(r"(?<!\S)/(?!\S)")
_LATIN_BASE = regex.compile(r"LATIN .*?\b([A-Z])\b")


def clean_text(text: str, limit: int = MAX_TEXT) -> str:
    text = text if is_overlong(text, limit) else normalize(text)
    if len(text) > limit:
        raise Refusal(
            _("“%(start)s…” is too long: the limit is %(limit)s characters.")
            % {"start": normalize(text[:20]), "limit": limit}
        )
    return text


def clean_word(text: str, orthography: Orthography) -> str:
    word = clean_text(text if is_overlong(text) else orthography.unify(text), MAX_WORD_LENGTH)
    if not word:
        raise Refusal(_("A word cannot be empty."))
    return word


def clean_forms(forms: Iterable[str], orthography: Orthography) -> list[str]:
    cleaned = list(dict.fromkeys(clean_word(form, orthography) for form in forms))
    if len(cleaned) > MAX_VARIANTS:
        raise Refusal(_("A cell can hold at most %(limit)s forms.") % {"limit": MAX_VARIANTS})
    return cleaned


def clean_morphs(
    morphs: Iterable[Iterable[str]], forms: Iterable[str], orthography: Orthography
) -> list[list[str]]:
    """Those lists of morphs that spell one of the forms, in the order of the forms."""
    cut = {orthography.unify("".join(each)): each for each in map(list, morphs) if len(each) > 1}
    return [
        # A morph may end or start at a space, which is kept.
        [" ".join(map(orthography.unify, morph.split(" "))) for morph in cut[form]]
        for form in forms
        if form in cut
    ]


def clean_tag(text: str) -> str:
    tag = clean_text(text, MAX_TAG)
    if not tag or ";" in tag:
        raise Refusal(_("A tag cannot be empty or contain a semicolon."))
    return tag


def parse_forms(text: str) -> tuple[str, ...] | None:
    """The variants that a typed cell holds: none for a dash, and None if it is blank."""
    parts = [part.strip() for part in _BETWEEN_VARIANTS.split(normalize(text))]
    return tuple(part for part in parts if part and part not in _ABSENT) if any(parts) else None


def fold(text: str) -> str:
    """Text without case or accents, so that a keyboard that lacks them can still search."""
    parts = unicodedata.normalize("NFD", normalize(text).casefold())
    return parts if parts.isascii() else "".join(map(_plain, parts))


@lru_cache(maxsize=4096)
def _plain(character: str) -> str:
    """Unicode does not take ł, ø or ı apart, but its names for them say what they rest on."""
    if "\u0300" <= character <= "\u036f":
        return ""
    base = _LATIN_BASE.match(unicodedata.name(character, ""))
    return base[1].lower() if base else character


def search_text(lemma: str, gloss: str) -> str:
    return f"{fold(lemma)}\n{fold(gloss)}"
