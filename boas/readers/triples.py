"""Rows with one form each, gathered into lexemes with a part of speech and inherent features."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

from boas.readers.contents import Head, LexemeTable, Triple
from boas.readers.files import FileProblem, ReadOptions
from boas.readers.tags import NUMBER_TAGS, parts_of_speech_in, pos_of_tag
from learner.model.description import Cell

_Lexemes = dict[Head, list[Triple]]


def gather(
    triples: Sequence[Triple], known: Sequence[LexemeTable], options: ReadOptions
) -> tuple[list[LexemeTable], list[tuple[str, Cell]], list[FileProblem]]:
    """The triples' lexemes and cells. `known` are lexemes that other formats gave."""
    lexemes = _by_lexeme(triples, known, options.pos, _declared(known, options))
    inherent = {
        pos: _inherent_tags(pos, [rows for head, rows in lexemes.items() if head.pos == pos])
        for pos in {head.pos for head in lexemes}
    }
    bare = cache(lambda cell, pos: Cell(tag for tag in cell if tag not in inherent[pos]))
    tables, problems = [], []
    cells: dict[tuple[str, Cell], None] = {}
    for head, rows in lexemes.items():
        table = LexemeTable(
            _full_head(head, rows, inherent[head.pos]), {}, rows[0].file, rows[0].line
        )
        for row in rows:
            cell = bare(row.cell, head.pos)
            cells[head.pos, cell] = None
            if row.forms is not None and (cause := table.answer(cell, row.forms)):
                problems.append(FileProblem(row.file, row.line, cause))
        tables.append(table)
    return tables, list(cells), problems


def _full_head(key: Head, rows: Sequence[Triple], inherent: set[str]) -> Head:
    return key._replace(
        gloss=next((row.head.gloss for row in rows if row.head.gloss), ""),
        paradigm=next((row.head.paradigm for row in rows if row.head.paradigm), ""),
        features=Cell((*key.features, *(tag for tag in rows[0].cell if tag in inherent))).tags,
    )


def _declared(known: Sequence[LexemeTable], options: ReadOptions) -> dict[str, set[str]]:
    """The tags that are inherent by a person's word, in a `features` column for instance."""
    declared = {pos: set(tags) for pos, tags in options.inherent.items()}
    for table in known:
        declared.setdefault(table.head.pos, set()).update(table.head.features)
    for pos, cell in {(table.head.pos, cell) for table in known for cell in table.answers}:
        declared[pos] -= cell
    return declared


def _by_lexeme(
    triples: Sequence[Triple],
    known: Sequence[LexemeTable],
    default_pos: str,
    declared: dict[str, set[str]],
) -> _Lexemes:
    """A row with no part of speech, or with several, follows its lemma's other rows."""
    named = cache(parts_of_speech_in)
    options = [(row.head.pos,) if row.head.pos else named(row.cell) for row in triples]
    of_lemma: dict[str, dict[str, None]] = {}
    plain = [(r.head.lemma, o[0]) for r, o in zip(triples, options, strict=True) if len(o) == 1]
    for lemma, pos in [*plain, *((t.head.lemma, t.head.pos) for t in known if t.head.pos)]:
        of_lemma.setdefault(lemma, {})[pos] = None
    overall = Counter(pos for _, pos in plain)
    of_cell: dict[Cell, Counter[str]] = {}
    for row, choices in zip(triples, options, strict=True):
        if len(choices) != 1:
            of_cell.setdefault(row.cell, Counter()).update(of_lemma.get(row.head.lemma, {}).keys())

    def choose(row: Triple, choices: Sequence[str]) -> str:
        own = [pos for pos in of_lemma.get(row.head.lemma, ()) if pos in choices or not choices]
        votes = of_cell[row.cell]
        candidates = own or choices or ([default_pos] if default_pos else list(votes)) or [""]
        return max(candidates, key=lambda pos: (votes[pos], overall[pos]))

    lexemes: _Lexemes = {}
    for row, choices in zip(triples, options, strict=True):
        pos = choices[0] if len(choices) == 1 else choose(row, choices)
        features = row.head.features
        if found := row.cell.intersection(declared.get(pos, ())):
            features = Cell((*features, *sorted(found))).tags
            row = row._replace(cell=Cell(tag for tag in row.cell if tag not in found))
        key = Head(row.head.lemma, pos, row.head.id, features=features)
        lexemes.setdefault(key, []).append(row)
    return lexemes


def _inherent_tags(pos: str, lexemes: Sequence[list[Triple]]) -> set[str]:
    """Tags on every row of some lexemes and on no row of the others, where tables are whole.

    Number is never one: a noun that has only a singular lacks cells, and is no other kind of noun.
    """
    tables = [frozenset(row.cell for row in rows) for rows in lexemes]
    shapes = set(tables)
    constant = {shape: set.intersection(*map(set, shape)) for shape in shapes}
    varying = {tag for shape in shapes for tag in _tags(shape) - constant[shape]}
    steady = {tag for tag in _tags(constant.values()) - varying if tag != pos}
    steady = {tag for tag in steady if not pos_of_tag(tag)} - NUMBER_TAGS
    candidates = steady - set.intersection(*constant.values())
    size = len({cell - candidates for shape in shapes for cell in shape})
    whole = {shape for shape in shapes if len(shape) > 1 and 2 * len(shape) >= size}
    answered = [
        table
        for table, rows in zip(tables, lexemes, strict=True)
        if any(row.forms is not None for row in rows)
    ]
    if 2 * sum(table in whole for table in answered) < len(answered):
        return set()
    return candidates & _tags(constant[shape] for shape in whole)


def _tags(groups: Iterable[Iterable[str]]) -> set[str]:
    return {tag for group in groups for tag in group}
