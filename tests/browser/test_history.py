"""Sending a list twice, and undoing it, as a browser does these things."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.support.languages import answer_plural, small_language


def test_a_list_is_added_once_and_its_undo_names_later_work(open_page, owner):
    language, page = small_language(owner), open_page(owner, phone=True)
    added = language.lexemes.filter(lemma__in=["bol", "kim"])
    page.goto(reverse("add-words", args=[language.pk]))
    page.locator("textarea").fill("bol\nkim")
    page.locator("main button.primary").click()
    add = page.get_by_role("button", name="Add the ticked words")
    add.click()
    expect(page.get_by_text("Added 2 words.")).to_be_visible()
    page.go_back()
    add.click()
    expect(page.get_by_text("sent twice, and done only once")).to_be_visible()
    assert added.count() == 2

    answer_plural(language, "bol", "bolni", owner)
    page.goto(reverse("history", args=[language.pk]))
    page.get_by_role("listitem").filter(has_text="from a list").get_by_role("button").click()
    expect(page.get_by_text("Answer “bolni” for bol (several): removed")).to_be_visible()
    page.get_by_role("button", name="Yes, go ahead").click()
    expect(page.get_by_text("That is undone.")).to_be_visible()
    assert not added.exists()
