"""Reads a pasted list of words, and the choices that a word's form offers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import regex

from boas.elicitation.labels import Label, Labels, feature_label
from boas.elicitation.lexicon import NewWord
from learner.orthography import Orthography, normalize

# A comma or an equals sign may be a letter, so each separates only before or between spaces.
_BEFORE_GLOSS = regex.compile(r"\t| = ")
_BEFORE_GLOSS_IF_NO_LETTER = regex.compile(r"\t|=")
_BETWEEN_WORDS = regex.compile(r"[,;،、] ")


@dataclass(frozen=True)
class Option:
    tag: str
    label: Label
    chosen: bool


@dataclass(frozen=True)
class Question:
    label: Label
    options: list[Option]


def read_list(text: str, orthography: Orthography) -> list[NewWord]:
    """A word a line, with its meaning after a tab or ` = `; or several with commas between."""
    plain = orthography.letters and "=" not in "".join(orthography.letters)
    words, before_gloss = [], _BEFORE_GLOSS_IF_NO_LETTER if plain else _BEFORE_GLOSS
    for line in text.splitlines():
        head, *rest = before_gloss.split(line.strip(), maxsplit=1)
        lemmas = [head] if rest else _BETWEEN_WORDS.split(f"{head} ")
        gloss = normalize("".join(rest))
        words += [NewWord(lemma, gloss) for each in lemmas if (lemma := orthography.unify(each))]
    return list(dict.fromkeys(words))


def inherent_questions(labels: Labels, chosen: Sequence[str] = ()) -> list[Question]:
    return [
        Question(
            feature_label(feature),
            [
                Option(v.tag, labels.value(v), v.tag in chosen)
                for v in feature.values.all()
                if v.tag
            ],
        )
        for feature in labels.inherent
    ]


def inherent_tags(labels: Labels, given: Iterable[str]) -> list[str]:
    """The given tags that are values of inherent features."""
    known = {value.tag for feature in labels.inherent for value in feature.values.all()}
    return [tag for tag in given if tag and tag in known]
