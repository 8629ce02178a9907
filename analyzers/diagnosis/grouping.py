"""Groups rejected words by the cause of their best suggestion, so that one fix serves them all.

`bilecie` and `akcencie` both lack the change `t → c` before `-ie`, and make one group. Groups are
ranked by how many tokens of the text the fix would cover.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from analyzers.diagnosis.suggestions import Cause, Diagnosis, Suggestion


@dataclass(frozen=True)
class CauseGroup:
    members: tuple[Diagnosis, ...]
    """The commonest word first."""

    @property
    def tokens(self) -> int:
        """What mending its cause would win."""
        return sum(member.tokens for member in self.members)

    @property
    def lead(self) -> Suggestion | None:
        """A suggestion that shows the cause; none for a word that nothing explains."""
        return next(iter(self.members[0].suggestions), None)


def group(diagnoses: Iterable[Diagnosis]) -> list[CauseGroup]:
    """By the first suggestion of each. Of groups that win as much, the surer comes first."""
    members: dict[Hashable, list[Diagnosis]] = defaultdict(list)
    for diagnosis in sorted(diagnoses, key=lambda diagnosis: -diagnosis.tokens):
        members[_cause(diagnosis)].append(diagnosis)
    groups = [CauseGroup(tuple(found)) for found in members.values()]
    return sorted(groups, key=lambda g: (-g.tokens, -g.lead.probability if g.lead else 0))


def _cause(diagnosis: Diagnosis) -> Hashable:
    if not diagnosis.suggestions:
        return diagnosis.word
    first = diagnosis.suggestions[0]
    match first.cause:
        case Cause.CHANGE if first.affix:
            return first.cause, first.old, first.new, first.affix
        case Cause.CHANGE | Cause.VARIANT:
            return first.cause, first.old, first.new, first.cell
        case Cause.RULE:
            return first.cause, first.rule
        case Cause.PARADIGM:
            return first.cause, first.lexeme, first.paradigm
        case Cause.WORD:
            return first.cause, first.lemma, first.pos
        case Cause.MARKS:
            return first.cause
        case Cause.PART:
            return first.cause, first.pos
        case Cause.TYPO:
            return first.cause, first.characters or first.form
