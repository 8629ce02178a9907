"""What linguists write in a cell besides a form.

| Written                                  | Read as                                        |
|------------------------------------------|------------------------------------------------|
| `a / b`, `a ~ b`, `a, b`, `a or b`, lines | Variants                                      |
| `kat(t)e`                                | `kate` and `katte`                             |
| `a?`, `?a`, `a (?)`, `(a)`               | `a`, unsure                                    |
| `a (rare)`                               | `a`; the remark is counted as left out         |
| `= nom.sg`, `same as singular`           | The forms of that cell                         |
| `none`, `no existe`, `no plural`         | The form does not exist                        |
| `*a`, `-e`, `???`, `n/a`, `=`            | Reported, and no answer                        |

A character that the alphabet or the word's own lemma has is a letter, and none of these signs.
"""

import re
from itertools import product
from typing import NamedTuple

from analyzers.translation import gettext
from boas.readers.contents import MAX_VARIANTS, FileContents, Forms, means_absent
from boas.readers.files import Marks
from boas.readers.labels import LabelKind, kind_of
from boas.readers.likeness import alike
from boas.readers.tags import listed
from learner.model.orthography import MAX_WORD_LENGTH

_ABSENT = listed(
    "none, no form, does not exist, doesn't exist, lacking, not used, no existe, no hay, "
    "no tiene, ninguno, ninguna, no se usa"
)
_GAPS = listed(
    "n/a, n.a., n.a, n/d, n.d., s/d, tbd, todo, unknown, missing, unattested, not attested, "
    "not known, not elicited, don't know, check, ask, x, xx, xxx, ø, ∅, 0, ., ..., …, "
    "desconocido, desconocida, no sé, no sabe, falta, pendiente, sin datos, sin dato, "
    "no aplica, preguntar"
)
_DITTO = listed(
    '=, ", 〃, ”, same, ditto, idem, ídem, id., igual, lo mismo, same as above, the same, '
    "no change, unchanged, invariable, invariant, indeclinable, no cambia, sin cambio"
)
_LACKS = re.compile(r"(?:no tiene|no hay|has no|no|sin|only|s[oó]lo(?: en)?) (.+)|(.+) only")
_REMINDER = re.compile(r"(?:ask|check|see|cf\.|not|preguntar|revisar|ver|véase) .+")
_USAGE = listed(
    "rare, old, older, archaic, obsolete, formal, informal, colloquial, dialectal, literary, "
    "regular, irregular, raro, rara, antiguo, arcaico, coloquial, literario"
)
_PHRASES = _ABSENT | _GAPS | _DITTO
_SIGNS = re.compile(r"[\n\r/~,;?¿!%*†‡()\[\]=‘“\"'#_\-‐‑‒–—―−]| (?:or|o|as|a|que|al) ")
_SAME_AS = re.compile(
    r"(?i)(?:=|same as |as |igual (?:a|al|que|que el|a la) |como ) ?(?:the |el )?(.+)"
)
_DOUBT = re.compile(
    r"(?i)\?+|unsure|not sure|uncertain|doubtful|check|dudos[oa]|insegur[oa]|revisar"
)
_REMARK = re.compile(
    r"(?:^|(?<= ))(?:\(([^()]*)\)|\[([^\[\]]*)\])(?= |$)|(?<= )[‘“\"'](.+)[’”\"']$"
)
_OPTIONAL = re.compile(r"\(([^() ]+)\)")
_OUTSIDE_BRACKETS = r"(?![^()]*\))"
_MAX_OPTIONAL = 3
_HYPHENS = ("-", "‐", "‑", "–")


class SameAs(NamedTuple):
    """A cell that only points to another of its word: `= nom.sg`."""

    label: str
    text: str


def bare(text: str) -> str:
    """Roughly the first form in a cell, for comparing; nothing if it holds a gap or a pointer."""
    phrase = text.casefold() in _PHRASES and not text.isalpha()
    if phrase or text.startswith(("=", "#")) or means_absent(text):
        return ""
    first = re.split(r"\n| [/~(\[]|[,;] ", text[:MAX_WORD_LENGTH], maxsplit=1)[0].strip("*? ")
    return "" if first.startswith(_HYPHENS) or first == "_" else first


def is_literal(contents: FileContents) -> bool:
    """Whether the sheet's cells are to be taken letter for letter."""
    marks = contents.options.marks
    return marks == Marks.LETTERS or (contents.exported and not marks)


class CellReader:
    """Reads the cells of one sheet."""

    def __init__(self, contents: FileContents) -> None:
        self._contents = contents
        options = contents.options
        self._unify = options.orthography.unify
        self._literal = is_literal(contents)
        self._letters = "".join(options.orthography.letters)
        self._told = False

    def read(self, text: str, lemma: str, line: int) -> Forms | SameAs | None:
        """The cell's variants, or None where it gives no answer."""
        word = self._unify(text)
        if word.isalpha() and len(word) <= MAX_WORD_LENGTH and word.lower() not in _PHRASES:
            return (word,)
        if self._literal or len(word) > MAX_VARIANTS * MAX_WORD_LENGTH:
            self._warn_of_marks(word, lemma, line)
            return self._contents.forms(text, line)
        phrase = word.casefold()
        if phrase in _PHRASES and not (word.isalpha() and _is_own(word, lemma)):
            if phrase in _ABSENT:
                return ()
            self._refuse(word, line)
            return None
        if _lacks_the_cell(phrase) and not alike(word.rpartition(" ")[2], lemma):
            return ()
        if _REMINDER.fullmatch(phrase) and not any(_is_own(w, lemma) for w in word.split()):
            self._refuse(word, line)
            return None
        if "\n" not in text and not _SIGNS.search(word) and not self._contents.options.variants:
            return self._contents.checked([word], line) if word else None
        if (pointer := _SAME_AS.fullmatch(word)) and _is_pointer(word, pointer[1], lemma):
            return SameAs(pointer[1], word)
        return self._annotated(text, lemma, line)

    def _warn_of_marks(self, word: str, lemma: str, line: int) -> None:
        """In Boas's own workbook a mark was a letter when it went out, but may be newer."""
        marks = set(word) & set("?*(~") - set(lemma)
        if marks and not self._told and not self._contents.options.marks:
            self._told = True
            cause = gettext(
                "Boas wrote this workbook, so “%(form)s” and any others like it are taken letter "
                "for letter (--marks).",
                form=word[:60],
            )
            self._contents.note(line, cause)

    def _annotated(self, text: str, lemma: str, line: int) -> Forms | None:
        letters = self._letters + lemma
        parts = [part for each in text.splitlines() for part in self._variants(each, lemma, line)]
        if parts and all(map(means_absent, parts)):
            return ()
        forms: list[str] = []
        unsure = False
        for part in parts[: MAX_VARIANTS + 1]:
            if not means_absent(part):
                found, doubted = self._variant(part, lemma, letters, line)
                forms += found
                unsure |= doubted
        if len(forms) > MAX_VARIANTS:
            cause = gettext("a cell is over the limit of %(limit)s variants.", limit=MAX_VARIANTS)
            self._contents.skip(line, cause)
            return None
        return self._contents.checked(forms, line, unsure)

    def _variants(self, text: str, lemma: str, line: int) -> list[str]:
        text, letters = self._unify(text), self._letters + lemma
        for separator in self._contents.options.variants.replace(" ", ""):
            text = text if means_absent(text) else text.replace(separator, " / ")
        parts = [part.strip() for part in re.split(r"(?<= )[/~](?= )", f" {text} ")]
        found: list[str] = []
        for part in filter(None, parts):
            signs = "".join(sign for sign in ",;/~" if sign not in letters)
            pattern = rf"(?: (?:or|o) |[{signs}]){_OUTSIDE_BRACKETS}" if signs else " or "
            pieces = [piece.strip() for piece in re.split(pattern, part[: 4 * MAX_WORD_LENGTH])]
            if (
                len(pieces) > 1
                and len(part) < 4 * MAX_WORD_LENGTH
                and _are_variants(part, pieces, lemma)
            ):
                self._tell_of_variants(part, line)
                found += filter(None, pieces)
            else:
                found.append(part)
        return found

    def _tell_of_variants(self, text: str, line: int) -> None:
        if not self._told:
            self._told = True
            cause = gettext(
                "“%(form)s” and any others like it are read as variants. Name the separators "
                "(--variants), or have every cell taken letter for letter (--marks).",
                form=text[:60],
            )
            self._contents.note(line, cause)

    def _variant(self, text: str, lemma: str, letters: str, line: int) -> tuple[list[str], bool]:
        """The forms that one variant stands for, and whether it is doubted."""
        if not text.strip("?¿") or text.startswith("#") or len(text) > MAX_WORD_LENGTH:
            return [text.replace("¿", "")], False
        form, others, unsure = self._without_remarks(text, lemma, letters, line)
        # Where it also stands inside a word, a question mark is a glottal stop.
        if "?" not in letters + form.strip("?¿ "):
            unsure |= form != (form := form.strip("?¿ "))
        if form.startswith("%") and "%" not in letters:
            form, unsure = form[1:], True
        # Elsewhere in a word, an exclamation mark is a click.
        marks = set("*†‡" if "!" in form.rstrip("!") else "*†‡!") - set(letters)
        if (unmarked := form.rstrip("".join(marks))) and unmarked != form:
            self._contents.note(
                line, gettext("the mark after “%(form)s” is left out.", form=unmarked)
            )
            form = unmarked.removeprefix("¡")
        if form.casefold() in _ABSENT or not form or _is_no_form(form, lemma, letters):
            self._refuse(form or text, line)
            return others, False
        return [*(_spelled_out(form) if "(" not in letters else [form]), *others], unsure

    def _without_remarks(
        self, text: str, lemma: str, letters: str, line: int
    ) -> tuple[str, list[str], bool]:
        """The form, any variants that stood in brackets after it, and whether it is doubted."""
        remarks = [each for each in _REMARK.finditer(text) if each[0][0] not in letters]
        if remarks and remarks[0][0] == text:
            return (text[1:-1], [], True) if text[0] == "(" else (text, [], False)
        form = text
        for remark in reversed(remarks):
            form = " ".join((form[: remark.start()] + form[remark.end() :]).split())
        others, unsure = [], False
        for remark in remarks:
            inside = remark[remark.lastindex or 0].strip()
            variant = re.sub(r"^(?:or|also|o|también) ", "", inside)
            if _DOUBT.fullmatch(inside):
                unsure = True
            elif remark[1] and not _is_usage(inside) and _is_variant(variant, form, lemma):
                others.append(variant)
            else:
                cause = gettext(
                    "the remark %(remark)s beside “%(form)s” is left out.",
                    remark=remark[0],
                    form=form,
                )
                self._contents.note(line, cause)
        return form, others, unsure

    def _refuse(self, text: str, line: int) -> None:
        if text.startswith("*"):
            cause = gettext("“%(form)s” is starred as wrong, so it is left out.", form=text)
        elif text.casefold() in _DITTO:
            cause = gettext(
                "“%(form)s” does not say which form is the same; write the form, or “= singular”.",
                form=text,
            )
        elif text.startswith((*_HYPHENS, "=", "+", "~")) or text.endswith(_HYPHENS):
            cause = gettext("“%(text)s” gives an affix, not the whole form.", text=text)
        elif "/" in text and text.casefold() not in _GAPS:
            cause = gettext("“%(form)s” may be several forms; write each in full.", form=text)
        else:
            cause = gettext(
                "“%(form)s” is a placeholder, not a form; write — for “does not exist”.", form=text
            )
        self._contents.skip(line, cause)


def _is_own(word: str, lemma: str) -> bool:
    """Whether a word that may be a remark is a form. A long one is like a short lemma by chance."""
    return alike(word, lemma) and (
        len(word) <= len(lemma) + 1 or lemma[:2] == word[:2] or lemma in word
    )


def _lacks_the_cell(phrase: str) -> bool:
    """Whether it says "no plural", "sin plural" or "sg. only"."""
    match = _LACKS.fullmatch(phrase)
    return match is not None and kind_of(match[1] or match[2]) == LabelKind.CELL


def _is_usage(remark: str) -> bool:
    """Whether it says where a form is used, so that it is no variant however like one it looks."""
    return remark.casefold() in _USAGE or kind_of(remark) is not None


def _is_pointer(text: str, label: str, lemma: str) -> bool:
    """`=1+1` is no pointer, and neither is a form of two words such as Portuguese *as casas*."""
    if text.startswith("="):
        return any(map(str.isalpha, label))
    return not alike(label, lemma) or text.lower().startswith(("same", "igual"))


def _are_variants(text: str, pieces: list[str], lemma: str) -> bool:
    """After a comma and a space anything may follow, but elsewhere both sides must be alike."""
    if text.casefold() in _GAPS:
        return False
    if re.search(rf"[,;] {_OUTSIDE_BRACKETS}", text):
        return True
    whole = [piece for piece in pieces[1:] if not piece.startswith(_HYPHENS)]
    return bool(pieces[0]) and all(_is_variant(p.strip("*?"), pieces[0], lemma) for p in whole)


def _is_variant(text: str, form: str, lemma: str) -> bool:
    whole = text.count(" ") <= form.count(" ") and 2 * len(text) > len(form)
    return (
        whole
        and not _SIGNS.search(text.replace("-", "", 1))
        and (alike(text, form) or alike(text, lemma))
        and not text.startswith(_HYPHENS)
    )


def _is_no_form(form: str, lemma: str, letters: str) -> bool:
    if form.casefold() in _PHRASES and not alike(form, lemma):
        return True
    if form.startswith("*") and "*" not in letters:
        return True
    if "/" in form and "/" not in letters and any(map(str.isalpha, form)):
        return True
    starts = form.startswith((*_HYPHENS, "+", "~", "=")) and form[0] != lemma[0]
    ends = form.endswith(_HYPHENS) and not lemma.endswith(_HYPHENS)
    if not (starts or ends) or not any(each.isalpha() or each == "∅" for each in form):
        return False
    # A bound stem is cited with a hyphen too.
    return len(form) < len(lemma) or lemma.casefold()[:3] not in form.casefold()


def _spelled_out(form: str) -> list[str]:
    """`kat(t)e` as kate and katte."""
    pieces = _OPTIONAL.split(form)
    if len(pieces) > 2 * _MAX_OPTIONAL + 1:
        return [form]
    choices = [("", piece) if index % 2 else (piece,) for index, piece in enumerate(pieces)]
    return ["".join(each) for each in product(*choices)]
