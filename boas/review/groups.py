"""The paradigms that a word could be put in, which speakers' pages call groups."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from boas.builds import cores
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Paradigm, PartOfSpeech
from learner.model import description, grammar


@dataclass(frozen=True)
class ParadigmChoice:
    key: str
    name: str
    probability: float = 0.0


@dataclass(frozen=True)
class ParadigmRanking:
    ranked: list[ParadigmChoice]
    """The groups that Boas weighed, the likeliest first."""
    unranked: list[ParadigmChoice]
    telling_cell: description.Cell | None
    """The unanswered cell that best tells the leaders apart."""

    @property
    def likeliest(self) -> ParadigmChoice | None:
        return next(iter(self.ranked), None)

    @property
    def choices(self) -> list[ParadigmChoice]:
        return [*self.ranked, *self.unranked]


class Groups:
    """Those that people named, and those that Boas proposes, for one part of speech."""

    def __init__(self, pos: PartOfSpeech) -> None:
        self._core = cores.latest(pos.language)
        built = self._core.grammar.paradigms if self._core else ()
        self._paradigms: dict[str, Paradigm | grammar.Paradigm] = {
            **{p.id: p for p in built if p.pos == pos.tag and p.affixes and not p.declared},
            **{p.key: p for p in pos.paradigms.all()},
        }

    def suggest(self, lexeme: description.Lexeme) -> ParadigmRanking:
        """Rank the groups by the word's forms alone, whichever it has been put in."""
        names = {key: paradigm.name for key, paradigm in self._paradigms.items()}
        ranked, telling_cell = [], None
        if self._core:
            ranking = self._core.predictor.rank_paradigms(replace(lexeme, paradigm=""))
            telling_cell = ranking.telling_cell
            ranked = [
                ParadigmChoice(paradigm.id, names.pop(paradigm.id), probability)
                for paradigm, probability in ranking.choices
                if paradigm.id in names
            ]
        return ParadigmRanking(
            ranked, [ParadigmChoice(*named) for named in names.items()], telling_cell
        )

    def get(self, key: str) -> Paradigm | grammar.Paradigm | None:
        """An empty key leaves the choice to Boas."""
        if key and key not in self._paradigms:
            raise Refusal(_("Boas has regrouped the words since. Please choose the group again."))
        return self._paradigms.get(key)
