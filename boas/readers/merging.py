"""The contents of several files as one description."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from analyzers.translation import gettext
from boas.readers.contents import ExampleSentence, FileContents, Head, LexemeTable, MarkedForms
from boas.readers.files import FileProblem, ReadError, ReadOptions
from boas.readers.headwords import place_variants
from boas.readers.triples import gather
from learner.model.description import (
    MAX_CELLS,
    Answer,
    Cell,
    Description,
    Grouping,
    Lexeme,
    PartOfSpeech,
)

# Chinese dictionaries come to about a hundred; telling homonyms apart takes quadratic time.
MAX_HOMONYMS = 200


def merge(
    files: Sequence[FileContents], options: ReadOptions
) -> tuple[Description, list[ExampleSentence], list[FileProblem]]:
    tables = [table for contents in files for table in contents.tables]
    triples = [triple for contents in files for triple in contents.triples]
    gathered, cells, problems = gather(triples, tables, options)
    lexicon = _Lexicon(problems)
    lexicon.declare([*(cell for contents in files for cell in contents.cells), *cells])
    for table in tables:
        lexicon.add(table, tells_homonyms=True)
    for table in gathered:
        lexicon.add(table, tells_homonyms=bool(table.head.id or table.head.features))
    order = {contents.name: index for index, contents in enumerate(files)}
    merged = sorted(lexicon.tables(), key=lambda table: order.get(table.file, 0))
    lexicon.cite(merged, _cited(files, merged, cells))
    problems += place_variants(merged)
    lexemes = tuple(map(_lexeme, merged, _ids(merged)))
    groupings = {
        lexeme.paradigm: Grouping(lexeme.paradigm, table.head.paradigm, lexeme.pos)
        for lexeme, table in zip(lexemes, merged, strict=True)
        if lexeme.paradigm
    }
    parts = lexicon.parts_of_speech({lexeme.pos for lexeme in lexemes})
    for part in parts:
        if len(part.cells) > MAX_CELLS:
            cause = gettext(
                "%(pos)s has %(count)s cells, which is over the limit of %(limit)s.",
                pos=part.tag or gettext("the table"),
                count=f"{len(part.cells):,}",
                limit=f"{MAX_CELLS:,}",
            )
            raise ReadError(", ".join(order), cause)
    examples = [
        replace(example, lexeme=lexeme.id)
        for lexeme, table in zip(lexemes, merged, strict=True)
        for example in table.examples
    ]
    description = Description(parts, lexemes, tuple(groupings.values()), options.orthography)
    return description, examples, problems


def _cited(
    files: Sequence[FileContents], tables: Sequence[LexemeTable], cells: Sequence[tuple[str, Cell]]
) -> set[str]:
    """The parts of speech whose lemmas no table has a cell for, and would not be analysed."""
    tabled = {pos for pos, _ in cells} | {pos for each in files for pos, _ in each.cells}
    if any(each.cites_lemmas for each in files):
        return {table.head.pos for table in tables} - tabled
    answered = any(table.answers for table in tables)
    return {table.head.pos for table in tables if answered} - tabled - {""}


class _Lexicon:
    def __init__(self, problems: list[FileProblem]) -> None:
        self._problems = problems
        self._tables: list[LexemeTable] = []
        self._homonyms: dict[tuple[str, str], list[LexemeTable]] = {}
        self._cells: dict[str, dict[frozenset[str], Cell]] = {}
        self._spellings: dict[str, dict[Cell, Cell]] = {}

    def declare(self, cells: Iterable[tuple[str, Cell]]) -> None:
        for pos, cell in cells:
            self._cell(pos, cell)

    def _cell(self, pos: str, cell: Cell) -> Cell:
        """`N;PL`, `PL;N` and a noun's `PL` are one cell, written as it was first given."""
        first = self._cells.setdefault(pos, {}).setdefault(cell - {pos}, cell)
        self._spellings.setdefault(pos, {})[cell] = first
        return first

    def add(self, table: LexemeTable, tells_homonyms: bool) -> None:
        pos = table.head.pos
        seen = self._spellings.setdefault(pos, {})
        answers = {seen.get(c) or self._cell(pos, c): forms for c, forms in table.answers.items()}
        table = LexemeTable(
            table.head, answers, table.file, table.line, table.examples, table.variants
        )
        homonyms = self._homonyms.setdefault((table.head.lemma, pos), [])
        kin = [other for other in homonyms if _may_be_one(other.head, table.head)]
        same = [other for other in kin if table.head.id and other.head.id == table.head.id]
        same = same or [other for other in kin if _agree(other, table)]
        if same := same or ([] if tells_homonyms else kin):
            self._absorb(same[0], table)
        elif len(homonyms) < MAX_HOMONYMS:
            homonyms.append(table)
            self._tables.append(table)
        else:
            cause = gettext(
                "“%(lemma)s” is over the limit of %(limit)s homonyms.",
                lemma=table.head.lemma,
                limit=MAX_HOMONYMS,
            )
            self._problems.append(FileProblem(table.file, table.line, cause))

    def _absorb(self, first: LexemeTable, second: LexemeTable) -> None:
        given = {name: value for name, value in first.head._asdict().items() if value}
        first.head = second.head._replace(**given)
        first.examples += second.examples
        first.variants += second.variants
        for cell, forms in second.answers.items():
            if cause := first.answer(cell, forms):
                self._problems.append(FileProblem(second.file, second.line, cause))

    def tables(self) -> Iterator[LexemeTable]:
        """A bare word joins its lemma's other entries, or else the only part of speech."""
        named = [pos for pos, cells in self._cells.items() if pos and cells]
        only = named[0] if len(named) == 1 and not self._cells.get("") else ""
        placed: dict[str, LexemeTable] = {
            t.head.lemma: t for t in reversed(self._tables) if t.head.pos
        }
        for table in self._tables:
            if not table.head.pos and not table.answers:
                other = placed.get(table.head.lemma)
                if other and _may_be_one(other.head, table.head):
                    self._absorb(other, table)
                    continue
                table.head = table.head._replace(pos=only)
            yield table

    def cite(self, tables: Sequence[LexemeTable], parts: set[str]) -> None:
        """Makes each lemma the form of a first cell, which has no tag but the part of speech."""
        bare = {pos: Cell([pos] if pos else []) for pos in sorted(parts)}
        for pos, cell in bare.items():
            self._cells[pos] = {frozenset(): cell} | self._cells.get(pos, {})
        for table in tables:
            if table.head.pos in bare:
                table.answers = {bare[table.head.pos]: (table.head.lemma,)} | table.answers

    def parts_of_speech(self, used: set[str]) -> tuple[PartOfSpeech, ...]:
        tags = [*self._cells, *sorted(used - set(self._cells))]
        return tuple(
            PartOfSpeech(tag, tuple(self._cells.get(tag, {}).values()))
            for tag in tags
            if tag in used
        )


def _may_be_one(first: Head, second: Head) -> bool:
    if first.id and second.id:
        return first.id == second.id
    pairs = (
        (first.gloss, second.gloss),
        (first.paradigm, second.paradigm),
        (set(first.features), set(second.features)),
    )
    return all(not a or not b or a == b for a, b in pairs)


def _agree(first: LexemeTable, second: LexemeTable) -> bool:
    shared = first.answers.keys() & second.answers.keys()
    return all(set(first.answers[cell]) == set(second.answers[cell]) for cell in shared)


def _ids(tables: Sequence[LexemeTable]) -> Iterator[str]:
    """The file's own id where it is free, and a number otherwise."""
    given = {table.head.id for table in tables}
    numbers = (str(number) for number in count(1) if str(number) not in given)
    used = {""}
    for table in tables:
        yield next(numbers) if table.head.id in used else table.head.id
        used.add(table.head.id)


def _lexeme(table: LexemeTable, lexeme_id: str) -> Lexeme:
    head = table.head
    answers = {
        cell: Answer(forms, unsure=forms.unsure, morphs=forms.morphs)
        if isinstance(forms, MarkedForms)
        else Answer(forms)
        for cell, forms in table.answers.items()
    }
    paradigm = f"{head.pos}:{head.paradigm}" if head.paradigm else ""
    return Lexeme(lexeme_id, head.lemma, head.pos, answers, head.features, head.gloss, paradigm)
