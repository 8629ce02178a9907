"""What the pages and the API say about a grammar: support for rules, exceptions, and credit."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from uuid import UUID

from django.db.models import Count

from boas.accounts.models import User
from boas.builds.models import Build
from boas.elicitation.models import Answer, Language, Lexeme
from boas.review.models import FeatureConstraint, LexicalConstraint
from learner.display.evidence import MAX_FORMS, Survey, survey
from learner.model.description import Cell
from learner.model.grammar import Entry, Grammar, Paradigm, Why
from learner.model.orthography import join


class Exemption(NamedTuple):
    """A listed form or, with no reason, a second stem."""

    paradigm: Paradigm
    entry: Entry
    cells: list[Cell]
    forms: tuple[str, ...]
    reason: Why | None

    @property
    def certain(self) -> bool:
        """Whether people are sure of it. A sketch states nothing else."""
        if self.reason is None:
            return not self.entry.answered.isdisjoint(self.cells)
        return self.reason not in (Why.PREDICTED, Why.UNSURE)


class Constraint(NamedTuple):
    pos: str
    tags: str
    words: list[Lexeme]
    """Empty if it holds for all."""


def survey_of(build: Build, paradigm: Paradigm, unanswered: int = MAX_FORMS) -> Survey:
    """The `survey` of one of the build's paradigms."""
    surveys, key = _surveys(build.stamp), (paradigm.id, unanswered)
    if key not in surveys:
        surveys[key] = survey(paradigm, unanswered)
    return surveys[key]


def glance_at(build: Build, grammar: Grammar, paradigm: Paradigm) -> Survey:
    """A smaller survey, for what is about all the paradigms of the build's grammar at once."""
    return survey_of(build, paradigm, MAX_FORMS // len(grammar.paradigms))


def primary_of(paradigm: Paradigm) -> Entry | None:
    return next((entry for entry in paradigm.entries if entry.id == paradigm.primary), None)


def exemptions_of(build: Build, paradigm: Paradigm) -> list[Exemption]:
    """All the `exemptions` of one of the build's paradigms."""
    found = _exemptions(build.stamp)
    if paradigm.id not in found:
        found[paradigm.id] = list(exemptions(paradigm))
    return found[paradigm.id]


def exemptions(paradigm: Paradigm) -> Iterator[Exemption]:
    """The cells of one word that have the same stem, or the same listed forms, come as one."""
    for entry in paradigm.entries:
        if entry.other_stems or entry.listed:
            groups: dict[tuple[tuple[str, ...], Why | None], list[Cell]] = defaultdict(list)
            for cell, stem in entry.other_stems.items():
                groups[(join(stem),), None].append(cell)
            for cell, item in entry.listed.items():
                groups[item.forms, item.why].append(cell)
            for (forms, reason), cells in groups.items():
                yield Exemption(paradigm, entry, cells, forms, reason)


def lexical_constraints(language: Language) -> list[Constraint]:
    words: dict[tuple[str, str], list[Lexeme]] = defaultdict(list)
    gaps = LexicalConstraint.objects.filter(lexeme__language=language)
    for gap in gaps.select_related("lexeme__pos"):
        words[gap.lexeme.pos.tag, gap.tags].append(gap.lexeme)
    return [Constraint(pos, tags, found) for (pos, tags), found in words.items()]


def feature_constraints(language: Language) -> list[Constraint]:
    bans = FeatureConstraint.objects.filter(pos__language=language)
    return [Constraint(pos, tags, []) for pos, tags in bans.values_list("pos__tag", "tags")]


def contributors(language: Language) -> list[tuple[str, int]]:
    """Everyone who answered or changed something, each with their number of answers."""
    answers = Answer.objects.filter(cell__pos__language=language).order_by()
    counts = dict(answers.values_list("author").annotate(Count("id")))
    authors = {*counts, *language.changes.order_by().values_list("author", flat=True).distinct()}
    members = User.objects.filter(memberships__language=language)
    names = {user.username: str(user) for user in members}
    people = [(names.get(author, author), counts.get(author, 0)) for author in authors if author]
    return sorted(people, key=lambda person: (-person[1], person[0]))


@lru_cache(maxsize=4)
def _surveys(build: UUID) -> dict[tuple[str, int], Survey]:
    """A place for one build's surveys, which are made when first asked for."""
    return {}


@lru_cache(maxsize=4)
def _exemptions(build: UUID) -> dict[str, list[Exemption]]:
    return {}
