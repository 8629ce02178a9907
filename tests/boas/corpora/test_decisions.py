"""The five actions: what each changes, that it lasts, and that it can be undone."""

import pytest

from analyzers.diagnosis.suggestions import Remedy
from boas.builds import cache
from boas.builds import operations as builds
from boas.corpora import checking, decisions, runs
from boas.corpora.decisions import WordDecision, choice_of, decide
from boas.elicitation import history
from boas.elicitation.answers import set_answer
from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.lexicon import NewWord, add_lexemes, create_paradigm, move_lexeme
from tests.support.languages import answer_plural, small_language


def take(text, word, user):
    choice = choice_of(word, runs.diagnose(text, word).suggestions[0])
    return decide(text.language, user, choice)


def open_words(text):
    return {member.word for group in runs.groups(text) for member in group.members}


def plural(language, lemma):
    return cache.analyzer(builds.latest(language)).forms(lemma, "N;PL")


def key(language, lemma):
    return str(language.lexemes.get(lemma=lemma).pk)


def test_nothing_changes_until_a_person_accepts(language, owner, tested, settle):
    before = describe(language)
    text = tested("Segni talni.")
    assert describe(language) == before

    take(text, "segni", owner)
    assert open_words(text) == set()
    settle()
    assert plural(language, "sek") == ["segni"]
    assert runs.status(text).run.coverage.token_share == 1
    answer = language.lexemes.get(lemma="sek").answers.get()
    assert (answer.source, answer.author) == ("accepted", "ola")


def test_undoing_takes_back_the_decision_with_all_that_it_did(language, owner, tested, settle):
    before = describe(language)
    text = tested("bolumani boluma")
    decision = take(text, "bolumani", owner)
    settle()
    assert (decision.action, plural(language, "boluma")) == (Remedy.ADD, ["bolumani"])

    decisions.undo(decision, owner)
    settle()
    assert (describe(language), open_words(text)) == (before, {"bolumani", "boluma"})

    history.undo(language.changes.first(), owner)
    decisions.undo(language.decisions.get(), owner)
    assert describe(language) == before


def test_two_forms_of_one_new_word_add_it_once(language, owner, tested):
    text = tested("bolumani boluma")
    for word in ("boluma", "bolumani", "bolumani"):
        take(text, word, owner)
    answers = language.lexemes.get(lemma="boluma").answers.all()
    assert {one.cell.tags: one.forms for one in answers} == {
        "N;SG": ["boluma"],
        "N;PL": ["bolumani"],
    }
    assert language.decisions.count() == 2


def test_accepting_never_replaces_an_answer(language, owner, settle):
    decide(language, owner, WordDecision("talna", Remedy.ACCEPT, key(language, "tal"), "PL;N"))
    decide(
        language, owner, WordDecision("sekna", Remedy.ACCEPT, key(language, "sek"), "N;PL", "sekni")
    )
    settle()
    assert plural(language, "tal") == ["talni", "talna"]
    assert plural(language, "sek") == ["sekni", "sekna"]


def test_moving_a_word_gives_it_the_other_paradigms_forms(language, owner, tested, settle):
    pos = language.parts_of_speech.get()
    usual, other = create_paradigm(pos, owner, "Usual"), create_paradigm(pos, owner, "Other")
    for lexeme in language.lexemes.all():
        move_lexeme(lexeme, owner, usual)
    add_lexemes(pos, owner, [NewWord(lemma, paradigm=other) for lemma in ("bil", "dor")])
    for lemma in ("bil", "dor"):
        answer_plural(language, lemma, f"{lemma}u")
    text = tested("seku")
    assert take(text, "seku", owner).action == Remedy.MOVE
    settle()
    assert language.lexemes.get(lemma="sek").paradigm == other
    assert plural(language, "sek") == ["seku"]


@pytest.mark.parametrize("action", [Remedy.TYPO, Remedy.IGNORE])
def test_a_word_set_aside_stays_aside_in_later_runs_and_texts(
    language, owner, tested, settle, action
):
    text = tested("tlani bo")
    decision = decide(language, owner, WordDecision("tlani", action))
    assert builds.status(language).fresh
    answer_plural(language, "mak", "makni")
    later = tested("Bo Tlani.")
    assert open_words(text) == open_words(later) == {"bo"}
    decisions.undo(decision, owner)
    assert open_words(text) == {"tlani", "bo"}


def test_a_suggestion_that_no_longer_fits_is_refused_and_changes_nothing(language, owner):
    sek = language.lexemes.get(lemma="sek")
    set_answer(sek, sek.pos.cells.get(tags="N;PL"), owner, [])
    foreign = key(small_language(owner, "Other"), "mak")
    changes = language.changes.count()
    for choice, cause in [
        (WordDecision("x", Remedy.ACCEPT, str(sek.pk), "N;PL"), "does not exist"),
        (WordDecision("x", Remedy.ACCEPT, str(sek.pk), "N;DU"), "has no cell N;DU"),
        (WordDecision("x", Remedy.ACCEPT, foreign, "N;PL"), "deleted"),
        (WordDecision("x", Remedy.ACCEPT, "9" * 30, "N;PL"), "deleted"),
        (WordDecision("x", Remedy.MOVE, str(sek.pk), paradigm="gone"), "group is gone"),
        (WordDecision("x", Remedy.ADD, lemma="y", pos="V"), "kind of word is gone"),
        (WordDecision("x", Remedy.ADD, cell="N;DU", lemma="y", pos="N"), "has no cell N;DU"),
        (WordDecision("\0 ", Remedy.IGNORE), "empty"),
    ]:
        with pytest.raises(Refusal, match=cause):
            decide(language, owner, choice)
    assert (language.changes.count(), language.lexemes.count()) == (changes, 5)


def test_verdicts_are_checked_at_each_build(language, owner, settle):
    checking.judge(language, owner, "sekni", "sek", ["PL", "N"], approved=True)
    checking.judge(language, owner, "makni", "mak", ["N", "PL"], approved=False)
    assert [verdict.word for verdict in checking.failures(builds.latest(language))] == ["makni"]
    answer_plural(language, "sek", "seka")
    answer_plural(language, "mak", "maka")
    settle()
    checkup = builds.latest(language).checkup
    assert (checkup.total, checkup.failed) == (2, ["sekni"])

    checking.judge(language, owner, "sekni", "sek", ["N", "PL"], approved=None)
    assert checking.failures(builds.latest(language)) == []


def test_gold_lemmas_are_checked_at_each_build(language, tested, settle):
    row = "{}\t{}\t{}\tNOUN\t_\t_\t0\troot\t_\t_\n"
    text = tested(row.format(1, "segni", "sek") + row.format(2, "talni", "talna"))
    answer_plural(language, "sek", "segni")
    settle()
    new, old = (run.gold for run in text.runs.all())
    assert (old["right"], old["unknown"], new["right"], new["total"]) == (0, 1, 1, 2)
    assert new["wrong"] == [{"word": "talni", "gold": "talna", "found": ["tal"], "tokens": 1}]


def test_two_builds_are_compared_on_the_words_of_all_texts(language, tested, settle):
    tested("segni sekni")
    tested("Segni talni")
    answer_plural(language, "sek", "segni")
    settle()
    new, old = language.builds.all()
    found = checking.compare_builds(old, new)
    assert [(one.word, one.tokens) for one in found.gained] == [("segni", 2)]
    assert ([one.word for one in found.lost], found.changed) == (["sekni"], ())
