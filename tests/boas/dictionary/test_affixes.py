"""From an imported dictionary to answers, and back again."""

import pytest

from boas.dictionary import meanings, searching
from boas.dictionary.models import Meaning, Rejection
from boas.elicitation import answers, history, lexicon
from boas.elicitation.errors import Refusal
from boas.elicitation.features import delete_part_of_speech
from boas.elicitation.models import Language
from boas.jobs import jobs
from boas.readers import File
from boas.transfers import restoring
from boas.transfers.backup import back_up
from tests.support.api import Api, token_for
from tests.support.dictionary import import_dictionary


def listed(language, run_jobs):
    searching.refresh(language)
    run_jobs(searching.SEARCH)
    assert searching.refresh(language).job is None
    return [(a.text, a.lexemes, a.exact) for a in searching.affixes_of(language)]


def offered(affix, cell):
    return [offer.form for offer in meanings.offers(affix, cell)]


def judge(language, user, affix, cell, **verdicts):
    keys = {offer.form: offer.key for offer in meanings.offers(affix, cell)}
    said = {keys[form]: right for form, right in verdicts.items()}
    return meanings.judge(language, user, affix, cell, said)


def table(cell):
    return {a.lexeme.lemma: (a.forms, a.source) for a in cell.answers.all()}


def test_the_affixes_follow_the_examples(language, owner, run_jobs):
    first = [("-ni", 4, 5), ("-ak", 1, 1), ("-um-", 1, 1)]
    assert listed(language, run_jobs) == first
    more = import_dictionary(language, owner, run_jobs, "\\lx bil\n\\ps n\n\\xv Bo bilak.")
    assert listed(language, run_jobs)[1] == ("-ak", 2, 2)
    history.undo(more.change, owner)
    assert listed(language, run_jobs) == first
    lexicon.update_lexeme(language.lexemes.get(lemma="sek"), owner, lemma="sekn")
    assert ("-i", 1, 1) in listed(language, run_jobs)


def test_a_search_does_not_stand_in_the_way_of_undoing_the_import(language, owner, run_jobs):
    history.undo(language.changes.get(summary__startswith="Imported"), owner)
    assert not searching.affixes_of(language)
    assert listed(language, run_jobs) == []


def test_a_search_that_was_stopped_waits_to_be_asked_for(language, owner):
    lexicon.delete_lexeme(language.lexemes.get(lemma="sek"), owner)
    job = searching.refresh(language).job
    assert searching.refresh(language).job == job
    jobs.cancel(job)
    assert searching.refresh(language).job.state == "cancelled"
    assert searching.refresh(language, retry=True).job.state == "queued"


def test_right_forms_become_answers_in_one_undoable_step(language, owner, ni, plural):
    before, revision = table(plural), language.revision
    assert offered(ni, plural) == ["rumni", "ponni", "sekni"]
    assert judge(language, owner, ni, plural, rumni=True, ponni=True, sekni=False) == (2, 1)
    assert table(plural) == before | {
        "rum": (["rumni"], "accepted"),
        "pon": (["pona", "ponni"], "imported"),
    }
    assert offered(ni, plural) == [] and language.revision == revision + 1
    assert offered(ni, plural.pos.cells.get(tags="N;GEN")) == ["rumni", "ponni", "sekni"]
    change = language.changes.first()
    assert history.wording(change) == "Checked forms with -ni for “N;PL” (right: 2, wrong: 1)"
    history.undo(change, owner)
    assert table(plural) == before
    assert offered(ni, plural) == ["rumni", "ponni", "sekni"]


def test_only_a_new_answer_makes_boas_relearn(language, owner, ni, plural):
    revision = language.revision
    meanings.mark(language, owner, ni, plural)
    judge(language, owner, ni, plural, sekni=False)
    language.refresh_from_db()
    assert language.revision == revision


def test_what_changed_since_the_page_was_shown_is_passed_over(language, owner, ni, plural):
    seen = {offer.key: True for offer in meanings.offers(ni, plural)}
    words = {word.lemma: word for word in language.lexemes.all()}
    answers.set_answer(words["rum"], plural, owner, [])
    lexicon.delete_lexeme(words["pon"], owner)
    lexicon.update_lexeme(words["sek"], owner, lemma="mak")
    before = table(plural)
    assert meanings.judge(language, owner, ni, plural, seen | {(words["tal"].pk, "x"): True}) == (
        0,
        0,
    )
    assert table(plural) == before


def test_an_affix_marks_some_cells_or_none(language, owner, ni, plural):
    def said():
        return [str(meaning.cell) for meaning in meanings.meanings_of(ni)]

    genitive = plural.pos.cells.get(tags="N;GEN")
    assert meanings.known_cells(ni) == {plural.pk: 1, genitive.pk: 1}
    meanings.mark(language, owner, ni, None)
    for cell in (plural, genitive, plural):
        meanings.mark(language, owner, ni, cell)
    assert said() == ["N;PL", "N;GEN"]
    meanings.unmark(language, owner, ni, plural)
    assert said() == ["N;GEN"]
    meanings.mark(language, owner, ni, None)
    assert said() == ["None"]
    history.undo(language.changes.first(), owner)
    assert said() == ["N;GEN"]
    with pytest.raises(Refusal, match="not in this word’s table"):
        meanings.mark(language, owner, ni, language.parts_of_speech.get(tag="V").cells.get())


def test_a_backup_carries_what_people_said(language, owner, ni, plural, run_jobs):
    meanings.mark(language, owner, ni, plural)
    judge(language, owner, ni, plural, rumni=True, sekni=False)
    job = restoring.request(File("b", back_up(language)), owner)
    run_jobs(job.kind)
    copy = Language.objects.get(pk=job.language_id)
    assert listed(copy, run_jobs) == listed(language, run_jobs)
    affix = searching.affixes_of(copy).get(text="-ni")
    (meaning,) = meanings.meanings_of(affix)
    assert offered(affix, meaning.cell) == ["ponni"]


def test_deleting_takes_along_what_was_said_and_undoing_brings_it_back(language, owner, ni, plural):
    meanings.mark(language, owner, ni, plural)
    judge(language, owner, ni, plural, sekni=False)
    delete_part_of_speech(plural.pos, owner, confirmed=True)
    assert (Meaning.objects.count(), Rejection.objects.count()) == (0, 0)
    assert [affix.text for affix in searching.affixes_of(language)] == ["-um-"]
    history.undo(language.changes.first(), owner)
    assert (meanings.meanings_of(ni).get().cell, offered(ni, plural)) == (
        plural,
        ["rumni", "ponni"],
    )


def test_the_same_through_the_api(owner, language, plural, run_jobs):
    api, nouns = Api(language, token_for(owner)), f"affixes/{plural.pos_id}"
    lexicon.delete_lexeme(language.lexemes.get(lemma="sek"), owner)
    assert api.get("affixes/").json()["error"]["code"] == "not_ready"
    run_jobs(searching.SEARCH)
    first = api.get("affixes/").json()["results"][0]
    assert (first["affix"], first["kind"], first["pos"]) == ("-ni", "suffix", plural.pos_id)
    assert [each["form"] for each in first["examples"]] == ["rumni", "talni", "ponni"]

    named = {"affix": "-ni", "cell": "PL;N"}
    api.post(f"{nouns}/meanings/", named)
    api.post(f"{nouns}/meanings/", {"affix": "-ak", "cell": None})
    assert len(api.get(f"{nouns}/meanings/").json()["results"]) == 2
    api.delete(f"{nouns}/meanings/?affix=-ak")
    assert api.get(f"{nouns}/meanings/").json()["results"] == [{"affix": "-ni", "cell": "N;PL"}]
    assert (
        "no cell N;DU"
        in api.get(f"{nouns}/forms/", affix="-ni", cell="N;DU").json()["error"]["message"]
    )

    offer = api.get(f"{nouns}/forms/", **named).json()["results"][0]
    judged = api.post(f"{nouns}/forms/", named | {"forms": [offer | {"right": True}]})
    assert judged.json() == {"right": 1, "wrong": 0}
    assert table(plural)["rum"] == (["rumni"], "accepted")
