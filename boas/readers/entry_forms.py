"""Reads the fields of a dictionary that hold forms.

They are read as a sheet's cells are, with variants, doubts and gaps. But such a field is also where
a lexicographer jots "always singular" or a noun class, and those must not become forms.
"""

import regex

from analyzers.translation import gettext
from boas.readers.annotations import CellReader, SameAs, is_literal
from boas.readers.contents import FileContents, Forms, LexemeTable, means_absent
from boas.readers.entries import Field
from boas.readers.form_labels import SEVERAL, VARIANT, inflection_named
from boas.readers.likeness import alike
from boas.readers.pointers import follow
from boas.readers.tags import pieces_of, with_pos
from learner.model.description import Cell
from learner.model.orthography import MAX_WORD_LENGTH

_SEPARATOR = regex.compile(r"[,;](?![^()\[\]]{0,200}[)\]])")
_NO_SUCH = regex.compile(r"(?i)(?:no|has no|without|sin|no tiene) (.+?)\.?")
# An accent may stand before the hyphen, to show what becomes of the stem's last letter.
_ENDING = regex.compile(r"[\p{M}◌]+[-‐‑]")
_VARIANTS, _SINGULAR = Cell([VARIANT]), Cell(["SG"])
_SHOWN = 60


class FormReader:
    """Reads the forms of one dictionary, and accounts for each field."""

    def __init__(self, contents: FileContents) -> None:
        self._contents = contents
        self._cells = CellReader(contents)
        self._literal = is_literal(contents)

    def fill(self, table: LexemeTable, fields: list[Field]) -> None:
        """Gives the table its answers, and the variants of its headword."""
        lemma = table.head.lemma
        table.answers[_VARIANTS] = (lemma,)
        pointers = []
        for each in fields:
            found = self._read(each, lemma)
            if isinstance(found, SameAs):
                pointers.append((each, found))
            else:
                self._store(table, each, found)
        for each, pointer in pointers:
            known = {cell: forms for cell, forms in table.answers.items() if cell != _VARIANTS}
            if not any(cell >= _SINGULAR for cell in known):
                known[_SINGULAR] = (lemma,)
            cell = _cells_of(each, table.head.pos)[0]
            self._store(table, each, follow(pointer, cell, lemma, known, self._contents, each.line))
        table.variants = table.answers.pop(_VARIANTS)[1:]

    def _store(self, table: LexemeTable, field: Field, forms: Forms | None) -> None:
        account = self._contents.account
        if forms is None:
            account.unusable += field.size
            return
        account.read += field.size
        for cell in _cells_of(field, table.head.pos):
            if (forms or cell != _VARIANTS) and (cause := table.answer(cell, forms)):
                self._contents.skip(field.line, cause)

    def _read(self, field: Field, lemma: str) -> Forms | SameAs | None:
        """The field's forms. If it gives none, that has been reported."""
        denial = _NO_SUCH.fullmatch(field.text)
        if denial and inflection_named(denial[1]) == field.tags:
            return ()
        problems = self._contents.problems
        reported = len(problems)
        parts = [field.text] if "," in lemma else _SEPARATOR.split(field.text)
        kept = (part for part in map(str.strip, parts) if self._may_be_a_form(part, lemma, field))
        found = self._cells.read(" / ".join(kept), lemma, field.line)
        if found is None and not any(each.skipped for each in problems[reported:]):
            self._refuse(field.text, field.line)
        return found

    def _may_be_a_form(self, text: str, lemma: str, field: Field) -> bool:
        if _ENDING.match(text):
            cause = gettext("“%(text)s” gives an affix, not the whole form.", text=text[:_SHOWN])
            self._contents.skip(field.line, cause)
            return False
        if text and not self._literal and _is_remark(text[:MAX_WORD_LENGTH], lemma):
            self._refuse(text, field.line)
            return False
        return bool(text)

    def _refuse(self, text: str, line: int) -> None:
        cause = gettext("“%(text)s” looks like a remark, not a form.", text=text[:_SHOWN])
        self._contents.skip(line, cause)


def _cells_of(field: Field, pos: str) -> list[Cell]:
    if field.tags == VARIANT:
        return [_VARIANTS]
    return [with_pos(Cell.parse(tags), pos) for tags in field.tags.split(SEVERAL)]


def _is_remark(text: str, lemma: str) -> bool:
    """`3/4`, `0 always singular`, `plural only`, or a phrase that is nothing like the headword.

    Brackets, pointers such as `= sg`, and signs for a gap are left to the reader of cells.
    """
    if text.isalpha() or means_absent(text) or regex.match(r"(?i)[=#]|same|igual|no e", text):
        return False
    outside = regex.sub(r"\([^()]*\)|\[[^\[\]]*\]| [‘“\"].*", "", text)
    return any(_is_no_word(each, lemma) for each in regex.split(r" (?:[/~]|or|o) ", outside))


def _is_no_word(text: str, lemma: str) -> bool:
    words, own = text.split(), lemma.split()
    signs = [word for word in words if word not in own and not any(map(str.isalpha, word))]
    if any(word.strip("?¿*!.…") and not means_absent(word) for word in signs):
        return any(map(str.isalpha, lemma))
    if len(words) - len(signs) <= len(own):
        return False
    # Short labels are left alone, as particles such as "du" and "ins" are spelled like them.
    labels = (p for p in pieces_of(text) if len(p) > 4 and p not in lemma and inflection_named(p))
    return any(labels) or not any(alike(word, other) for word in words for other in own)
