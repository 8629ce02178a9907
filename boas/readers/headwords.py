"""Finds a cell for the variants of a dictionary's headwords, where tables give the cells.

If the nouns of the tables are cited by their nominative singular, then a dictionary's *tamau* with
the variant *tamao* says that both are the nominative singular of that word.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

from analyzers.translation import gettext
from boas.readers.contents import LexemeTable
from boas.readers.files import FileProblem
from learner.model.description import Cell


def citation_cell(answers: Iterable[tuple[str, Cell, Sequence[str]]]) -> Cell | None:
    """The cell that most often holds the lemma, if it mostly does. An answer starts with that."""
    lead: Counter[Cell] = Counter()
    for lemma, cell, forms in answers:
        if forms:
            lead[cell] += 1 if lemma in forms else -1
    return next((cell for cell, count in lead.most_common(1) if count > 0), None)


def no_cell_for_variants(lemma: str) -> str:
    return gettext(
        "the variants of “%(lemma)s” are left out, since no cell of its table holds the lemma.",
        lemma=lemma,
    )


def place_variants(tables: Sequence[LexemeTable]) -> list[FileProblem]:
    """Adds each table's variants to the cell that has its lemma. Says where there is none."""
    varied = [table for table in tables if table.variants]
    usual = {
        pos: citation_cell(
            (table.head.lemma, *answer)
            for table in tables
            if table.head.pos == pos
            for answer in table.answers.items()
        )
        for pos in {table.head.pos for table in varied}
    }
    problems = []
    for table in varied:
        lemma, cell = table.head.lemma, usual[table.head.pos]
        if cell is None or lemma not in table.answers.get(cell, (lemma,)):
            cell = next((own for own, forms in table.answers.items() if lemma in forms), None)
        forms = tuple(dict.fromkeys((lemma, *table.variants)))
        if cause := no_cell_for_variants(lemma) if cell is None else table.answer(cell, forms):
            problems.append(FileProblem(table.file, table.line, cause))
    return problems
