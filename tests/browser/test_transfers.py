"""Files in and out, in a browser."""

from playwright.sync_api import expect

import analyzers
from tests.browser.driving import check_page

SHEET = """\
Nouns that Ola collected
polski;english;miejscownik
most;<b>bridge</b>;mostu
pociąg;train;pociągu
żółw;turtle;żółwiu, żółwie
;nameless;
"""


def choose_file(page, label, name, data):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "", "buffer": data})


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path().read_bytes()


def test_a_spreadsheet_is_previewed_corrected_imported_and_undone(page, polish):
    words = polish.lexemes.count()
    page.goto(polish.get_absolute_url())
    page.get_by_role("link", name="Import", exact=True).click()
    check_page(page)
    choose_file(page, "Files", "ola.csv", SHEET.encode("cp1250"))
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("Boas took “polski” for the words")).to_be_visible()
    expect(page.get_by_text("<b>bridge</b>").first).to_be_visible()
    expect(page.get_by_role("row", name="6 There is no lemma.")).to_be_visible()

    page.get_by_label("Tags of miejscownik").fill("N;LOC;SG")
    page.get_by_label("Characters that separate variants").fill(",")
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("row", name="most N;LOC;SG moście mostu")).to_be_visible()
    assert polish.lexemes.count() == words
    check_page(page)

    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("The import is done.")).to_be_visible()
    assert polish.lexemes.get(lemma="żółw").answers.get().forms == ["żółwiu", "żółwie"]
    assert polish.lexemes.get(lemma="most").answers.get(cell__tags="N;LOC;SG").forms == ["moście"]
    check_page(page)
    page.get_by_role("button", name="Undo this import").click()
    expect(page.get_by_text("That is undone.")).to_be_visible()
    assert polish.lexemes.count() == words


def test_downloads_arrive_and_a_backup_restores(page, polish):
    page.goto(polish.get_absolute_url())
    page.get_by_role("link", name="Download", exact=True).click()
    data = downloaded(page, page.get_by_role("link", name="Download the analyzer"))
    assert analyzers.load(data).forms("most", "N;LOC;SG") == ["moście"]

    page.get_by_label("Add the forms that Boas predicts").check()
    data = downloaded(page, page.get_by_role("button", name="Download UniMorph table"))
    assert b"sklep\tsklepy\tN;NOM;PL\tpredicted\n" in data
    expect(page.get_by_text("Glosses left out")).to_be_visible()
    check_page(page)

    data = downloaded(page, page.get_by_role("button", name="Download a backup"))
    page.get_by_role("link", name="Restore it here").click()
    check_page(page)
    choose_file(page, "Backup file", "polish.backup.zip", data)
    page.get_by_role("button", name="Restore").click()
    expect(page.get_by_text("The language is restored.")).to_be_visible()
    assert not page.url.endswith(polish.get_absolute_url())
    page.get_by_role("link", name="Words", exact=True).click()
    expect(page.get_by_role("link", name="most", exact=True)).to_be_visible()
