"""What can be told about a block's columns from some of its rows."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, islice, pairwise

from boas.readers.annotations import bare
from boas.readers.delimited import SheetRow
from boas.readers.files import RowRole
from boas.readers.labels import words_among
from boas.readers.likeness import OF_LEMMAS, Pair, alike, any_alike, likeness, mean, resemble, share
from boas.readers.sheets import SAMPLE_ROWS, Block

_PAIRS = 40
# How far down a column is followed for its first values, where most of it is empty.
_SEARCHED_ROWS = 5000
_FORMS_IN_A_ROW = 4


class ColumnSample:
    def __init__(self, block: Block, places: Sequence[int]) -> None:
        """`places` are the columns that may hold forms."""
        self._block, self._places = block, places
        rows = (
            row
            for row in block.body()
            if row.size() > 1 and block.sheet.said(row) in (None, RowRole.FORMS)
        )
        self._searched = list(islice(rows, _SEARCHED_ROWS)) or list(
            islice(block.body(), SAMPLE_ROWS)
        )
        self.rows = self._searched[:SAMPLE_ROWS]
        self._forget()

    def _forget(self) -> None:
        self.values, self.pairs = cache(self._values), cache(self._pairs)
        self.resemble = cache(self._resemble)

    def carry_down(self, lemma: int) -> None:
        """Where most words have their lemma in the first row only, gives it to the others."""
        if share(not row.at(lemma) for row in self.rows) < 1 / 3:
            return
        word = ""
        for number, row in enumerate(self._searched):
            word = row.at(lemma) or word
            fields = [*map(row.at, range(lemma)), word, *row.fields[lemma + 1 :]]
            self._searched[number] = row._replace(fields=fields)
        self.rows = self._searched[:SAMPLE_ROWS]
        self._forget()

    def _values(self, index: int) -> list[str]:
        """The first texts of a column."""
        return list(islice(filter(None, (row.at(index) for row in self._searched)), _PAIRS))

    def count(self, index: int) -> int:
        return sum(bool(row.at(index)) for row in self.rows)

    def _pairs(self, first: int, second: int) -> list[Pair]:
        """What two columns hold in the same rows, without gaps and notes."""
        texts = ((row.at(first), row.at(second)) for row in self._searched)
        words = ((bare(a), bare(b)) for a, b in texts if a and b)
        return list(islice(((a, b) for a, b in words if a and b), _PAIRS))

    def _resemble(self, first: int, second: int) -> bool:
        """Whether two columns hold forms of the same words."""
        return resemble(self.pairs(first, second))

    def are_lemmas(self, first: int, second: int) -> bool:
        """A stricter test than `resemble`, which a few labels that recur may pass by chance."""
        return mean(likeness(*pair) for pair in self.pairs(first, second)) >= OF_LEMMAS

    def holds_for_runs(self, index: int) -> bool:
        """Whether a column's value mostly holds for the next row too, as a lemma's does."""
        values = [row.at(index) for row in self.rows]
        return share(b in (a, "") for a, b in pairwise(values)) >= 0.45

    def recurs(self, index: int) -> bool:
        """Whether a column's value often holds for several rows, written again or left blank."""
        values = [row.at(index) for row in self.rows]
        return len(values) > 1 and len(set(values) - {""}) <= 0.7 * len(values)

    def _words(self, lemma: int) -> Iterator[tuple[str, SheetRow]]:
        word = ""
        for row in self.rows:
            yield (word := row.at(lemma) or word), row

    def _of_each_word(self, index: int, lemma: int) -> list[set[str]]:
        values: dict[str, set[str]] = {}
        for word, row in self._words(lemma):
            values.setdefault(word, set()).add(row.at(index))
        return [each - {""} for each in values.values()]

    def varies_within(self, index: int, lemma: int) -> bool:
        """Whether the rows of one word differ in a column, by values that other words have too."""
        values = self._of_each_word(index, lemma)
        return share(len(each) > 1 for each in values) >= 0.5 and self._is_shared(values)

    def describes_forms(self, index: int, lemma: int | None) -> bool:
        """Whether a column of meanings has one for each row of a word: "my house", "your house"."""
        if lemma is None:
            return len(set(self.values(index))) > len(self._block.sections)
        return share(len(each) > 1 for each in self._of_each_word(index, lemma)) > 0.5

    def always_varies(self, index: int, lemma: int) -> bool:
        """The same for every word, of which there are several: homonyms would not do that."""
        values = self._of_each_word(index, lemma)[
            : -1 if len(self._searched) > SAMPLE_ROWS else None
        ]
        several = len(values) > 1 or any(len(each) > 2 for each in values)
        return several and all(len(each) > 1 for each in values)

    @staticmethod
    def _is_shared(values: Sequence[set[str]]) -> bool:
        counts = Counter(value for each in values for value in each)
        return len(values) == 1 or share(counts[v] > 1 for each in values for v in each) >= 0.5

    def is_one_word(self, index: int) -> bool:
        """Whether the cells to the right of a column are forms of one word, from row to row.

        Cells of one column may be alike only in their affix, so those of different columns are
        compared where there are several. Labels that come round again show the same.
        """
        values = [row.at(index) for row in self.rows if row.at(index)]
        runs = [value for value, _ in groupby(values)]
        if (
            len(self._block.sections) > 1
            and len(set(runs)) > 1
            and len(set(runs)) <= 0.6 * len(runs)
        ):
            return True
        forms = [self._forms(row, index) for row in self.rows[:_PAIRS]]
        pairs = [(a[:_FORMS_IN_A_ROW][-1], b[0]) for a, b in pairwise(filter(None, forms))]
        return share(alike(*pair) for pair in pairs) >= 0.5

    def _forms(self, row: SheetRow, after: int) -> list[str]:
        places = [index for index in self._places if index > after] or self._places
        return words_among(bare(row.at(index)) for index in places if index != after)

    def may_be_one_word(self, index: int) -> bool:
        """The same, or else the rows are not each a word either, as in a suppletive grid."""
        rows = (self._forms(row, index) for row in self.rows[:_PAIRS])
        return self.is_one_word(index) or share(map(any_alike, rows)) < 0.5

    def telling(self, candidates: Sequence[int], lemma: int, known: Sequence[int]) -> list[int]:
        """Those of the candidates that it takes to tell a word's rows apart.

        Where each word has but one row, they are those whose values recur.
        """
        if not self.recurs(lemma):
            return (
                [i for i in candidates if not known and not self.is_numeric(i)][-1:]
                if len(self.rows) < 4
                else [i for i in candidates if self.recurs(i) and not self.is_numeric(i)]
            )
        kept = [
            index
            for index in candidates
            if self._is_shared(self._of_each_word(index, lemma)) and not self.is_numeric(index)
        ]
        clashes = self._clashes(lemma, [*known, *kept])
        for index in sorted(kept, key=lambda index: (-len(set(self.values(index))), -index)):
            others = [other for other in kept if other != index]
            if self._clashes(lemma, [*known, *others]) == clashes:
                kept = others
        return kept

    def is_numeric(self, index: int) -> bool:
        values = self.values(index)
        return all(map(str.isdigit, values)) and any(
            value > "4" or len(value) > 1 for value in values
        )

    def _clashes(self, lemma: int, places: Sequence[int]) -> int:
        """How many rows have the same word and the same labels as an earlier one."""
        labels: dict[int, str] = {}
        keys = set()
        for word, row in self._words(lemma):
            labels = {index: row.at(index) or labels.get(index, "") for index in places}
            keys.add((word, *labels.values(), *(bool(row.at(index)) for index in places[-1:])))
        return len(self.rows) - len(keys)

    def numbers_rows(self, index: int, lemma: int, labels: Sequence[int]) -> bool:
        """Whether a column of ids has one for each row of a word, and not for each word."""
        ids = [row.at(index) for row in self.rows]
        if not labels or len(set(ids)) < len(ids) or not self.recurs(lemma):
            return False
        return 2 * self._clashes(lemma, labels) < len(ids) - len({w for w, _ in self._words(lemma)})
