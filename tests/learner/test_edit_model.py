"""One form of each word, and no two words asked for the same chain of suffixes."""

import os
import random
import subprocess
import sys
from dataclasses import replace
from itertools import cycle, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.compiling import compile_grammar
from analyzers.storage.grammar_json import dumps
from learner.candidates import Question
from learner.edit_model.actions import END, Draft, Tape
from learner.edit_model.source import EditModel, dump_networks, load_networks, train_networks
from learner.learning import learn
from learner.model.description import Answer, Cell, Description, Lexeme, PartOfSpeech
from learner.model.orthography import Orthography
from learner.prediction.predictor import Predictor, networks_for
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table, table_of
from tests.learner.words import describe, table, word

NUMBERS = {"SG": "", "PL": "lAr"}
OWNERS = {"": "", "PSS1S": "Im", "PSS2S": "In", "PSS1P": "ImIz"}
CASES = {"NOM": "", "LOC": "dA", "ABL": "dAn", "DAT": "A"}
SUFFIXES = {
    Cell(filter(None, ("N", number, owner, case))): NUMBERS[number] + OWNERS[owner] + CASES[case]
    for number, owner, case in product(NUMBERS, OWNERS, CASES)
}
UNASKED = [Cell.parse(tags) for tags in ("N;PL;PSS1P;ABL", "N;PL;PSS1S;LOC", "N;SG;PSS2S;DAT")]


def inflect(stem, cell):
    vowels = "ei" if stem[-2] in "ei" else "aı"
    return stem + SUFFIXES[cell].translate(str.maketrans("AI", vowels))


def scattered():
    chance = random.Random(1)
    stems = ["".join(parts) for parts in product("bkst", "aeiı", "mnlrz")]
    chance.shuffle(stems)
    cells = [cell for cell in SUFFIXES if cell not in UNASKED] * 3
    lexemes = [
        Lexeme(stem, stem, "N", {cell: Answer((inflect(stem, cell),))})
        for stem, cell in zip(stems[:70], cells, strict=False)
    ]
    lexemes += [Lexeme(stem, stem, "N") for stem in ("gez", "dal", "yalan", "kiler")]
    return Description((PartOfSpeech("N", tuple(SUFFIXES)),), tuple(lexemes))


@pytest.fixture(scope="module")
def grammar():
    return learn(scattered())


@pytest.fixture(scope="module")
def predictor(grammar):
    """With networks that have been stored, as a page gets them."""
    return Predictor(grammar, load_networks(dump_networks(networks_for(grammar))))


@pytest.mark.parametrize("lemma", ["gez", "dal", "yalan", "kiler"])
def test_a_cell_that_no_word_has_is_put_together_from_others(grammar, lemma):
    analyzer = compile_grammar(grammar)
    found = [analyzer.forms(lemma, str(cell)) for cell in UNASKED]
    assert found == [[inflect(lemma, cell)] for cell in UNASKED]


def test_a_new_word_is_predicted_at_once_and_likened_to_an_exemplar(grammar, predictor):
    predictions = predictor.table(Lexeme("new", "der", "N"))
    assert [predictions[cell].form for cell in UNASKED] == [inflect("der", c) for c in UNASKED]
    assert all(predictions[cell].like in grammar.by_id for cell in UNASKED)


def test_a_page_shows_the_forms_of_the_build(grammar, predictor):
    for lexeme in scattered().lexemes[-8:]:
        paradigm, entry = grammar.by_id[lexeme.id]
        shown = predictor.table(lexeme)
        assert len(shown) == len(SUFFIXES) - len(lexeme.answers)
        assert all(paradigm.forms(entry, cell) == (one.form,) for cell, one in shown.items())


def test_damaged_networks_are_refused(grammar):
    with pytest.raises(ValueError):
        load_networks(dump_networks(networks_for(grammar))[:5000])


def test_answers_stand_and_a_rebuild_is_the_same(grammar):
    description = scattered()
    for lexeme in description.lexemes:
        paradigm, entry = grammar.by_id[lexeme.id]
        assert all(paradigm.forms(entry, c) == said.forms for c, said in lexeme.answers.items())
    assert learn(description, grammar) == grammar


def test_the_grammar_is_the_same_whatever_the_hash_seed(grammar, pytestconfig):
    program = (
        "import sys; from analyzers.storage.grammar_json import dumps;"
        "from tests.learner.test_edit_model import learn, scattered;"
        "sys.stdout.buffer.write(dumps(learn(scattered())))"
    )
    learned = subprocess.check_output(
        [sys.executable, "-c", program],
        env={**os.environ, "PYTHONHASHSEED": "1"},
        cwd=pytestconfig.rootpath,
    )
    assert learned == dumps(grammar)


def test_letters_that_no_exemplar_has_are_kept(predictor):
    predictions = predictor.table(Lexeme("new", "ŋ😀al", "N"))
    assert predictions[UNASKED[1]].form == "ŋ😀allarımda"


@settings(max_examples=200, derandomize=True)
@given(st.text("aekt ", min_size=1, max_size=8), st.text("aekt ", max_size=12), st.booleans())
def test_a_forms_actions_spell_it(citation, form, backwards):
    script = Script(Orthography(vowels=frozenset("ae")))
    tape, draft = Tape(citation, script, backwards=backwards), Draft()
    *actions, last = tape.actions(form)
    for action in actions:
        draft = tape.after(draft, action)
    assert (tape.turned(draft.text), draft.at, last) == (form, len(citation), END)


def test_a_part_of_speech_with_no_answer_is_recognised_but_not_predicted_on_the_pages():
    nouns, cells = describe("tal: tal, tali"), (Cell.parse("V;PRS"), Cell.parse("V;PST"))
    verb = word("ru", pos="V")
    grammar = learn(
        replace(
            nouns,
            parts_of_speech=(*nouns.parts_of_speech, PartOfSpeech("V", cells)),
            lexemes=(*nouns.lexemes, verb),
        )
    )
    assert table(grammar, "ru") == ["ru", "ru"]
    assert [message.code for message in grammar.messages] == ["empty-part-of-speech"]
    assert Predictor(grammar).table(verb) == {}


def test_harmony_is_carried_into_a_cell_that_was_never_seen_with_that_vowel():
    vowels = {"a": "ı", "e": "i", "u": "u", "ü": "ü"}
    endings = {"PSS1S": "{0}m", "PSS2S": "{0}n", "PSS1P": "{0}m{0}z", "GEN": "{0}n{0}n"}
    cells = {Cell.parse(f"N;{tag}"): ending for tag, ending in endings.items()}
    unseen, columns = Cell.parse("N;PSS1P"), Columns([PartOfSpeech("N", tuple(cells))])
    script = Script(Orthography(vowels=frozenset("aeiıuü")))
    lexemes = [
        Lexeme(stem, stem, "N", {cell: Answer((stem + ending.format(vowels[stem[1]]),))})
        for stem, (cell, ending) in zip(
            map("".join, product("bdkpst", vowels, "lmnrz")), cycle(cells.items()), strict=False
        )
        if (cell, stem[1]) != (unseen, "ü")
    ]
    exemplars = [table_of(lexeme, columns, script) for lexeme in lexemes]
    new = Table(Lexeme("gül", "gül", "N"), {0: "gül"})
    model = EditModel(exemplars, train_networks(exemplars, columns, script), columns, script)
    (found,) = model.candidates([Question(new, [columns.of["N"][unseen]])])
    assert [candidates[0].form for candidates in found.values()] == ["gülümüz"]
