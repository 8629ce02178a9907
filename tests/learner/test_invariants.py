"""What holds for any description at all."""

import os
import subprocess
import sys

from hypothesis import given, settings
from hypothesis import strategies as st

from learner.learning import learn
from learner.model.description import Answer, Cell, Description, Grouping, Lexeme, PartOfSpeech
from learner.model.orthography import Orthography, normalize
from learner.prediction.predictor import Predictor
from tests.learner.words import POLISH

CELLS = tuple(Cell(["N", case, number]) for case in ("NOM", "GEN") for number in ("SG", "PL"))
pieces = st.lists(st.sampled_from([*"aaiktn+ \\", "ng", "á", "x̌", "\u0301", "े"]), max_size=4).map(
    "".join
)
words = pieces.map(normalize).filter(bool)


@st.composite
def lexemes(draw, number):
    lemma = draw(words)
    built = st.tuples(st.sampled_from(["", "", "ka"]), st.sampled_from([lemma, lemma[:-1]]), pieces)
    forms = built.map("".join).map(normalize).filter(bool) | words
    answers = st.builds(
        Answer,
        st.lists(forms, max_size=2, unique=True).map(tuple),
        unsure=st.sampled_from([False] * 7 + [True]),
    )
    found = draw(st.dictionaries(st.sampled_from(CELLS), answers))
    if number == 0:
        found[CELLS[0]] = Answer((draw(forms),))
    return Lexeme(str(number), lemma, "N", found, paradigm=draw(st.sampled_from(["", "p"])))


@st.composite
def descriptions(draw):
    return Description(
        (PartOfSpeech("N", CELLS),),
        tuple(draw(lexemes(number)) for number in range(draw(st.integers(1, 6)))),
        (Grouping("p", "P", "N"),),
        Orthography(
            letters=draw(st.sampled_from([(), ("ng",)])),
            marks=draw(st.sampled_from([frozenset(), frozenset("\u0301")])),
        ),
    )


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(descriptions())
def test_every_answer_is_kept_and_predictions_are_the_grammars(description):
    grammar = learn(description)
    predictor = Predictor(grammar)
    for lexeme in description.lexemes:
        paradigm, entry = grammar.by_id[lexeme.id]
        forms = {cell: paradigm.forms(entry, cell) for cell in CELLS}
        predicted = {cell: (found.form,) for cell, found in predictor.table(lexeme).items()}
        answered = {cell: answer.forms for cell, answer in lexeme.answers.items()}
        assert forms == {cell: (predicted | answered).get(cell, ()) for cell in CELLS}
        assert all(form == normalize(form) for found in forms.values() for form in found)
    assert learn(description, grammar) == grammar


def test_the_hash_seed_changes_nothing():
    script = (
        "import dataclasses, pathlib, sys\n"
        "from analyzers.storage.grammar_json import dumps\n"
        "from boas.readers import read_description\n"
        "from learner.learning import learn\n"
        "read = read_description([pathlib.Path(sys.argv[1])]).description\n"
        "loose = tuple(dataclasses.replace(one, paradigm='') for one in read.lexemes)\n"
        "sys.stdout.buffer.write(dumps(learn(dataclasses.replace(read, lexemes=loose))))\n"
    )
    command = [sys.executable, "-c", script, POLISH / "nouns.tsv"]
    outputs = {
        subprocess.check_output(command, env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in ("1", "2", "3")
    }
    assert len(outputs) == 1
