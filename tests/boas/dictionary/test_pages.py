"""What the dictionary's pages do with stale forms, odd input and people who may only look."""

import pytest
from django.urls import reverse

from boas.dictionary import meanings, searching
from boas.elicitation import lexicon
from boas.elicitation.features import set_cells
from boas.jobs import jobs
from frontend.dictionary.showing import address
from learner.model.description import Cell
from tests.support.languages import small_language


@pytest.fixture(autouse=True)
def _signed_in(client, owner):
    client.force_login(owner)


def listing(language):
    return reverse("dictionary:affixes", args=[language.pk])


def test_without_examples_nothing_is_searched_or_advertised(client, owner):
    language = small_language(owner)
    assert "has no example sentences" in client.get(listing(language)).text
    assert not language.jobs.filter(kind=searching.SEARCH)
    assert listing(language) not in client.get(language.get_absolute_url()).text


def test_a_sentence_stays_text(client, language, ni, plural):
    page = client.get(address(language, ni, plural)).text
    assert "Bo <mark>rumni</mark>, e &lt;b&gt;tal" in page and "<i>stone" not in page


def test_a_viewer_sees_the_forms_and_no_choices(client, language, ni, plural, member):
    client.force_login(member(language, "viewer"))
    for url in (listing(language), address(language, ni), address(language, ni, plural)):
        page = client.get(url).text
        assert "rumni" in page and 'type="radio"' not in page and "primary" not in page


def test_a_mistaken_request_is_refused_in_words(client, language, ni, plural):
    changes = language.changes.count()
    gone = address(language, ni).replace("-ni", "a%00b")
    assert "no longer have that word part" in client.get(gone, follow=True).text
    assert "Choose one of" in client.post(address(language, ni), {"cell": "x"}, follow=True).text
    assert "at least one form" in client.post(address(language, ni, plural), follow=True).text
    assert language.changes.count() == changes


def test_a_stopped_search_can_be_tried_again(client, language, owner, run_jobs):
    lexicon.delete_lexeme(language.lexemes.get(lemma="sek"), owner)
    jobs.cancel(searching.refresh(language).job)
    assert "did not finish" in client.get(listing(language)).text
    assert "Reading the example" in client.post(listing(language), follow=True).text
    run_jobs(searching.SEARCH)
    assert "in 3 words" in client.get(listing(language)).text


def test_a_large_table_is_a_list_to_choose_from(client, language, owner, ni, plural):
    extra = (Cell(["N", f"T{number}"]) for number in range(30))
    set_cells(plural.pos, owner, [*(cell.value for cell in plural.pos.cells.all()), *extra])
    page = client.get(address(language, ni)).text
    assert f'<option value="{plural.pk}">several (plural): 1 table has it here' in page


@pytest.mark.parametrize("none", [True, False])
def test_what_was_said_can_be_taken_back(client, language, owner, ni, plural, none):
    meanings.mark(language, owner, ni, None if none else plural)
    client.post(address(language, ni), {"forget": "" if none else plural.pk})
    assert not meanings.meanings_of(ni)
