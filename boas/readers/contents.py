"""What a reader finds in one file, before the files are merged into a description."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import regex

from analyzers.translation import gettext
from boas.readers.accounting import Account
from boas.readers.files import (
    FileProblem,
    NoTableError,
    ReadError,
    ReadOptions,
    SheetColumn,
    SheetQuestion,
    ShownRow,
)
from learner.model.description import Cell
from learner.model.orthography import MAX_WORD_LENGTH

Forms = tuple[str, ...]
"""A cell's variants, best first. None at all means "does not exist"."""


class MarkedForms(Forms):
    """Variants of which a person said more: that they are unsure, or where they are cut."""

    unsure: bool = False
    morphs: tuple[tuple[str, ...], ...] = ()


# Dictionaries with fine labels come to a few dozen. More means that a column is something else.
MAX_PARTS_OF_SPEECH = 200
MAX_VARIANTS = 100

PREDICTED = "predicted"
"""How exports mark a form that is no answer, so that reading it back does not make it one."""

_DASHES = "-‐‑‒–—―−"
_PLACEHOLDERS = frozenset({"_", "?", "#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!"})
_HYPHENS = regex.compile("[-‐‑]")
_ZERO_MORPHS = frozenset({"Ø", "∅", "0"})
_MAY_HOLD_SEVERAL = regex.compile(r"[,;] |\w/\w| \(")


class Head(NamedTuple):
    """What a file says about a lexeme, apart from its forms."""

    lemma: str
    pos: str = ""
    id: str = ""
    gloss: str = ""
    paradigm: str = ""
    features: tuple[str, ...] = ()


@dataclass(frozen=True)
class ExampleSentence:
    """A sentence of a dictionary or a treebank."""

    text: str
    translation: str = ""
    lexeme: str = ""
    """Once the files are merged, the id of the lexeme that it illustrates, if there is one."""


@dataclass(slots=True)
class LexemeTable:
    """A lexeme with its answers."""

    head: Head
    answers: dict[Cell, Forms]
    file: str
    line: int
    examples: tuple[ExampleSentence, ...] = ()
    variants: Forms = ()
    """Other ways to say or spell the lemma, as a dictionary lists them."""

    def answer(self, cell: Cell, forms: Forms) -> str:
        """Add forms to those that the cell has. If they cannot be added, say why."""
        earlier = self.answers.setdefault(cell, forms)
        if earlier is forms:
            return ""
        word = f"“{self.head.lemma}”"
        if bool(earlier) != bool(forms):
            return gettext(
                "%(word)s has both a form and “does not exist” for %(cell)s; the first is kept.",
                word=word,
                cell=cell,
            )
        if len(variants := joined(earlier, forms)) > MAX_VARIANTS:
            return gettext(
                "%(word)s %(cell)s is over the limit of %(limit)s variants.",
                word=word,
                cell=cell,
                limit=MAX_VARIANTS,
            )
        self.answers[cell] = variants
        return ""


class Triple(NamedTuple):
    """One row of a format that gives a form at a time. `forms` is None for "not asked yet"."""

    head: Head
    cell: Cell
    forms: Forms | None
    file: str
    line: int


@dataclass
class TitledGroup:
    """The words under one title of a sheet, with the cells that their header names."""

    name: str
    tables: list[LexemeTable]
    cells: list[tuple[str, Cell]]


@dataclass
class FileContents:
    """One file's lexemes, as whole tables or as triples, and how the file was understood."""

    name: str
    options: ReadOptions
    format: str = ""
    encoding: str = ""
    columns: list[SheetColumn] = field(default_factory=list)
    writing_systems: list[str] = field(default_factory=list)
    """The spellings that a dictionary offers, the one taken first."""
    sheet: str = ""
    """The name of its sheet, in a workbook."""
    left_out: bool = False
    """It is a sheet with no table of words, which is only here to be accounted for."""
    exported: bool = False
    """Boas wrote it, so every cell is exactly what a person once gave."""
    excerpt: list[ShownRow] = field(default_factory=list)
    """Some rows of a sheet, with what each cell was taken for."""
    questions: list[SheetQuestion] = field(default_factory=list)
    guessed_lemma: str = ""
    """The heading of a column that was taken for the lemmas, under `ReadOptions.guess`."""
    tables: list[LexemeTable] = field(default_factory=list)
    triples: list[Triple] = field(default_factory=list)
    cells: list[tuple[str, Cell]] = field(default_factory=list)
    """Cells that a header names, answered or not, each with its part of speech."""
    idle_titles: dict[str, int] = field(default_factory=dict)
    """The titles that said nothing, each with how many cells it fills."""
    groups: list[TitledGroup] = field(default_factory=list)
    """A sheet's tables and cells again, by the titles that they stand under."""
    cites_lemmas: bool = False
    """Its lemmas are forms in their own right, as a dictionary's headwords are."""
    examples: list[ExampleSentence] = field(default_factory=list)
    """Those that illustrate no lexeme in particular."""
    problems: list[FileProblem] = field(default_factory=list)
    account: Account = field(default_factory=Account)
    _doubted_a_form: bool = False
    _offered_cuts: bool = False
    _parts_of_speech: set[str] = field(default_factory=set)

    def skip(self, line: int, cause: str, count: int = 0) -> None:
        """Reports something that cannot be used. `count` is how many cells or fields it costs."""
        self.problems.append(FileProblem(self.name, line, cause))
        self.account.unusable += count

    def note(self, line: int, cause: str) -> None:
        self.problems.append(FileProblem(self.name, line, cause, skipped=False))

    def ask(self, question: SheetQuestion) -> None:
        """Refuses the file, unless a page will put the question to a person."""
        if not self.options.guess:
            raise question.refusal()
        self.questions.append(question)

    def require_words(self) -> None:
        if not self.tables and not self.triples:
            causes = [str(problem) for problem in self.problems if problem.skipped][:3]
            raise NoTableError(
                self.name, " ".join([gettext("the file holds no usable words."), *causes])
            )

    def add_table(
        self,
        head: Head,
        answers: dict[Cell, Forms],
        line: int,
        examples: tuple[ExampleSentence, ...] = (),
    ) -> None:
        self._count_pos(head.pos)
        self.tables.append(LexemeTable(head, answers, self.name, line, examples))

    def add_triple(self, head: Head, cell: Cell, forms: Forms | None, line: int) -> None:
        self._count_pos(head.pos)
        self.triples.append(Triple(head, cell, forms, self.name, line))

    def _count_pos(self, pos: str) -> None:
        self._parts_of_speech.add(pos)
        if len(self._parts_of_speech) > MAX_PARTS_OF_SPEECH:
            raise ReadError(
                self.name,
                gettext(
                    "the file is over the limit of %(limit)s parts of speech.",
                    limit=MAX_PARTS_OF_SPEECH,
                ),
            )

    def lemma(self, text: str, line: int) -> str:
        """The lemma as it is stored. One that cannot be used is reported, and comes back empty."""
        lemma = self.options.orthography.unify(text)
        if self.options.cuts and not means_absent(lemma):
            lemma = self.options.orthography.unify("".join(morphs_of(lemma)))
        if not lemma:
            self.skip(line, gettext("there is no lemma."))
        elif means_absent(lemma) or lemma in _PLACEHOLDERS:
            self.skip(
                line, gettext("the lemma “%(lemma)s” is a placeholder, not a word.", lemma=lemma)
            )
        elif self._fits(lemma, line):
            return lemma
        return ""

    def forms(self, text: str, line: int) -> Forms | None:
        """The variants in a cell's text, or None where it gives no answer."""
        text = self.options.orthography.unify(text)
        if text.isalpha() and len(text) <= MAX_WORD_LENGTH:
            return (text,)
        for separator in self.options.variants.replace(" ", ""):
            text = text if means_absent(text) else text.replace(separator, " / ")
        parts = [part.strip() for part in regex.split(r"(?<= )/(?= )", f" {text} ")]
        forms = [part for part in parts if part and not means_absent(part)]
        if len(forms) > MAX_VARIANTS:
            self.skip(
                line, gettext("a cell is over the limit of %(limit)s variants.", limit=MAX_VARIANTS)
            )
            return None
        if not forms:
            return () if any(parts) else None
        self._doubt(forms, line)
        return self.checked(forms, line)

    def checked(self, forms: Iterable[str], line: int, unsure: bool = False) -> Forms | None:
        """Those of a cell's variants that can be stored, cut at hyphens if a person said so."""
        kept = tuple(dict.fromkeys(form for form in forms if self._is_form(form, line)))
        cut = [morphs_of(form) for form in kept] if self.options.cuts else []
        if cut:
            cut = [morphs for morphs in cut if any(morphs)]
            kept = tuple(dict.fromkeys(self.options.orthography.unify("".join(m)) for m in cut))
        elif hyphenated := next((form for form in kept if _HYPHENS.search(form, 1, -1)), ""):
            self._offer_cuts(hyphenated, line)
        return marked(kept, unsure, (morphs for morphs in cut if len(morphs) > 1)) or None

    def _offer_cuts(self, form: str, line: int) -> None:
        """Says once that hyphens could be cuts."""
        if not self._offered_cuts and not self.exported:
            self._offered_cuts = True
            cause = gettext(
                "a hyphen, as in “%(form)s”, is read as a letter. If hyphens only show where "
                "forms divide, say so (--cuts).",
                form=form[:60],
            )
            self.note(line, cause)

    def _is_form(self, form: str, line: int) -> bool:
        if form in _PLACEHOLDERS or not form.strip("?") or form.lower() == "n/a":
            self.skip(
                line,
                gettext(
                    "“%(form)s” is a placeholder, not a form; write — for “does not exist”.",
                    form=form,
                ),
            )
            return False
        return self._fits(form, line)

    def _doubt(self, forms: Iterable[str], line: int) -> None:
        """Says once that what is read as one form may be several."""
        if self._doubted_a_form:
            return
        if form := next((f for f in forms if _MAY_HOLD_SEVERAL.search(f[:MAX_WORD_LENGTH])), ""):
            self._doubted_a_form = True
            self.note(
                line,
                gettext(
                    "“%(form)s” and any others like it are each read as one form. If they are "
                    "variants, name the characters that separate them (--variants).",
                    form=form[:60],
                ),
            )

    def _fits(self, word: str, line: int) -> bool:
        if len(word) > MAX_WORD_LENGTH:
            self.skip(
                line,
                gettext(
                    "“%(start)s…” is over the limit of %(limit)s characters.",
                    start=word[:20],
                    limit=MAX_WORD_LENGTH,
                ),
            )
        return len(word) <= MAX_WORD_LENGTH


def means_absent(text: str) -> bool:
    """Whether the text is a sign for "does not exist"."""
    return text.upper() == "#DEF#" or not text.strip(_DASHES)


def joined(first: Forms, second: Forms) -> Forms:
    """The variants of both, each once."""
    forms = tuple(dict.fromkeys(first + second))
    marks = [each for each in (first, second) if isinstance(each, MarkedForms)]
    if not marks:
        return forms
    return marked(forms, any(each.unsure for each in marks), (m for f in marks for m in f.morphs))


def marked(forms: Forms, unsure: bool, morphs: Iterable[tuple[str, ...]] = ()) -> Forms:
    """The variants, with what else was said of them if anything was."""
    morphs = tuple(dict.fromkeys(morphs))
    if not unsure and not morphs:
        return forms
    forms = MarkedForms(forms)
    forms.unsure, forms.morphs = unsure, morphs
    return forms


def morphs_of(form: str) -> tuple[str, ...]:
    """`tama-ni` is tama and ni; `tama-Ø` is tama and an empty morph."""
    parts = [part for part in _HYPHENS.split(form) if part]
    return tuple("" if part in _ZERO_MORPHS and len(parts) > 1 else part for part in parts)
