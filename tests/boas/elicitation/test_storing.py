from dataclasses import replace

import pytest

from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.features import add_part_of_speech
from boas.elicitation.languages import create_language
from boas.elicitation.storing import Clash, store_description
from learner.model.description import (
    Answer,
    AnswerSource,
    Cell,
    Description,
    Grouping,
    Lexeme,
    PartOfSpeech,
)
from learner.model.orthography import Orthography
from tests.support.languages import PL, SG

PAST = Cell.parse("V;PST")
GIVEN = Description(
    (PartOfSpeech("N", (SG, PL)), PartOfSpeech("V", (PAST,))),
    (
        Lexeme("a", "pon", "N", {PL: Answer(("poni",))}, ("MASC",), "<script>", "i"),
        Lexeme("b", "pon", "N", {PL: Answer(("pona", "ponu"), AnswerSource.TYPED, True, "ada")}),
        Lexeme("c", "sorni", "N", {SG: Answer(())}, ("FEM",), paradigm="i"),
        Lexeme("d", "pon", "V", {PAST: Answer(("=1+1",))}),
    ),
    (Grouping("i", "The i nouns", "N", primary="c"),),
    Orthography(("a", "ng"), frozenset("a"), frozenset("\u0301"), {"’": "ꞌ"}, {"I": "ı"}),
    "Ponic",
)


@pytest.fixture
def empty(db):
    return create_language("Ponic")


def test_a_description_comes_back_as_it_was_stored(empty):
    ids = store_description(empty, GIVEN, None).ids
    assert describe(empty) == replace(
        GIVEN,
        lexemes=tuple(replace(lexeme, id=str(ids[lexeme.id])) for lexeme in GIVEN.lexemes),
        groupings=(replace(GIVEN.groupings[0], primary=str(ids["c"])),),
    )
    assert empty.changes.count() == 1


def test_storing_again_adds_nothing_whatever_the_order_of_homonyms(empty):
    store_description(empty, GIVEN, None)
    again = store_description(empty, replace(GIVEN, lexemes=GIVEN.lexemes[::-1]), None)
    assert (again.lexemes, again.answers, again.clashes) == (0, 0, [])
    assert empty.changes.count() == 1


@pytest.mark.parametrize(("overwrite", "kept"), [(False, "talni"), (True, "tale")])
def test_a_different_form_is_reported(language, tal, plural, overwrite, kept):
    other = Description((), (Lexeme("1", "tal", "N", {Cell.parse("PL;N"): Answer(("tale",))}),))
    stored = store_description(language, other, None, overwrite=overwrite)
    assert stored.clashes == [Clash("tal", PL, ("talni",), ("tale",))]
    assert tal.answers.get(cell=plural).forms == [kept]


def test_the_single_cell_of_a_new_part_of_speech_gives_way(empty):
    add_part_of_speech(empty, None, "N")
    store_description(empty, GIVEN, None)
    assert describe(empty).parts_of_speech[0].cells == (SG, PL)


def test_a_refusal_stores_nothing(empty):
    long = replace(GIVEN, lexemes=(*GIVEN.lexemes, Lexeme("e", "a" * 201, "V")))
    with pytest.raises(Refusal, match="too long"):
        store_description(empty, long, None)
    assert not empty.parts_of_speech.exists()
