"""A paradigm at work on coded words: what it makes of a new word, and what it must list.

Under the paradigm of `telefon`, `bilet` needs nothing but its stem. `człowiek` with the plural
`ludzie, ludziom, ludziach` gets the second stem `ludzi` for the cells that this mends, and a listed
form for the rest.
"""

from collections import Counter
from collections.abc import Mapping

from learner.description import Cell
from learner.grammar import Affix, Entry, Listed, Paradigm, Why
from learner.rules import PREFIX_END, SUFFIX_START, Cascade, Rule
from learner.script import Script
from learner.segmentation import Frame, cut, strip
from learner.tables import Columns, Table


# A word with more stems than this is easier to read as listed forms.
_MAX_STEMS = 8


class Inflector:
    def __init__(self, paradigm: Paradigm, columns: Columns, script: Script) -> None:
        self.paradigm, self._script = paradigm, script
        self._cascade = Cascade(paradigm.rules, script.coding)
        self._citation_frames = [self._frame(affix) for affix in paradigm.citation_affixes]
        self._columns = columns.of.get(paradigm.pos, {})
        self.cells = {self._columns[cell]: cell for cell in paradigm.affixes}
        self._frames = {c: self._frame(paradigm.affixes[cell]) for c, cell in self.cells.items()}

    def stem(self, table: Table) -> str:
        return strip(table.citation, self._citation_frames)

    def inflect(self, table: Table) -> dict[int, str]:
        """The word's form in each column, by the rules alone."""
        stem, features = self.stem(table), table.lexeme.features
        forms = {column: self._derive(stem, column, features) for column in self._frames}
        return {column: form for column, form in forms.items() if form}

    def fired(self, table: Table, column: int) -> tuple[Rule, ...]:
        """The rules that make the word's form in a column."""
        segmented = self._script.coding.decode(str(self._frames[column].around(self.stem(table))))
        steps = self._cascade.derive(segmented, self.cells[column].union(table.lexeme.features))
        return tuple(step.rule for step in steps)

    def entry(
        self, table: Table, regular: Mapping[int, str], predicted: Mapping[int, str]
    ) -> Entry:
        """The shortest entry that gives every answer, and these predictions.

        `regular` is what `inflect` gives for the word.
        """
        lexeme, script = table.lexeme, self._script
        wanted = {**predicted, **table.forms}
        listed: dict[Cell, Listed] = {}
        missed: dict[int, str] = {}
        for cell, column in self._columns.items():
            answer, form = lexeme.answers.get(cell), wanted.get(column)
            if answer and (
                len(answer.forms) != 1
                or column not in table.forms
                or script.decode(form or "") != answer.forms[0]
            ):
                why = {0: Why.ABSENT, 1: Why.IRREGULAR}.get(len(answer.forms), Why.VARIANTS)
                unsure = answer.unsure or (why is Why.IRREGULAR and column not in table.forms)
                listed[cell] = Listed(answer.forms, Why.UNSURE if unsure else why)
            elif form and not self._same(regular.get(column, ""), form):
                missed[column] = form
        stems = self._other_stems(table, missed)
        for cell, column in self._columns.items():
            if column in missed and column not in stems:
                why = Why.IRREGULAR if column in table.forms else Why.PREDICTED
                listed[cell] = Listed((script.decode(missed[column]),), why)
        return Entry(
            lexeme.id,
            lexeme.lemma,
            script.coding.decode(self.stem(table)),
            lexeme.features,
            lexeme.gloss,
            {cell: script.coding.decode(stems[c]) for c, cell in self.cells.items() if c in stems},
            listed,
            frozenset(cell for cell in self._columns if cell in lexeme.answers),
        )

    def _other_stems(self, table: Table, missed: Mapping[int, str]) -> dict[int, str]:
        """Further stems, each of which mends two cells or more; one cell is better listed."""
        stem, features = self.stem(table), table.lexeme.features
        left = {column: form for column, form in missed.items() if column in self._frames}
        seen = Counter(
            cut(self._frames[column].around(stem), form, self._script).stem
            for column, form in (left.items() if len(left) > 1 else ())
        )
        stems: dict[int, str] = {}
        for other, _ in seen.most_common(_MAX_STEMS):
            if other and other != stem:
                mended = [c for c in left if self._derive(other, c, features) == left[c]]
                if len(mended) > 1:
                    stems |= dict.fromkeys(mended, other)
                    left = {column: form for column, form in left.items() if column not in stems}
        return stems

    def _derive(self, stem: str, column: int, features: tuple[str, ...]) -> str:
        cell, (prefix, suffix) = self.cells[column], self._frames[column]
        segmented = f"{prefix}{PREFIX_END}{stem}{SUFFIX_START}{suffix}"
        result = self._cascade.rewrite(segmented, cell.union(features) if features else cell)
        return result.replace(PREFIX_END, "").replace(SUFFIX_START, "")

    def _same(self, one: str, other: str) -> bool:
        """`n` and `g` that meet at a boundary spell the same as the letter `ng`."""
        return one == other or self._script.decode(one) == self._script.decode(other)

    def _frame(self, affix: Affix) -> Frame:
        return Frame(*map(self._script.coding.encode, (affix.prefix, affix.suffix)))
