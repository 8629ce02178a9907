"""The whole grammar on one page, for printing."""

from itertools import islice
from typing import Any

from django.http import HttpResponse

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.review import evidence
from frontend.grammar.affixes import Affixes
from frontend.grammar.reading import Reading, reads_grammar
from frontend.writing import visible
from learner.grammar import Paradigm

_EXCEPTIONS = 100
_WORDS = 12
# Of a paradigm that has a chart.
_PANES = 2


@language_view(Action.VIEW)
@reads_grammar
def sketch(request: SignedInRequest, reading: Reading) -> HttpResponse:
    orthography = reading.grammar.orthography
    return reading.render(
        request,
        "sketch",
        letters=[visible(letter) for letter in orthography.letters],
        vowels=[visible(vowel) for vowel in sorted(orthography.vowels)],
        classes=[(name, map(visible, sorted(s))) for name, s in orthography.classes.items()],
        chapters=[_chapter(reading, p) for p in reading.grammar.paradigms if p.affixes],
        lexical=evidence.lexical_constraints(reading.language),
        feature=evidence.feature_constraints(reading.language),
        contributors=evidence.contributors(reading.language),
    )


def _chapter(reading: Reading, paradigm: Paradigm) -> dict[str, Any]:
    primary, terms = reading.primary(paradigm), reading.terms[paradigm.pos]
    certain = (one for one in evidence.exemptions(paradigm, answered_only=True) if one.certain)
    panes = terms.panes(paradigm)
    return {
        "paradigm": paradigm,
        "terms": terms,
        "primary": primary,
        "others": list(islice((e for e in paradigm.entries if e is not primary), _WORDS)),
        "affixes": Affixes(paradigm, primary),
        "panes": panes[:_PANES] if paradigm.slots else panes,
        "abridged": bool(paradigm.slots) and len(panes) > _PANES,
        "rules": reading.glance(paradigm).rules,
        "exemptions": list(islice(certain, _EXCEPTIONS)),
        "more": sum(1 for _ in certain),
    }
