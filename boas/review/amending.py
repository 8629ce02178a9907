"""Puts a language's decisions into its description, which is all that the learner reads."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from django.db.models import Model, QuerySet

from boas.elicitation import models as rows
from boas.review.models import (
    AffixOverride,
    Citation,
    FeatureConstraint,
    LexicalConstraint,
    RuleDecision,
    RuleVerdict,
    SlotChart,
    StemOverride,
)
from boas.review.plain_slots import read_chart
from learner.display.parsing import NotationError, parse_rule
from learner.model.description import Answer, AnswerSource, Cell, Description, Grouping, Lexeme
from learner.model.orthography import Orthography
from learner.model.rules import Rule
from learner.symbols import alphabet

Row = TypeVar("Row", bound=Model)
Bans = Mapping[str, Sequence[Cell]]

_ABSENT = Answer((), AnswerSource.TYPED)
# Up to this many lexemes are asked for by id. For more, reading the whole language's is quicker.
_FEW = 500


def amend(language_id: int, description: Description) -> Description:
    """The description may hold only some of the language's lexemes."""
    description = _constrained(language_id, _with_stems(language_id, description))
    return _with_groupings(language_id, description) if description.groupings else description


def read_rule(notation: str, orthography: Orthography) -> Rule | None:
    """A stored rule, or None if a letter or a class in it is gone. Its page says so."""
    try:
        return parse_rule(notation, orthography)
    except NotationError:
        return None


def _with_groupings(language_id: int, description: Description) -> Description:
    decisions: dict[str, list[RuleDecision]] = defaultdict(list)
    affixes: dict[str, dict[Cell, tuple[str, str]]] = defaultdict(dict)
    ours = {"paradigm__pos__language": language_id}
    for decision in RuleDecision.objects.filter(**ours).select_related("paradigm"):
        decisions[decision.paradigm.key].append(decision)
    for affix in AffixOverride.objects.filter(**ours).select_related("paradigm", "cell"):
        affixes[affix.paradigm.key][affix.cell.value] = affix.prefix, affix.suffix
    charts = dict(SlotChart.objects.filter(**ours).values_list("paradigm__key", "slots"))
    # V and C must mean here what they will mean to the learner.
    orthography = alphabet.complete(description) if decisions or charts else description.orthography

    def rules(grouping: Grouping, rejected: bool) -> tuple[Rule, ...]:
        chosen = [
            d for d in decisions[grouping.id] if (d.verdict == RuleVerdict.REJECTED) == rejected
        ]
        return tuple(filter(None, (read_rule(d.notation, orthography) for d in chosen)))

    groupings = (
        replace(
            g,
            fixed_rules=rules(g, False),
            rejected_rules=rules(g, True),
            affixes=affixes[g.id],
            slots=read_chart(charts[g.id], orthography) if g.id in charts else None,
        )
        for g in description.groupings
    )
    return replace(description, groupings=tuple(groupings))


def _with_stems(language_id: int, description: Description) -> Description:
    overrides = _about(StemOverride.objects.all(), language_id, description)
    stems = {str(row.lexeme_id): row.stem for row in overrides}
    citations: dict[str, dict[Cell, str]] = defaultdict(dict)
    for row in _about(Citation.objects.select_related("cell"), language_id, description):
        citations[str(row.lexeme_id)][row.cell.value] = row.form
    lexemes = (
        replace(lexeme, stem=stems.get(lexeme.id, ""), citations=citations[lexeme.id])
        if lexeme.id in stems or lexeme.id in citations
        else lexeme
        for lexeme in description.lexemes
    )
    return replace(description, lexemes=tuple(lexemes))


def _constrained(language_id: int, description: Description) -> Description:
    gaps: dict[str, list[Cell]] = defaultdict(list)
    for gap in _about(LexicalConstraint.objects.all(), language_id, description):
        gaps[str(gap.lexeme_id)].append(Cell.parse(gap.tags))
    bans: dict[str, list[Cell]] = defaultdict(list)
    for ban in FeatureConstraint.objects.filter(pos__language=language_id).select_related("pos"):
        bans[ban.pos.tag].append(Cell.parse(ban.tags))
    if not gaps and not bans:
        return description
    unused = _unused_cells(language_id, bans)
    parts = tuple(
        replace(pos, cells=tuple(cell for cell in pos.cells if cell not in unused[pos.tag]))
        for pos in description.parts_of_speech
    )
    cells = {pos.tag: pos.cells for pos in parts}
    lexemes = (
        _without(x, [*gaps.get(x.id, ()), *bans.get(x.pos, ())], cells[x.pos], unused[x.pos])
        for x in description.lexemes
    )
    return replace(description, parts_of_speech=parts, lexemes=tuple(lexemes))


def _unused_cells(language_id: int, bans: Bans) -> Mapping[str, set[Cell]]:
    """The banned cells that can be left out, because nobody has given a form for them."""
    cells = rows.Cell.objects.filter(pos__language=language_id, pos__tag__in=bans)
    banned = [
        cell
        for cell in cells.select_related("pos")
        if any(ban <= cell.value for ban in bans[cell.pos.tag])
    ]
    answers = rows.Answer.objects.filter(cell__in=banned).exclude(forms=[])
    used = set(answers.values_list("cell", flat=True).distinct())
    unused: dict[str, set[Cell]] = defaultdict(set)
    for cell in banned:
        if cell.pk not in used:
            unused[cell.pos.tag].add(cell.value)
    return unused


def _without(
    lexeme: Lexeme, combinations: Sequence[Cell], cells: Iterable[Cell], unused: set[Cell]
) -> Lexeme:
    """The lexeme with "does not exist" in each cell that is ruled out and that nobody answered."""
    if not combinations:
        return lexeme
    answers = {cell: answer for cell, answer in lexeme.answers.items() if cell not in unused}
    wanted = [combination.difference(lexeme.features) for combination in combinations]
    for cell in cells:
        if any(tags <= cell for tags in wanted):
            answers.setdefault(cell, _ABSENT)
    return replace(lexeme, answers=answers)


def _about(decisions: QuerySet[Row], language_id: int, description: Description) -> QuerySet[Row]:
    if len(description.lexemes) > _FEW:
        return decisions.filter(lexeme__language=language_id)
    return decisions.filter(lexeme__in=[lexeme.id for lexeme in description.lexemes])
