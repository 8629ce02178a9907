"""Uses a title that Boas does not understand, where nothing else tells two tables apart.

Sheets named "Preesens" and "Imperfekti" may have the same words under the same header, with other
forms. The names are then labels. Sheets named "Majina" and "Vitenzi" may have other words and other
cells, and name no part of speech. The names are then parts of speech, so that the nouns of the one
do not take the affixes of the other.
"""

from collections import Counter
from collections.abc import Sequence

from analyzers.translation import gettext
from boas.readers.contents import FileContents, LexemeTable, TitledGroup
from boas.readers.labels import combined
from boas.readers.ledger import count_as_read
from boas.readers.tags import cell_of_label, meaning_of_cell, only_likely_pos, with_pos
from learner.model.description import Cell

_Named = tuple[str, TitledGroup, FileContents]


def tell_groups_apart(sheets: Sequence[FileContents]) -> None:
    """For the sheets of one file."""
    groups = [(group, each) for each in sheets if not each.exported for group in each.groups]
    if len(groups) < 2:
        return
    titles = Counter(group.name for group, _ in groups)
    named = [
        (_as_tag(group.name if titles[group.name] < len(groups) else "", each), group, each)
        for group, each in groups
    ]
    for name, group, contents in _clashing(named):
        _retag(group, name, is_pos=False)
        count_as_read(group.name, contents)
        cause = gettext("the same words come again, so “%(title)s” is read as a label.", title=name)
        contents.note(0, cause)
    for name, group, contents in _unrelated(named):
        _retag(group, name, is_pos=True)
        count_as_read(group.name, contents)
        cause = gettext(
            "no part of speech is named, so the words under “%(title)s” are a kind of their own.",
            title=name,
        )
        contents.note(0, cause)
    for contents in sheets:
        if contents.groups:
            contents.cells = [cell for group in contents.groups for cell in group.cells]


def _as_tag(title: str, contents: FileContents) -> str:
    return " ".join((title or contents.sheet).replace(";", " ").split())


def _clashing(named: Sequence[_Named]) -> list[_Named]:
    """The groups in which most answers differ from those that another gives for the same word."""
    first: dict[tuple[str, str], tuple[int, LexemeTable]] = {}
    differing: Counter[int] = Counter()
    # Each group with the first that has one of its words.
    links: set[tuple[int, int]] = set()
    for number, (name, group, _) in enumerate(named):
        for table in group.tables:
            other, earlier = first.setdefault((table.head.lemma, table.head.pos), (number, table))
            shared = table.answers.keys() & earlier.answers.keys()
            if shared and name and named[other][0] not in ("", name):
                links.add((number, other))
                differing[number] += sum(table.answers[c] != earlier.answers[c] for c in shared)
    sizes = [sum(len(table.answers) for table in group.tables) for _, group, _ in named]
    firsts = {other for number, other in links if 2 * differing[number] > sizes[number]}
    clashing = firsts | {number for number, other in links if other in firsts}
    return [named[number] for number in sorted(clashing)]


def _unrelated(named: Sequence[_Named]) -> list[_Named]:
    """The groups with no part of speech, if they have no word and no cell in common."""
    bare = [each for each in named if each[1].cells and not any(pos for pos, _ in each[1].cells)]
    cells = Counter(cell for _, group, _ in bare for cell in set(group.cells))
    lemmas = Counter(w for _, group, _ in bare for w in {t.head.lemma for t in group.tables})
    if len(bare) < 2 or max(cells.values()) > 1 or 2 * lemmas.total() > 3 * len(lemmas):
        return []
    names = [name or _likely_name(group) for name, group, _ in bare]
    names = [
        name if name and names.count(name) == 1 else f"{name or 'Table'} {number}"
        for number, name in enumerate(names, 1)
    ]
    return [(name, *each[1:]) for name, each in zip(names, bare, strict=True)]


def _likely_name(group: TitledGroup) -> str:
    """`V` for a table with no title whose labels are tenses, such as "presente"."""
    return only_likely_pos(meaning_of_cell(cell) for _, cell in group.cells)


def _retag(group: TitledGroup, tag: str, is_pos: bool) -> None:
    def changed(cell: Cell) -> Cell:
        return with_pos(cell, tag) if is_pos else combined([cell, cell_of_label(tag)])

    group.cells = [(tag if is_pos else pos, changed(cell)) for pos, cell in group.cells]
    for table in group.tables:
        table.answers = {changed(cell): forms for cell, forms in table.answers.items()}
        if is_pos:
            table.head = table.head._replace(pos=tag)
