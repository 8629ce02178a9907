"""Finds the column of lemmas where no heading names it, or finds that each word has a grid."""

from itertools import pairwise, takewhile

from analyzers.translation import gettext
from boas.readers.columns import heading_key, names_a_feature
from boas.readers.drafts import ColumnDraft
from boas.readers.files import ColumnRole, ColumnsError, NoTableError
from boas.readers.headers import has_its_word_in_the_corner, is_word_of_grid
from boas.readers.labels import LabelKind, kind_of, pos_in_title, words_among
from boas.readers.likeness import is_lemma_of, resemble, share

_ROWS = 8


def doubt_the_lemmas(draft: ColumnDraft) -> None:
    """Under "Word" there may be its number, or the labels of the grid for "word"."""
    left = min((min(row.filled()) for row in draft.sample.rows), default=0)
    if left < len(draft.roles) and not draft.chosen[left]:
        corner, body = draft.headings[left], draft.block.sections[0].body[:_ROWS]
        if is_word_of_grid(corner, body, left) and not is_lemma_of(
            corner, words_among(draft.sample.values(left))
        ):
            draft.roles[left] = ColumnRole.CELL
    for index in draft.having(ColumnRole.LEMMA):
        values = draft.sample.values(index)
        if draft.chosen[index] or len(values) < 2:
            continue
        others = [other for other in draft.unsettled() if draft.sample.resemble(index, other)]
        labels = share(kind_of(value) == LabelKind.CELL for value in values) > 0.6
        numbers = all(map(str.isdigit, values)) and heading_key(draft.headings[index]) != "lemma"
        if (labels and not others) or numbers:
            draft.roles[index] = ColumnRole.CELL if labels else ColumnRole.IGNORE


def is_grid(draft: ColumnDraft) -> bool:
    """Whether the rows are labelled, and belong to a word that no column names."""
    sample, candidates = draft.sample, draft.candidates()
    first = min((*candidates, *draft.having(ColumnRole.TAGS)), default=None)
    if first is None or len(sample.rows) < 2:
        return first in draft.having(ColumnRole.TAGS)
    if _recurring_lemmas(draft) or (draft.block.sheet.lines and not draft.having(ColumnRole.TAGS)):
        return False
    for index in candidates[:-1]:
        if sample.are_lemmas(index, candidates[-1]):
            break
        if not (
            sample.is_one_word(index)
            or (index == first and has_its_word_in_the_corner(draft.block, first))
        ):
            break
        if index != first and _is_headed_as_forms(draft, index):
            break
        draft.roles[index] = ColumnRole.TAGS
    labels = draft.having(ColumnRole.TAGS)
    if not labels or not (first in labels or sample.is_one_word(labels[0])):
        return False
    # The word may stand further left than the labels, with nothing below it.
    for index in draft.unsettled():
        if index < labels[0] and draft.headings[index] and not sample.values(index):
            draft.roles[index] = ColumnRole.TAGS
    return True


def _is_headed_as_forms(draft: ColumnDraft, index: int) -> bool:
    """Under a heading that Boas does not know, forms share a stem where labels would recur."""
    heading, values = draft.headings[index], draft.sample.values(index)
    if not heading or draft.is_labelled(index):
        return bool(heading)
    if names_a_feature(heading) or draft.sample.recurs(index):
        return False
    return resemble(list(pairwise(words_among(values))))


def _recurring_lemmas(draft: ColumnDraft) -> list[int]:
    """Columns with one word for several rows, which the forms beside it resemble."""
    sample, candidates = draft.sample, draft.candidates()
    # To the left of the lemmas there may be numbers and glosses, but no labels.
    before = takewhile(lambda i: sample.holds_for_runs(i) or sample.is_numeric(i), candidates[:-1])
    return [
        index
        for index in before
        if not draft.is_labelled(index)
        and sample.holds_for_runs(index)
        and any(sample.are_lemmas(index, other) for other in candidates if other > index)
    ][:1]


def find_lemmas(draft: ColumnDraft) -> None:
    """With no column headed as such, the lemmas are the first words that others resemble."""
    sample, candidates = draft.sample, draft.candidates()[:30]
    cells = [
        *candidates,
        *(index for index in draft.having(ColumnRole.CELL) if draft.chosen[index]),
    ]
    words = _recurring_lemmas(draft) or [
        index
        for index in candidates
        if any(sample.resemble(index, other) for other in cells if other != index)
    ]
    labelled = [index for index in candidates if draft.is_labelled(index)]
    if not words and len(labelled) < 2:
        raise no_lemmas(draft, next(iter(candidates), None), likely=False)
    fullest = max(map(sample.count, words or labelled))
    words = [index for index in words or labelled if 2 * sample.count(index) > fullest]
    index, heading = words[0], draft.headings[words[0]]
    if draft.names_a_cell(index):
        index = next(filter(draft.is_cited, words), index)
        cause = gettext(
            "no column is headed “lemma”, so each word goes by its form under “%(heading)s” "
            "(--column).",
            heading=draft.headings[index],
        )
        draft.contents.note(draft.line, cause)
    elif heading and not pos_in_title(heading) and (index or not draft.block.sheet.lines):
        if not draft.contents.options.guess:
            raise no_lemmas(draft, index, likely=True)
        draft.contents.guessed_lemma = heading
    draft.roles[index] = ColumnRole.LEMMA


def no_lemmas(draft: ColumnDraft, index: int | None, likely: bool) -> NoTableError:
    place = f"{draft.contents.name}:{draft.line}"
    if index is None or (not likely and draft.having(ColumnRole.TAGS)):
        return NoTableError(place, gettext("no column holds words and their forms."))
    draft.roles[index] = ColumnRole.LEMMA
    heading = draft.headings[index] or str(index + 1)
    cause = gettext(
        "no column is headed “lemma”. Say which holds the lemmas; it looks like "
        "“%(heading)s” (--column '%(heading)s=lemma').",
        heading=heading,
    )
    return ColumnsError(place, cause, tuple(draft.columns()))
