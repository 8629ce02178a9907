"""Which column of a table is what, as far as its heading or a person says."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from boas.readers.files import ColumnRole
from boas.readers.tags import listed
from learner.model.orthography import normalize

_HEADINGS = {
    ColumnRole.LEMMA: "lemma, citation form, headword, lexeme, word",
    ColumnRole.ID: "id, lexeme id",
    ColumnRole.POS: "pos, part of speech, word class",
    ColumnRole.PARADIGM: "paradigm, inflection class, declension, conjugation",
    ColumnRole.GLOSS: "gloss, meaning, translation, definition, english, spanish, french, russian",
    ColumnRole.FEATURES: "features, gender, noun class",
    ColumnRole.FORM: "form, word form, wordform, inflected form, orth form",
    ColumnRole.TAGS: "tags, tag, cell, msd, feats, unimorph",
    ColumnRole.IGNORE: "note, notes, comment, comments, remark, remarks, source, example, "
    "examples, no., nr, nr., #, ipa, phonetic, phonemic, pronunciation, transcription, speaker, "
    "consultant, checked, date, page, recording, audio, frequency, etymology, segmentation, "
    "sentence, example sentence",
}
# The pages ship in Spanish too.
_SPANISH_HEADINGS = {
    ColumnRole.LEMMA: "lema, palabra",
    ColumnRole.POS: "categoría, clase de palabra",
    ColumnRole.PARADIGM: "paradigma",
    ColumnRole.GLOSS: "glosa, significado, traducción, definición, español, inglés",
    ColumnRole.FEATURES: "rasgos, género",
    ColumnRole.FORM: "forma",
    ColumnRole.TAGS: "etiquetas",
    ColumnRole.IGNORE: "nota, notas, comentarios, fuente, ejemplo, ejemplos, nº, n.º, afi, "
    "fonética, pronunciación, transcripción, hablante, revisado, fecha, página, grabación, "
    "observaciones, oración, frase",
}
_ROLES = {
    name: role
    for headings in (_HEADINGS, _SPANISH_HEADINGS)
    for role, names in headings.items()
    for name in names.split(", ")
}
_SPACES = re.compile(r"[\s_-]+")
_SINGLE = (ColumnRole.LEMMA, ColumnRole.ID, ColumnRole.POS, ColumnRole.PARADIGM, ColumnRole.FORM)
_FEATURE_NAMES = listed(
    "case, number, person, tense, mood, aspect, voice, polarity, possessor, subject, object, "
    "degree, definiteness, caso, número, persona, tiempo, modo, aspecto, voz, poseedor, sujeto,"
    " objeto, grado, pronoun, pronombre"
)


@lru_cache(maxsize=16384)
def heading_key(heading: str) -> str:
    return _SPACES.sub(" ", normalize(heading).casefold()).lstrip("\\").removesuffix(":")


def role_of_heading(heading: str) -> ColumnRole | None:
    """The role that a usual heading stands for, such as `ColumnRole.GLOSS` for "Meaning"."""
    return _ROLES.get(heading_key(heading))


def names_a_feature(heading: str) -> bool:
    """Whether labels are to be expected under the heading, as under "Case"."""
    return heading_key(heading) in _FEATURE_NAMES


def names_a_lemma(fields: Sequence[str], choices: Mapping[str, str]) -> bool:
    """Whether the row is a header, by the evidence of its lemma column."""
    named = {
        heading_key(name) for name, choice in choices.items() if as_chosen(choice)[0] == "lemma"
    }
    return any(
        key in named or _ROLES.get(key) == ColumnRole.LEMMA for key in map(heading_key, fields)
    )


def as_chosen(choice: str) -> tuple[ColumnRole, str]:
    """The role that a person chose for a column, and the label of its cell if they gave one.

    `gloss` is a role, `N;PL` is a cell, and `lemma+N;SG` holds lemmas that are also that cell.
    `lemma+` holds lemmas that are no cell, whatever the heading says.
    """
    role, _, label = choice.partition("+")
    if role.lower() == ColumnRole.LEMMA:
        return ColumnRole.LEMMA, label
    return (
        (ColumnRole(choice.lower()), "")
        if choice.lower() in set(ColumnRole)
        else (ColumnRole.CELL, choice)
    )


def choices_for(headings: Sequence[str], choices: Mapping[str, str]) -> list[str]:
    """What a person said of each column, by its heading or its number; empty if nothing."""
    wanted = {heading_key(name): choice for name, choice in choices.items()}
    return [
        wanted.get(heading_key(heading)) or wanted.get(str(number), "")
        for number, heading in enumerate(headings, 1)
    ]


def assign_roles(headings: Sequence[str], chosen: Sequence[str]) -> list[ColumnRole]:
    """A person's choices first, then the usual headings. Any other column may be a cell."""
    taken = {as_chosen(choice)[0] for choice in chosen if choice}
    keys = [heading_key(heading) for heading in headings]
    has_tags = any(_ROLES.get(key) == ColumnRole.TAGS for key in keys)
    roles = []
    for key, choice in zip(keys, chosen, strict=True):
        role = _ROLES.get(key, ColumnRole.CELL)
        if choice:
            role = as_chosen(choice)[0]
        elif role in _SINGLE and (role in taken or (key != role and role in keys)):
            role = ColumnRole.FORM if key == "word" and has_tags else ColumnRole.IGNORE
        taken.add(role)
        roles.append(role)
    return roles
