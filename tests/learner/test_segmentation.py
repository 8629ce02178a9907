import pytest

from learner.model.orthography import Orthography
from learner.segmentation.stems import Frame, cut, description_lengths, find_stem, project
from learner.symbols.alignment import align, merge
from learner.symbols.script import Script

SCRIPT = Script(Orthography(vowels=frozenset("aąeęioóuy")))
STRONA = "strona stronę strony stronie stronie stroną strony strony stron stronom stronach stronami"


def test_the_papers_table_1():
    stems = ["s", "st", "str", "stro", "stron", "strona"]
    assert description_lengths(stems, STRONA.split()) == [51, 43, 35, 27, 19, 23]
    assert find_stem("strona", STRONA.split()) == ("", "stron", "a")


def test_the_papers_table_2():
    stem = find_stem("strona", STRONA.split()).stem
    pairs = [
        (f"strona+{project(stem, form, SCRIPT).suffix}", form)
        for form in dict.fromkeys(STRONA.split())
    ]
    assert pairs == [
        ("strona+a", "strona"),
        ("strona+ę", "stronę"),
        ("strona+y", "strony"),
        ("strona+ie", "stronie"),
        ("strona+ą", "stroną"),
        ("strona+", "stron"),
        ("strona+om", "stronom"),
        ("strona+ach", "stronach"),
        ("strona+ami", "stronami"),
    ]


def test_a_tie_goes_to_the_longer_stem():
    forms = ["grób", "grobu", "grobowi", "grobie", "grobem", "groby"]
    shorter, longer = description_lengths(["gr", "grób"], forms)
    assert shorter == longer
    assert find_stem("grób", forms).stem == "grób"


@pytest.mark.parametrize(
    ("citation", "forms", "parts"),
    [
        ("kitabu", ["kitabu", "vutabu", "matabu"], ("ki", "tabu", "")),
        ("kusoma", ["anasoma", "tusome", "hasomi"], ("ku", "som", "a")),
    ],
)
def test_a_stem_may_lie_inside_the_citation_form(citation, forms, parts):
    assert find_stem(citation, forms) == parts


@pytest.mark.parametrize(
    ("stem", "form", "parts"),
    [
        ("mach", "gemacht", ("ge", "mach", "t")),
        ("grób", "grobu", ("", "grob", "u")),
        ("most", "moście", ("", "mośc", "ie")),
        ("habla", "hablo", ("", "habl", "o")),
    ],
)
def test_affixes_are_what_lies_around_the_stems_best_match(stem, form, parts):
    assert project(stem, form, SCRIPT) == parts


@pytest.mark.parametrize(
    ("frame", "stem", "form", "parts"),
    [
        (Frame("un", "est"), "happy", "unhappiest", ("un", "happi", "est")),
        (Frame("", "ed"), "shop", "shopped", ("", "shopp", "ed")),
        (Frame("", "em"), "bank", "bankiem", ("", "bank", "iem")),
    ],
)
def test_boundaries_are_put_into_the_surface_form(frame, stem, form, parts):
    assert cut(frame.around(stem), form, SCRIPT) == parts


def test_a_vowel_is_never_aligned_with_a_consonant():
    assert align("kota", "kost", SCRIPT) == ((2, "", "s"), (3, "a", ""))
    assert align("tab", "tlb", SCRIPT) == ((1, "a", ""), (2, "", "l"))
    assert merge(align("tab", "tlb", SCRIPT)) == [(1, "a", "l")]


def test_a_prefix_that_starts_like_the_stem_stays_in_one_piece():
    assert align("turi", "teturi", SCRIPT) == ((0, "", "te"),)
