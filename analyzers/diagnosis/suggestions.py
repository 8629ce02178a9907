"""The results of a diagnosis, as immutable values.

The `Diagnosis` of `moście` holds near forms, such as `mostie`, and ranked suggestions. Each
`Suggestion` has a `Cause`, such as a spelling change that has not been learned, and the `Remedy`
that a person can accept. `analyzers.storage.plain` writes these values as JSON and reads them back.
"""

from dataclasses import dataclass
from enum import StrEnum

from analyzers.diagnosis.edits import Alignment
from learner.model.description import Cell, analysis_tags


class Cause(StrEnum):
    CHANGE = "change"
    """A spelling change that has not been learned yet."""
    RULE = "rule"
    """A rule that is applied too widely."""
    PARADIGM = "paradigm"
    """The word is in the wrong paradigm."""
    VARIANT = "variant"
    """The cell has a second form."""
    WORD = "word"
    """The word is not in the lexicon."""
    TYPO = "typo"
    """Probably a slip in the text."""
    MARKS = "marks"
    """The word is a known form but for marks, which could be declared optional."""
    PART = "part"
    """A treebank gives the word a part of speech that the language does not have yet."""


class Remedy(StrEnum):
    ACCEPT = "accept"
    MOVE = "move"
    ADD = "add"
    TYPO = "typo"
    IGNORE = "ignore"


_ACTIONS = {
    Cause.PARADIGM: Remedy.MOVE,
    Cause.WORD: Remedy.ADD,
    Cause.TYPO: Remedy.TYPO,
    Cause.PART: Remedy.IGNORE,
}


@dataclass(frozen=True)
class Suggestion:
    """One way to explain a rejected word, and the one action that would mend it."""

    cause: Cause
    lemma: str
    pos: str
    cell: Cell
    features: tuple[str, ...] = ()
    probability: float = 0.0
    lexeme: str = ""
    """Empty for a word that is not in the lexicon: its lemma, paradigm and cell are guesses."""
    paradigm: str = ""
    """The id of the paradigm that the word would be moved or added to."""
    paradigm_name: str = ""
    form: str = ""
    """What the analyzer has in the cell."""
    recased: str = ""
    """The word as it would be stored, if the lexeme's capital is not the text's."""
    alignment: Alignment = ()
    old: str = ""
    new: str = ""
    """The word has `new` where the form has `old`."""
    affix: str = ""
    """The affix beside that change, as `-ie`; empty if the change is in the affix itself."""
    rule: tuple[str, ...] = ()
    """The parts of the rule that should not have fired."""
    characters: tuple[tuple[str, str], ...] = ()
    """The names of the form's and the word's characters, where these look the same."""
    support: tuple[str, ...] = ()
    """Other rejected words of the text that the same action would win."""
    marks: str = ""
    """The marks that accepting would make optional."""

    @property
    def action(self) -> Remedy:
        return _ACTIONS.get(self.cause, Remedy.ACCEPT)

    @property
    def tags(self) -> tuple[str, ...]:
        return analysis_tags(self.pos, self.features, self.cell)


@dataclass(frozen=True)
class NearForm:
    """A form of the language within two edits of a rejected word."""

    form: str
    distance: int
    lemmas: tuple[str, ...]
    alignment: Alignment


@dataclass(frozen=True)
class Diagnosis:
    word: str
    tokens: int
    suggestions: tuple[Suggestion, ...] = ()
    """The likeliest first, and one for each lexeme besides that of optional marks."""
    near: tuple[NearForm, ...] = ()
    """The most plausible first."""
