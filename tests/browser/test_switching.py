"""Switching the language of the pages keeps the reader's place, and all that they filled in."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.support.languages import answer_plural


def switch(page, name, code):
    page.get_by_role("button", name=name).click()
    expect(page.locator("html")).to_have_attribute("lang", code)


def test_a_pasted_list_and_its_ticks_are_kept(page, talian):
    page.goto(reverse("add-words", args=[talian.pk]))
    page.locator("#list").fill("bor\nlun = moon\nmit")
    switch(page, "Español", "es")
    expect(page.locator("#list")).to_have_value("bor\nlun = moon\nmit")
    page.locator("main button.primary").click()
    page.get_by_role("checkbox", name="mit").uncheck()
    switch(page, "English", "en")
    page.get_by_role("button", name="Add the ticked words").click()
    expect(page.get_by_text("Added 2 words.")).to_be_visible()
    assert talian.lexemes.get(lemma="lun").gloss == "moon"


def test_the_question_before_an_undo_is_asked_again(page, owner, talian):
    answer_plural(talian, "sek", "seki", owner)
    answer_plural(talian, "sek", "seku", owner)
    page.goto(reverse("history", args=[talian.pk]))
    page.get_by_role("button", name="Undo").nth(1).click()
    switch(page, "Español", "es")
    assert talian.lexemes.get(lemma="sek").answers.exists()
    page.locator("[name=confirmed]").click()
    page.wait_for_url("**/history/")
    assert not talian.lexemes.get(lemma="sek").answers.exists()
