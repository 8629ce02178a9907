"""Reads a pasted list of words, and the choices that a word's form offers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import regex

from boas.elicitation.labels import Label, Labels, feature_label
from boas.elicitation.lexicon import NewWord
from learner.model.orthography import Orthography, normalize

# A comma or an equals sign may be a letter, so each separates only before or between spaces.
_BEFORE_GLOSS = regex.compile(r"\t| = ")
_BEFORE_GLOSS_IF_NO_LETTER = regex.compile(r"\t|=")
_BETWEEN_WORDS = regex.compile(r"[,;،、] ")
# `1. `, `2) `, `(3) `, a spreadsheet's column of numbers, or a bullet. A digit may be a letter, so
# a number needs a tab, or a stop or bracket and then a space.
_LIST_MARK = regex.compile(r"^(?:\(?\d+(?:[.)]+-?\s|\t)|[-–*]\s|[•◦▪‣])\s*(?=\S)")
_TIGHT_NUMBER = regex.compile(r"^\d+[.)]?\s+(?=\S)|^\d+[.)](?=\p{L})")


@dataclass(frozen=True)
class Option:
    tag: str
    label: Label
    chosen: bool


@dataclass(frozen=True)
class FeatureQuestion:
    label: Label
    options: list[Option]


def without_list_mark(text: str) -> str:
    """`1. soplar` or `• soplar` as `soplar`."""
    return _LIST_MARK.sub("", text)


def _unnumbered(text: str) -> list[str]:
    """The lines, without list marks. `1 soplar` and `1.soplar` count only if all are like that."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if len(lines) > 1 and all(map(_TIGHT_NUMBER.match, lines)):
        return [_TIGHT_NUMBER.sub("", line) for line in lines]
    return [without_list_mark(line) for line in lines]


def read_list(text: str, orthography: Orthography) -> list[NewWord]:
    """A word a line, with its meaning after a tab or ` = `; or several with commas between."""
    plain = orthography.letters and "=" not in "".join(orthography.letters)
    words, before_gloss = [], _BEFORE_GLOSS_IF_NO_LETTER if plain else _BEFORE_GLOSS
    for line in _unnumbered(text):
        head, *rest = before_gloss.split(line, maxsplit=1)
        lemmas = [head] if rest else _BETWEEN_WORDS.split(f"{head} ")
        gloss = normalize("".join(rest))
        words += [NewWord(lemma, gloss) for each in lemmas if (lemma := orthography.unify(each))]
    return list(dict.fromkeys(words))


def inherent_questions(labels: Labels, chosen: Sequence[str] = ()) -> list[FeatureQuestion]:
    return [
        FeatureQuestion(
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
