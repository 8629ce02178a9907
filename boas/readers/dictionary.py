"""Turns the entries of a LIFT or Toolbox dictionary into lexemes, and accounts for each field.

An entry gives one lexeme for each of its parts of speech. Affixes give none, and neither do minor
entries, whose headwords are forms of other words.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import regex

from analyzers.translation import gettext
from boas.readers.columns import heading_key
from boas.readers.contents import ExampleSentence, FileContents, Head
from boas.readers.entries import DictionaryEntry, Field, Item, fields_in, sentences_in
from boas.readers.entry_forms import FormReader
from boas.readers.files import ColumnRole, ReadError, SheetColumn
from boas.readers.form_labels import SEVERAL, VARIANT
from boas.readers.minor_entries import without_minor_entries
from boas.readers.tags import (
    cell_of_label,
    likely_pos,
    parse_genders,
    parse_pos,
    pieces_of,
    pos_named,
)
from learner.model.description import Cell

_AFFIX_NAME = regex.compile(r"(?:pre|suf?|in|circum|af?|inter|trans)fi(?:xe?|jo|xo)|.*cl[ií]tico?")
_AFFIX_ABBREVIATION = regex.compile(r"(?:pre|su|a)ff?|(?:p|pr|s|su|a|i|in|c)fx|(?:en|pro)cl|clit")
_HYPHENS = ("-", "‐", "‑", "–")


def choose_writing_system(offered: list[str], contents: FileContents) -> str:
    """The one that a person named, or else the first."""
    chosen = contents.options.writing_system or next(iter(offered), "")
    if offered and chosen not in offered:
        raise ReadError(
            contents.name, gettext("its writing systems are %(names)s.", names=", ".join(offered))
        )
    others = [name for name in offered if name != chosen]
    contents.writing_systems = [chosen, *others] if offered else []
    if others and not contents.options.writing_system:
        also = ", ".join(others)
        contents.note(
            0,
            gettext(
                "headwords are in “%(chosen)s”; there is also %(others)s (--writing-system).",
                chosen=chosen,
                others=also,
            ),
        )
    return chosen


def add_entries(entries: Sequence[DictionaryEntry], contents: FileContents) -> None:
    """Adds the entries' words. The reader has counted their fields as found."""
    contents.cites_lemmas = True
    choices = {heading_key(name): role for name, role in contents.options.columns.items()}
    columns: dict[str, SheetColumn] = {}
    for entry in entries:
        entry.items = [_as_chosen(e, choices) if isinstance(e, Field) else e for e in entry.items]
        entry.headword = next(
            (each.text for each in entry.fields(ColumnRole.LEMMA)), entry.headword
        )
        entry.is_affix = entry.is_affix or _is_affix(entry)
        _show(entry.fields(), columns)
    entries = without_minor_entries(entries, contents)
    words = _Words(entries, contents)
    for entry in entries:
        entry.minor_forms = [_as_chosen(each, choices) for each in entry.minor_forms]
        _show(entry.minor_forms, columns)
        words.add(entry)
    words.report()
    contents.columns = list(columns.values())


def _as_chosen(given: Field, choices: Mapping[str, str]) -> Field:
    if not choices or not (choice := choices.get(heading_key(given.name))):
        return given
    if choice.lower() in set(ColumnRole) - {ColumnRole.CELL}:
        return given._replace(role=ColumnRole(choice.lower()), tags="")
    if choice.lower() == ColumnRole.CELL:
        return given._replace(
            role=ColumnRole.CELL, tags=given.tags or str(cell_of_label(given.name))
        )
    cells = SEVERAL.join(str(cell_of_label(label)) for label in choice.split(SEVERAL))
    return given._replace(
        role=ColumnRole.CELL, tags=VARIANT if choice.lower() == VARIANT else cells
    )


def _show(fields: Iterable[Field], columns: dict[str, SheetColumn]) -> None:
    """Lists each field once, for a person to give it another role."""
    for each in fields:
        shown = columns.get(each.name)
        if shown is None or (shown.role == ColumnRole.IGNORE and each.role != ColumnRole.IGNORE):
            columns[each.name] = SheetColumn(each.name, each.role, each.tags, each.text[:60])


def _is_affix(entry: DictionaryEntry) -> bool:
    """A hyphen at the end may also mark a bound stem, which is a word to inflect.

    So `ni-` is a prefix only if its part of speech says so, or if it has no usual one and is
    glossed with a tag such as `1SG`.
    """
    word, labels = entry.headword, [each.text for each in entry.fields(ColumnRole.POS)]
    if len(word) > 1 and (word.startswith((*_HYPHENS, "=")) or word.endswith("=")):
        return bool(word.strip("".join(_HYPHENS)))
    if labels and all(_names_an_affix(label, word) for label in labels):
        return True
    glosses = [each.text for each in entry.fields(ColumnRole.GLOSS)]
    tagged = bool(glosses) and all(gloss.isupper() or gloss[0].isdigit() for gloss in glosses)
    return word.endswith(_HYPHENS) and tagged and not any(map(_names_a_word, labels))


def _names_a_word(label: str) -> bool:
    return any(map(pos_named, pieces_of(label)))


def _names_an_affix(label: str, headword: str) -> bool:
    """`pref`, `v.pref` and `Noun suffix` do, but `n.suff` is a noun that takes suffixes."""
    pieces = pieces_of(label[:100])
    short = [piece for piece in pieces if _AFFIX_ABBREVIATION.fullmatch(piece)]
    if any(map(_AFFIX_NAME.fullmatch, pieces[:1] + pieces[-1:])):
        return True
    prefix = headword.endswith(_HYPHENS) and any(piece.startswith("p") for piece in short)
    return bool(short) and (prefix or not _names_a_word(label))


class _Words:
    """Adds one dictionary's entries, and counts what becomes of their fields."""

    def __init__(self, entries: Sequence[DictionaryEntry], contents: FileContents) -> None:
        self._contents, self._account = contents, contents.account
        self._forms = FormReader(contents)
        self._unused: Counter[str] = Counter()
        self._affixes = 0
        # How often each part of speech has each cell, in entries that leave no doubt of it.
        self._usage: Counter[tuple[str, str]] = Counter()
        for entry in entries:
            if len(parts := self._parts_of_speech(entry)) == 1:
                self._usage.update((parts[0], each.tags) for each in entry.fields(ColumnRole.CELL))

    def add(self, entry: DictionaryEntry) -> None:
        self._account.read += sum(each.size for each in sentences_in(entry.items))
        lemma = "" if entry.is_affix else self._contents.lemma(entry.headword, entry.line)
        if not lemma:
            self._contents.examples += _examples(entry.items)
            if entry.is_affix:
                self._leave_out_affix(entry, entry.size_without_examples())
            else:
                self._account.unusable += entry.size_without_examples()
            return
        self._account.read += entry.own_size
        self._leave_out(entry.unused)
        for pos, items in self._by_pos(entry).items():
            fields = fields_in(items)
            if any(
                each.role == ColumnRole.POS and _names_an_affix(each.text, lemma) for each in fields
            ):
                self._contents.examples += _examples(items)
                self._leave_out_affix(entry, sum(each.size for each in fields))
                continue
            forms = [each for each in fields if each.role == ColumnRole.CELL and each.tags]
            others = [each for each in fields if each.role != ColumnRole.CELL or not each.tags]
            head = self._head(Head(lemma, pos, entry.id), others)
            self._contents.add_table(head, {}, entry.line, _examples(items))
            self._forms.fill(self._contents.tables[-1], forms)

    def _parts_of_speech(self, entry: DictionaryEntry) -> list[str]:
        named = dict.fromkeys(parse_pos(each.text)[0] for each in entry.fields(ColumnRole.POS))
        return list(named) or [self._contents.options.pos]

    def _by_pos(self, entry: DictionaryEntry) -> dict[str, list[Item]]:
        """The entry's items under each of its parts of speech. A variant is under all of them."""
        parts = self._parts_of_speech(entry)
        groups: dict[str, list[Item]] = {pos: [] for pos in parts}
        ahead, pos = len(entry.fields(ColumnRole.POS)), None
        for place, each in enumerate((*entry.items, *entry.minor_forms)):
            if isinstance(each, Field) and each.role == ColumnRole.POS:
                ahead, pos = ahead - 1, parse_pos(each.text)[0]
            elif place == len(entry.items):
                pos = None
            if not isinstance(each, Field) or each.role != ColumnRole.CELL:
                groups[parts[0] if pos is None else pos].append(each)
            elif each.tags == VARIANT:
                for number, group in enumerate(groups.values()):
                    group.append(each._replace(size=0) if number else each)
            elif pos is None or (entry.ends_with_forms and not ahead):
                groups[self._owner(each, parts, pos)].append(each)
            else:
                groups[pos].append(each)
        return groups

    def _owner(self, form: Field, parts: Sequence[str], nearest: str | None) -> str:
        """The part of speech that a form of the whole entry belongs to.

        If *ipa* is a verb and a noun, and only nouns have plurals elsewhere, its plural is the
        noun's. Giving it to the verb would make a plural cell for every verb of the language.
        """
        if nearest is not None and self._usage[nearest, form.tags]:
            return nearest
        cell = Cell.parse(form.tags.split(SEVERAL)[0])
        likely = likely_pos([cell]) or ("N" if cell.isdisjoint("123") else "V")
        return max(parts, key=lambda p: (self._usage[p, form.tags], p == nearest, p == likely))

    def _head(self, head: Head, fields: list[Field]) -> Head:
        def texts(role: ColumnRole) -> list[str]:
            return list(dict.fromkeys(each.text for each in fields if each.role == role))

        genders = next((parse_pos(text)[1] for text in texts(ColumnRole.POS)), ())
        features = (tag for text in texts(ColumnRole.FEATURES) for tag in parse_genders(text))
        head = head._replace(
            id=next(iter(texts(ColumnRole.ID)), head.id),
            gloss="; ".join(texts(ColumnRole.GLOSS)),
            paradigm=next(iter(texts(ColumnRole.PARADIGM)), ""),
            features=Cell((*genders, *features)).tags,
        )
        single = {ColumnRole.ID: head.id, ColumnRole.PARADIGM: head.paradigm}
        for each in fields:
            kept = each.role in (
                ColumnRole.LEMMA,
                ColumnRole.POS,
                ColumnRole.GLOSS,
                ColumnRole.FEATURES,
            )
            if kept or single.get(each.role) == each.text:
                self._account.read += each.size
            else:
                self._leave_out([each])
        return head

    def _leave_out(self, fields: Iterable[Field]) -> None:
        for each in fields:
            reason = each.reason or gettext("the field “%(name)s”", name=each.name)
            self._account.leave_out(reason, each.line, each.text, each.size)
            if not each.reason:
                self._account.omissions[reason].reported = True
                self._unused[each.name] += each.size

    def _leave_out_affix(self, entry: DictionaryEntry, size: int) -> None:
        reason = gettext("the fields of affixes and clitics")
        self._account.leave_out(reason, entry.line, entry.headword, size)
        self._account.omissions[reason].reported = True
        self._affixes += 1

    def report(self) -> None:
        """One remark for all the unused fields, since a dictionary may have dozens."""
        if self._affixes:
            cause = gettext(
                "left out as affixes or clitics: %(count)s of the entries.",
                count=f"{self._affixes:,}",
            )
            self._contents.note(0, cause)
        if self._unused:
            names = ", ".join(f"{name} ({count:,})" for name, count in self._unused.most_common())
            self._contents.note(0, gettext("these fields are left out: %(names)s.", names=names))


def _examples(items: list[Item]) -> tuple[ExampleSentence, ...]:
    return tuple(each.example for each in sentences_in(items))
