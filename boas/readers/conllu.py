"""CoNLL-U treebanks: each word is a form of its lemma, and each sentence an example."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import regex

from analyzers.translation import gettext, gettext_noop
from boas.readers.columns import names_a_lemma
from boas.readers.contents import ExampleSentence, FileContents, Head
from boas.readers.universal import unimorph_tags
from learner.model.description import Cell
from learner.model.orthography import Orthography, normalize

_COLUMNS = 10
_NO_WORDS = frozenset({"PUNCT", "SYM", "X", "_", ""})
_INNER_MARK = regex.compile(r"(?<=[^#_=])(?:#|[_=]+(?=[^#_=]))")
_UNUSED = {
    "comment": gettext_noop("comments"),
    "multiword": gettext_noop("multiword tokens"),
    "empty": gettext_noop("empty nodes"),
    "column": gettext_noop("the fields for syntax, and XPOS and MISC"),
}
_ID = regex.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")


class ConlluToken(NamedTuple):
    line: int
    form: str
    lemma: str
    """Empty where the treebank gives none. Marks of its structure are taken out."""
    pos: str
    features: tuple[str, ...]
    cell: Cell
    fused: bool
    """It is part of a multiword token, and is not written as a word of its own."""


@dataclass
class ConlluSentence:
    text: str = ""
    translation: str = ""
    tokens: list[ConlluToken] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)
    """The lines that could not be read, each with the cause."""
    unused: Counter[str] = field(default_factory=Counter)
    """How many lines or fields of each other kind it has, by the reason to leave them out."""
    comments: int = 0
    """How many comments gave its text and its translation."""


def is_conllu(text: str) -> bool:
    lines = [line for line in text[:20_000].split("\n")[:-1] if line.strip() and line[0] != "#"]
    rows = [line.split("\t") for line in lines[:20] or [text[:2000]]]
    words = [row for row in rows if len(row) == _COLUMNS and _ID.fullmatch(row[0])]
    # A spreadsheet with ids and ten columns starts with its header, and has no column of heads.
    headed = any(
        names_a_lemma(row, {}) or "lemma" in "".join(row).lower()
        for row in rows
        if row not in words
    )
    has_heads = any(row[6].isdigit() or row[6] == "_" for row in words)
    return 2 * len(words) > len(rows) and has_heads and not headed


def read_sentences(text: str) -> Iterator[ConlluSentence]:
    sentence, fused_until = ConlluSentence(), 0
    for number, line in enumerate([*text.split("\n"), ""], 1):
        fields = line.strip().split("\t")
        if fields == [""]:
            if sentence.tokens or sentence.faults:
                sentence.text = sentence.text or " ".join(token.form for token in sentence.tokens)
                yield sentence
                sentence, fused_until = ConlluSentence(), 0
        elif line.startswith("#"):
            key, _, value = (normalize(part) for part in line[1:].partition("="))
            if key == "text":
                sentence.text = value
            elif key in ("text_en", "english_text"):
                sentence.translation = value
            if value and key in ("text", "text_en", "english_text"):
                sentence.comments += 1
            elif key:
                sentence.unused["comment"] += 1
        elif len(fields) != _COLUMNS or not (place := _ID.fullmatch(fields[0].strip())):
            sentence.faults.append(
                (number, gettext("expected a word's number and nine more columns."))
            )
        elif place[2] == "-":
            fused_until = int(place[3])
            sentence.unused["multiword"] += 1
        elif place[2]:
            sentence.unused["empty"] += 1
        else:
            others = (fields[4], *fields[6:])
            sentence.unused["column"] += len(others) - others.count("_") - others.count("")
            sentence.tokens.append(_token(number, fields, int(place[1]) <= fused_until))


def _token(line: int, fields: list[str], fused: bool) -> ConlluToken:
    form, lemma, upos, _, feats = map(normalize, fields[1:6])
    lemma = "" if lemma == "_" else _without_marks(lemma, form, "Abbr=Yes" in feats)
    return ConlluToken(line, form, lemma, *unimorph_tags(upos, feats), fused)


def _without_marks(lemma: str, form: str, abbreviated: bool) -> str:
    """Treebanks mark a compound's parts with `#` or `_`, and a derivational suffix with `=`.

    A sign that the form has too is a letter. Where the form has a space, or abbreviates a phrase,
    `_` stands for a space.
    """

    def replacement(mark: regex.Match[str]) -> str:
        if mark[0][0] in form:
            return mark[0]
        return " " if mark[0] == "_" and (abbreviated or " " in form) else ""

    return _INNER_MARK.sub(replacement, lemma)


def read_conllu(text: str, contents: FileContents) -> None:
    """A word's form, lemma, part of speech and features count as one field."""
    contents.format = "conllu"
    account = contents.account
    counts: Counter[tuple[Head, Cell, str]] = Counter()
    lines: dict[tuple[Head, Cell, str], int] = {}
    unused: Counter[str] = Counter()
    for sentence in read_sentences(text):
        contents.examples.append(ExampleSentence(sentence.text, sentence.translation))
        unused += sentence.unused
        account.found += len(sentence.tokens) + len(sentence.faults) + sentence.comments
        account.read += sentence.comments
        for line, cause in sentence.faults:
            contents.skip(line, cause, count=1)
        for token in sentence.tokens:
            if reason := _reason_to_leave_out(token):
                account.leave_out(reason, token.line, token.form)
            elif lemma := contents.lemma(token.lemma, token.line):
                form = _cased_as_lemma(token.form, lemma, contents.options.orthography)
                key = Head(lemma, token.pos, features=token.features), token.cell, form
                counts[key] += 1
                lines.setdefault(key, token.line)
            else:
                account.unusable += 1
    for key, count in counts.most_common():
        head, cell, form = key
        forms = contents.forms(form, lines[key])
        contents.add_triple(head, cell, forms, lines[key])
        account.read += 0 if forms is None else count
        account.unusable += count if forms is None else 0
    for kind, count in unused.items():
        account.found += count
        account.leave_out(gettext(_UNUSED[kind]), count=count)


def _reason_to_leave_out(token: ConlluToken) -> str:
    if token.pos in _NO_WORDS or not any(map(str.isalpha, token.form)):
        return gettext("punctuation, symbols or digits")
    if token.fused:
        return gettext("parts of multiword tokens")
    if "Typo=Yes" in token.cell or "Foreign=Yes" in token.cell:
        return gettext("typos and foreign words")
    return "" if token.lemma else gettext("words with no lemma")


def _cased_as_lemma(form: str, lemma: str, orthography: Orthography) -> str:
    """A capital that only starts a sentence is no inflection. The lemma tells I from ı."""
    if not lemma.islower():
        return form
    small = {"İ": "i"} | {letter.upper(): letter for letter in reversed(lemma)}
    return orthography.lower("".join(small.get(letter, letter) for letter in form))
