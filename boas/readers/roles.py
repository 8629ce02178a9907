"""Finds out what each column of a block holds, from its heading and from what stands in it.

A heading that Boas knows, or a person's choice, is taken at its word. The other columns are judged
by the check in `likeness`: those that resemble the lemmas hold forms, those that tell the rows of
one word apart hold labels, and the rest are left out and named.
"""

from collections.abc import Sequence
from itertools import islice, pairwise, takewhile

import regex

from analyzers.translation import gettext
from boas.readers.columns import (
    as_chosen,
    assign_roles,
    choices_for,
    heading_key,
    names_a_feature,
    role_of_heading,
)
from boas.readers.files import Choice, Column, ColumnsError, NoTableError, Question, Role
from boas.readers.headers import labels_above
from boas.readers.labels import Kind, cells_of_labels, combined, kind_of, pos_in_title
from boas.readers.likeness import resemble, share
from boas.readers.samples import Sample
from boas.readers.sheets import Block, Layout
from boas.readers.tags import cell_of_label

# The cells by which words are usually cited.
_CITED = frozenset({"N", "V", "ADJ", "SG", "NOM", "ABS", "NFIN", "MASC", "INDF"})
_TRANSCRIPTION = regex.compile(r"^\[.*\]$|^/.*/$|[ˈˌ]")


def lay_out(block: Block, width: int) -> Layout:
    """Raises `NoTableError` if the block holds no words, or it is not clear which they are."""
    return _Judge(block, width).lay_out()


class _Judge:
    def __init__(self, block: Block, width: int) -> None:
        self._block, self._contents = block, block.sheet.contents
        self._labels = labels_above(block.header, width)
        self._headings = [" ".join(labels) for labels in self._labels]
        self._chosen = choices_for(self._headings, self._contents.options.columns)
        self._roles = assign_roles(self._headings, self._chosen)
        self._sample = Sample(block, self._with(Role.CELL, Role.FORM))
        self._line = block.first_line()

    def lay_out(self) -> Layout:
        self._doubt_the_lemmas()
        for lemma in self._with(Role.LEMMA):
            self._sample.carry_down(lemma)
        self._find_known_labels()
        if not self._with(Role.LEMMA) and not self._is_grid():
            self._find_lemmas()
        if self._with(Role.LEMMA):
            self._find_other_labels()
        self._check_forms()
        return Layout(self._block, self._columns())

    def _with(self, *roles: Role) -> list[int]:
        return [index for index, role in enumerate(self._roles) if role in roles]

    def _open(self) -> list[int]:
        """The columns that nothing has settled yet."""
        return [index for index in self._with(Role.CELL) if not self._chosen[index]]

    def _is_labelled(self, index: int) -> bool:
        """Whether the heading says that the column is a cell."""
        labels = self._labels[index]
        return any(";" in each or kind_of(each) not in (None, Kind.POS) for each in labels)

    def _is_cited(self, index: int) -> bool:
        return self._is_labelled(index) and cell_of_label(self._headings[index]) <= _CITED

    def _names_a_cell(self, index: int) -> bool:
        """The same, for the lemmas. Alone among other headings, "pl" may be a language."""
        others = any(self._is_labelled(other) for other in self._open() if other != index)
        return self._is_cited(index) or (self._is_labelled(index) and others)

    def _doubt_the_lemmas(self) -> None:
        """Under "Word" there may be its number, or the labels of a grid."""
        for index in self._with(Role.LEMMA):
            values = self._sample.values(index)
            if self._chosen[index] or len(values) < 2:
                continue
            others = [other for other in self._open() if self._sample.resemble(index, other)]
            labels = share(kind_of(value) == Kind.CELL for value in values) > 0.6
            numbers = (
                all(map(str.isdigit, values)) and heading_key(self._headings[index]) != "lemma"
            )
            if (labels and not others) or numbers:
                self._roles[index] = Role.CELL if labels else Role.IGNORE

    def _find_known_labels(self) -> None:
        sample, lemma = self._sample, next(iter(self._with(Role.LEMMA)), None)
        recur = lemma is None or sample.recurs(lemma)
        for index in self._open():
            values, named = sample.values(index), names_a_feature(self._headings[index])
            kinds = [kind_of(value) for value in values]
            if not values or (lemma is not None and sample.resemble(lemma, index)):
                continue
            if share(kinds) < (0.3 if named else 0.6) or (
                len(values) < 2 and self._is_labelled(index)
            ):
                continue
            if Kind.CELL in kinds or named:
                self._roles[index] = Role.TAGS
            elif Kind.POS in kinds and not self._with(Role.POS):
                self._roles[index] = Role.POS
            elif recur and (
                sample.varies_within(index, lemma)
                if lemma is not None
                else sample.may_be_one_word(index)
            ):
                self._roles[index] = Role.TAGS
            elif Kind.GENDER in kinds:
                self._roles[index] = Role.FEATURES
        # An adjective has a row for each gender, where a noun has one gender.
        for index in self._with(Role.FEATURES):
            if self._chosen[index] or heading_key(self._headings[index]) == "features":
                continue
            if sample.is_one_word(index) if lemma is None else sample.always_varies(index, lemma):
                self._roles[index] = Role.TAGS

    def _is_grid(self) -> bool:
        """Whether the rows are labelled, and belong to a word that no column names."""
        sample, candidates = self._sample, self._candidates()
        first = min((*candidates, *self._with(Role.TAGS)), default=None)
        if first is None or len(sample.rows) < 2:
            return first in self._with(Role.TAGS)
        if self._recurring_lemmas():
            return False
        for index in candidates[:-1]:
            if sample.are_lemmas(index, candidates[-1]) or not sample.is_one_word(index):
                break
            if index != first and self._headings[index] and self._is_labelled(index):
                break
            self._roles[index] = Role.TAGS
        labels = self._with(Role.TAGS)
        return bool(labels) and (first in labels or sample.is_one_word(labels[0]))

    def _candidates(self) -> list[int]:
        places = sorted((*self._open(), *self._with(Role.FORM)))
        return [index for index in places if self._sample.values(index)]

    def _recurring_lemmas(self) -> list[int]:
        """Columns with one word for several rows, which the forms beside it resemble."""
        sample, candidates = self._sample, self._candidates()
        # To the left of the lemmas there may be numbers and glosses, but no labels.
        before = takewhile(
            lambda i: sample.holds_for_runs(i) or sample.is_numeric(i), candidates[:-1]
        )
        return [
            index
            for index in before
            if not self._is_labelled(index)
            and sample.holds_for_runs(index)
            and any(sample.are_lemmas(index, other) for other in candidates if other > index)
        ][:1]

    def _find_lemmas(self) -> None:
        """With no column headed as such, the lemmas are the first words that others resemble."""
        sample, candidates = self._sample, self._candidates()[:30]
        cells = [*candidates, *(index for index in self._with(Role.CELL) if self._chosen[index])]
        words = self._recurring_lemmas() or [
            index
            for index in candidates
            if any(sample.resemble(index, other) for other in cells if other != index)
        ]
        labelled = [index for index in candidates if self._is_labelled(index)]
        if not words and len(labelled) < 2:
            raise self._no_lemmas(next(iter(candidates), None), likely=False)
        fullest = max(map(sample.count, words or labelled))
        words = [index for index in words or labelled if 2 * sample.count(index) > fullest]
        index, heading = words[0], self._headings[words[0]]
        if self._names_a_cell(index):
            index = next(filter(self._is_cited, words), index)
            cause = gettext(
                "no column is headed “lemma”, so each word goes by its form under “%(heading)s” "
                "(--column).",
                heading=self._headings[index],
            )
            self._contents.note(self._line, cause)
        elif heading and not pos_in_title(heading):
            if not self._contents.options.guess:
                raise self._no_lemmas(index, likely=True)
            self._contents.guessed_lemma = heading
        self._roles[index] = Role.LEMMA

    def _no_lemmas(self, index: int | None, likely: bool) -> NoTableError:
        place = f"{self._contents.name}:{self._line}"
        if index is None or (not likely and self._with(Role.TAGS)):
            return NoTableError(place, gettext("no column holds words and their forms."))
        self._roles[index] = Role.LEMMA
        heading = self._headings[index] or str(index + 1)
        cause = gettext(
            "no column is headed “lemma”. Say which holds the lemmas; it looks like "
            "“%(heading)s” (--column '%(heading)s=lemma').",
            heading=heading,
        )
        return ColumnsError(place, cause, tuple(self._columns()))

    def _find_other_labels(self) -> None:
        """Labels that Boas does not know are those without which a word's rows would clash."""
        sample, (lemma, *_) = self._sample, self._with(Role.LEMMA)
        long = bool(self._with(Role.FORM))
        if long and not self._with(Role.TAGS) and not any(map(sample.values, self._open())):
            for index in self._with(Role.FEATURES):
                self._roles[index] = Role.FEATURES if self._chosen[index] else Role.TAGS
        if not long and not sample.recurs(lemma):
            return
        unlike = [
            index
            for index in self._open()
            if sample.values(index)
            and not sample.resemble(lemma, index)
            and (long or not self._is_labelled(index))
        ]
        for index in sample.telling(unlike, lemma, self._with(Role.TAGS, Role.ID)):
            self._roles[index] = Role.TAGS
        if long and not self._with(Role.TAGS):
            for index in self._with(Role.FEATURES):
                self._roles[index] = Role.FEATURES if self._chosen[index] else Role.TAGS
        for index in self._with(Role.ID):
            if not self._chosen[index] and sample.numbers_rows(index, lemma, self._with(Role.TAGS)):
                self._roles[index] = Role.IGNORE

    def _check_forms(self) -> None:
        sample, open_ = self._sample, self._open()
        if self._with(Role.FORM):
            for index in self._with(Role.CELL):
                self._roles[index] = Role.TAGS if self._chosen[index] else Role.IGNORE
            if not self._with(Role.LEMMA):
                self._roles[self._with(Role.FORM)[0]] = Role.CELL
            return
        filled = [index for index in open_ if sample.values(index)]
        labelled = [index for index in filled if self._is_labelled(index)]
        lemma = next(iter(self._with(Role.LEMMA)), None)
        anchor = lemma if lemma is not None else next(iter(labelled or filled), 0)
        if lemma is not None:
            anchor = self._check_the_lemmas(lemma, labelled)
        for index in open_:
            if not self._holds_forms(index, anchor, only=filled == [index]):
                self._roles[index] = Role.IGNORE
        forms = self._with(Role.CELL)
        if lemma is None and not forms:
            raise self._no_lemmas(None, likely=False)
        one_a_row = len(forms) == 1 and forms[0] in open_ and not self._is_labelled(forms[0])
        if one_a_row and self._with(Role.TAGS) and lemma is not None:
            self._roles[forms[0]] = Role.FORM

    def _holds_forms(self, index: int, anchor: int, only: bool) -> bool:
        sample, heading = self._sample, self._headings[index]
        if not heading:
            return only and bool(self._with(Role.TAGS))
        if ";" in heading or index == anchor or not (pairs := sample.pairs(anchor, index)):
            return True
        values = [value for _, value in pairs]
        if self._is_labelled(index):
            # "Loc." may be where it was recorded, and "Def." its definition.
            odd = share(
                not any(map(str.isalpha, value))
                or " " in value
                or value[0].isupper() != word[0].isupper()
                for word, value in pairs
            )
            return len(pairs) < 2 or odd <= 0.5 or resemble(pairs)
        if share(_TRANSCRIPTION.search(b) and not _TRANSCRIPTION.search(a) for a, b in pairs) > 0.5:
            return False
        if resemble(pairs) or (len(set(values)) > 1 and self._resembles_another(index, anchor)):
            return True
        return len(sample.rows) == 1 and values[0].isalpha() and self._ask_about(index, *pairs[0])

    def _resembles_another(self, index: int, anchor: int) -> bool:
        """A word may have a second stem, which several of its cells share."""
        others = (i for i in self._with(Role.CELL)[:30] if i not in (index, anchor))
        return any(
            self._sample.resemble(i, index)
            for i in others
            if self._is_labelled(i) or self._sample.resemble(anchor, i)
        )

    def _ask_about(self, index: int, word: str, value: str) -> bool:
        """With only one word, an irregular form looks just like a gloss."""
        if any(self._is_labelled(other) for other in self._open()):
            return False
        heading = self._headings[index]
        text = gettext(
            "“%(value)s”, under “%(heading)s”, is not like “%(word)s”. What is it?",
            value=value,
            heading=heading,
            word=word,
        )
        choices = (
            Choice(gettext("One of its forms"), "column", heading, Role.CELL),
            Choice(gettext("Its meaning"), "column", heading, Role.GLOSS),
            Choice(gettext("Something to leave out"), "column", heading, Role.IGNORE),
        )
        self._contents.ask(Question(self._contents.name, self._line, text, choices))
        return True

    def _check_the_lemmas(self, lemma: int, labelled: Sequence[int]) -> int:
        """The column that forms should resemble. Under "Word" there may be only translations."""
        sample, cells = self._sample, [i for i in self._open() if self._sample.values(i)]
        if self._chosen[lemma] or any(sample.resemble(lemma, index) for index in cells):
            return lemma
        kin = [a for a, b in islice(pairwise(labelled or cells), 5) if sample.resemble(a, b)]
        if not kin or len(set(sample.values(lemma))) < 2:
            return lemma
        heading, first = self._headings[lemma] or str(lemma + 1), kin[0]
        word, form = next(iter(sample.pairs(lemma, first)), ("", ""))
        text = gettext(
            "the words under “%(heading)s” are not like their forms: “%(word)s” has “%(form)s”.",
            heading=heading,
            word=word,
            form=form,
        )
        if ";" in self._headings[first]:
            self._contents.note(self._line, text)
            return first
        choices = (
            Choice(gettext("They are the lemmas"), "column", heading, Role.LEMMA),
            Choice(gettext("They are meanings"), "column", heading, Role.GLOSS),
        )
        self._contents.ask(Question(self._contents.name, self._line, text, choices))
        return first

    def _columns(self) -> list[Column]:
        labels = {index: self._cell_labels(index) for index in self._with(Role.CELL, Role.LEMMA)}
        chosen = {as_chosen(choice)[1] for choice in self._chosen}
        cells = cells_of_labels(
            each for own in labels.values() for each in own if each not in chosen
        )
        cells |= {label: cell_of_label(label) for label in chosen}
        columns = []
        for index, (heading, role) in enumerate(zip(self._headings, self._roles, strict=True)):
            tags = str(combined([cells[label] for label in labels.get(index, ())]))
            if role == Role.CELL and not tags and not self._with(Role.TAGS):
                role = Role.IGNORE
            sample = next(iter(self._sample.values(index)), "")[:60]
            columns.append(Column(heading, role, tags, sample, index + 1))
        return columns

    def _cell_labels(self, index: int) -> tuple[str, ...]:
        """The labels that name a column's cell, if it is one."""
        label = as_chosen(self._chosen[index])[1]
        if label and label.lower() != Role.CELL:
            return (label,)
        plain = self._roles[index] == Role.LEMMA and not label
        if plain and (self._chosen[index].endswith("+") or not self._also_a_cell(index)):
            return ()
        if role_of_heading(self._headings[index]) == Role.FORM and not self._chosen[index]:
            return ()
        return self._labels[index]

    def _also_a_cell(self, lemma: int) -> bool:
        """Lemmas under "Singular" are singulars too, in whatever language that is written."""
        if self._names_a_cell(lemma):
            return not self._with(Role.TAGS, Role.FORM)
        heading, cells = self._headings[lemma], self._with(Role.CELL)
        if not cells or role_of_heading(heading) or pos_in_title(heading) or self._with(Role.TAGS):
            return False
        repeated = (share(a == b for a, b in self._sample.pairs(lemma, i)) > 0.5 for i in cells)
        return not any(self._is_labelled(i) or self._chosen[i] for i in cells) and not any(repeated)
