"""Rules run backwards, and the ranking of guesses."""

from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.guesser.backwards import Reversal
from analyzers.guesser.guessing import MAX_GUESSES, Guesser
from learner.model.description import Cell, PartOfSpeech
from learner.model.grammar import Grammar
from learner.model.rules import SUFFIX_START, Letters, Rule
from tests.analyzers.corpus.making import INS, LATIN, LOC, PL, SG, before_suffix, listing, paradigm

VOWEL = Letters(LATIN.vowels)
CONSONANT = Letters(LATIN.vowels, negated=True)
RAISING = Rule(("ó",), ("o",), right=(CONSONANT, Letters.of(SUFFIX_START), VOWEL))
ELISION = [Rule((v,), (), right=(Letters.of(SUFFIX_START), VOWEL)) for v in sorted(LATIN.vowels)]
POLISH = paradigm(
    "grób",
    {SG: "", PL: "-y", LOC: "-ie", INS: "-ami"},
    "grób! bilet! telefon sklep pakiet",
    [RAISING, before_suffix("t", "c", "ie")],
)


def guesser(*paradigms):
    cells = tuple(dict.fromkeys(cell for one in paradigms for cell in one.affixes))
    return Guesser(Grammar(LATIN, (PartOfSpeech("N", cells),), paradigms))


def test_rules_are_undone_in_a_combination_that_no_known_word_shows():
    lemmas = set(Reversal(POLISH, LATIN).lemmas("powrocie", LOC, ()))
    assert lemmas == {"powroc", "powróc", "powrot", "powrót"}
    assert "powrót" in guesser(POLISH).sources("powrocie")


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text("tcoóak", min_size=1, max_size=6), st.sampled_from([SG, PL, LOC, INS]))
def test_a_lemma_is_among_those_that_its_form_leads_back_to(lemma, cell):
    reversal = Reversal(POLISH, LATIN)
    (form,) = POLISH.forms(reversal.entry(lemma, ()), cell)
    assert lemma in reversal.lemmas(form, cell, ())


def test_a_guess_has_lemma_paradigm_and_cell():
    best = guesser(POLISH).guess("balecie")[0]
    assert (str(best), best.paradigm) == ("balet+N+LOC", "grób")


def test_a_deletion_rule_gives_a_short_ranked_list():
    eliding = paradigm("taka", {SG: "", PL: "-i"}, "taka! lomu!", ELISION)
    guesses = guesser(eliding).guess("peni")
    assert len(guesses) <= MAX_GUESSES
    assert {"pena", "penu"} <= {guess.lemma for guess in guesses}
    probabilities = [guess.probability for guess in guesses]
    assert probabilities == sorted(probabilities, reverse=True)
    assert 0 < sum(probabilities) <= 1 + 1e-9


def test_other_forms_in_the_text_raise_a_guess():
    guessing = guesser(POLISH)
    assert guessing.guess("palecie")[0].lemma == "palet"
    best = guessing.guess("palecie", {"palecie", "palec", "palecami"})[0]
    assert (best.lemma, best.support) == ("palec", ("palec", "palecami"))


def test_prefixes_are_guessed_too():
    prefixing = paradigm("tala", {SG: "ki-", PL: "vi-"}, "tala! bilu! kome")
    assert str(guesser(prefixing).guess("visuna")[0]) == "suna+N+PL"


def test_listed_forms_suggest_what_no_rule_gives():
    grammar = listing({"bacterium": "bacteria", "medium": "media", "stratum": "strata"}).grammar
    assert str(Guesser(grammar).guess("dictata")[0]) == "dictatum+N+PL"


def test_4096_cells_and_very_long_words_end_in_a_short_list():
    endings = [a + b + c + "i" for a in "ptkbdgmnslrfvzhj" for b in "aeouyáéó" for c in "ptkbdgmn"]
    affixes = {
        Cell(("N", f"C{number}", f"D{again}")): f"-{ending}"
        for number, ending in enumerate(endings)
        for again in range(4)
    }
    guessing = guesser(paradigm("taka", affixes, "taka! lomu", ELISION))
    assert len(affixes) == 4096
    assert guessing.guess("penapati", {"pena"})[0].lemma == "pena"
    assert len(guessing.guess("a" * 196 + "pati")) <= MAX_GUESSES
    assert guessing.guess("a" * 2000) == guessing.guess("") == []
