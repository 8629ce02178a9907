from datetime import date

import pytest

from boas.readers import ReadError
from tests.boas.readers.helpers import (
    SAMPLES,
    cells,
    heads,
    notes,
    read,
    sample,
    skipped,
    tables,
    workbook,
)

CLEAN = (SAMPLES / "wide.tsv").read_text("utf-8")


def test_the_optional_columns_and_the_cells():
    text = "id⇥lemma⇥pos⇥paradigm⇥gloss⇥features⇥SG⇥PL\nk⇥kot⇥noun⇥hard⇥cat⇥MASC;ANIM⇥kot⇥\n"
    reading = read(text)
    (lexeme,), (grouping,) = reading.description.lexemes, reading.description.groupings
    assert (lexeme.id, lexeme.gloss, lexeme.paradigm) == ("k", "cat", grouping.id)
    assert (grouping.name, grouping.pos) == ("hard", "N")
    assert heads(reading) == [("kot", "N", "MASC", "ANIM")]
    assert cells(reading) == {"N": ["N;SG", "N;PL"]}
    assert not reading.problems


def test_variants_missing_forms_and_bare_lemmas():
    assert tables(sample("wide.tsv"))[3:] == [
        ("ręka", {"N;NOM;SG": "ręka", "N;LOC;SG": "ręce / ręku", "N;NOM;PL": "ręce"}),
        ("drzwi", {"N;NOM;SG": "—", "N;LOC;SG": "—", "N;NOM;PL": "drzwi"}),
        ("list", {}),
    ]


def test_rows_with_one_lemma_are_homonyms_only_if_they_differ():
    reading = read("lemma⇥N;PL⇥V;PST\npon⇥poni\npon⇥pona\npon⇥poni\npon⇥⇥poni\npon\n")
    assert [table for _, table in tables(reading)] == [
        {"N;PL": "poni"},
        {"N;PL": "pona"},
        {"V;PST": "poni"},
    ]


def test_nouns_and_verbs_share_a_sheet_with_everyday_headings():
    reading = read("word,gender,abs.pl,Past 3sg,Notes\nkot,m,koty,,mine\nbić,,,bił,\n")
    assert heads(reading) == [("kot", "N", "MASC"), ("bić", "V")]
    assert cells(reading) == {"N": ["N;ABS;PL"], "V": ["V;PST;3;SG"]}
    assert "“Notes” is left out" in notes(reading)


def test_a_part_of_speech_with_no_columns_borrows_them_and_one_with_its_own_does_not():
    reading = read("lemma,pos,N;PL,V;PST\nkot,NOUN,koty,—\nOla,PROPN,Ole,\nbić,verb,bicia,bił\n")
    assert [table for _, table in tables(reading)] == [
        {"N;PL": "koty"},
        {"PROPN;PL": "Ole"},
        {"V;PST": "bił"},
    ]
    assert list(skipped(reading)) == [4]


def test_a_part_of_speech_with_no_cells_still_has_its_lemma_as_a_form():
    assert tables(read("lemma,pos,N;PL\nkot,N,koty\ntu,ADV,\n"))[1] == ("tu", {"ADV": "tu"})


def test_without_a_lemma_column_the_likely_one_is_named_and_can_be_chosen():
    text = 'english,polski,mnoga\ncat,kot,"koty, kociska"\nbridge,most,mosty\n'
    with pytest.raises(ReadError, match="--column 'polski=lemma'"):
        read(text)
    assert "--variants" in notes(read(text, columns={"2": "lemma"}))
    reading = read(text, columns={"Polski": "lemma", "mnoga": "N;PL"}, variants=",")
    assert tables(reading)[0] == ("kot", {"N;PL": "koty / kociska"})
    with pytest.raises(ReadError, match="no column “mnogo”"):
        read(text, columns={"polski": "lemma", "mnogo": "N;PL"})


def test_bad_rows_are_named_and_cost_no_other():
    reading = read('lemma,N;PL\na,ai\n,bi\nc,ci,extra\nd,"di\n_,_\nf,#NAME?\ng,"g""i"\n')
    assert list(skipped(reading)) == [3, 4, 5, 6, 7]
    assert tables(reading) == [("a", {"N;PL": "ai"}), ("f", {}), ("g", {"N;PL": 'g"i'})]


def separated(separator):
    rows = (line.split("\t") for line in CLEAN.splitlines())
    return "\n".join(separator.join(f'"{f}"' if separator in f else f for f in r) for r in rows)


SAVED = {
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1250": CLEAN.encode("cp1250"),
    "ISO 8859-2": CLEAN.replace("—", "--").encode("iso8859-2"),
    "CR": CLEAN.replace("\n", "\r"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "commas": separated(","),
    "semicolons": separated(";"),
    "Excel's sep line": "sep=;\n" + separated(";"),
    "a title": "Nouns, by Ola; 2024\n\n" + CLEAN,
    "a padded title": "Nouns;;;;;\n;;;;;\n" + separated(";"),
    "empty rows": CLEAN.replace("\n", "\n\n⇥⇥\n"),
    "empty columns": "".join(f"⇥{line}⇥⇥\n" for line in CLEAN.splitlines()),
    "a repeated header": CLEAN + CLEAN,
    "a fence": f"```tsv\n{CLEAN}```\n",
    "Lemma": CLEAN.replace("lemma", " Lemma"),
    "LEMMA": CLEAN.replace("lemma\tgloss", "LEMMA\tGLOSS"),
    "small tags": CLEAN.replace("N;NOM;SG", "n;nom;sg"),
    "xlsx": workbook(Sheet=[["Nouns"], [], *(line.split("\t") for line in CLEAN.splitlines())]),
}


@pytest.mark.parametrize("saved", SAVED)
def test_files_as_people_save_them(saved):
    reading = read(SAVED[saved])
    assert reading.description == read(CLEAN).description
    assert not skipped(reading)


def test_a_guessed_encoding_is_said():
    assert "read as windows-1250" in notes(read(SAVED["Windows-1250"]))


def test_an_ambiguous_encoding_is_refused_until_it_is_named():
    data = "lemma\tN;PL\nręka\tręce\nmęka\tmęki\n".encode("cp1250")
    with pytest.raises(ReadError, match=r"ambiguous.*windows-1250 gives “ręka.*--encoding"):
        read(data)
    assert tables(read(data, encoding="windows-1250"))[0] == ("ręka", {"N;PL": "ręce"})
    with pytest.raises(ReadError, match="“rot13” is not an encoding"):
        read(data, encoding="rot13")


@pytest.mark.parametrize("text", [CLEAN, "lemma\tN;PL\na\tai\n"])
def test_one_undecodable_line_does_not_sink_the_file(text):
    reading = read(text.encode() + b"b\xb1\xa9\xb6\xff\n")
    assert tables(reading) == tables(read(text))
    assert "not valid utf-8" in skipped(reading)[text.count("\n") + 1]


def test_unquoted_tags_between_semicolons():
    assert tables(read("a;ai;N;PL\n")) == [("a", {"N;PL": "ai"})]
    with pytest.raises(ReadError, match="semicolons separate both"):
        read("lemma;N;SG;N;PL\na;a;ai\n")


def test_every_sheet_is_read_and_what_excel_made_of_a_form_is_undone_or_reported():
    nouns = [["lemma", "N;PL"], ["a", "=1+1"], [True, 12], ["mar", date(2024, 3, 1)]]
    reading = read(workbook(N=nouns, V=[["b", "bed", "V;PST"], ["c", None, "V;PST"]], X=[["hi"]]))
    assert tables(reading) == [
        ("a", {"N;PL": "=1+1"}),
        ("true", {"N;PL": "12"}),
        ("mar", {}),
        ("b", {"V;PST": "bed"}),
        ("c", {}),
    ]
    assert "date" in skipped(reading)[4]
    assert "file1[X]" in skipped(reading)[0]
