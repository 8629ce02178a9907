"""Pages that ask, offer or explain before someone loses something or is misled."""

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import translation

from boas.accounts import members
from boas.accounts.models import User
from boas.builds import cache
from boas.builds import operations as builds
from boas.elicitation.answers import set_answer, set_note
from boas.elicitation.features import add_part_of_speech, features_of, set_prompt
from boas.elicitation.lexicon import NewWord, add_lexemes
from boas.server import example
from frontend.words.offers import offers_for
from frontend.words.wordlists import read_list
from learner.model.orthography import Orthography
from tests.support.languages import answer_plural, small_language


@pytest.fixture
def language(owner, client):
    client.force_login(owner)
    return small_language(owner)


def number_form(*values, **more):
    return {"feature": "f0", "name-f0": "number", "values-f0": values, **more}


def test_removing_a_value_asks_about_the_notes_on_its_unanswered_cells(client, language, owner):
    nouns, sek = language.parts_of_speech.get(), language.lexemes.get(lemma="sek")
    url = reverse("features", args=[language.pk, nouns.pk])
    client.post(url, number_form("SG", "PL", "DU"))
    set_note(sek, nouns.cells.get(tags="N;DU"), owner, "only in songs")
    page = client.post(url, number_form("SG", "PL")).text
    assert "remove 1 note" in page
    assert "only in songs" in page
    assert sek.notes.exists()
    client.post(url, number_form("SG", "PL", confirmed=""))
    assert not sek.notes.exists()


def test_the_page_asks_about_a_cells_example_sentence(client, language, owner):
    nouns = language.parts_of_speech.get()
    url = reverse("features", args=[language.pk, nouns.pk])
    client.post(url, number_form("SG", "PL", "DU"))
    set_prompt(nouns.cells.get(tags="N;DU"), owner, "I see both ___")
    page = client.post(url, number_form("SG", "PL")).text
    assert "remove 1 example sentence" in page
    assert "I see both ___" in page
    cells = f"/api/v1/languages/{language.pk}/parts-of-speech/{nouns.pk}/cells/"
    assert client.put(cells, {"cells": ["N;SG", "N;PL"]}, "application/json").status_code == 200


def test_one_pasted_word_loses_its_number(client, language):
    client.post(reverse("add-word", args=[language.pk]), {"lemma": " 12. nadar"})
    assert language.lexemes.last().lemma == "nadar"


def test_a_value_is_renamed_and_keeps_its_answers(client, language):
    nouns = language.parts_of_speech.get()
    url = reverse("features", args=[language.pk, nouns.pk])
    assert '<input name="label-f0-PL" value=""' in client.get(url).text
    client.post(url, number_form("SG", "PL", **{"label-f0-PL": "a lot"}))
    assert [value.name for value in features_of(nouns)[0].values] == ["", "a lot"]
    tal = language.lexemes.get(lemma="tal")
    assert 'aria-label="a lot"' in client.get(reverse("word", args=[language.pk, tal.pk])).text
    assert tal.answers.count() == 2


@pytest.mark.parametrize("as_offered", [True, False])
def test_a_verbs_citation_form_has_a_cell_or_the_page_says_so(
    client, language, owner, run_jobs, as_offered
):
    verbs = add_part_of_speech(language, owner, "V")
    client.post(reverse("features", args=[language.pk, verbs.pk]), number_form("SG", "PL"))
    url = reverse("combinations", args=[language.pk, verbs.pk])
    ticked = client.get(url).context["ticked"] if as_offered else {"V;SG", "V;PL"}
    client.post(url, {"cell": sorted(ticked)})
    [word] = add_lexemes(verbs, owner, [NewWord("cantar")])
    forms = {"V;SG": "canta", "V;PL": "cantan", "V;NFIN": "cantar"}
    for cell in verbs.cells.all():
        set_answer(word, cell, owner, [forms[cell.tags]])
    run_jobs("build")
    assert bool(cache.analyzer(builds.latest(language)).analyze("cantar")) == as_offered
    page = client.get(reverse("word", args=[language.pk, word.pk])).text
    assert ("is in no cell of this table" in page) != as_offered


@pytest.mark.parametrize(
    ("forms", "lemma", "letters", "offered"),
    [
        (["tali/talu"], "tal", "", ["tali\ntalu"]),
        (["tali, talu", "tale"], "tal", "", ["tali\ntalu\ntale"]),
        (["tali ~ talu;"], "tal", "", ["tali\ntalu"]),
        (["–"], "tal", "-", ["—"]),
        (["2. tali"], "tal", "", ["tali"]),
        (["t/ali"], "t/al", "", []),
        (["tal/i"], "tal", "tal/i", []),
        (["tal-tal", "ma tal", "tal,"], "tal", "", []),
    ],
)
def test_what_is_offered_for_an_answer(forms, lemma, letters, offered):
    offers = offers_for(forms, lemma, Orthography(tuple(letters)))
    assert [offer["text"] for offer in offers] == offered


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("1. moler\n2) tejer = weave\n(3) 7atsa\n• asar\n- -ito", "moler tejer 7atsa asar -ito"),
        ("1\tmoler\tgrind\n2\ttejer\tweave", "moler tejer"),
        ("1.moler\n2 tejer", "moler tejer"),
        ("7\n7atsa\n3.5", "7 7atsa 3.5"),
    ],
)
def test_a_pasted_list_loses_its_numbers_and_bullets(text, lemmas):
    assert [word.lemma for word in read_list(text, Orthography())] == lemmas.split()


def test_someone_with_no_password_chooses_one_before_signing_out(client, language):
    url = reverse("accounts:sign-out")
    assert "before you sign out" in client.post(url).text
    assert client.get("/").status_code == 200
    client.post(url, {"new_password1": "three red hens", "new_password2": "three red hens"})
    assert client.get("/").status_code == 302
    client.post(reverse("accounts:sign-in"), {"username": "ola", "password": "three red hens"})
    assert client.get(url).url == "/"
    assert client.post(url).url == reverse("accounts:sign-in")


def test_removing_a_member_or_giving_up_ownership_asks_first(client, language, owner, member):
    other = member(language, "owner")
    for user, fields in [(other, {"remove": ""}), (owner, {"role": "viewer"})]:
        url = reverse("accounts:member", args=[language.pk, user.memberships.get().pk])
        page = client.post(url, fields).text
        assert ("Are you sure?" in page, "you can undo it" in page) == (True, False)
    assert [each.role for each in language.memberships.all()] == ["owner", "owner"]


def test_a_used_invitation_shows_its_member_the_way_in(language, owner):
    _, path = members.invite(language, owner, "speaker")
    hers = Client()
    hers.force_login(User.objects.create_user("ana"))
    hers.post(path)
    signed_in, signed_out = hers.get(path).text, Client().get(path).text
    assert f'href="{language.get_absolute_url()}"' in signed_in
    assert "sign in with the password" in signed_out
    assert "boas serve" not in signed_in + signed_out


def test_download_says_when_the_published_build_lacks_answers(client, language, owner, run_jobs):
    run_jobs("build")
    client.post(reverse("grammar:publish", args=[language.pk, builds.latest(language).number]))
    url = reverse("transfers:downloads", args=[language.pk])
    assert "It lacks" not in client.get(url).text
    answer_plural(language, "sek", "seki")
    run_jobs("build")
    assert "It lacks" in client.get(url).text


def test_the_examples_instructions_are_translated(client, language):
    language.note = example.NOTE
    language.save()
    with translation.override("en"):  # Or the request leaves Spanish on for later tests.
        page = client.get(language.get_absolute_url(), headers={"Accept-Language": "es"}).text
    assert ("Un ejemplo" in page, "An example" in page) == (True, False)
