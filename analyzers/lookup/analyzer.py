"""The analyzer: one transducer between lemmas with tags and forms, applied in either direction.

    analyzer.analyze("moście")            # most+N+LOC+SG
    analyzer.forms("most", "N;LOC;SG")    # ["moście"]

`Analyzer` is the public face of this package, and hands the work on: single words to `walking`,
many at once to `batch`, generation to `tables`, near misses to `near`, and running text to
`tokens`.
"""

import os
from collections.abc import Container, Iterable, Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from analyzers.errors import AnalyzerError, damaged
from analyzers.lookup import batch, walking
from analyzers.lookup.flookup import Printer
from analyzers.lookup.forms import Forms
from analyzers.lookup.near import MAX_DISTANCE, Recognizer, check_distance
from analyzers.lookup.nested_tags import flat_tags
from analyzers.lookup.tables import Tables
from analyzers.storage import archive, grammar_json
from learner.display.glossing import Gloss, gloss
from learner.model.description import Cell
from learner.model.grammar import Grammar
from learner.model.orthography import MAX_WORD_LENGTH, Orthography, is_overlong, normalize

if TYPE_CHECKING:
    from analyzers.lookup.tokens import Tokenizer


class Analysis(NamedTuple):
    """One form of one lexeme. It prints as `most+N+LOC+SG`."""

    form: str
    lemma: str
    tags: tuple[str, ...]
    """The part of speech, the inherent features, then the cell's."""
    lexeme: str
    """The lexeme's id, which tells homonyms apart."""
    cell: Cell
    paradigm: str
    """The paradigm's id."""

    def __str__(self) -> str:
        return "+".join((self.lemma, *self.tags))


class NearMiss(NamedTuple):
    """A form of the language, some edits away from the word that was asked."""

    form: str
    distance: int
    analyses: list[Analysis]


class TextWord(NamedTuple):
    """A word of a running text, which has it at `text[start:end]`."""

    start: int
    end: int
    word: str
    analyses: list[Analysis]


class Analyzer:
    """Made by `load` or `compiling.compile_grammar`. Threads may share one."""

    def __init__(self, contents: archive.ArchiveContents, grammar: Grammar | None = None) -> None:
        self.contents = contents
        self._grammar = grammar
        self._index = contents.index
        self._one_paradigm: dict[str, Grammar] = {}
        self._printers: dict[int, Printer] = {}
        self._readings: dict[int, tuple[tuple[str, ...], Cell]] = {}

    @property
    def name(self) -> str:
        return self._index.name

    @property
    def orthography(self) -> Orthography:
        return self._index.orthography

    @property
    def states(self) -> int:
        return self.contents.transducer.states

    @property
    def arcs(self) -> int:
        return len(self.contents.transducer.source)

    @property
    def grammar(self) -> Grammar:
        """The grammar that it was compiled from. Look-up does not need it, so it is read late."""
        if self._grammar is None:
            self._grammar = self._read_grammar()
            self._one_paradigm.clear()
        return self._grammar

    def analyze(self, word: str) -> list[Analysis]:
        """Every analysis of the word; none if it is unknown."""
        paths = self._by_form.paths(word)
        if not paths and (unified := self._unify(word)) != word:
            word, paths = unified, self._by_form.paths(unified)
        if not paths and self.orthography.optional:
            return self._by_other_marks(word)
        return [self._analysis(word, lemma, ending) for lemma, ending in paths]

    def analyze_many(self, words: Iterable[str]) -> list[list[Analysis]]:
        """The analyses of each word, several times faster than asking one by one."""
        words = list(words)
        analyses = self._exactly(words)
        unknown = {number: words[number] for number, found in enumerate(analyses) if not found}
        unified = self._unified(unknown)
        for number, found in zip(unified, self._exactly([*unified.values()]), strict=True):
            analyses[number] = found
        for number in unknown if self.orthography.optional else ():
            analyses[number] = analyses[number] or self._by_other_marks(words[number])
        return analyses

    def analyze_text(self, text: str) -> list[TextWord]:
        """Each word of a running text with its analyses, as `boas test` finds them.

        Unlike `analyze`, it allows for how texts are written: `ΔΡΟΜΟΣ` is `δρόμος`, and
        `l'arbre` holds `arbre`. Numbers and punctuation are left out.
        """
        located = list(self.tokenizer.locate(text))
        forms = list({form for _, _, forms in located for form in forms})
        analyses = dict(zip(forms, self._exactly(forms), strict=True))
        return [
            TextWord(start, end, text[start:end], [a for form in forms for a in analyses[form]])
            for start, end, forms in located
        ]

    @cached_property
    def tokenizer(self) -> "Tokenizer":
        """Finds the words of running text. It is imported late, so that look-up starts quickly."""
        from analyzers.lookup.tokens import Tokenizer

        return Tokenizer(self)

    @cached_property
    def spelling(self) -> Forms:
        """Finds the forms that a word of a text may stand for."""
        return Forms(self.contents, self.lemmas_of)

    def lemmas_of(self, form: str) -> list[str]:
        """The lemmas of a form that is spelled exactly so."""
        return [lemma for lemma, _ in self._by_form.paths(form)]

    def generate(self, lemma: str, tags: str | Iterable[str]) -> list[Analysis]:
        """The forms of a cell, best first, for every lexeme that has the lemma.

        Tags come in any order. The part of speech and inherent features may be left out.
        """
        if isinstance(tags, str):
            if is_overlong(tags):
                return []
            tags = Cell.parse(tags)
        given = list(map(normalize, tags))
        found, text = self._generate(lemma, frozenset(given)), ";".join(given)
        return found if found or "(" not in text else self._generate(lemma, flat_tags(text))

    def _generate(self, lemma: str, asked: frozenset[str]) -> list[Analysis]:
        found = []
        for (stored, section, features), cells in self._tables.of(lemma).items():
            cell = self._index.sections[section].cell_named(asked, features)
            if cell is not None:
                found += [(form, stored, ending) for form, ending in cells.get(cell, ())]
        found.sort(key=lambda path: (self._index.endings[path[2]][1].variant, path[2]))
        return [self._analysis(*path) for path in found]

    def forms(self, lemma: str, tags: str | Iterable[str]) -> list[str]:
        """What `generate` finds, as text and without repeats."""
        return list(dict.fromkeys(found.form for found in self.generate(lemma, tags)))

    def table(self, lemma: str) -> list[Analysis]:
        """Every form of every lexeme that has the lemma, cell by cell."""
        paths = [
            (form, stored, ending)
            for (stored, _, _), cells in self._tables.of(lemma).items()
            for cell in cells.values()
            for form, ending in cell
        ]
        paths.sort(key=lambda path: path[1:])
        return [self._analysis(*path) for path in paths]

    def gloss(self, analysis: Analysis) -> Gloss:
        """The form cut into morphemes, with their glosses: `ev-ler-de`, `house-PL-LOC`."""
        grammar = self._grammar or self._grammar_of(analysis.paradigm)
        if analysis.lexeme not in grammar.by_id:
            grammar = self.grammar
        if analysis.lexeme not in grammar.by_id:
            raise AnalyzerError(f"This analyzer has no lexeme with the id “{analysis.lexeme}”.")
        paradigm, entry = grammar.by_id[analysis.lexeme]
        return gloss(paradigm, entry, analysis.cell, analysis.form, self.orthography)

    def near(self, word: str, distance: int = 1) -> list[NearMiss]:
        """The forms within so many edits: the nearest first, then those that begin most alike."""
        check_distance(distance)
        word = self._unify(word)
        if len(word) > MAX_WORD_LENGTH + MAX_DISTANCE:
            return []
        found = self._recognizer.within(word, distance)
        ranked = sorted(found, key=lambda form: (found[form], -shared_start(word, form), form))
        return [NearMiss(form, found[form], self.analyze(form)) for form in ranked]

    def flookup(self, words: Sequence[str], near: int = 0) -> str:
        """What foma's `flookup` prints for the words, with near misses for the unknown if asked."""
        check_distance(near)
        if near not in self._printers:
            otherwise = partial(self._second_tries, near)
            self._printers[near] = Printer(self._index, self._paths, otherwise)
        return self._printers[near].text(words)

    def to_bytes(self) -> bytes:
        """The contents of its `.boas` file."""
        return archive.write(self.contents)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the `.boas` file. An older file stays whole unless the new one is."""
        path = Path(path)
        partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
        try:
            partial.write_bytes(self.to_bytes())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)

    def _grammar_of(self, paradigm: str) -> Grammar:
        """With only this paradigm: reading all of a dictionary's grammar takes a second."""
        grammar = self._one_paradigm.get(paradigm)
        if grammar is None:
            places = [at for at, one in enumerate(self._index.sections) if one.id == paradigm]
            grammar = self._one_paradigm[paradigm] = self._read_grammar(places)
        return grammar

    def _read_grammar(self, only: Container[int] | None = None) -> Grammar:
        try:
            return grammar_json.loads(archive.unzipped(self.contents.grammar), only)
        except ValueError as error:
            raise damaged(error) from error

    def _exactly(self, words: list[str]) -> list[list[Analysis]]:
        analyses: list[list[Analysis]] = [[] for _ in words]
        for number, lemma, ending in self._paths(words).rows():
            analyses[number].append(self._analysis(words[number], lemma, ending))
        return analyses

    def _by_other_marks(self, word: str) -> list[Analysis]:
        """The analyses of the forms that differ from the word only in optional marks."""
        forms = self.spelling.spellings(self._unify(word), running=False)
        return [self._analysis(form, *path) for form in forms for path in self._by_form.paths(form)]

    def _unify(self, word: str) -> str:
        return word if is_overlong(word) else self.orthography.unify_for(word, self.lemmas_of)

    def _unified(self, words: dict[int, str]) -> dict[int, str]:
        """Those that unifying changes, as it changes them."""
        unify = self._unify
        return {number: new for number, word in words.items() if (new := unify(word)) != word}

    def _paths(self, words: Sequence[str]) -> batch.Found:
        if batch.pays(len(words), self.contents.transducer, self._index):
            return self._by_forms.paths(words)
        paths = self._by_form.paths
        return batch.Found.of(
            [(at, *path) for at, word in enumerate(words) for path in paths(word)]
        )

    def _second_tries(self, near: int, words: list[str]) -> list[str]:
        """What `flookup` prints for words that are unknown as they stand."""
        unified = self._unified(dict(enumerate(words)))
        analyses = dict(zip(unified, self._exactly([*unified.values()]), strict=True))
        blocks, optional = [], self.orthography.optional
        for number, word in enumerate(words):
            lines = [*map(str, analyses.get(number, ()))]
            if optional and not lines:
                lines = [*map(str, self._by_other_marks(word))]
            for form, edits, each in self.near(word, near) if near and not lines else ():
                lines += [f"{analysis}\t{form}\t{edits}" for analysis in each]
            shown = dict.fromkeys(lines) or ["+?"]
            blocks.append("".join([f"{word}\t{line}\n" for line in shown]) + "\n")
        return blocks

    def _analysis(self, form: str, lemma: str, number: int) -> Analysis:
        section, ending = self._index.endings[number]
        if number not in self._readings:
            self._readings[number] = section.tags(ending), section.cells[ending.cell]
        tags, cell = self._readings[number]
        try:
            lexeme = section.homonyms[lemma][ending.homonym]
        except LookupError:
            raise damaged("a lemma without an id") from None
        return Analysis(form, lemma, tags, lexeme, cell, section.id)

    @cached_property
    def _tables(self) -> Tables:
        return Tables(self.contents)

    @cached_property
    def _by_form(self) -> walking.Walker:
        return walking.Walker(self.contents.transducer, self._index, from_lemma=False)

    @cached_property
    def _by_forms(self) -> batch.BatchWalker:
        return batch.BatchWalker(self.contents.transducer, self._index)

    @cached_property
    def _recognizer(self) -> Recognizer:
        return Recognizer(self.contents.forward, self.contents.backward, self._index.letters)


def load(source: str | os.PathLike[str] | bytes | bytearray | memoryview) -> Analyzer:
    """The analyzer in a `.boas` file, given its path or its contents."""
    if isinstance(source, bytes | bytearray | memoryview):
        return Analyzer(archive.read(bytes(source)))
    try:
        with Path(source).open("rb") as file:
            archive.check_size(os.fstat(file.fileno()).st_size)
            return Analyzer(archive.read(file.read(archive.MAX_BYTES)))
    except OSError as error:
        raise AnalyzerError(f"{source}: {error.strerror}.") from error
    except AnalyzerError as error:
        raise AnalyzerError(f"{source}: {error}") from error


def shared_start(word: str, form: str) -> int:
    """How many characters the two begin with alike."""
    pairs = enumerate(zip(word, form, strict=False))
    return next((at for at, (one, other) in pairs if one != other), min(len(word), len(form)))
