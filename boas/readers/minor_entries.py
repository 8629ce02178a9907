"""Folds a dictionary's minor entries into the main entries that they refer to.

A dictionary lists *went* so that a reader can find it, with a reference to *go*. It is a form of
*go*, and no word of its own. Its label says which form, or that it is a variant. If it has no
label, what its gloss adds to the main entry's may tell: "go.PST", "past of go", or nothing at all.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import regex

from analyzers.translation import gettext
from boas.readers.contents import FileContents
from boas.readers.entries import DictionaryEntry, Field, Reference, sentences_in
from boas.readers.files import ColumnRole
from boas.readers.form_labels import VARIANT, meaningful_words, relation_named
from boas.readers.tags import parse_pos

# A variant of a variant is as far as dictionaries go. The limit also ends a circle of references.
_MAX_STEPS = 3
_MAX_HOMONYMS = 20

_Index = Mapping[str, Sequence[DictionaryEntry]]


def without_minor_entries(
    entries: Sequence[DictionaryEntry], contents: FileContents
) -> list[DictionaryEntry]:
    """The main entries, each with the headwords and the examples of its minor ones."""
    index: dict[str, list[DictionaryEntry]] = {}
    for entry in entries:
        for name in entry.names:
            index.setdefault(name, []).append(entry)
    kept = [e for e in entries if not e.references or e.is_affix or not _fold(e, index, contents)]
    if orphans := [entry for entry in kept if entry.references and not entry.is_affix]:
        cause = gettext(
            "variants such as “%(word)s” are kept as words, since the file lacks their main "
            "entries (%(count)s).",
            word=orphans[0].headword[:60],
            count=f"{len(orphans):,}",
        )
        contents.note(orphans[0].line, cause)
    return kept


def _fold(minor: DictionaryEntry, index: _Index, contents: FileContents) -> bool:
    """Whether the entry has been dealt with. If not, it stays a word."""
    found = [(main, each) for each in minor.references if (main := _main(minor, each, index))]
    if not found:
        return _report_orphan(minor, contents)
    size = minor.own_size
    if others := minor.size_without_examples() - size:
        reason = gettext("what minor entries hold besides their form and examples")
        contents.account.leave_out(reason, minor.line, minor.headword, others)
    found[0][0].items[:0] = sentences_in(minor.items)
    for main, reference in found:
        form = _form(minor, main, reference)._replace(size=size)
        if _lists(main, minor) and form.tags in ("", VARIANT):
            main.own_size += size
        else:
            main.minor_forms.append(form)
        size = 0
    return True


def _main(minor: DictionaryEntry, reference: Reference, index: _Index) -> DictionaryEntry | None:
    """Among homonyms, the one that lists the form, or else one with its part of speech."""
    parts = _parts_of_speech(minor)
    for _ in range(_MAX_STEPS):
        named = (each for each in index.get(reference.main, ()) if each is not minor)
        main = max(
            islice(named, _MAX_HOMONYMS),
            key=lambda e: (not e.references, _lists(e, minor), bool(parts & _parts_of_speech(e))),
            default=None,
        )
        if main is None or not main.references:
            return main
        reference = main.references[0]
    return None


def _parts_of_speech(entry: DictionaryEntry) -> set[str]:
    return {parse_pos(each.text)[0] for each in entry.fields(ColumnRole.POS)}


def _lists(main: DictionaryEntry, minor: DictionaryEntry) -> bool:
    """Whether the main entry has the minor one's headword already."""
    forms = (regex.split(r" ?[,;/] ?", each.text) for each in main.fields(ColumnRole.CELL))
    return minor.headword in main.subentries or any(minor.headword in each for each in forms)


def _form(minor: DictionaryEntry, main: DictionaryEntry, reference: Reference) -> Field:
    known = {*_gloss_words(main), *meaningful_words(main.headword)}
    added = " ".join(word for word in _gloss_words(minor) if word not in known)
    tags = relation_named(reference.label) or relation_named(added)
    if not reference.label and not added:
        tags = VARIANT
    name = reference.label or (f"mn {tags}" if tags else "mn")
    if tags:
        return Field(name, minor.headword, minor.line, ColumnRole.CELL, tags)
    reason = gettext("minor entries that name no known form, under “%(name)s”", name=name)
    return Field(name, minor.headword, minor.line, reason=reason)


def _gloss_words(entry: DictionaryEntry) -> Iterator[str]:
    return (word for each in entry.fields(ColumnRole.GLOSS) for word in meaningful_words(each.text))


def _report_orphan(minor: DictionaryEntry, contents: FileContents) -> bool:
    """With no main entry, a variant can stand for the word, but an inflected form cannot."""
    relations = {relation_named(each.label) for each in minor.references}
    if relations == {VARIANT} or (relations == {""} and minor.fields(ColumnRole.GLOSS)):
        return False
    cause = gettext(
        "“%(word)s” is a form of “%(main)s”, which the file lacks.",
        word=minor.headword[:60],
        main=minor.references[0].main[:60],
    )
    size = minor.size_without_examples() + sum(each.size for each in sentences_in(minor.items))
    contents.skip(minor.line, cause, size)
    return True
