"""Verdicts, gold lemmas, and two builds compared."""

from analyzers.corpus.checks import Reader, Verdict, check_gold, compare
from analyzers.lookup.sentences import Gold
from tests.analyzers.corpus.making import PL, SG, listing


def test_an_approved_analysis_must_be_given_and_a_rejected_one_must_not():
    reader = Reader(listing({"tal": "talni"}))
    assert reader.holds(Verdict("talni", "tal", PL, approved=True))
    assert reader.holds(Verdict("talni", "tal", SG, approved=False))
    assert not reader.holds(Verdict("talni", "tal", PL, approved=False))
    assert not reader.holds(Verdict("tali", "tal", PL, approved=True))


def test_gold_lemmas_are_checked_in_the_parts_of_speech_that_the_language_has():
    gold = {
        Gold("Talni", "tal", "N"): 3,
        Gold("poni", "pona", "N"): 2,
        Gold("seki", "sek", "N"): 1,
        Gold("tal", "talar", "V"): 7,
    }
    checked = check_gold(Reader(listing({"tal": "talni", "pon": "poni"})), gold)
    assert (checked.right, checked.unknown, checked.total) == (3, 1, 6)
    assert checked.wrong == (("poni", "pona", ("pon",), 2),)


def test_words_gained_lost_and_changed():
    old = Reader(listing({"tal": "talni", "sip": "sipni", "rum": "rumni"}))
    new = Reader(listing({"tal": "tali", "sip": "sip", "rum": "rumni"}))
    found = compare(old, new, {"Tali": 2, "talni": 1, "sip": 4, "rumni": 9, "bo": 3})
    assert found.gained == (("Tali", 2, (), ("tal+N+PL",)),)
    assert found.lost == (("talni", 1, ("tal+N+PL",), ()),)
    assert [(one.word, sorted(one.after)) for one in found.changed] == [
        ("sip", ["sip+N+PL", "sip+N+SG"])
    ]
