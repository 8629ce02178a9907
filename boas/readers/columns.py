"""Which column of a table is what."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import regex
from rapidfuzz.fuzz import ratio

from boas.readers.delimited import Row
from boas.readers.files import Column, Role
from boas.readers.tags import cell_of_label
from learner.orthography import MAX_WORD_LENGTH, normalize

_HEADINGS = {
    Role.LEMMA: "lemma, citation form, headword, lexeme, word",
    Role.ID: "id, lexeme id",
    Role.POS: "pos, part of speech, word class",
    Role.PARADIGM: "paradigm, inflection class, declension, conjugation",
    Role.GLOSS: "gloss, meaning, translation, definition, english, spanish, french, russian",
    Role.FEATURES: "features, gender, noun class",
    Role.FORM: "form, word form, wordform, inflected form, orth form",
    Role.TAGS: "tags, tag, cell, msd, feats, unimorph",
    Role.IGNORE: "note, notes, comment, comments, remark, remarks, source, example, examples",
}
# The pages ship in Spanish too.
_SPANISH_HEADINGS = {
    Role.LEMMA: "lema, palabra",
    Role.POS: "categoría, clase de palabra",
    Role.PARADIGM: "paradigma",
    Role.GLOSS: "glosa, significado, traducción, definición, español, inglés",
    Role.FEATURES: "rasgos, género",
    Role.FORM: "forma",
    Role.TAGS: "etiquetas",
    Role.IGNORE: "nota, notas, comentarios, fuente, ejemplo, ejemplos",
}
_ROLES = {
    name: role
    for headings in (_HEADINGS, _SPANISH_HEADINGS)
    for role, names in headings.items()
    for name in names.split(", ")
}
_SINGLE = (Role.LEMMA, Role.ID, Role.POS, Role.PARADIGM, Role.FORM)
# Forms of one word are more alike than this, on rapidfuzz's scale of 100; a word and its gloss not.
_ALIKE = 50


def heading_key(heading: str) -> str:
    return regex.sub(r"[\s_-]+", " ", normalize(heading).casefold()).lstrip("\\")


def _chosen(heading: str, number: int, choices: Mapping[str, str]) -> str:
    wanted = {heading_key(name): choice for name, choice in choices.items()}
    return wanted.get(heading_key(heading)) or wanted.get(str(number), "")


def names_a_lemma(fields: Sequence[str], choices: Mapping[str, str]) -> bool:
    """Whether the row is a header, by the evidence of its lemma column."""
    named = {heading_key(name) for name, choice in choices.items() if choice.lower() == Role.LEMMA}
    return any(key in named or _ROLES.get(key) == Role.LEMMA for key in map(heading_key, fields))


def assign_roles(header: Row, sample: Sequence[Row], choices: Mapping[str, str]) -> list[Column]:
    """A person's choices first, then the usual headings; every other column is a cell."""
    headings = [normalize(field) for field in header.fields]
    chosen = [_chosen(heading, i + 1, choices) for i, heading in enumerate(headings)]
    taken = {choice.lower() for choice in chosen}
    keys = [heading_key(heading) for heading in headings]
    columns = []
    for index, (heading, key, choice) in enumerate(zip(headings, keys, chosen, strict=True)):
        role = _ROLES.get(key, Role.CELL) if heading else Role.IGNORE
        if choice:
            role = Role(choice.lower()) if choice.lower() in set(Role) else Role.CELL
        elif role in _SINGLE and (role in taken or (key != role and role in keys)):
            role = Role.FORM if key == "word" and not _lacks_tags(keys) else Role.IGNORE
        taken.add(role)
        label = choice if choice and choice.lower() != Role.CELL else heading
        tags = str(cell_of_label(label)) if role == Role.CELL else ""
        role = Role.IGNORE if role == Role.CELL and not tags else role
        columns.append(Column(heading, role, tags, next(iter(_values(sample, index)), "")[:60]))
    return _as_long(columns, chosen) if any(c.role == Role.FORM for c in columns) else columns


def _lacks_tags(keys: Sequence[str]) -> bool:
    return not any(_ROLES.get(key) == Role.TAGS for key in keys)


def _as_long(columns: list[Column], chosen: Sequence[str]) -> list[Column]:
    """With a form a row, the tags are under `tags`, or `features`, or one feature a column."""
    roles = {column.role for column in columns}
    if Role.TAGS not in roles and Role.CELL not in roles:
        changes = {Role.FEATURES: Role.TAGS}
    else:
        changes = {Role.CELL: Role.IGNORE if Role.TAGS in roles else Role.TAGS}
    return [
        replace(column, role=changes[column.role], tags="")
        if column.role in changes and (column.role == Role.CELL or not choice)
        else column
        for column, choice in zip(columns, chosen, strict=True)
    ]


def _values(sample: Sequence[Row], index: int) -> list[str]:
    values = (normalize(row.fields[index]) for row in sample if index < len(row.fields))
    return [value for value in values if value]


def suggest_lemma(columns: Sequence[Column], sample: Sequence[Row]) -> tuple[Column, ...]:
    """The columns, with the one that most resembles the others as the lemma."""
    rows = [[field[:MAX_WORD_LENGTH] for field in row.fields[:30]] for row in sample]

    def likeness(index: int) -> int:
        words = [(row[index], row) for row in rows if index < len(row) and row[index].strip()]
        return sum(ratio(word, other) > _ALIKE for word, row in words for other in row)

    best = max(range(len(columns)), key=likeness)
    return tuple(
        replace(column, role=Role.LEMMA, tags="") if index == best else column
        for index, column in enumerate(columns)
    )
