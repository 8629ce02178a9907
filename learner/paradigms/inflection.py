"""Inflects a word under a learned paradigm, and works out the lexicon entry that the word needs.

Under the paradigm of `telefon`, the rules give every form of `bilet`, so its entry needs only its
stem. They do not give `ludzie, ludziom, ludziach` from `człowiek`. Its entry gets the second stem
`ludzi` for the cells that this mends, and a listed form for each of the rest.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

from rapidfuzz.distance import Levenshtein

from learner.induction.decisions import Rulings
from learner.model.description import Answer, Cell
from learner.model.grammar import Entry, Listed, Paradigm, Why
from learner.model.rules import PREFIX_END, SUFFIX_START, Cascade, Rule
from learner.segmentation.stems import Frame, Parts, cut, strip
from learner.symbols.script import CONSONANT, Script
from learner.symbols.tables import Columns, Table

# A word with more stems than this is easier to read as listed forms.
_MAX_STEMS = 8


def stems_of(
    table: Table, frames: Sequence[Frame], cells: Mapping[Cell, int], script: Script
) -> tuple[str, dict[int, str]]:
    """The word's stem, and by column the stems of its further citation forms."""
    lexeme = table.lexeme
    further = {
        cells[cell]: strip(script.encode(citation), frames)
        for cell, citation in lexeme.citations.items()
        if cell in cells and citation
    }
    return script.encode(lexeme.stem) if lexeme.stem else strip(table.citation, frames), further


class Inflector:
    def __init__(self, paradigm: Paradigm, columns: Columns, script: Script) -> None:
        self.paradigm, self._script = paradigm, script
        self._cascade = Cascade(paradigm.rules, script.coding)
        self._rulings = Rulings(paradigm.fixed_rules, paradigm.rejected_rules, script)
        self._citation_frames = [
            Frame.of(affix, script.coding) for affix in paradigm.citation_affixes
        ]
        self._columns = columns.of.get(paradigm.pos, {})
        self._cells = {self._columns[cell]: cell for cell in paradigm.affixes}
        self._frames = {
            c: Frame.of(paradigm.affixes[cell], script.coding) for c, cell in self._cells.items()
        }
        self._inferred = (
            paradigm.affixes.keys() - paradigm.attested - paradigm.exceptions.keys()
            if paradigm.slots
            else set()
        )
        self.is_whole = len(self._cells) == len(self._columns)
        """Whether it has an affix for every cell."""
        self._is_decided = bool(
            paradigm.fixed_rules or paradigm.rejected_rules or paradigm.fixed_cells
        )
        self.may_overrule = self._is_decided or any(f.processes for f in self._frames.values())
        """Whether `overrule` may change the form of a word that has no decisions of its own."""

    def inflect(self, table: Table) -> dict[int, str]:
        """The word's form in each column, by the rules alone."""
        stem, further = self._stems(table)
        features = table.lexeme.features
        forms = {c: self._derive(further.get(c, stem), c, features) for c in self._frames}
        return {column: form for column, form in forms.items() if form}

    def fired(self, table: Table, column: int) -> tuple[Rule, ...]:
        """The rules that make the word's form in a column."""
        segmented = self._script.coding.decode(str(self._segmented(table, column)))
        steps = self._cascade.derive(segmented, self._cells[column].union(table.lexeme.features))
        return tuple(step.rule for step in steps)

    def overrule(self, table: Table, column: int, form: str) -> str:
        """A form that analogy proposes, or the rules' own where analogy cannot be right.

        That is where a person has decided otherwise, and where it has missed a process or a chain.
        """
        lexeme, cell = table.lexeme, self._cells.get(column)
        if cell in self._inferred:
            form = self._chained(table, column, form)
        if cell is None or not (self.may_overrule or lexeme.stem or lexeme.citations):
            return form
        stem, further = self._stems(table)
        stem, frame = further.get(column, stem), self._frames[column]
        if (
            lexeme.stem
            or cell in lexeme.citations
            or (frame.processes and frame.around(stem).stem not in form)
            or (self._is_decided and self._goes_against_a_decision(table, column, form))
        ):
            return self._derive(stem, column, lexeme.features) or form
        return form

    def _goes_against_a_decision(self, table: Table, column: int, form: str) -> bool:
        cell, segmented = self._cells[column], self._segmented(table, column)
        goal, tags = cut(segmented, form, self._script), cell.union(table.lexeme.features)
        return (
            cell in self.paradigm.fixed_cells
            or not set(self.fired(table, column)).isdisjoint(self.paradigm.fixed_rules)
            or self._rulings.allowed(segmented, goal, tags) != goal
        )

    def _chained(self, table: Table, column: int, form: str) -> str:
        """With no exemplar for the cell, analogy may mend the stem, vowels or one other symbol."""
        tags = self._cells[column].union(table.lexeme.features)
        ours = Parts.parse(self._cascade.rewrite(str(self._segmented(table, column)), tags))
        theirs = cut(ours, form, self._script)
        mends = not self.paradigm.fixed_slots and (
            Levenshtein.distance("".join(ours), form) == 1
            or self._consonants(ours) == self._consonants(theirs)
        )
        return form if mends else "".join(ours) or form

    def _consonants(self, parts: Parts) -> list[str]:
        affixes = parts.prefix + parts.suffix
        kinds = zip(affixes, self._script.skeleton(affixes), strict=True)
        return [code for code, kind in kinds if kind == CONSONANT]

    def entry(
        self, table: Table, regular: Mapping[int, str], predicted: Mapping[int, str]
    ) -> Entry:
        """The shortest entry that gives every answer, and these predictions.

        `regular` is what `inflect` gives for the word, at least in the columns in question.
        """
        lexeme, decode = table.lexeme, self._script.coding.decode
        stem, stems = self._stems(table)
        listed: dict[Cell, Listed] = {}
        missed: dict[int, str] = {}
        for cell, column in self._columns.items() if lexeme.answers or predicted else ():
            form = table.forms.get(column) or predicted.get(column)
            if (answer := lexeme.answers.get(cell)) and (why := self._why(answer, table, column)):
                listed[cell] = Listed(answer.forms, why)
            elif form and not self._same(regular.get(column, ""), form):
                missed[column] = form
        found = self._other_stems(table, stem, missed) if len(missed) > 1 else {}
        for cell, column in self._columns.items() if missed else ():
            if column in missed and column not in found:
                why = Why.IRREGULAR if column in table.forms else Why.PREDICTED
                listed[cell] = Listed((self._script.decode(missed[column]),), why)
        stems |= found
        return Entry(
            lexeme.id,
            lexeme.lemma,
            decode(stem),
            lexeme.features,
            lexeme.gloss,
            {self._cells[c]: decode(stems[c]) for c in sorted(stems) if c in self._cells},
            listed,
            frozenset(cell for cell in self._columns if cell in lexeme.answers)
            if lexeme.answers
            else frozenset(),
            bool(lexeme.answers) and self.paradigm.declared and not lexeme.paradigm,
        )

    def _why(self, answer: Answer, table: Table, column: int) -> Why | None:
        """Why an answer must be listed whatever the rules give, if it must."""
        if not answer.forms:
            return Why.ABSENT
        if column not in table.forms:
            return Why.UNSURE
        if len(answer.forms) > 1:
            return Why.VARIANTS
        return None

    def _other_stems(self, table: Table, stem: str, missed: Mapping[int, str]) -> dict[int, str]:
        """Further stems, each of which mends two cells or more; one cell is better listed.

        Where a person has chosen the stem, what escapes it is plainly listed.
        """
        features = table.lexeme.features
        left, seen = {}, Counter[str]()
        for column, form in missed.items():
            if column in self._frames and not table.lexeme.stem:
                left[column] = form
                seen[cut(self._frames[column].around(stem), form, self._script).stem] += 1
        stems: dict[int, str] = {}
        for other, _ in seen.most_common(_MAX_STEMS):
            if other and other != stem:
                mended = [c for c in left if self._derive(other, c, features) == left[c]]
                if len(mended) > 1:
                    stems |= dict.fromkeys(mended, other)
                    left = {column: form for column, form in left.items() if column not in stems}
        return stems

    def _stems(self, table: Table) -> tuple[str, dict[int, str]]:
        return stems_of(table, self._citation_frames, self._columns, self._script)

    def _segmented(self, table: Table, column: int) -> Parts:
        stem, further = self._stems(table)
        return self._frames[column].around(further.get(column, stem))

    def _derive(self, stem: str, column: int, features: tuple[str, ...]) -> str:
        cell, (prefix, suffix, processes) = self._cells[column], self._frames[column]
        stem = self._frames[column].around(stem).stem if processes else stem
        segmented = f"{prefix}{PREFIX_END}{stem}{SUFFIX_START}{suffix}"
        result = self._cascade.rewrite(segmented, cell.union(features) if features else cell)
        return result.replace(PREFIX_END, "").replace(SUFFIX_START, "")

    def _same(self, one: str, other: str) -> bool:
        """`n` and `g` that meet at a boundary spell the same as the letter `ng`."""
        return one == other or self._script.decode(one) == self._script.decode(other)
