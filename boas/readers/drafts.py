"""The roles of a block's columns, while they are being worked out."""

from boas.readers.columns import (
    as_chosen,
    assign_roles,
    choices_for,
    names_a_feature,
    role_of_heading,
)
from boas.readers.files import ColumnRole, SheetColumn
from boas.readers.headers import labels_above
from boas.readers.labels import LabelKind, cells_of_labels, combined, kind_of, pos_in_title
from boas.readers.likeness import share
from boas.readers.samples import ColumnSample
from boas.readers.sheets import Block
from boas.readers.tags import cell_of_label, meaning_of_cell

# The cells by which words are usually cited.
_CITED = frozenset({"N", "V", "ADJ", "SG", "NOM", "ABS", "NFIN", "MASC", "INDF"})


class ColumnDraft:
    """It starts from the headings and a person's choices, with every other column as a cell."""

    def __init__(self, block: Block, width: int) -> None:
        self.block, self.contents = block, block.sheet.contents
        self._labels = labels_above(block.header, width)
        self.headings = [" ".join(labels) for labels in self._labels]
        self.chosen = choices_for(self.headings, self.contents.options.columns)
        self.roles = assign_roles(self.headings, self.chosen)
        # Beside columns that are known to be cells, one such as "Village" must not pass for forms.
        places = self.having(ColumnRole.CELL, ColumnRole.FORM)
        known = [index for index in places if LabelKind.CELL in map(kind_of, self._labels[index])]
        self.sample = ColumnSample(block, known if len(known) > 1 else places)
        self.line = block.first_line()

    def having(self, *roles: ColumnRole) -> list[int]:
        return [index for index, role in enumerate(self.roles) if role in roles]

    def unsettled(self) -> list[int]:
        """The columns that nothing has settled yet."""
        return [index for index in self.having(ColumnRole.CELL) if not self.chosen[index]]

    def is_labelled(self, index: int) -> bool:
        """Whether the heading says that the column is a cell."""
        labels = self._labels[index]
        return any(";" in each or kind_of(each) not in (None, LabelKind.POS) for each in labels)

    def is_cited(self, index: int) -> bool:
        return (
            self.is_labelled(index)
            and meaning_of_cell(cell_of_label(self.headings[index])) <= _CITED
        )

    def names_a_cell(self, index: int) -> bool:
        """The same, for the lemmas. Alone among other headings, "pl" may be a language."""
        others = any(self.is_labelled(other) for other in self.unsettled() if other != index)
        return self.is_cited(index) or (self.is_labelled(index) and others)

    def candidates(self) -> list[int]:
        places = sorted((*self.unsettled(), *self.having(ColumnRole.FORM)))
        return [index for index in places if self.sample.values(index)]

    def columns(self) -> list[SheetColumn]:
        labels = {
            index: self._cell_labels(index)
            for index in self.having(ColumnRole.CELL, ColumnRole.LEMMA)
        }
        chosen = {as_chosen(choice)[1] for choice in self.chosen}
        cells = cells_of_labels(
            each for own in labels.values() for each in own if each not in chosen
        )
        cells |= {label: cell_of_label(label) for label in chosen}
        columns = []
        for index, (heading, role) in enumerate(zip(self.headings, self.roles, strict=True)):
            tags = str(combined([cells[label] for label in labels.get(index, ())]))
            if role == ColumnRole.CELL and not tags and not self.having(ColumnRole.TAGS):
                role = ColumnRole.IGNORE
            sample = next(iter(self.sample.values(index)), "")[:60]
            columns.append(SheetColumn(heading, role, tags, sample, index + 1))
        return columns

    def _cell_labels(self, index: int) -> tuple[str, ...]:
        """The labels that name a column's cell, if it is one."""
        label = as_chosen(self.chosen[index])[1]
        if label and label.lower() != ColumnRole.CELL:
            return (label,)
        plain = self.roles[index] == ColumnRole.LEMMA and not label
        if plain and (self.chosen[index].endswith("+") or not self._also_a_cell(index)):
            return ()
        if role_of_heading(self.headings[index]) == ColumnRole.FORM and not self.chosen[index]:
            return ()
        return self._labels[index]

    def _also_a_cell(self, lemma: int) -> bool:
        """Lemmas under "Singular" are singulars too, in whatever language that is written."""
        if self.names_a_cell(lemma):
            return not self.having(ColumnRole.TAGS, ColumnRole.FORM)
        heading, cells = self.headings[lemma], self.having(ColumnRole.CELL)
        if (
            not cells
            or role_of_heading(heading)
            or pos_in_title(heading)
            or self.having(ColumnRole.TAGS)
        ):
            return False
        if self.block.sheet.lines and names_a_feature(heading):
            return False
        repeated = (share(a == b for a, b in self.sample.pairs(lemma, i)) > 0.5 for i in cells)
        return not any(self.is_labelled(i) or self.chosen[i] for i in cells) and not any(repeated)
