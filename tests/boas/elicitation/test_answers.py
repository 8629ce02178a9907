import pytest

from boas.elicitation.answers import accept_predictions, clear_answer, set_answer
from boas.elicitation.cleaning import parse_forms
from boas.elicitation.describing import describe, describe_lexemes
from boas.elicitation.errors import Conflict, Refusal
from boas.elicitation.features import add_part_of_speech
from boas.elicitation.languages import set_orthography
from boas.elicitation.lexicon import NewWord, add_lexemes, find_lexemes, unfinished
from learner.model.description import Answer, AnswerSource
from learner.model.orthography import Orthography
from tests.support.languages import PL, SG


def said(lexeme):
    return describe_lexemes([lexeme])[0].answers


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("nipaw / nipanaw", ("nipaw", "nipanaw")),
        ("a/b", ("a/b",)),
        ("ma  tal\u00a0", ("ma tal",)),
        ("ke\u0301li\u200f", ("kéli",)),
        ("kʷa²", ("kʷa²",)),
        ("—", ()),
        ("--", ()),
        ("— / tal", ("tal",)),
        ("-- / ", ()),
        (" / ", None),
        ("\ufeff", None),
    ],
)
def test_typed_text(text, forms):
    assert parse_forms(text) == forms


def test_an_answer_records_who_gave_it_and_how(tal, plural, owner):
    set_answer(tal, plural, owner, ["tale", "talu", "tale"], unsure=True, note="old people's")
    assert said(tal)[PL] == Answer(("tale", "talu"), AnswerSource.TYPED, True, "ola")


def test_absent_differs_from_not_asked(tal, plural, owner):
    set_answer(tal, plural, owner, [])
    assert said(tal)[PL].forms == ()
    clear_answer(tal, plural, owner)
    assert PL not in said(tal)


def test_a_note_leaves_the_credit_with_whoever_gave_the_form(language, tal, plural, member):
    set_answer(tal, plural, member(language, "speaker"), ["talni"], note="rare")
    assert said(tal)[PL] == Answer(("talni",), AnswerSource.IMPORTED, False, "ola")


def test_an_edit_in_between_is_a_conflict_but_a_repeated_save_is_not(tal, plural, owner):
    seen = tal.answers.get(cell=plural).version
    first = set_answer(tal, plural, owner, ["tale"], version=seen)
    assert set_answer(tal, plural, owner, ["tale"], version=seen).version == first.version
    with pytest.raises(Conflict) as raised:
        set_answer(tal, plural, owner, ["talu"], version=seen)
    assert raised.value.current.forms == ["tale"]
    with pytest.raises(Conflict):
        clear_answer(tal, plural, owner, version=seen)


def test_a_cell_emptied_and_filled_again_has_a_new_version(tal, plural, owner):
    seen = tal.answers.get(cell=plural).version
    clear_answer(tal, plural, owner)
    set_answer(tal, plural, owner, ["tale"], version=0)
    with pytest.raises(Conflict):
        set_answer(tal, plural, owner, ["talu"], version=seen)


def test_accepting_leaves_answered_cells_alone(language, nouns, plural, owner):
    sek = language.lexemes.get(lemma="sek")
    set_answer(sek, plural, owner, ["seki"])
    assert accept_predictions(sek, owner, {cell.pk: "sek" for cell in nouns.cells.all()}) == 1
    assert said(sek)[PL].forms == ("seki",)
    assert said(sek)[SG].source is AnswerSource.ACCEPTED
    assert [word.lemma for word in unfinished(language)] == ["mak"]


@pytest.mark.parametrize("forms", [["a" * 201], ["\u00ad"], [str(n) for n in range(21)]])
def test_unusable_forms_change_nothing(language, tal, plural, owner, forms):
    before = describe(language)
    with pytest.raises(Refusal):
        set_answer(tal, plural, owner, forms)
    assert describe(language) == before


def test_another_part_of_speechs_cell_is_refused(language, tal, owner):
    cell = add_part_of_speech(language, owner, "V").cells.get()
    with pytest.raises(Refusal, match="not in this word"):
        set_answer(tal, cell, owner, ["tal"])


def test_declaring_equivalents_respells_old_and_new_words(language, nouns, plural, owner):
    [word] = add_lexemes(nouns, owner, [NewWord("'ana")])
    set_answer(word, plural, owner, ["’ana'"])
    set_orthography(language, owner, Orthography(equivalents={"'": "ꞌ", "’": "ꞌ"}))
    word = find_lexemes(language, "’an").get()
    set_answer(word, nouns.cells.get(tags="N;SG"), owner, ["'ana"])
    assert word.lemma == "ꞌana"
    assert [answer.forms for answer in said(word).values()] == [("ꞌana",), ("ꞌanaꞌ",)]


def test_search_ignores_case_and_accents_and_has_no_wildcards(language, nouns, owner):
    add_lexemes(nouns, owner, [NewWord("Źdźbło", "ТРАВА"), NewWord("a%")])
    for query, found in [("zdz", "Źdźbło"), ("zdzblo", "Źdźbło"), ("трава", "Źdźbło"), ("%", "a%")]:
        assert [word.lemma for word in find_lexemes(language, query)] == [found]


def test_cuts_stay_with_a_form_for_as_long_as_it_stays(tal, plural, owner):
    set_answer(tal, plural, owner, ["talni", "tal"], morphs=[["tal", ""], ["tal", "ni"]])
    assert said(tal)[PL].morphs == (("tal", "ni"), ("tal", ""))
    set_answer(tal, plural, owner, ["talni", "tale"], unsure=True)
    assert said(tal)[PL].morphs == (("tal", "ni"),)
    with pytest.raises(Refusal, match="must spell the form"):
        set_answer(tal, plural, owner, ["talni"], morphs=[["ta", "ni"]])
    set_answer(tal, plural, owner, ["talni", "tale"], morphs=[])
    assert said(tal)[PL].morphs == ()


def test_a_hyphen_is_a_letter_unless_someone_says_otherwise(tal, plural, owner):
    set_answer(tal, plural, owner, ["tal-tal"])
    assert (said(tal)[PL].forms, said(tal)[PL].morphs) == (("tal-tal",), ())
