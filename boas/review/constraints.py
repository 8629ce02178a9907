"""Forms that do not exist (§4.1): for some words, or for a combination of values in any word.

A constraint only ever takes predictions away. An answer that goes against it stands.
"""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.elicitation.cleaning import clean_tag
from boas.elicitation.errors import Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.models import MAX_CELL_TAGS, Cell, Language, Lexeme, PartOfSpeech
from boas.review.finding import find_pos, find_words, tags_of
from boas.review.models import FeatureConstraint, LexicalConstraint

_WORDS_NAMED = 5


def add_lexical_constraint(
    language: Language, user: Author, *, tags: Sequence[str], words: Sequence[int]
) -> None:
    """The words have no form in the cells that have all of the tags."""
    summary = gettext_noop("Ruled out %(tags)s for %(words)s")
    with recording(language, user, summary) as journal:
        lexemes, key = find_words(language, words), _key(tags)
        for pos in {lexeme.pos for lexeme in lexemes}:
            _check(pos, key, set())
        known = LexicalConstraint.objects.filter(lexeme__language=language, tags=key)
        done = set(known.values_list("lexeme", flat=True))
        journal.details |= {"tags": key, "words": _named(lexemes)}
        journal.create_many(
            [LexicalConstraint(lexeme=x, tags=key) for x in lexemes if x.pk not in done]
        )


def remove_lexical_constraint(
    language: Language, user: Author, *, tags: Sequence[str], words: Sequence[int]
) -> None:
    summary = gettext_noop("Allowed %(tags)s again for %(words)s")
    with recording(language, user, summary) as journal:
        lexemes, key = find_words(language, words), _key(tags)
        journal.details |= {"tags": key, "words": _named(lexemes)}
        journal.delete(LexicalConstraint.objects.filter(lexeme__in=lexemes, tags=key))


def add_feature_constraint(
    language: Language, user: Author, *, pos: str, tags: Sequence[str]
) -> None:
    """No word of the part of speech has all of the tags at once. Some may be inherent."""
    key = _key(tags)
    with recording(language, user, gettext_noop("Ruled out %(tags)s"), tags=key) as journal:
        part = find_pos(language, pos)
        if len(key.split(";")) < 2:
            raise Refusal(_("Choose at least two values."))
        inherent = part.features.filter(inherent=True).values_list("values__tag", flat=True)
        _check(part, key, set(inherent))
        if not part.feature_constraints.filter(tags=key).exists():
            journal.create(FeatureConstraint(pos=part, tags=key))


def remove_feature_constraint(
    language: Language, user: Author, *, pos: str, tags: Sequence[str]
) -> None:
    key = _key(tags)
    with recording(language, user, gettext_noop("Allowed %(tags)s again"), tags=key) as journal:
        journal.delete(find_pos(language, pos).feature_constraints.filter(tags=key))


def _key(tags: Sequence[str]) -> str:
    key = Cell.key_of(map(clean_tag, tags))
    if not 0 < len(key) <= MAX_CELL_TAGS:
        raise Refusal(_("Choose the values that are ruled out."))
    return key


def _check(pos: PartOfSpeech, key: str, inherent: set[str]) -> None:
    tags = set(key.split(";"))
    if unknown := sorted(tags - tags_of(pos)):
        raise Refusal(_("“%(name)s” is not a tag of this part of speech.") % {"name": unknown[0]})
    if not any(tags - inherent <= cell.value for cell in pos.cells.all()):
        raise Refusal(_("No cell has all of these values, so there is nothing to rule out."))


def _named(lexemes: Sequence[Lexeme]) -> str:
    more = ["…"] * (len(lexemes) > _WORDS_NAMED)
    return ", ".join([lexeme.lemma for lexeme in lexemes[:_WORDS_NAMED]] + more)
