"""Each cause of a miss, the order of suggestions, and groups."""

from dataclasses import replace
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rapidfuzz.distance import Levenshtein

from analyzers.diagnosis import wording
from analyzers.diagnosis.diagnosing import MAX_SUGGESTIONS, Diagnoser
from analyzers.diagnosis.edits import align
from analyzers.diagnosis.grouping import group
from analyzers.diagnosis.ranking import Ranker
from analyzers.diagnosis.suggestions import Cause, Diagnosis, Remedy
from analyzers.storage import plain
from learner.model.grammar import Listed, Why
from learner.model.orthography import normalize
from tests.analyzers.corpus.making import (
    INS,
    LOC,
    PL,
    SG,
    analyzer_of,
    before_suffix,
    diagnose,
    listing,
    paradigm,
)

HARD = paradigm(
    "telefon",
    {SG: "", PL: "-y", LOC: "-ie", INS: "-ami"},
    "telefon! sklep! wykres! numer! bilet samolot pakiet komputer horror hotel program adres",
    [before_suffix("r", "rz", "ie")],
    declared=True,
)
SOFT = paradigm(
    "strumien",
    {SG: "", PL: "-e", LOC: "-u", INS: "-ami"},
    "strumien! kamien! tunel! portal korzen pokoj",
    declared=True,
)


@pytest.fixture(scope="module")
def nouns():
    return analyzer_of(HARD, SOFT)


def first(analyzer, text, word=None):
    return diagnose(analyzer, text)[word or text].suggestions[0]


def test_a_spelling_change_not_yet_learned(nouns):
    found = first(nouns, "bilecie")
    assert (found.lexeme, found.cell, found.action) == ("bilet", LOC, Remedy.ACCEPT)
    assert wording.cause(found) == "a spelling change not yet learned: t → c before -ie"
    assert found.alignment == tuple(zip("biletie", "bilecie", strict=True))


def test_a_change_after_a_prefix():
    words = "tala! bilu! kome! suna! pasang pukulan dorong"
    found = first(analyzer_of(paradigm("tala", {SG: "", PL: "men-"}, words)), "mennorong")
    assert wording.cause(found) == "a spelling change not yet learned: d → n after men-"


def test_an_added_letter_is_shown_with_the_one_that_it_follows(nouns):
    assert wording.cause(first(nouns, "adreszie")).endswith(": s → sz before -ie")


def test_a_correction_takes_the_capital_of_its_lexeme_and_a_new_name_keeps_its_own(nouns):
    found = diagnose(nouns, "Na Bilecie Warszawami")
    assert found["Bilecie"].suggestions[0].recased == "bilecie"
    assert found["Warszawami"].suggestions[0].lemma == "Warszaw"
    names = analyzer_of(paradigm("p", {SG: "", LOC: "-ie"}, "Berlin! Krym! Egipt"))
    assert first(names, "Egipcie", "egipcie").recased == "Egipcie"


def test_a_rule_applied_too_widely(nouns):
    found = first(nouns, "horrorie")
    assert (found.lexeme, found.form) == ("horror", "horrorzie")
    assert wording.cause(found) == "a rule applied too widely: r → r z / _ + i e"


def test_a_word_in_the_wrong_paradigm(nouns):
    found = first(nouns, "hotelu hotele hotelami", "hotelu")
    assert (found.action, found.lexeme, found.paradigm) == (Remedy.MOVE, "hotel", "strumien")
    assert found.support == ("hotele",)


def test_no_move_is_suggested_that_would_lose_a_form_of_the_text(nouns):
    found = first(nouns, "hotelu hotely", "hotelu")
    assert (found.action, found.lexeme, found.cell) == (Remedy.ACCEPT, "hotel", LOC)


@pytest.mark.parametrize("text", ["wykrese wykrese wykrese", "adrese adresy adrese"])
def test_a_second_form_beside_an_answered_or_attested_one_is_a_variant(nouns, text):
    found = first(nouns, text, text.split()[0])
    assert (found.cause, found.cell, found.form) == (Cause.VARIANT, PL, f"{found.lemma}y")


def test_a_word_not_in_the_lexicon(nouns):
    found = first(nouns, "dokumentami dokumenty", "dokumentami")
    assert (found.action, found.lemma, found.cell) == (Remedy.ADD, "dokument", INS)
    assert (found.lexeme, found.paradigm, found.support) == ("", "telefon", ("dokumenty",))
    assert "a guess" in wording.cause(found)


@pytest.mark.parametrize("word", ["telfonami", "teelfonami", "talefonami", "tellefonami"])
def test_a_slip_inside_a_confirmed_form_is_a_typo(nouns, word):
    found = first(nouns, word)
    assert (found.action, found.form) == (Remedy.TYPO, "telefonami")


def test_a_word_near_a_known_form_is_no_typo_in_a_text_that_is_mostly_unknown(nouns):
    known = " ".join(form.form for e in HARD.entries for form in nouns.table(e.lemma))
    unknown = " ".join(a + b + "ga" for a in ("zu", "wo", "fi", "cha") for b in "bdfjlmnrwz")
    assert first(nouns, f"sklop {known}", "sklop").cause is Cause.TYPO
    assert first(nouns, f"sklop numer {unknown}", "sklop").cause is Cause.WORD
    assert first(nouns, f"skelp numer {unknown}", "skelp").cause is Cause.TYPO


def test_an_edit_at_the_boundary_of_a_prediction_beats_one_inside_an_answer():
    words = "telefon! sklep! balec! bilet numer"
    found = diagnose(analyzer_of(paradigm("p", {SG: "", LOC: "-ie"}, words)), "bilecie")["bilecie"]
    assert [(near.form, near.distance) for near in found.near] == [("biletie", 1), ("balecie", 1)]
    assert found.suggestions[0].lexeme == "bilet"


def test_a_cell_that_does_not_exist_is_never_suggested():
    absent = replace(
        HARD.entries[4], listed={LOC: Listed((), Why.ABSENT)}, answered=frozenset({LOC})
    )
    analyzer = analyzer_of(replace(HARD, entries=(*HARD.entries[:4], absent)))
    suggestions = diagnose(analyzer, "biletie")["biletie"].suggestions
    assert suggestions
    assert ("bilet", LOC) not in [(found.lexeme, found.cell) for found in suggestions]


@pytest.mark.parametrize(
    ("lemma", "plural", "word", "name"),
    [
        ("ꞌana", "ꞌanaꞌ", "’ana’", "U+2019 RIGHT SINGLE QUOTATION MARK for U+A78C"),
        ("ꞌaꞌa", "ꞌaꞌaꞌ", "'a'a'", "U+0027 APOSTROPHE for U+A78C"),
        ("کتاب", "کتاب\u200cها", "کتابها", "nothing for U+200C ZERO WIDTH NON-JOINER"),
        ("кот", "коты", "кoты", "U+006F LATIN SMALL LETTER O for U+043E"),
    ],
)
def test_characters_that_look_the_same_are_named(lemma, plural, word, name):
    found = first(listing({lemma: plural, "ana": "anani"}), word)
    assert (found.cause, found.form) == (Cause.TYPO, plural)
    assert name in wording.cause(found)


def test_misses_with_one_cause_are_grouped_and_ranked_by_tokens(nouns):
    text = "horrorie horrorie bilecie samolocie pakiecie samolocie telfonami"
    groups = group(diagnose(nouns, text).values())
    assert [([m.word for m in found.members], found.tokens) for found in groups] == [
        (["samolocie", "bilecie", "pakiecie"], 4),
        (["horrorie"], 2),
        (["telfonami"], 1),
    ]


def test_a_token_of_2000_letters_gets_no_suggestion(nouns):
    word = "ta" * 1000
    assert diagnose(nouns, word) == {word: Diagnosis(word, 1)}
    assert group([Diagnosis(word, 1)])[0].lead is None


def test_a_diagnosis_survives_being_stored(nouns):
    for found in diagnose(nouns, "bilecie horrorie hotelu dokumenty telfon").values():
        assert plain.loads(Diagnosis, plain.dumps(found)) == found


@cache
def awkward():
    plurals = {"tal": "ma tal", "ba": "bá", "tala": "tatala", "go": "went", "A": "ꞌAꞌ", "x̌": "x̌i"}
    return Diagnoser(Ranker(listing(plurals)))


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("abtlAİß x\u030c\u0301'\u200c😀", max_size=7).map(normalize))
def test_any_word_gets_a_short_ranked_list(word):
    found = awkward().diagnose(word)
    probabilities = [suggestion.probability for suggestion in found.suggestions]
    assert probabilities == sorted(probabilities, reverse=True)
    assert len(probabilities) <= MAX_SUGGESTIONS and sum(probabilities) < 1.01
    for near in found.near:
        assert "".join(new for _, new in near.alignment) == word


@settings(derandomize=True, max_examples=200)
@given(st.text("abc", max_size=6), st.text("abc", max_size=6))
def test_an_alignment_spells_both_words_with_the_fewest_edits(form, word):
    pairs = align(form, word)
    assert "".join(old for old, _ in pairs) == form
    assert "".join(new for _, new in pairs) == word
    assert sum(old != new for old, new in pairs) == Levenshtein.distance(form, word)
