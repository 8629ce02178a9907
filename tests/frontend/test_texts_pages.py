"""What the pages for texts do with awkward words, stale forms and people who may only look."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from boas.builds import cache
from boas.corpora import runs
from boas.corpora.texts import add_text
from tests.support.languages import small_language
from tests.support.processes import wait_for

AWKWARD = f'Talni <b>segni</b> & "a&b=c" کتاب\u200cها {"ta" * 1000} tlani.'


@pytest.fixture
def text(owner, client, run_jobs):
    client.force_login(owner)
    text = add_text(small_language(owner), owner, AWKWARD, "<i>Title</i>").text
    run_jobs("build", runs.TEST)
    return text


def url(name, text):
    return reverse(f"texts:{name}", args=[text.language_id, text.pk])


@pytest.mark.parametrize("name", ["text", "unknown", "read", "word"])
def test_a_text_stays_text(client, text, name):
    page = client.get(url(name, text), {"word": "segni"}).text
    assert "segni" in page
    assert "<b>" not in page and "<i>Title" not in page


@pytest.mark.parametrize("word", ["ta" * 1000, "never seen", "a\0b", "<b>", "TALNI"])
def test_any_word_has_a_page(client, text, word):
    reply = client.get(url("word", text), {"word": word})
    assert reply.status_code == 200
    assert "<b>" not in reply.text


def test_a_large_builds_suggestions_follow_the_page(client, text, monkeypatch):
    monkeypatch.setattr(cache, "WORTH_WAITING_FOR", 4)
    assert "sekni" in client.get(url("word", text), {"word": "segni"}).text
    address = f"{url('word', text)}?word=magni"
    assert "looking for suggestions" in client.get(address).text
    wait_for(lambda: "HX-Refresh" in client.get(address, headers={"HX-Request": "true"}))
    assert "makni" in client.get(address).text


def test_a_person_can_choose_another_cell_than_the_suggested_one(client, text):
    sek = text.language.lexemes.get(lemma="sek")
    fields = {"word": "segni", "action": "accept", "lexeme": sek.pk, "cell": ["N;PL", "N;SG"]}
    client.post(url("decide", text), fields)
    assert sek.answers.get().cell.tags == "N;SG"


def test_a_stale_suggestion_is_refused_in_words(client, text):
    fields = {"word": "segni", "action": "accept", "lexeme": "0", "cell": "N;PL"}
    assert "has been deleted" in client.post(url("decide", text), fields, follow=True).text
    assert not text.language.decisions.exists()


def test_a_viewer_sees_suggestions_and_no_buttons(client, text, member):
    client.force_login(member(text.language, "viewer"))
    page = client.get(url("text", text)).text
    assert "sekni" in page and 'name="action"' not in page


def test_progress_is_shown_until_the_test_is_cancelled(client, text, owner):
    waiting = add_text(text.language, owner, "Talni bo.").text
    assert "<progress" in client.get(url("progress", waiting), {"seen": ""}).text
    assert "was cancelled" in client.post(url("cancel", waiting), follow=True).text
    assert client.get(url("progress", waiting), {"seen": ""})["HX-Refresh"] == "true"


def test_a_refused_text_is_kept_in_the_form(client, text):
    address = reverse("texts:list", args=[text.language_id])
    both = {"pasted": "Talni rumni.", "file": SimpleUploadedFile("more.txt", b"bo")}
    reply = client.post(address, both)
    assert reply.status_code == 400
    assert "Either paste" in reply.text and "Talni rumni." in reply.text
    pdf = {"file": SimpleUploadedFile("story.pdf", b"%PDF-1.7")}
    assert "story.pdf: this is not plain text" in client.post(address, pdf).text


def test_a_notice_on_the_encoding_names_no_option_of_the_command(client, text):
    story = SimpleUploadedFile("story.txt", "Żółw ślęczał, żółwik śpi.".encode("cp1250"))
    page = client.post(reverse("texts:list", args=[text.language_id]), {"file": story}, follow=True)
    assert "ame the encoding" in page.text and "--encoding" not in page.text


def test_a_new_word_takes_the_lemma_and_the_cell_that_a_person_gives(client, text, owner, run_jobs):
    more = add_text(text.language, owner, "Talni Bolumani dorupa.").text
    run_jobs(runs.TEST)
    page = client.get(url("text", more)).text
    assert '<input name="lemma" value="dorupa"' in page and '<select name="cell">' in page
    for word, lemma in [("dorupa", "dorupa"), ("Bolumani", "bolum")]:
        fields = {"word": word, "action": "add", "lemma": lemma, "pos": "N", "cell": "N;PL"}
        client.post(url("decide", more), fields)
        answer = text.language.lexemes.get(lemma=lemma).answers.get()
        assert (answer.cell.tags, answer.forms) == ("N;PL", [word.lower()])


def test_a_treebanks_words_are_all_accounted_for_and_keep_their_lemmas(
    client, text, owner, run_jobs
):
    words = ["talni tal NOUN", "rumni ruma NOUN", "vidani vid NOUN", "oxu sek NOUN"]
    words += ["tlani tla VERB", "dorni dor VERB"]
    rows = [[str(n), *word.split(), *"______"] for n, word in enumerate(words, 1)]
    treebank = add_text(text.language, owner, "".join("\t".join(row) + "\n" for row in rows)).text
    run_jobs(runs.TEST)
    page = client.get(reverse("texts:checks", args=[text.language_id])).text
    assert re.findall(r'<td class="number">(\d+)', page) == ["1", "1", "2", "4"]
    assert "<bdi>N</bdi>. Other words, which are left out: 2." in page
    suggested = {
        member.word: [(found.lemma, found.action) for found in member.suggestions]
        for group in runs.groups(treebank)
        for member in group.members
    }
    assert suggested == {
        "vidani": [("vid", "add")],
        "oxu": [("sek", "accept")],
        "tlani": [("tla", "ignore")],
        "dorni": [("dor", "ignore")],
    }
    assert "not set up yet" in client.get(url("text", treebank)).text


def test_only_those_who_may_change_the_alphabet_make_marks_optional(client, text, owner, member):
    fields = {"word": "ta\u0331lni", "action": "accept", "marks": "\u0331"}
    client.force_login(member(text.language, "speaker"))
    assert client.post(url("decide", text), fields).status_code == 403
    client.force_login(owner)
    refused = client.post(url("decide", text), fields | {"marks": "a"}, follow=True)
    assert "Only marks" in refused.text
    client.post(url("decide", text), fields)
    text.language.refresh_from_db()
    assert text.language.orthography == {"equivalents": {"\u0331": ""}}
    client.post(reverse("texts:undo", args=[text.language_id, text.language.decisions.get().pk]))
    text.language.refresh_from_db()
    assert text.language.orthography == {}
