"""Segments tables again with processes, where that shortens their description.

Each on its own, `tala: tatala`, `bilu: bibilu` and `kome: kokome` have three prefixes. Together
they have none, and one process: a copy up to the first vowel.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel

from learner.model.description import Cell
from learner.model.processes import Process, ProcessKind, kinds_of
from learner.segmentation.process_candidates import Stem
from learner.segmentation.stems import ENTRY_LENGTH, RULE_LENGTH, Frame, SegmentedTable, project
from learner.symbols.alignment import align
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Table

# Most languages have no process, which this many forms or tables are enough to tell.
_SCREENED_FORMS, _SCREENED_TABLES = 400, 8
_CITATION_FRAMES = 3
# A process must serve this share of the words that have its cell, and most of them if chance or a
# sound change could account for it: `pienso` has no infix.
_SHARE = 0.25
_MANY = 3
# What more than this share of the stems begin or end with is an affix of their own.
_ALIKE = 2 / 3
# So many copied symbols are no coincidence: one `rumo-rumo`, or `tatala` with `bibilu`.
_COPIED = 4

Processes = tuple[Process, ...]


class _Word(NamedTuple):
    shape: SegmentedTable
    answers: Mapping[int, str]
    """Its forms without analogy's completions."""


def with_processes(
    shapes: Sequence[SegmentedTable], cells: Mapping[Cell, int], script: Script
) -> list[SegmentedTable]:
    """The shapes of one part of speech, in the same order."""
    words = [_Word(shape, _answers(shape.table, cells)) for shape in shapes]
    forms = sum(len(word.answers) for word in words)
    sample = words[:: max(min(forms // _SCREENED_FORMS, len(words) // _SCREENED_TABLES), 1)]
    choices = [words]
    for citation in _citation_frames(shapes):
        survey = _Survey(sample, citation, script)
        if len(sample) < len(words) and survey.is_promising():
            survey = _Survey(words, citation, script)
        if survey.adopted:
            choices.append([word._replace(shape=survey.reshape(word)) for word in words])
    best = min(choices, key=lambda one: _length(one, script)) if choices[1:] else words
    return [word.shape for word in best]


def _citation_frames(shapes: Sequence[SegmentedTable]) -> list[Frame]:
    """What may come off all citation forms alike. A process often costs a stem its first symbol."""
    counts: Counter[Frame] = Counter()
    for shape in shapes:
        prefix, suffix, _ = shape.frames[CITATION]
        frames = Frame(prefix, suffix), Frame("", suffix), Frame("", suffix[-1:])
        counts.update([*dict.fromkeys(frames)])
    common = [
        frame
        for frame, count in counts.most_common(_CITATION_FRAMES)
        if count > _SHARE * len(shapes)
    ]
    return list(dict.fromkeys([*common, Frame()]))


def _answers(table: Table, cells: Mapping[Cell, int]) -> dict[int, str]:
    columns = (cells[cell] for cell in table.lexeme.answers)
    return {column: table.forms[column] for column in columns if column in table.forms}


class _Survey:
    """Every explanation of the tables' answers, given what comes off their citation forms."""

    def __init__(self, words: Sequence[_Word], citation: Frame, script: Script) -> None:
        self._citation, self._script = citation, script
        self._tables: Counter[int] = Counter()
        self._stems: dict[int, dict[Frame, list[Stem]]] = defaultdict(lambda: defaultdict(list))
        for shape, answers in words:
            self._tables.update(answers.keys())
            if stem := self._stem(shape):
                for column, form in answers.items():
                    for frame in stem.explain(form):
                        self._stems[column][frame].append(stem)
        self.adopted = self._adopted()
        self._ranked: dict[int, list[Frame]] = {}

    def is_promising(self) -> bool:
        """Whether more tables might bear a process out."""
        return bool(self.adopted) or any(
            len(stems) > 1 and len(stems) >= _SHARE * self._tables[column]
            for column, frame, stems in self._with_processes()
            if frame.processes[0].kind is not ProcessKind.PATTERN
        )

    def reshape(self, word: _Word) -> SegmentedTable:
        """The table with processes, if it has some, or no answer where others have them."""
        shape, answers = word
        if not (stem := self._stem(shape)):
            return shape
        exact = {column: self._explain(stem, column, form) for column, form in answers.items()}
        used = [frame.processes for frame in exact.values() if frame]
        untried = not any(map(self._usual, answers)) and any(map(self._usual, shape.table.forms))
        if (self.adopted.keys().isdisjoint(used) and not untried) or 2 * len(used) < len(answers):
            return shape
        frames = {CITATION: self._citation}
        for column, form in shape.table.forms.items():
            if column in answers:
                frames[column] = exact[column] or self._nearest(stem, column, form)
            elif column != CITATION and (frame := self._completion(stem, column, form)):
                frames[column] = frame
        return SegmentedTable(shape.table, stem.text, frames)

    def _stem(self, shape: SegmentedTable) -> Stem | None:
        citation, frame = shape.table.citation, self._citation
        return Stem(frame.inside(citation), self._script) if frame.fits(citation) else None

    def _with_processes(self) -> Iterator[tuple[int, Frame, list[Stem]]]:
        for column, frames in self._stems.items():
            yield from ((column, f, stems) for f, stems in frames.items() if f.processes)

    def _adopted(self) -> dict[Processes, int]:
        """The processes that some cell bears out, each with the number of forms that it gives."""
        adopted: Counter[Processes] = Counter()
        gaps: set[int] = set()
        for column, frame, stems in self._with_processes():
            if self._is_borne_out(frame.processes, stems, self._tables[column]):
                adopted[frame.processes] += len(stems)
                if (process := frame.processes[0]).kind is ProcessKind.PATTERN:
                    gaps |= set.intersection(*(stem.gaps_changed(process) for stem in stems))
        # `sing, sang, sung` changes in one place, as a rule does.
        return {
            processes: count
            for processes, count in adopted.items()
            if len(gaps) > 1 or processes[0].kind is not ProcessKind.PATTERN
        }

    def _is_borne_out(self, processes: Processes, stems: Sequence[Stem], tables: int) -> bool:
        process, count = processes[0], len({stem.text for stem in stems})
        common = count >= max(_MANY, _SHARE * tables)
        most = count > 1 and 2 * count > tables
        if process.kind is ProcessKind.PATTERN:
            return common or most
        if process.kind is ProcessKind.INFIX:
            kinds = kinds_of(process.material, process.vowels)
            return (most or (common and "C" in kinds and "V" in kinds)) and _is_inside(
                process, stems
            )
        copies = {
            "".join(symbol for symbol, at in process.traced(tuple(stem.text)) if at is None)
            for stem in stems
        }
        copied = sum(len(copy) - len(process.material) for copy in copies)
        return copied >= _COPIED if process.place is None else len(copies) > 1 and (common or most)

    def _frames(self, column: int) -> list[Frame]:
        """A cell's frames, those that serve most words first."""
        if column not in self._ranked:
            stems = self._stems[column]
            self._ranked[column] = sorted(
                (frame for frame in stems if self._is_allowed(frame.processes)),
                key=lambda f: (-len(stems[f]), -self.adopted.get(f.processes, 0), f.length()),
            )
        return self._ranked[column]

    def _usual(self, column: int) -> Processes:
        return next((frame.processes for frame in self._frames(column)), ())

    def _is_allowed(self, processes: Processes) -> bool:
        """Where there are patterns at all, one word is enough to show another."""
        return (
            not processes
            or processes in self.adopted
            or (
                processes[0].kind is ProcessKind.PATTERN
                and any(first.kind is ProcessKind.PATTERN for first, *_ in self.adopted)
            )
        )

    def _explain(self, stem: Stem, column: int, form: str) -> Frame | None:
        return next(
            (
                frame
                for frame in self._frames(column)
                if frame.fits(form) and frame.inside(form) == frame.around(stem.text).stem
            ),
            None,
        )

    def _nearest(self, stem: Stem, column: int, form: str) -> Frame:
        """For a form that rules have changed too: with the cell's usual processes, or with none."""

        def attempt(processes: Processes) -> tuple[int, Frame]:
            changed = Frame(processes=processes).around(stem.text).stem
            prefix, found, suffix = project(changed, form, self._script)
            edits = Indel.distance(changed, found)
            return edits + len(prefix + suffix), Frame(prefix, suffix, processes)

        return min(
            map(attempt, dict.fromkeys([self._usual(column), ()])), key=lambda pair: pair[0]
        )[1]

    def _completion(self, stem: Stem, column: int, form: str) -> Frame | None:
        """Analogy takes a copy for an affix, so in a cell with a process it is believed less."""
        if self._usual(column):
            frame = self._explain(stem, column, form)
            return frame if frame and len(self._stems[column][frame]) > 1 else None
        return self._nearest(stem, column, form)


def _is_inside(infix: Process, stems: Sequence[Stem]) -> bool:
    """Whether the words' own consonants stand on both sides. `torn-eiks-i` has a suffix."""
    sides: tuple[Counter[str], Counter[str]] = Counter(), Counter()
    for stem in stems:
        at = infix.place.offset(stem.kinds) if infix.place else 0
        for counts, part in zip(sides, (slice(at), slice(at, None)), strict=True):
            counts[stem.text[part] if "C" in stem.kinds[part] else ""] += 1
    return all(max(counts.values()) <= _ALIKE * len(stems) for counts in sides)


def _length(words: Sequence[_Word], script: Script) -> int:
    """In symbols: each cell's distinct frames, the processes, and what is left to rules."""
    frames: set[tuple[int, Frame]] = set()
    changes: set[tuple[str, str]] = set()
    changed = 0
    for shape, answers in words:
        frames.add((CITATION, shape.frames[CITATION]))
        for column, form in answers.items():
            frames.add((column, frame := shape.frames[column]))
            edits = align(frame.around(shape.stem).stem, frame.inside(form), script)
            changes.update((edit.old, edit.new) for edit in edits)
            changed += len(edits)
    processes = {process for _, frame in frames for process in frame.processes}
    return (
        sum(frame.length() for _, frame in frames)
        + sum(ENTRY_LENGTH + len(process.material) for process in processes)
        + RULE_LENGTH * len(changes)
        + changed
    )
