"""The whole grammar on one page, for printing."""

from itertools import islice
from typing import Any

from django.http import HttpResponse

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.review.sketch import Chapter, sketch_of
from frontend.grammar.affixes import Affixes
from frontend.grammar.grammar_view import GrammarView, reads_grammar
from frontend.site.writing import visible

_WORDS = 12
# Of a paradigm that has a chart.
_PANES = 2


@language_view(Action.VIEW)
@reads_grammar
def sketch(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    found = sketch_of(reading.language, reading.build)
    orthography = found.orthography
    return reading.render(
        request,
        "sketch",
        letters=[visible(letter) for letter in orthography.letters],
        vowels=[visible(vowel) for vowel in sorted(orthography.vowels)],
        classes=[(name, map(visible, sorted(s))) for name, s in orthography.classes.items()],
        chapters=[_chapter(reading, chapter) for chapter in found.chapters],
        lexical=found.lexical_constraints,
        feature=found.feature_constraints,
        contributors=found.contributors,
    )


def _chapter(reading: GrammarView, chapter: Chapter) -> dict[str, Any]:
    paradigm, primary = chapter.paradigm, chapter.primary
    terms = reading.terms[paradigm.pos]
    panes = terms.panes(paradigm)
    return vars(chapter) | {
        "terms": terms,
        "others": list(islice((e for e in paradigm.entries if e is not primary), _WORDS)),
        "affixes": Affixes(paradigm, primary),
        "panes": panes[:_PANES] if paradigm.slots else panes,
        "abridged": bool(paradigm.slots) and len(panes) > _PANES,
    }
