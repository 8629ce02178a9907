"""Finds out what each column of a block holds, from its heading and from what stands in it.

A heading that Boas knows, or a person's choice, is taken at its word. The other columns are judged
by the check in `likeness`: those that resemble the lemmas hold forms, those that tell the rows of
one word apart hold labels, and the rest are left out and named.
"""

from boas.readers.columns import heading_key, names_a_feature, role_of_heading
from boas.readers.drafts import ColumnDraft
from boas.readers.files import ColumnRole
from boas.readers.form_columns import check_forms
from boas.readers.labels import LabelKind, kind_of
from boas.readers.lemma_columns import doubt_the_lemmas, find_lemmas, is_grid
from boas.readers.likeness import share
from boas.readers.sheets import Block, TableLayout


def lay_out(block: Block, width: int) -> TableLayout:
    """Raises `NoTableError` if the block holds no words, or it is not clear which they are."""
    draft = ColumnDraft(block, width)
    doubt_the_lemmas(draft)
    for lemma in draft.having(ColumnRole.LEMMA):
        draft.sample.carry_down(lemma)
    _find_known_labels(draft)
    if not draft.having(ColumnRole.LEMMA) and not is_grid(draft):
        find_lemmas(draft)
    if draft.having(ColumnRole.LEMMA):
        _find_other_labels(draft)
    check_forms(draft)
    return TableLayout(draft.block, draft.columns())


def _find_known_labels(draft: ColumnDraft) -> None:
    sample, lemma = draft.sample, next(iter(draft.having(ColumnRole.LEMMA)), None)
    recur = lemma is None or sample.recurs(lemma)
    for index in draft.unsettled():
        values, named = sample.values(index), names_a_feature(draft.headings[index])
        # Titles such as "Gloss: | rose" may stand between the grids.
        kinds = [kind_of(value) for value in values if not role_of_heading(value)]
        if not values or (lemma is not None and sample.resemble(lemma, index)):
            continue
        if share(kinds) < (0.3 if named else 0.6) or (len(values) < 2 and draft.is_labelled(index)):
            continue
        if LabelKind.CELL in kinds or named:
            draft.roles[index] = ColumnRole.TAGS
        elif LabelKind.POS in kinds and not draft.having(ColumnRole.POS):
            draft.roles[index] = ColumnRole.POS
        elif recur and (
            sample.varies_within(index, lemma)
            if lemma is not None
            else sample.may_be_one_word(index)
        ):
            draft.roles[index] = ColumnRole.TAGS
        elif LabelKind.GENDER in kinds:
            draft.roles[index] = ColumnRole.FEATURES
    # An adjective has a row for each gender, where a noun has one gender.
    for index in draft.having(ColumnRole.FEATURES):
        if draft.chosen[index] or heading_key(draft.headings[index]) == "features":
            continue
        if sample.is_one_word(index) if lemma is None else sample.always_varies(index, lemma):
            draft.roles[index] = ColumnRole.TAGS


def _find_other_labels(draft: ColumnDraft) -> None:
    """Labels that Boas does not know are those without which a word's rows would clash."""
    sample, (lemma, *_) = draft.sample, draft.having(ColumnRole.LEMMA)
    long = bool(draft.having(ColumnRole.FORM))
    if not long and not sample.recurs(lemma):
        return
    unlike = [
        index
        for index in draft.unsettled()
        if sample.values(index)
        and not sample.resemble(lemma, index)
        and (long or not draft.is_labelled(index))
    ]
    for index in unlike if long else ():
        if names_a_feature(draft.headings[index]):
            draft.roles[index] = ColumnRole.TAGS
    unlike = [index for index in unlike if draft.roles[index] != ColumnRole.TAGS]
    known = [*draft.having(ColumnRole.TAGS), *filter(sample.recurs, draft.having(ColumnRole.ID))]
    for index in sample.telling(unlike, lemma, known):
        draft.roles[index] = ColumnRole.TAGS
    if long and not draft.having(ColumnRole.TAGS):
        for index in draft.having(ColumnRole.FEATURES):
            draft.roles[index] = ColumnRole.FEATURES if draft.chosen[index] else ColumnRole.TAGS
    for index in draft.having(ColumnRole.ID):
        if not draft.chosen[index] and sample.numbers_rows(
            index, lemma, draft.having(ColumnRole.TAGS)
        ):
            draft.roles[index] = ColumnRole.IGNORE
