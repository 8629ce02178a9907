"""Which rows make up a header, and what stands above each column.

         | Singular |          | Plural |
    word | Nom.     | Gen.     | Nom.   | Gen.

Here the last column has the labels "Plural" and "Gen.", whether "Plural" is merged over two cells,
written in each, or written once.
"""

from collections.abc import Collection, Sequence

from boas.readers.annotations import bare
from boas.readers.columns import names_a_feature, role_of_heading
from boas.readers.delimited import SheetRow
from boas.readers.files import ColumnRole, RowRole
from boas.readers.labels import LabelKind, kind_of, words_among
from boas.readers.likeness import alike, any_alike, is_lemma_of, likeness, mean, share
from boas.readers.sheets import Block
from learner.model.orthography import normalize

# No heading is longer, and few words are spared the look-up by being so.
_LONGEST = 80
_COLUMNS = 24
_SAME_STEM = 75


def is_heading(text: str) -> bool:
    """Whether the text is a label, or a usual heading such as "gloss" or "case"."""
    return len(text) <= _LONGEST and bool(
        kind_of(text) or role_of_heading(text) or names_a_feature(text)
    )


def labels_over_words(
    row: SheetRow, below: Sequence[SheetRow], wholly: bool, but: Collection[int] = ()
) -> bool:
    """Whether the row has labels, with words below them. Its corner may hold anything.

    Unless `wholly` is set, half of the other cells may be labels that Boas does not know. Labels
    in the columns `but` prove nothing.
    """
    cells, corner = _without_corner(row, below)
    labels = {index: kind for index, text in cells.items() if (kind := kind_of(text))}
    known = share(map(is_heading, cells.values()))
    if (
        not labels
        or known < (1 if wholly else 0.5)
        or any(_is_its_form(cells[i], corner) for i in labels)
    ):
        return False
    if known < 1 and any_alike(text for text in (corner, *cells.values()) if not is_heading(text)):
        return False
    if LabelKind.CELL not in labels.values():
        # Genders and digits also describe words, but then one row does not list several.
        texts = [cells[index] for index in labels if labels[index] != LabelKind.POS]
        if len(set(texts)) < max(len(texts), 2) or role_of_heading(corner):
            return False
    body = [each for each in below if not _is_all_labels(each, below)]
    firsts = (next((r.at(i) for r in body if r.at(i)), "") for i in labels if i not in but)
    return bool(words_among(firsts))


def _is_its_form(label: str, word: str) -> bool:
    """Beside the English verb "sing", "sing" is a form."""
    return len(word) > 2 and label.startswith(word)


def _without_corner(row: SheetRow, below: Sequence[SheetRow]) -> tuple[dict[int, str], str]:
    cells = row.filled()
    left = min(min(each.filled()) for each in (row, *below[:3]))
    corner = cells.pop(left, "")
    return cells, corner


def _is_all_labels(row: SheetRow, below: Sequence[SheetRow]) -> bool:
    cells, _ = _without_corner(row, below)
    return len(cells) > 1 and all(map(is_heading, cells.values()))


def likeness_down(top: SheetRow, body: Sequence[SheetRow], left: int) -> float:
    """How much a row's cells, right of the corner, resemble those below. Labels score nothing."""
    cells = [
        (i, t)
        for i, t in top.filled().items()
        if i > left and not (role_of_heading(t) or names_a_feature(t))
    ]
    columns = [(t, words_among(bare(row.at(i)) for row in body)) for i, t in cells[:_COLUMNS]]
    return mean(
        0 if is_heading(text) and text not in forms else mean(likeness(text, f) for f in forms)
        for text, forms in columns
        if forms
    )


def is_word_of_grid(corner: str, body: Sequence[SheetRow], left: int) -> bool:
    """Whether a corner such as "nota" or "palabra" is the word below it, and no heading."""
    forms = [form for row in body for form in row.fields[left + 1 :][:_COLUMNS] if form]
    return share(likeness(corner, form) >= _SAME_STEM for form in forms) > 0.6 and len(body) > 1


def has_its_word_in_the_corner(block: Block, left: int) -> bool:
    """Whether a corner that is no heading resembles the forms, or a person said so of its row."""
    if not block.header or not (corner := block.header[0].at(left)) or is_heading(corner):
        return False
    rows = block.sections[0].body[:_COLUMNS]
    forms = words_among(bare(text) for row in rows for text in row.fields[left + 1 :][:_COLUMNS])
    return block.sheet.said(block.header[0]) == RowRole.WORD or is_lemma_of(corner, forms)


def continues(header: Sequence[SheetRow], row: SheetRow, below: Sequence[SheetRow]) -> bool:
    """Whether the row under a header is one more row of it."""
    last = header[-1]
    left = min(min(each.filled()) for each in (*header, row, *below[:2]))
    corner, above = row.at(left), last.at(left)
    cells = {index: text for index, text in row.filled().items() if index > left}
    if not cells or (corner and above and corner != above and not is_heading(corner)):
        return False
    if names_a_feature(corner) and names_a_feature(above):
        return True
    if labels_over_words(row, below, wholly=True):
        # In a table with a column for each word, "gender | f | m" is not part of the header.
        return not (above and corner and corner != above) or _open_columns(last, cells, left) > 0
    if _open_columns(last, cells, left) < 2 or any(alike(corner, text) for text in cells.values()):
        return False
    if not below or share(alike(text, below[0].at(i)) for i, text in cells.items()) >= 0.5:
        return False
    repeated = len(set(cells.values())) < len(cells)
    return corner == above or bool(role_of_heading(corner)) or repeated or not corner


def _open_columns(last: SheetRow, cells: dict[int, str], left: int) -> int:
    """How many of these columns the header does not yet tell from their neighbours."""
    start = min((index for index in last.filled() if index > left), default=len(last.fields))
    return sum(index > start and last.at(index) in ("", last.at(index - 1)) for index in cells)


def has_repeats(header: Sequence[SheetRow]) -> bool:
    """Whether two columns have the same labels."""
    labels = [each for each in labels_above(header, 0) if each]
    return len(set(labels)) < len(labels)


def labels_above(header: Sequence[SheetRow], width: int) -> list[tuple[str, ...]]:
    """For each column, its labels from the top down. A heading such as "Notes" stands alone."""
    width = max([width, *(len(row.fields) for row in header)])
    levels = [[normalize(row.at(index)) for index in range(width)] for row in header]
    for level in reversed(range(len(levels) - 1)):
        lower = [tuple(filter(None, each)) for each in zip(*levels[level + 1 :], strict=True)]
        levels[level] = _spread(levels[level], lower)
    columns = []
    for index in range(width):
        labels = tuple(dict.fromkeys(level[index] for level in levels if level[index]))
        alone = labels[-1:] if labels and role_of_heading(labels[-1]) else ()
        # "Case" above "Nominative" and "Genitive" adds nothing to them.
        kept = tuple(
            each for each in labels if not names_a_feature(each) and not role_of_heading(each)
        )
        named = tuple(
            each for each in labels if role_of_heading(each) not in (None, ColumnRole.FORM)
        )
        columns.append(
            alone
            or named[:1]
            or kept
            or (labels[:1] if all(map(names_a_feature, labels)) else labels)
        )
    return columns


def _spread(upper: list[str], lower: Sequence[tuple[str, ...]]) -> list[str]:
    """An upper row, with each label repeated over all the columns that it stands for."""
    places = [i for i, each in enumerate(lower) if each and not role_of_heading(each[-1])]
    # What stands in the corner is no label of a column.
    places = [index for index in places if index or not upper[0]]
    groups: list[list[int]] = []
    for index in places:
        if not groups or lower[index] in (lower[other] for other in groups[-1]):
            groups.append([])
        groups[-1].append(index)
    spread = list(upper)
    names = [{upper[index] for index in group} - {""} for group in groups]
    if len(groups) > 1 and all(len(each) == 1 for each in names):
        # The lower labels come round again, so an upper one may stand anywhere in its group.
        for group, (name,) in zip(groups, names, strict=True):
            for index in group[-len(groups[-1]) :] if group is groups[0] else group:
                spread[index] = name
    for index in places:
        if not spread[index] and index - 1 in places:
            spread[index] = spread[index - 1]
    return spread
