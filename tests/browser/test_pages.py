"""Every speaker's page is accessible, fits a phone, and keeps to its own host."""

from django.urls import reverse

from boas.accounts.members import found_language
from tests.browser.driving import check_page

OF_A_LANGUAGE = ["overview", "words", "add-word", "queue", "history", "setup", "alphabet", "kinds"]


def test_the_pages_of_the_example(page, polish):
    word, pos = polish.lexemes.get(lemma="most").pk, polish.parts_of_speech.get().pk
    routes = [(name,) for name in [*OF_A_LANGUAGE, "add-words"]]
    routes += [(name, word) for name in ("word", "edit-word")]
    routes += [(name, pos) for name in ("features", "combinations", "prompts")]
    for name, *more in routes:
        assert page.goto(reverse(name, args=[polish.pk, *more])).ok
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        check_page(page)

    page.goto(reverse("add-words", args=[polish.pk]))
    page.get_by_label("One word on each line").fill(f"most\nquad = {'long' * 30}")
    page.get_by_role("button", name="Continue").click()
    page.get_by_text("already there").wait_for()
    check_page(page)

    page.goto(reverse("features", args=[polish.pk, pos]))
    page.get_by_role("checkbox", name="Whose it is").check()
    page.get_by_role("checkbox", name="several", exact=True).uncheck()
    for heading in ("Where do your answers so far belong?", "Are you sure?"):
        page.get_by_role("button", name="Save and continue").click()
        page.get_by_role("heading", name=heading).wait_for()
        check_page(page)


def test_the_empty_pages_in_the_dark_and_in_spanish(open_page, owner):
    language = found_language("Llanfairpwllgwyngyll" * 4, owner)
    page = open_page(owner, color_scheme="dark", locale="es")
    page.get_by_role("heading", name="Tus lenguas").wait_for()
    check_page(page)
    for name in OF_A_LANGUAGE:
        assert page.goto(reverse(name, args=[language.pk])).ok
        check_page(page)
