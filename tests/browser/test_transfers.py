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


GRID = """\
ir,Singular,Plural,Speaker
1,vo-y,va-mos,Ana
2,va-s,va-is?,Ana
3,*iba,va-n,Luis
"""


def test_a_grid_is_shown_as_understood_and_a_doubt_is_asked(page, polish):
    page.goto(polish.get_absolute_url())
    page.get_by_role("link", name="Import", exact=True).click()
    choose_file(page, "Files", "ir.csv", GRID.encode())
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("row", name="Left out: the column “Speaker”")).to_contain_text("3")
    expect(page.locator(".excerpt .as-left-out", has_text="*iba")).to_be_visible()
    check_page(page)
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("Say which is meant first.")).to_be_visible()

    page.get_by_label("Their lemma").check()
    page.get_by_label("Hyphens only show where forms divide").check()
    page.get_by_label("What row 4 of ir.csv is").select_option("Leave out")
    page.get_by_role("button", name="Read it that way").click()
    expect(page.get_by_role("row", name="Left out: rows, as chosen")).to_be_visible()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("The import is done.")).to_be_visible()
    stored = polish.lexemes.get(lemma="ir").answers.order_by("pk")
    assert [answer.forms for answer in stored] == [["voy"], ["vamos"], ["vas"], ["vais"]]
    assert (stored[3].morphs, stored[3].unsure) == ([["va", "is"]], True)


DICTIONARY = """\
\\lx żółw
\\ps n
\\va żółwik
\\dt 3 May
\\xv Żółw śpi.

\\lx pra-
\\ps pref
\\xv Prababcia śpi.

\\lx ślęczeć
\\ps v

\\lx ślęczał
\\vt minione
\\mn ślęczeć
"""


def test_a_dictionary_is_accounted_for_and_its_minor_entries_can_be_named(page, polish):
    page.goto(polish.get_absolute_url())
    page.get_by_role("link", name="Import", exact=True).click()
    choose_file(page, "Files", "Dictionary.txt", DICTIONARY.encode("cp1250"))
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("row", name="Left out: the field “dt”")).to_contain_text("3 May")
    expect(page.get_by_role("row", name="Left out: minor entries")).to_contain_text("ślęczał")
    expect(page.get_by_text("name the encoding.")).to_be_visible()
    check_page(page)

    page.get_by_label("What minione holds").select_option("One of its forms")
    page.get_by_label("Tags of minione").fill("PST")
    page.get_by_role("button", name="Preview again").click()
    expect(page.get_by_role("row", name="Left out: minor entries")).to_have_count(0)
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("The import is done.")).to_be_visible()
    assert polish.lexemes.get(lemma="żółw").answers.get().forms == ["żółw", "żółwik"]
    assert polish.lexemes.get(lemma="ślęczeć").answers.get(cell__tags="V;PST").forms == ["ślęczał"]
    assert not polish.lexemes.filter(lemma__in=["pra-", "ślęczał"]).exists()


def test_rows_can_be_named_where_no_table_is_found_and_far_down_a_sheet(page, polish):
    rows = "".join(
        f"{stem}a,{stem}y\n"
        for stem in ("ryb", "kaw", "map", "lamp", "ścian", "wod", "gór", "trawy")
    )
    page.goto(polish.get_absolute_url())
    page.get_by_role("link", name="Import", exact=True).click()
    choose_file(page, "Files", "list.csv", f"lemma,Plural\n{rows}".encode())
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_label("What row 7 of list.csv is")).to_be_visible()
    expect(page.get_by_label("What row 9 of list.csv is")).to_have_count(0)
    page.get_by_label("Another row, by its number").fill("9")
    page.get_by_label("What that row is").select_option("Leave out")
    page.get_by_role("button", name="Apply").click()
    expect(page.get_by_label("What row 9 of list.csv is")).to_have_value("ignore")
    check_page(page)
    page.get_by_role("button", name="Discard").click()

    choose_file(page, "Files", "bare.csv", b"palabras\nryba\nkawa\n")
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("alert")).to_contain_text("no table")
    check_page(page)
    page.get_by_label("What row 1 of bare.csv is").select_option("Headings")
    page.get_by_role("button", name="Apply").click()
    expect(page.get_by_text("Boas took “palabras” for the words")).to_be_visible()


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
