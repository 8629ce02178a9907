from learner.display.evidence import survey, untouched
from learner.display.notation import show_segmented
from learner.display.parsing import parse_rule, parse_segmented
from learner.model.description import Cell
from learner.model.grammar import Affix, Entry, Listed, Paradigm, Why
from learner.model.orthography import Orthography

WRITING = Orthography(vowels=frozenset("aeiouy"))
LOC, PL = Cell.parse("N;LOC"), Cell.parse("N;PL")
SOFTENING, FLEETING = "t → c / _ + i", "e → ∅ / s _ C + V"


def entry(lemma, *answered, **fields):
    return Entry(lemma, lemma, tuple(lemma), answered=frozenset(answered), **fields)


def surveyed(*entries, rules=(SOFTENING, FLEETING), **options):
    affixes = {LOC: Affix(suffix=("i", "e")), PL: Affix(suffix=("y",))}
    parsed = tuple(parse_rule(rule, WRITING) for rule in rules)
    return survey(Paradigm("p", "p", "N", entries[0].id, affixes, parsed, entries), **options)


def pairs(instances):
    return [(instance.form, instance.otherwise) for instance in instances]


def test_answers_support_or_escape_and_predictions_depend():
    softening, _ = surveyed(
        entry("kot", LOC, PL),
        entry("byt", LOC, listed={LOC: Listed(("bytie",), Why.IRREGULAR)}),
        entry("mat", LOC, listed={LOC: Listed(("matu", "macie"), Why.VARIANTS)}),
        entry("bilet"),
    ).rules
    assert pairs(softening.supporting) == [("kocie", "kotie"), ("macie", "matie")]
    assert pairs(softening.escaping) == [("bytie", "bycie")]
    assert pairs(softening.dependent) == [("bilecie", "biletie")]
    assert not softening.weak


def test_an_unsure_answer_or_a_listed_prediction_bears_on_no_rule():
    softening, _ = surveyed(
        entry("kot", LOC, listed={LOC: Listed(("kocie",), Why.UNSURE)}),
        entry("byt", listed={LOC: Listed(("bytu",), Why.PREDICTED)}),
    ).rules
    assert softening.supporting == softening.escaping == softening.dependent == []


def test_a_form_that_is_listed_for_another_reason_does_not_escape():
    _, fleeting = surveyed(entry("sen", LOC, listed={LOC: Listed(("śnie",), Why.IRREGULAR)})).rules
    assert fleeting.escaping == []


def test_a_second_stem_escapes_the_rule_that_it_avoids():
    softening, _ = surveyed(entry("but", LOC, other_stems={LOC: tuple("butk")})).rules
    assert pairs(softening.escaping) == [("butkie", "bucie")]


def test_one_word_is_weak_support_however_many_forms_it_has():
    _, fleeting = surveyed(entry("sen", LOC, PL)).rules
    assert (len(fleeting.supporting), fleeting.words, fleeting.weak) == (2, 1, True)


def test_nothing_depends_on_a_rule_whose_work_a_later_one_would_do():
    first, second = surveyed(entry("kot"), rules=(SOFTENING, "t → c / _ + i e")).rules
    assert first.dependent == second.dependent == []


def test_a_limited_survey_takes_the_answered_words_first():
    found = surveyed(entry("bilet"), entry("kot", LOC), unanswered=0)
    assert (found.entries, found.rules[0].words, found.rules[0].dependent) == (1, 1, [])


def test_the_places_of_a_change_are_exact_among_like_letters():
    runs = untouched(parse_rule("∅ → i / i _ +", WRITING), parse_segmented("kii+ie", WRITING))
    assert list(map(show_segmented, runs)) == ["kii", "+ie"]
