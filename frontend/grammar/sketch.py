"""The whole grammar on one page, for printing."""

from itertools import islice
from typing import Any

from django.db.models import Count
from django.http import HttpResponse

from boas.accounts.models import User
from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.models import Answer, Language
from frontend.grammar.constraints import constraints_of
from frontend.grammar.paradigms import RuleView, exemptions_of
from frontend.grammar.reading import Reading, reads_grammar
from frontend.writing import visible
from learner.grammar import Paradigm, Why

_EXCEPTIONS = 100
_WORDS = 12
# A sketch states what people are sure of.
_LEFT_OUT = (Why.PREDICTED, Why.UNSURE)


@language_view(Action.VIEW)
@reads_grammar
def sketch(request: SignedInRequest, reading: Reading) -> HttpResponse:
    orthography = reading.grammar.orthography
    lexical, feature = constraints_of(reading)
    return reading.render(
        request,
        "sketch",
        letters=[visible(letter) for letter in orthography.letters],
        vowels=[visible(vowel) for vowel in sorted(orthography.vowels)],
        classes=[(name, map(visible, sorted(s))) for name, s in orthography.classes.items()],
        chapters=[_chapter(reading, p) for p in reading.grammar.paradigms if p.affixes],
        lexical=lexical,
        feature=feature,
        contributors=_contributors(reading.language),
    )


def _chapter(reading: Reading, paradigm: Paradigm) -> dict[str, Any]:
    primary, terms = reading.primary(paradigm), reading.terms[paradigm.pos]
    certain = (e for e in exemptions_of(reading, paradigm) if e.reason not in _LEFT_OUT)
    supports = reading.survey(paradigm).rules
    return {
        "paradigm": paradigm,
        "terms": terms,
        "primary": primary,
        "others": list(islice((e for e in paradigm.entries if e is not primary), _WORDS)),
        "panes": terms.panes(paradigm),
        "forms": {c: paradigm.forms(primary, c) for c in paradigm.affixes} if primary else {},
        "rules": [RuleView(number, support, None) for number, support in enumerate(supports, 1)],
        "exemptions": list(islice(certain, _EXCEPTIONS)),
        "more": sum(1 for _ in certain),
    }


def _contributors(language: Language) -> list[tuple[str, int]]:
    """Everyone who answered or changed something, each with their number of answers."""
    answers = Answer.objects.filter(lexeme__language=language).order_by()
    counts = dict(answers.values_list("author").annotate(Count("id")))
    authors = {*counts, *language.changes.order_by().values_list("author", flat=True).distinct()}
    members = User.objects.filter(memberships__language=language)
    names = {user.username: str(user) for user in members}
    people = [(names.get(author, author), counts.get(author, 0)) for author in authors if author]
    return sorted(people, key=lambda person: (-person[1], person[0]))
