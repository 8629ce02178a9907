"""A file that gives a stored word another gloss, which may be a correction or a homonym."""

import pytest
from django.urls import reverse

from boas.elicitation.lexicon import update_lexeme
from boas.transfers import importing
from tests.support.forms import forms_of

HEAD = "lemma⇥gloss⇥N;SG⇥N;PL\n"
BENCH, BANK = "Bank⇥bench⇥Bank⇥Bänke\n", "Bank⇥bank⇥Bank⇥Banken\n"


def words(language):
    plural = {"cell__tags": "N;PL"}
    return [(word.gloss, str(word.answers.get(**plural))) for word in language.lexemes.all()]


@pytest.mark.parametrize(
    ("namesakes", "keep", "expected"),
    [
        ("keep", "boas", [("bench", "Bänke")]),
        ("replace", "file", [("bank", "Banken")]),
        ("add", "file", [("bench", "Bänke"), ("bank", "Banken")]),
    ],
)
def test_the_preview_lists_it_and_the_person_chooses(
    language, owner, client, imported, previewed, run_jobs, namesakes, keep, expected
):
    imported(HEAD + BENCH)
    row = previewed(HEAD + BANK)
    assert row.preview["differences"] == [{"lemma": "Bank", "stored": "bench", "given": "bank"}]
    client.force_login(owner)
    url = reverse("transfers:import", args=[language.pk, row.pk])
    page = client.get(url)
    assert "<bdi>bench</bdi>" in page.text
    form = next(form for form in forms_of(page) if form.url.endswith("/confirm/"))
    form.send(client, namesakes=namesakes, keep=keep)
    run_jobs(importing.IMPORT)
    assert words(language) == expected
    assert "had all of this already" not in client.get(url).text


def test_a_homonym_does_not_take_the_place_of_the_word_listed_after_it(language, imported):
    imported(HEAD + "Bank⇥bench⇥Bank⇥\n")
    row = imported(HEAD + BANK + BENCH)
    assert words(language) == [("bench", "Bänke"), ("bank", "Banken")]
    assert not row.preview["differences"]


def test_a_gloss_written_since_the_preview_is_not_replaced(
    language, owner, imported, previewed, run_jobs
):
    imported(HEAD + BENCH)
    row = previewed(HEAD + BANK)
    update_lexeme(language.lexemes.get(), owner, gloss="park bench")
    importing.confirm(row, owner, namesakes="replace")
    run_jobs(importing.IMPORT)
    row.refresh_from_db()
    assert "changed since the preview" in row.error
    assert language.lexemes.get().gloss == "park bench"
