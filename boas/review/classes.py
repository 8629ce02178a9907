"""Named classes of letters, which written rules may use and the learner then tries in its own."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.elicitation.cleaning import clean_text
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.languages import set_orthography
from boas.elicitation.limits import MAX_LETTERS
from boas.elicitation.models import MAX_TAG, Language
from boas.review.amending import read_rule
from boas.review.finding import writing
from boas.review.models import RuleDecision
from learner.model.orthography import Orthography, Symbol, normalize
from learner.symbols.letter_classes import named_letters


def set_class(language: Language, user: Author, *, name: str, letters: Sequence[str]) -> None:
    """Name a class, or give one other letters. Rules that use it follow."""
    name = clean_text(name, MAX_TAG)
    if not name:
        raise Refusal(_("Give the class a name."))
    if name in named_letters(Orthography()):
        raise Refusal(_("V, C and ? already stand for vowels, consonants and any letter."))
    summary = gettext_noop("Set the letters of the class %(name)s")
    with recording(language, user, summary, name=name):
        language.refresh_from_db()
        orthography = orthography_of(language)
        classes = {**orthography.classes, name: _symbols(letters, writing(language))}
        set_orthography(language, user, replace(orthography, classes=classes))


def delete_class(language: Language, user: Author, *, name: str) -> None:
    name = normalize(name)
    with recording(language, user, gettext_noop("Deleted the class %(name)s"), name=name):
        language.refresh_from_db()
        before = orthography_of(language)
        if name not in before.classes:
            raise Refusal(_("There is no class “%(name)s”.") % {"name": name})
        after = replace(before, classes={n: s for n, s in before.classes.items() if n != name})
        for decision in RuleDecision.objects.filter(paradigm__pos__language=language):
            if read_rule(decision.notation, before) != read_rule(decision.notation, after):
                text = _("The rule %(rule)s uses this class. Withdraw the decision on it first.")
                raise Refusal(text % {"rule": decision.notation})
        set_orthography(language, user, after)


def _symbols(letters: Sequence[str], orthography: Orthography) -> frozenset[Symbol]:
    if not 0 < len(letters) <= MAX_LETTERS:
        raise Refusal(_("A class has from 1 to %(limit)s letters.") % {"limit": MAX_LETTERS})
    symbols = [orthography.unify(letter).removeprefix("◌") for letter in letters]
    for symbol in symbols:
        if len(orthography.split(symbol)) != 1:
            text = _("“%(letter)s” is not one letter of the alphabet. Put spaces between letters.")
            raise Refusal(text % {"letter": symbol[:20]})
    return frozenset(symbols)
