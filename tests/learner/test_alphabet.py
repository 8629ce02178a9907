import pytest

from learner.model.orthography import Orthography, join, normalize
from learner.symbols import alphabet, spelling
from tests.learner.words import describe

WORDS = [
    "tala",
    "bilu",
    "kome",
    "suna",
    "mika",
    "tolu",
    "rane",
    "pesi",
    "kuta",
    "lomi",
    "nabe",
    "sito",
    "muka",
    "bena",
]


def test_multi_letter_symbols_are_taken_longest_first():
    orthography = Orthography(letters=("s", "sz", "cz", "szcz"))
    assert orthography.split("szczaszs") == ("szcz", "a", "sz", "s")


def test_a_mark_is_a_symbol_only_where_it_inflects():
    assert Orthography().split("bá") == ("b", "á")
    tonal = Orthography(marks=frozenset("\u0301"))
    assert tonal.split("bá") == ("b", "a", "\u0301")
    assert join(tonal.split("bá")) == "bá"


@pytest.mark.parametrize("text", ["ke\u0301li", "ké\u00adli", "\ufeffkéli ", "\u200fkéli\u00a0"])
def test_invisible_differences_make_no_new_word(text):
    assert normalize(text) == "kéli"


@pytest.mark.parametrize("text", ["kʷa²", "کتاب\u200cها"])
def test_modifier_letters_and_joiners_stay(text):
    assert normalize(text) == text


@pytest.mark.parametrize("first", [0x10D0, 0x1E922, 0x0561], ids=["Georgian", "Adlam", "Armenian"])
def test_vowels_are_found_in_any_script(first):
    cipher = {ord(letter): first + at for at, letter in enumerate("tlabikmuosenrp")}
    found = alphabet.propose(word.translate(cipher) for word in WORDS)
    assert found.vowels == set("aeiou".translate(cipher))


def test_enough_words_overrule_what_a_letter_usually_is():
    words = [f"{one}{vowel}{two}{vowel}" for one in "ptkmns" for two in "lbdg" for vowel in "aqx"]
    assert alphabet.propose(words).vowels == set("aqx")


def test_declared_vowels_stand():
    description = describe("wyr: wyr, wyrau", vowels=frozenset("wy"))
    assert alphabet.complete(description).vowels == set("wy")


def test_an_accent_that_changes_on_one_vowel_is_no_mark():
    description = describe("grób: grób, groby", "róg: róg, rogi", "sad: sad, sady")
    assert not alphabet.complete(description).marks


def test_a_letter_outside_the_alphabet_is_named():
    orthography = Orthography(letters=("a", "k", "sz", "o"))
    assert not spelling.check("Kosza", "kosz", orthography)
    (message,) = spelling.check("koqa", "kosz", orthography)
    assert (message.code, "“q”" in message.text) == ("outside-alphabet", True)


def test_an_optional_mark_is_not_outside_the_alphabet():
    orthography = Orthography(letters=tuple("talo"), equivalents={"\u0301": "", "·": ""})
    assert not spelling.check("Tá·lo", "talo", orthography)
    assert spelling.check("tàlo", "talo", orthography)
