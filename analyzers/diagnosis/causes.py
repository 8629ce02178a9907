"""Names the reason why the grammar has one form in a cell where the text has another.

Suppose that the grammar has `mostie` as the locative of `most`, and the text has `moście`. This
module asks what would give the text's form: leaving out a rule that applies too widely, moving the
word to another paradigm, or a change that the grammar has not learned. Here it is the last: `st →
śc` before `-ie`.
"""

from collections.abc import Container, Iterator
from dataclasses import replace
from itertools import islice

from rapidfuzz.distance import Prefix

from analyzers.diagnosis.edits import align, difference, looks_the_same, name
from analyzers.diagnosis.suggestions import Cause, Suggestion
from analyzers.guesser.guessing import Guesser
from learner.display.notation import rule_parts, show_affix
from learner.model.description import Cell
from learner.model.grammar import Affix, Entry, Grammar, Paradigm
from learner.model.orthography import join
from learner.model.rules import Cascade, Rule

# Paradigms tried as a word's new home, and cells compared between two of its tables.
_PARADIGMS, _CELLS = 40, 200


class Causes:
    def __init__(self, grammar: Grammar, guesser: Guesser, text: Container[str]) -> None:
        self._grammar, self._guesser, self._text = grammar, guesser, text

    def typo(self, word: str, lexeme: str, cell: Cell, form: str) -> Suggestion:
        suggestion = _suggestion(Cause.TYPO, word, *self._grammar.by_id[lexeme], cell, form)
        if not looks_the_same(form, word, self._grammar.orthography):
            return suggestion
        unlike = [(name(old), name(new)) for old, new in suggestion.alignment if old != new]
        return replace(suggestion, characters=tuple(dict.fromkeys(unlike)))

    def correction(self, word: str, lexeme: str, cell: Cell, form: str) -> Suggestion:
        paradigm, entry = self._grammar.by_id[lexeme]
        found = _suggestion(Cause.CHANGE, word, paradigm, entry, cell, form)
        if cell in entry.answered or self._attested(paradigm, entry, cell, form):
            return replace(found, cause=Cause.VARIANT)
        if rule := _rule_too_wide(word, paradigm, entry, cell):
            return replace(found, cause=Cause.RULE, rule=tuple(rule_parts(rule)))
        if home := max(self._homes(word, paradigm, entry, cell), key=_won, default=None):
            other, support = home
            return replace(
                found,
                cause=Cause.PARADIGM,
                paradigm=other.id,
                paradigm_name=other.name,
                support=support,
            )
        if not (affix := _affix_beside(word, form, paradigm.affixes.get(cell, Affix()))):
            return found
        old, new = difference(found.alignment, toward=-1 if affix.suffix else 1)
        return replace(found, old=old, new=new, affix=show_affix(affix))

    def _attested(self, paradigm: Paradigm, entry: Entry, cell: Cell, form: str) -> bool:
        """The text has the predicted form too, and no other cell accounts for that."""
        return form in self._text and _table(paradigm, entry).get(form) == [cell]

    def _homes(
        self, word: str, own: Paradigm, entry: Entry, cell: Cell
    ) -> Iterator[tuple[Paradigm, tuple[str, ...]]]:
        """Paradigms that give the word with another affix, each with the other words it wins.

        None may lose an answer, or a form that the text has.
        """
        others = [
            other
            for other in self._grammar.paradigms
            if other.pos == own.pos and other.affixes.get(cell) not in (None, own.affixes.get(cell))
        ]
        others.sort(key=lambda other: -len(other.entries))
        for other in others[:_PARADIGMS] if entry.id != own.primary else ():
            moved = self._guesser.reversal(other.id).entry(entry.lemma, entry.features)
            if other.forms(moved, cell) != (word,):
                continue
            before, after = _table(own, entry), _table(other, moved)
            if any(other.forms(moved, c)[:1] != own.forms(entry, c)[:1] for c in entry.answered):
                continue
            if any(form in self._text and form not in after for form in before):
                continue
            won = tuple(f for f in after if f in self._text and f not in before and f != word)
            # One form is thin evidence for changing others, unless a person's choice is at fault.
            if won or own.declared or sum(form not in before for form in after) == 1:
                yield other, won


def _won(home: tuple[Paradigm, tuple[str, ...]]) -> int:
    return len(home[1])


def _suggestion(
    cause: Cause, word: str, paradigm: Paradigm, entry: Entry, cell: Cell, form: str
) -> Suggestion:
    alignment = align(form, word)
    old, new = difference(alignment)
    return Suggestion(
        cause,
        entry.lemma,
        paradigm.pos,
        cell,
        entry.features,
        lexeme=entry.id,
        form=form,
        alignment=alignment,
        old=old,
        new=new,
    )


def _table(paradigm: Paradigm, entry: Entry) -> dict[str, list[Cell]]:
    table: dict[str, list[Cell]] = {}
    for cell in islice(paradigm.cells(entry), _CELLS):
        for form in paradigm.forms(entry, cell):
            table.setdefault(form, []).append(cell)
    return table


def _rule_too_wide(word: str, paradigm: Paradigm, entry: Entry, cell: Cell) -> Rule | None:
    """The rule without which the cell would hold the word."""
    if cell in entry.listed or cell not in paradigm.affixes:
        return None
    segmented, tags = paradigm.segmented(entry, cell), cell.union(entry.features)
    for step in paradigm.derivation(entry, cell):
        others = Cascade(rule for rule in paradigm.rules if rule is not step.rule)
        if others.surface(segmented, tags) == word:
            return step.rule
    return None


def _affix_beside(word: str, form: str, affix: Affix) -> Affix | None:
    """The affix that the form and the word share, on the side where they differ."""
    suffix, prefix = join(affix.suffix), join(affix.prefix)
    early = 2 * Prefix.similarity(word, form) < len(form)
    if prefix and word.startswith(prefix) and form.startswith(prefix) and (early or not suffix):
        return Affix(prefix=affix.prefix)
    if suffix and word.endswith(suffix) and form.endswith(suffix):
        return Affix(suffix=affix.suffix)
    return None
