"""From nothing to an analyzer."""

from itertools import product

from playwright.sync_api import expect

from boas.accounts.members import found_language
from boas.builds import cache
from boas.builds import operations as builds
from boas.elicitation.models import Language
from boas.elicitation.storing import store_description
from learner.model.description import Cell, Description, Lexeme, PartOfSpeech
from tests.browser.driving import cell, check_page, expect_state, open_word, tab_to
from tests.support.processes import wait_for


def test_a_prefixing_language_by_keyboard_alone(page):
    keys = page.keyboard

    def press_on(role, name, key="Enter"):
        tab_to(page, page.get_by_role(role, name=name).first)
        keys.press(key)

    def type_in(label, text):
        tab_to(page, page.get_by_label(label).first)
        keys.type(text)

    type_in("Name of the language", "Kiswahili\n")
    type_in("Paste a few sentences", "Watoto wanasoma. Ninapika chakula, tunalima shamba.")
    press_on("button", "Find the letters")
    tab_to(page, page.get_by_label("The letters"))
    keys.press("Control+End")
    keys.type(" ch sh")
    expect(page.get_by_role("checkbox", name="sh", exact=True)).not_to_be_checked()
    expect(page.get_by_role("checkbox", name="u", exact=True)).to_be_checked()
    check_page(page)
    press_on("button", "Save and continue")

    press_on("checkbox", "Words for doing and being", "Space")
    keys.press("Enter")
    press_on("checkbox", "Who does it", "Space")
    press_on("checkbox", "How many", "Space")
    check_page(page)
    keys.press("Enter")
    expect(page.get_by_text("7 forms for each word")).to_be_visible()
    press_on("button", "Save and continue")

    type_in("The word", "kusoma\n")
    expect(cell(page, "I, we · one")).to_be_focused()
    keys.type("ninasoma\ntunasoma\nunasoma\nmnasoma\nanasoma\nwanasoma\nkusoma\n")
    expect(page.get_by_text("7 of 7 checked")).to_be_visible()
    press_on("link", "Add another word")
    type_in("The word", "kupika\n")
    expect(cell(page, "he, she, it, they · several")).to_have_value("wanapika")
    expect_state(cell(page, "I, we · one"), "predicted", "doubtful")

    press_on("link", "Overview")
    language = Language.objects.get()
    wait_for(lambda: builds.status(language).fresh)
    type_in("Try the analyzer", "tunapika\n")
    expect(page.locator("#readings")).to_contain_text("kupika")
    analyzer = cache.analyzer(builds.latest(language))
    assert analyzer.forms("kupika", "V;2;PL") == ["mnapika"]
    assert analyzer.analyze("kupika")
    assert "sh" in analyzer.orthography.letters


def test_a_first_large_table_asks_first_for_what_reveals_most(page, server, owner):
    numbers, owners = {"SG": "", "PL": "ler"}, {"": "", "PSS1S": "im", "PSS2S": "in"}
    cases = {"NOM": "", "DAT": "e", "LOC": "de", "ABL": "den"}
    forms = {
        Cell(filter(None, ("N", *tags))): f"ev{numbers[tags[0]]}{owners[tags[1]]}{cases[tags[2]]}"
        for tags in product(numbers, owners, cases)
    }
    language = found_language("Türkçe", owner)
    words = Lexeme("1", "ev", "N"), Lexeme("2", "el", "N")
    store_description(language, Description((PartOfSpeech("N", tuple(forms)),), words), owner)
    by_id = {
        f"cell-{row.pk}": forms[row.value] for row in language.parts_of_speech.get().cells.all()
    }

    def asked():
        return by_id[page.evaluate("document.activeElement.id")]

    def type_what_is_asked():
        page.keyboard.type(f"{(form := asked())}\n")
        return form

    open_word(page, language, "ev")
    expect(cell(page, "no owner named · subject · one")).to_be_focused()
    typed = {type_what_is_asked() for _ in range(7)}
    assert typed == {"ev", "eve", "evde", "evden", "evim", "evin", "evler"}
    expect(cell(page, "my · from · one")).to_have_value("evimden")
    expect(cell(page, "no owner named · in, at · several")).to_have_value("evlerde")
    check_page(page)

    page.get_by_role("button", name="Go in the table’s order").press("Enter")
    cell(page, "no owner named · subject · one").press("Enter")
    assert asked() == "evler"
    page.keyboard.press("Control+Enter")
    wait_for(lambda: language.lexemes.first().answers.count() > len(forms) / 2)
    open_word(page, language, "el")
    expect(page.get_by_role("button", name="Go in the table’s order")).to_have_count(0)
