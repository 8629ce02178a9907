"""Undoing an import, on the pages and through the API."""

import pytest
from django.urls import reverse

from boas.builds import cache, cores, undoing
from boas.builds import operations as builds
from boas.corpora.texts import add_text
from boas.elicitation.answers import set_answer
from boas.elicitation.errors import LosesLaterWork
from boas.elicitation.history import spelled_out, undo
from boas.elicitation.lexicon import NewWord, add_lexemes, delete_lexeme
from boas.elicitation.models import Answer, Language
from boas.readers import File
from boas.transfers import restoring
from boas.transfers.backup import back_up
from tests.boas.accounts.test_every_route import calls
from tests.support.forms import form_with, forms_of
from tests.support.processes import wait_for

FIRST = "tal⇥tal⇥N;SG\ntal⇥talni⇥N;PL\nrum⇥rum⇥N;SG\nrum⇥rumni⇥N;PL\n"
SECOND = "pon⇥pon⇥N;SG\npon⇥ponni⇥N;PL\n"


@pytest.fixture
def client(client, owner):
    client.force_login(owner)
    return client


@pytest.fixture(params=["at once", "by a worker"])
def press(request, client, run_jobs, monkeypatch):
    """press(form) sends it, and gives the page that the person ends on."""
    if request.param == "by a worker":
        monkeypatch.setattr(undoing, "ROWS_AT_ONCE", 1)

    def send(form):
        reply = form.send(client)
        if request.param == "by a worker":
            assert "Undoing…" in client.get(reply.url).text
            run_jobs(undoing.UNDO)
        return client.get(reply.url, follow=True) if reply.status_code == 302 else reply

    return send


def undo_form(client, change):
    page = client.get(reverse("history", args=[change.language_id]))
    return next(form for form in forms_of(page) if f"/{change.pk}/undo/" in form.url)


def api_undo(client, change, query=""):
    return client.post(f"/api/v1/languages/{change.language_id}/history/{change.pk}/undo/{query}")


def lemmas(language):
    return sorted(language.lexemes.values_list("lemma", flat=True))


def correct(language, user, lemma, form):
    word = language.lexemes.get(lemma=lemma)
    set_answer(word, word.pos.cells.get(tags="N;PL"), user, [form])


def test_later_words_stay_with_their_tables(language, owner, client, imported, press):
    first = imported(FIRST)
    imported(SECOND)
    add_lexemes(nouns := language.parts_of_speech.get(), owner, [NewWord("sek")])
    assert "That is undone." in press(undo_form(client, first.change)).text
    assert lemmas(language) == ["pon", "sek"]
    assert (Answer.objects.count(), nouns.cells.count(), nouns.features.count()) == (2, 2, 1)
    assert "later work uses them" in spelled_out(language.changes.first())[-1]
    undo(language.changes.first(), owner)
    assert (lemmas(language), Answer.objects.count()) == (["pon", "rum", "sek", "tal"], 6)


@pytest.mark.parametrize("new", [SECOND, ""])
def test_a_word_that_a_later_file_also_gave_is_named(language, owner, imported, previewed, new):
    first = imported(FIRST)
    imported(previewed(f"tal⇥talni⇥N;PL\n{new}", name="more.tsv"))
    with pytest.raises(LosesLaterWork, match="1 word that another file also gave") as loss:
        undo(first.change, owner)
    assert loss.value.examples == ("What the file “more.tsv” also gave for tal: removed",)


def test_a_restored_copy_knows_what_the_later_file_gave(language, owner, imported, run_jobs):
    imported(FIRST)
    imported(f"tal⇥talni⇥N;PL\n{SECOND}")
    restoring.request(File("copy.zip", back_up(language)), owner)
    run_jobs(restoring.RESTORE)
    copy = Language.objects.exclude(pk=language.pk).get()
    with pytest.raises(LosesLaterWork, match="another file also gave"):
        undo(copy.changes.last(), owner)


def test_so_is_an_answer_to_a_word_that_stays(language, owner, imported):
    imported("tal⇥tal⇥N;SG\n")
    plurals = imported("tal⇥talni⇥N;PL\n")
    last = imported(FIRST)
    with pytest.raises(LosesLaterWork) as loss:
        undo(plurals.change, owner)
    assert loss.value.examples == (
        "What the file “f” also gave for tal: forms “tal, talni” → “tal”",
    )
    undo(last.change, owner)
    undo(plurals.change, owner)
    assert [str(answer) for answer in Answer.objects.all()] == ["tal"]


def test_the_same_file_again_does_not_stand_in_the_way(language, owner, imported):
    first = imported(FIRST)
    imported(FIRST)
    undo(first.change, owner)
    assert lemmas(language) == []


def test_the_page_takes_no_more_than_it_named(language, owner, client, imported, press):
    first = imported(FIRST)
    correct(language, owner, "tal", "tale")
    question = press(undo_form(client, first.change))
    assert "later work on 1 answer." in question.text
    assert "Answer “tale” for tal (several): removed" in question.text
    correct(language, owner, "rum", "rume")
    with pytest.raises(LosesLaterWork):  # A warning somewhere else does not widen this one.
        undo(first.change, owner)
    again = press(form_with(question, "confirmed"))
    assert "later work on 2 answers." in again.text
    assert lemmas(language) == ["rum", "tal"]
    press(form_with(again, "confirmed"))
    assert lemmas(language) == []


def test_the_api_takes_no_more_than_it_named(language, owner, client, imported):
    first = imported(FIRST)
    correct(language, owner, "tal", "tale")
    told = api_undo(client, first.change).json()["error"]["details"]
    assert (told["count"], told["examples"]) == (1, ["Answer “tale” for tal (several): removed"])
    correct(language, owner, "rum", "rume")
    assert api_undo(client, first.change, "?confirmed=true").status_code == 409
    assert api_undo(client, first.change, f"?confirmed=true&seen={told['seen']}").status_code == 409
    assert api_undo(client, first.change, "?confirmed=true").status_code == 201


def test_a_refusal_names_the_change_in_the_way(language, owner, client, imported, press):
    imported(FIRST)
    replacing = imported("tal⇥tale⇥N;PL\n", overwrite=True)
    delete_lexeme(language.lexemes.get(lemma="tal"), owner)
    page = press(undo_form(client, replacing.change))
    assert "stands in the way: Deleted the word tal (ola, " in page.text


@pytest.mark.slow
def test_the_api_waits_for_the_worker_and_gives_its_reply(server, language, client, imported):
    lines = (f"w{n}⇥w{n}⇥N;SG\nw{n}⇥w{n}ni⇥N;PL\n" for n in range(undoing.ROWS_AT_ONCE // 2))
    row = imported("".join(lines))
    wait_for(lambda: row.refresh_from_db() or row.change)
    reply = api_undo(client, row.change)
    assert (reply.status_code, reply.json()["undoes"]) == (201, row.change_id)
    assert language.jobs.get(kind=undoing.UNDO).worker
    assert lemmas(language) == []


@pytest.mark.slow
@pytest.mark.parametrize("typed", [[], [NewWord("sek")]])
def test_the_analyzer_forgets_the_only_import(language, owner, client, imported, run_jobs, typed):
    first = imported(FIRST)
    add_text(language, owner, "Talni sekni.")
    run_jobs()
    add_lexemes(language.parts_of_speech.get(), owner, typed)
    undo(first.change, owner)
    run_jobs()
    language.refresh_from_db()
    status = builds.status(language)
    assert (status.fresh, status.error) == (True, "")
    assert not language.jobs.exclude(error="")
    assert not cache.analyzer(status.build).analyze("talni")
    assert not cores.latest(language).grammar.paradigms
    ids = {"language_id": language.pk, "lexeme_id": 0, "pos_id": 0, "number": status.build.number}
    for word in language.lexemes.all():
        ids |= {"lexeme_id": word.pk, "pos_id": word.pos_id}
    for _, url, method, _ in calls(ids):
        assert method != "GET" or "/languages/" not in url or client.get(url).status_code < 500
    imported(SECOND)
    run_jobs("build")
    assert cache.analyzer(builds.latest(language)).analyze("ponni")
