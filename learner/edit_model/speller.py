"""Spells the missing cells of many words, searching once for those that are bound to go alike.

No model changes anything in the middle of `gözlük`, and it ends as `sözlük` does. So it gets the
forms that were found for `sözlük`, with `göz` in place of `söz`.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from learner.edit_model.features import Question
from learner.edit_model.search import Splicer, by_experience
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

Forms = dict[str, float]

# The end of a word always bears on its forms this far back.
_ENDING = 4
# So does all from the first place at which this share of the models change something.
_EVENTFUL = 0.3
# The share of the forward search, with few forms and with many.
_FORWARDS = 0.5, 0.6


def mix(one: Forms, other: Forms, share: float) -> Forms:
    """Two opinions as one, of which the first has `share`."""
    return {f: share * one.get(f, 0) + (1 - share) * other.get(f, 0) for f in one | other}


class _Kinship(NamedTuple):
    first: Table
    """The word that is searched for."""
    theirs: str
    ours: str


class Speller:
    """Searches forwards and backwards, which go wrong in different places, and mixes the two."""

    def __init__(self, models: Sequence[Table], columns: Columns, script: Script) -> None:
        self._script = script
        self._forwards = by_experience(models, _FORWARDS)
        self._splicers = [Splicer(models, columns, script, backwards=b) for b in (False, True)]

    def spell(self, questions: Sequence[Question]) -> Iterator[Forms]:
        """For each question, a few forms with their probabilities."""
        kin = self._kinships({table.lexeme.id: table for table, _ in questions})
        asked = [(kin[table.lexeme.id].first, column) for table, column in questions]
        distinct = {(first.lexeme.id, column): (first, column) for first, column in asked}
        both = [splicer.spell(list(distinct.values())) for splicer in self._splicers]
        found = {
            key: mix(one, other, self._forwards)
            for key, one, other in zip(distinct, *both, strict=True)
        }
        for table, column in questions:
            first, theirs, ours = kin[table.lexeme.id]
            yield {
                form.replace(theirs, ours, 1): chance
                for form, chance in found[first.lexeme.id, column].items()
                if theirs in form or theirs == ours
            }

    def _kinships(self, words: dict[str, Table]) -> dict[str, _Kinship]:
        tallies, script = self._splicers[0].tallies, self._script
        readings = tallies.readings(words.values()).values()
        firsts: dict[Hashable, tuple[Table, str]] = {}
        kin = {}
        for id, reading, alerts in zip(words, readings, tallies.alerts(readings), strict=True):
            lexeme, citation = words[id].lexeme, words[id].citation
            cut = max(len(citation) - _ENDING, 0)
            cut = next((at - 1 for at in range(1, cut) if alerts[at] > _EVENTFUL), cut)
            start, end = citation[:cut], citation[cut:]
            likeness = (
                (lexeme.pos, lexeme.features, end, reading.harmony),
                script.vowels(start)[-1:],
                script.skeleton(start[:1]) if alerts[0] > _EVENTFUL else "",
                len(start) > 1 or start,
            )
            kin[id] = _Kinship(*firsts.setdefault(likeness, (words[id], start)), start)
        return kin
