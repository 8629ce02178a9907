"""All that the sketch of a grammar says, for the printed page and for the API."""

from collections.abc import Sequence
from dataclasses import dataclass

from boas.builds import cache
from boas.builds.models import Build
from boas.elicitation.models import Language
from boas.review import evidence
from learner.display.evidence import Support
from learner.model.grammar import Entry, Grammar, Paradigm
from learner.model.orthography import Orthography

MAX_EXEMPTIONS = 100


@dataclass(frozen=True)
class Chapter:
    paradigm: Paradigm
    primary: Entry | None
    rules: Sequence[Support]
    exemptions: list[evidence.Exemption]
    """The first of those that people are sure of. `more` counts the rest."""
    more: int


@dataclass(frozen=True)
class Sketch:
    orthography: Orthography
    chapters: list[Chapter]
    lexical_constraints: list[evidence.Constraint]
    feature_constraints: list[evidence.Constraint]
    contributors: list[tuple[str, int]]


def sketch_of(language: Language, build: Build) -> Sketch:
    """The grammar is the build's. Constraints and contributors are as they are now."""
    grammar = cache.grammar(build)
    return Sketch(
        grammar.orthography,
        [_chapter(build, grammar, one) for one in grammar.paradigms if one.affixes],
        evidence.lexical_constraints(language),
        evidence.feature_constraints(language),
        evidence.contributors(language),
    )


def _chapter(build: Build, grammar: Grammar, paradigm: Paradigm) -> Chapter:
    certain = [one for one in evidence.exemptions_of(build, paradigm) if one.certain]
    return Chapter(
        paradigm,
        evidence.primary_of(paradigm),
        evidence.glance_at(build, grammar, paradigm).rules,
        certain[:MAX_EXEMPTIONS],
        len(certain[MAX_EXEMPTIONS:]),
    )
