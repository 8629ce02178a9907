"""The paradigms that a word could be put in, which speakers' pages call groups."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from boas.builds import cores
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Paradigm, PartOfSpeech
from learner import description, grammar


@dataclass(frozen=True)
class Choice:
    key: str
    name: str


@dataclass(frozen=True)
class Suggestion:
    likeliest: Choice | None
    choices: list[Choice]
    """Every group, the likeliest first."""
    telling_cell: description.Cell | None


class Groups:
    """Those that people named, and those that Boas proposes, for one part of speech."""

    def __init__(self, pos: PartOfSpeech) -> None:
        self._core = cores.latest(pos.language)
        built = self._core.grammar.paradigms if self._core else ()
        self._paradigms: dict[str, Paradigm | grammar.Paradigm] = {
            **{p.id: p for p in built if p.pos == pos.tag and p.affixes and not p.declared},
            **{p.key: p for p in pos.paradigms.all()},
        }

    def suggest(self, lexeme: description.Lexeme) -> Suggestion:
        ranking = self._core.predictor.rank_paradigms(lexeme) if self._core else None
        ranked = [p.id for p, _ in ranking.choices if p.id in self._paradigms] if ranking else []
        keys = dict.fromkeys([*ranked, *self._paradigms])
        choices = [Choice(key, self._paradigms[key].name) for key in keys]
        return Suggestion(
            choices[0] if ranked else None, choices, ranking.telling_cell if ranking else None
        )

    def get(self, key: str) -> Paradigm | grammar.Paradigm | None:
        """An empty key leaves the choice to Boas."""
        if key and key not in self._paradigms:
            raise Refusal(_("Boas has regrouped the words since. Please choose the group again."))
        return self._paradigms.get(key)
