"""The language, and true forms to give it."""

import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from benchmarks.saving.serving import Form
from boas.accounts.members import found_language
from boas.accounts.models import User
from boas.builds import cores
from boas.elicitation.models import Language
from boas.elicitation.storing import store_description
from boas.readers import File, read_description
from learner.model.description import Cell, Description, Lexeme

TABLES = 200
# The true forms of so many words are read, to be typed.
KNOWN_WORDS = 5000
CELLS_A_WORD = 3
RHYME = 4
SENTENCES, WORDS_A_SENTENCE = 200, 15


class Correction(NamedTuple):
    forms: list[Form]
    """What is typed into one table. Boas predicts the first wrongly."""
    rhyme: Form
    """The true form of that cell in another word, which Boas gets wrong too."""


def read_truth(path: Path, words: int) -> Description:
    """Reading forms that will never be typed would take longer than the measuring."""
    header, *rows = path.read_bytes().splitlines()[: words + 1]
    kept = sum(b";" not in title for title in header.split(b"\t"))
    bare = [b"\t".join(row.split(b"\t")[:kept]) for row in rows[KNOWN_WORDS:]]
    text = b"\n".join([header, *rows[:KNOWN_WORDS], *bare])
    return read_description([File("nouns.tsv", text)]).description


def stored(truth: Description, words: int, user: User) -> Language:
    bare = [replace(lexeme, answers={}) for lexeme in truth.lexemes[TABLES:words]]
    language = found_language("Benchmark", user)
    store_description(language, replace(truth, lexemes=(*truth.lexemes[:TABLES], *bare)), user)
    return language


def corrections(truth: Description, language: Language) -> Iterator[Correction]:
    core = cores.latest(language)
    assert core
    cells = {cell.value: cell.pk for cell in language.parts_of_speech.get().cells.all()}

    def true_forms(word: Lexeme) -> dict[Cell, Form]:
        row = language.lexemes.filter(lemma=word.lemma).earliest("pk")
        address = f"{language.get_absolute_url()}words/{row.pk}/"
        return {c: Form(address, cells[c], " / ".join(a.forms)) for c, a in word.answers.items()}

    def mistakes(word: Lexeme) -> list[Cell]:
        table = core.predictor.table(replace(word, id="", answers={}))
        plain = {cell: said.forms[0] for cell, said in word.answers.items() if len(said.forms) == 1}
        return [cell for cell, form in plain.items() if table[cell].form != form]

    words = sorted(truth.lexemes[TABLES:KNOWN_WORDS], key=lambda w: (w.features, w.lemma[::-1]))
    rhymes = {
        one.lemma[-RHYME:]: (one, other)
        for one, other in pairwise(words)
        if one.lemma[-RHYME:] == other.lemma[-RHYME:] and one.features == other.features
    }
    for _, (word, rhyme) in sorted(rhymes.items()):
        wrong = mistakes(word)
        if shared := wrong and [cell for cell in mistakes(rhyme) if cell in wrong]:
            forms = true_forms(word)
            order = [cell for cell in dict.fromkeys([*shared, *forms]) if forms[cell].text]
            yield Correction([forms[c] for c in order[:CELLS_A_WORD]], true_forms(rhyme)[shared[0]])


def text_of(truth: Description) -> str:
    """Sentences of true forms, drawn at random."""
    forms = [f for word in truth.lexemes for answer in word.answers.values() for f in answer.forms]
    chance = random.Random(1)
    sentences = (" ".join(chance.choices(forms, k=WORDS_A_SENTENCE)) for _ in range(SENTENCES))
    return " ".join(f"{sentence.capitalize()}." for sentence in sentences)
