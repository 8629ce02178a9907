"""Sheets as linguists lay them out. Bars stand between the cells."""

import pytest

from boas.readers import ReadError
from tests.boas.readers.helpers import (
    answers,
    cells,
    drawn,
    heads,
    lemmas,
    notes,
    read,
    skipped,
    workbook,
)

LATIN = {
    *("via N;NOM;SG via", "via N;NOM;PL viae", "via GEN;N;SG viae", "via GEN;N;PL viarum"),
    *("rex N;NOM;SG rex", "rex N;NOM;PL reges", "rex GEN;N;SG regis", "rex GEN;N;PL regum"),
}
LAYOUTS = {
    "titles with glosses, and a note": """
Latin nouns

via ‘road’
|Singular|Plural
Nom.|via|viae
Gen.|viae|viarum

Table 2: rex (m.) king
|Singular|Plural
Nom.|rex|reges
Gen.|regis|regum

Note: the vocative is like the nominative.""",
    "titles that are only glosses": """
road
|sg|pl
nom|via|viae
gen|viae|viarum

king
|sg|pl
nom|rex|reges
gen|regis|regum""",
    "titles in two cells": """
Word|via
Gloss|road
|Singular|Plural
Nominative|via|viae
Genitive|viae|viarum

Word|rex
Gloss|regent
|Singular|Plural
Nominative|rex|reges
Genitive|regis|regum""",
    "titles below": """
|sg|pl
nom|via|viae
gen|viae|viarum
Table 1: via

|sg|pl
nom|rex|reges
gen|regis|regum
Table 2: rex""",
    "a translation and a note in each grid": """
via||Singular|Plural|Translation
|Nominative|via|viae|road
|Genitive|viae|viarum|of the road
This word is regular.

rex||Singular|Plural|Translation
|Nominative|rex|reges|king
|Genitive|regis|regum|of the king""",
    "the header only once": """
|Singular|Plural
VIA
Nom|via|viae
Gen|viae|viarum
REX
Nom|rex|reges
Gen|regis|regum""",
    "no titles at all": "case|sg|pl\nnom|via|viae\ngen|viae|viarum\nnom|rex|reges\ngen|regis|regum",
    "no header": """
via
nom sg|via
nom pl|viae
gen sg|viae
gen pl|viarum

rex
nom sg|rex
nom pl|reges
gen sg|regis
gen pl|regum""",
    "labels on the right": """
Plural|Singular|via
viae|via|Nom
viarum|viae|Gen

Plural|Singular|rex
reges|rex|Nom
regum|regis|Gen""",
    "cases across": """
via|Nominative|Genitive
Singular|via|viae
Plural|viae|viarum
rex|Nominative|Genitive
Singular|rex|regis
Plural|reges|regum""",
    "side by side with no gap": """
via|Sg|Pl|rex|Sg|Pl
Nom|via|viae|Nom|rex|reges
Gen|viae|viarum|Gen|regis|regum""",
    "side by side, sharing their labels": """
|via||rex|
|sg|pl|sg|pl
nom|via|viae|rex|reges
gen|viae|viarum|regis|regum""",
    "no headings over lemmas and labels": """
||SG|PL
via|NOM|via|viae
|GEN|viae|viarum
rex|NOM|rex|reges
|GEN|regis|regum""",
    "a column for each word, with subheadings": """
lemma|via|rex
Singular
nom|via|rex
gen|viae|regis
Plural
nom|viae|reges
gen|viarum|regum""",
    "a column for each word, under its gloss": """
gloss|road|king
lemma|via|rex
nom sg|via|rex
nom pl|viae|reges
gen sg|viae|regis
gen pl|viarum|regum
Source: a school grammar""",
    "a table for each number": """
Singular
lemma|nom|gen
via|via|viae
rex|rex|regis

Plural
lemma|nom|gen
via|viae|viarum
rex|reges|regum""",
    "a long table with more columns": """
id|lemma|case|number|form|Informant|pg
1|via|NOM|SG|via|AB|12
2|via|GEN|SG|viae|AB|12
3|via|NOM|PL|viae|CD|13
4|via|GEN|PL|viarum|CD|13
5|rex|NOM|SG|rex|AB|14
6|rex|GEN|SG|regis|CD|14
7|rex|NOM|PL|reges|CD|14
8|rex|GEN|PL|regum|AB|15""",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_tables(layout):
    reading = drawn(LAYOUTS[layout])
    assert (answers(reading), lemmas(reading), skipped(reading)) == (LATIN, ["via", "rex"], {})


def test_a_title_gives_the_gloss_and_the_gender_and_a_note_is_counted():
    reading = drawn(LAYOUTS["titles with glosses, and a note"])
    assert heads(reading) == [("via", "N"), ("rex", "N", "MASC")]
    assert [lexeme.gloss for lexeme in reading.description.lexemes] == ["road", "king"]
    assert "titles and notes (1: “Note: the vocative" in notes(reading)


def test_merged_cells_fill_their_range():
    sheet = "Nouns\nlemma|Singular||Plural|\n|Nom|Gen|Nom|Gen\n"
    sheet += "via|via|viae||viarum\nrex|rex|regis|reges|regum"
    merged = ["A1:E1", "A2:A3", "B2:C2", "D2:E2", "C4:D4"]
    assert answers(read(workbook(merged, Sheet=sheet))) == LATIN
    sheet = (
        "lemma|case|SG|PL\nvia|nom|via|viae\n|gen|viae|viarum\nrex|nom|rex|reges\n|gen|regis|regum"
    )
    assert answers(read(workbook(["A2:A3", "A4:A5"], Sheet=sheet))) == LATIN


def test_two_header_rows_between_semicolons():
    text = ";Singular;;Plural;\nlemma;Nom;Gen;Nom;Gen\n"
    text += "via;via;viae;viae;viarum\nrex;rex;regis;reges;regum"
    assert answers(read(text)) == LATIN


def test_a_sheet_for_each_word():
    via, rex = "|sg|pl\nnom|via|viae\ngen|viae|viarum", "|sg|pl\nnom|rex|reges\ngen|regis|regum"
    assert answers(read(workbook(via=via, rex=rex))) == LATIN


def test_section_titles_and_a_second_table_are_no_words():
    reading = drawn("""
Word|Singular|Plural
Masculine nouns
rex|rex|reges
Feminine nouns
via|via|viae
Roma
urbs

Verbs
Word|1sg|2sg
amo|amo|amas""")
    assert lemmas(reading) == ["rex", "via", "Roma", "urbs", "amo"]
    assert cells(reading) == {"N": ["N;SG", "N;PL"], "V": ["V;1;SG", "V;2;SG"]}


def test_a_header_in_another_language_is_told_from_a_suppletive_word():
    nouns, verbs = "lemma|SG|PL\nkala|kala|kalat\n\n", "\npuhua|puhun|puhut\nsanoa|sanon|sanot"
    with pytest.raises(ReadError, match=r"--row 5=header.*--row 5=forms"):
        drawn(f"{nouns}Teonsanat\nverbi|minä|te{verbs}")
    reading = drawn(f"{nouns}Verbi|Minä|Te{verbs}", columns={"Verbi": "lemma"})
    assert lemmas(reading) == ["kala", "puhua", "sanoa"]
    assert "read as a word with irregular forms" in notes(drawn(f"{nouns}ir|voy|fui{verbs}"))


def test_grids_of_nouns_and_verbs_under_one_header_stay_apart():
    reading = drawn(
        "via|Sg|Pl\nNom|via|viae\nGen|viae|viarum\namo|Sg|Pl\n1|amo|amamus\n2|amas|amatis"
    )
    assert heads(reading) == [("via", "N"), ("amo", "")]


@pytest.mark.parametrize(
    "sheet",
    [
        "Word|past\npass|passed\nsing|sang\nnote|noted",
        "Word|förr\ncheck|checked\n\nword|worded\n\ndate|dated\nbe|was",
        "lemma|gloss|gender|N;PL\nregalo|present|m|\n\npalabra|word|f|palabras\nuno|first|m|",
    ],
)
def test_words_that_are_spelled_like_labels_stay_words(sheet):
    assert lemmas(drawn(sheet)) == [line.split("|")[0] for line in sheet.split()[1:]]


def test_the_word_of_a_grid_may_be_spelled_like_a_heading():
    words = ["nota", "casa", "palabra", "forma"]
    grids = "\n".join(f"{w}|Singular|Plural\nNom|{w}|{w}s\nGen|{w}e|{w}rum" for w in words)
    assert lemmas(drawn(grids)) == words


def test_a_suppletive_grid_may_come_first():
    header = "|presente|pretérito\n"
    reading = drawn(
        f"ser{header}yo|soy|fui\ntú|eres|fuiste\n\namar{header}yo|amo|amé\ntú|amas|amaste"
    )
    assert {"ser presente;yo soy", "amar presente;tú amas"} < answers(reading)


@pytest.mark.parametrize(
    "text", ["word,meaning,POS\nmti,tree,N", "stem,surface,tags\nmti,miti,N;PL"]
)
def test_a_header_of_three_columns_is_no_word(text):
    reading = read(text)
    assert (lemmas(reading), skipped(reading)) == (["mti"], {})


def test_a_total_is_no_word():
    assert lemmas(drawn("Word|Plural\nmti|miti\n\nTotal|1\nSource:|Amina")) == ["mti"]


def test_tables_side_by_side_keep_their_own_titles():
    reading = drawn("Nouns||||Verbs\nlemma|sg|pl||lemma|past\nox|ox|oxen||go|went\n||||sing|sang")
    assert answers(reading) == {"ox N;SG ox", "ox N;PL oxen", "go PST;V went", "sing PST;V sang"}


def test_a_suppletive_grid_follows_the_others_and_alone_is_asked_about():
    ir = "Verbo: ir\n|Singular|Plural\n1|voy|vamos\n2|vas|vais\n"
    amar = "Verbo: amar\n|Singular|Plural\n1|amo|amamos\n2|amas|amáis\n"
    assert "ir 1;SG;V voy" in answers(drawn(f"{ir}\n{amar}"))
    with pytest.raises(ReadError, match=r"“ir” is not like.*--row 1=word.*--row 1=title"):
        drawn(ir)
    assert lemmas(drawn(ir, rows={"1": "word"})) == ["ir"]
    assert lemmas(drawn(ir, rows={"1": "title"})) == ["voy"]


def test_subheadings_label_the_rows_of_a_grid():
    reading = drawn("amar\n|Singular|Plural\nPresente\n1|amo|amamos\nFuturo\n1|amaré|amaremos")
    assert {"amar 1;Presente;SG amo", "amar 1;Futuro;PL amaremos"} < answers(reading)


def test_an_unknown_title_is_a_label_where_nothing_else_tells_two_tables_apart():
    now, then = "lemma|1sg\npuhua|puhun\nsanoa|sanon", "lemma|1sg\npuhua|puhuin\nsanoa|sanoin"
    for reading in drawn(f"Nyt\n{now}\n\nEnnen\n{then}"), read(workbook(Nyt=now, Ennen=then)):
        assert lemmas(reading) == ["puhua", "sanoa"]
        assert {"puhua 1;Nyt;SG puhun", "puhua 1;Ennen;SG puhuin"} < answers(reading)


@pytest.mark.parametrize(
    ("names", "parts"),
    [(("Sustantivos", "verbs"), ["N", "V"]), (("Majina", "Vitenzi"), ["Majina", "Vitenzi"])],
)
def test_sheets_keep_their_parts_of_speech_apart(names, parts):
    sheets = "lemma|sg|pl\nkikombe|kikombe|vikombe", "lemma|1sg|2sg\npika|ninapika|unapika"
    assert list(cells(read(workbook(**dict(zip(names, sheets, strict=True)))))) == parts


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Nom.Sg.|Part.Sg.", {"N": ["N;NOM;SG", "N;PRT;SG"]}),
        ("NOM|PART", {"N": ["N;NOM", "N;PRT"]}),
        ("Past|Part.", {"V": ["V;PST", "V.PTCP"]}),
        ("Erg.|Adv.", {"N": ["N;ERG", "N;Adv"]}),
        ("m.sg|n.sg", {"": ["MASC;SG", "NEUT;SG"]}),
    ],
)
def test_an_abbreviated_heading_is_no_part_of_speech(header, expected):
    assert cells(drawn(f"lemma|{header}\nkala|kalat|kalaa")) == expected


def test_columns_that_hold_no_forms_are_left_out_and_named():
    reading = drawn("""
Nro|lemma|ääntämys|puhuja|yksikkö|monikko|esimerkki|Loc.
7|kala|[kɑlɑ]|S1|kala|kalat|Se kala on hyvin iso ja vanha|Turku
8|suo|[suo]|S2|suo|suot|Meidän suo on tuolla metsän takana|Oulu""")
    assert cells(reading) == {"": ["yksikkö", "monikko"]}
    for heading in "Nro", "ääntämys", "puhuja", "esimerkki", "Loc.":
        assert f"“{heading}” is left out" in notes(reading)
    account = reading.files[0].account
    assert (account.found, account.read, account.left_out) == (24, 14, 10)


def test_suppletive_words_upset_nothing():
    reading = drawn("lemma|förr\nwalk|walked\ngo|went\nbe|was\ntalk|talked")
    assert "go förr went" in answers(reading)
    assert "I ACC;N me" in answers(drawn("lemma|ACC|GEN\nI|me|my\nwe|us|our\nhe|him|his"))
    assert "go PST;V went" in answers(drawn("lemma|go\npast|went\nparticiple|gone"))


@pytest.mark.parametrize(
    "sheet",
    [
        "English|Plural|Singular\ncup|vikombe|kikombe\ntree|miti|mti",
        "English|cup|tree\nSingular|kikombe|mti\nPlural|vikombe|miti",
    ],
)
def test_with_no_lemma_column_a_form_is_the_lemma_and_stays_a_form(sheet):
    reading = drawn(sheet)
    assert {"mti SG mti", "mti PL miti"} < answers(reading)
    assert reading.description.lexemes[1].gloss == "tree"


def test_a_chosen_lemma_column_may_be_a_cell_too():
    sheet = "Maana|Umoja|Wingi\ncup|kikombe|vikombe\ntree|mti|miti"
    with pytest.raises(ReadError, match="--column 'Umoja=lemma'"):
        drawn(sheet)
    assert "mti Umoja mti" in answers(drawn(sheet, columns={"Umoja": "lemma"}))
    assert "mti N;SG mti" in answers(drawn(sheet, columns={"Umoja": "lemma+N;SG", "3": "N;PL"}))


def test_words_that_are_only_translations_are_asked_about():
    sheet = "Word|Singular|Plural\ncup|kikombe|vikombe\ntree|mti|miti"
    with pytest.raises(ReadError, match=r"--column Word=lemma.*--column Word=gloss"):
        drawn(sheet)
    assert lemmas(drawn(sheet, columns={"Word": "gloss"})) == ["kikombe", "mti"]
    assert lemmas(drawn(sheet, columns={"Word": "lemma"})) == ["cup", "tree"]


def test_glosses_in_capitals_are_no_tags():
    text = "n,Spanish,English,writing,plural\n1,sol,SUN,inti,intikuna\n2,luna,MOON,killa,killakuna"
    with pytest.raises(ReadError, match="--column 'writing=lemma'"):
        read(text)
    reading = read(text, columns={"writing": "lemma"})
    assert "inti PL intikuna" in answers(reading)
    assert "--column 'writing=lemma+SG'" in notes(reading)


def test_a_person_can_say_what_any_row_is():
    sheet = "lemma|PL\nkala|kalat\nVanhat sanat\nsuo|suot\nyö|yöt"
    assert lemmas(drawn(sheet)) == ["kala", "suo", "yö"]
    reading = drawn(sheet, rows={"3": "forms", "5": "ignore"})
    assert lemmas(reading) == ["kala", "Vanhat sanat", "suo"]
    assert "rows, as chosen (2" in notes(reading)
    with pytest.raises(ReadError, match="not a row’s number"):
        drawn(sheet, rows={"three": "forms"})
    with pytest.raises(ReadError, match="no sheet “Verbs”"):
        drawn(sheet, rows={"Verbs:3": "forms"})


def test_a_sheet_that_is_left_out_is_the_one_that_is_named():
    reading = read(workbook(Words="lemma|N;PL\nsuo|suot", Key="Short|Long\nPL|plural\nDU|dual"))
    (warning,) = (str(problem) for problem in reading.problems if problem.skipped)
    assert "[Key]" in warning
    assert not any("Words" in str(problem) for problem in reading.problems)


def test_a_sheet_of_predictions_is_not_skipped_in_silence():
    sheets = {"N": "lemma|N;PL\nsuo|suot\nyö", "N (predicted)": "lemma|N;PL\nyö|yöt"}
    reading = read(workbook(**sheets))
    assert answers(reading) == {"suo N;PL suot"}
    assert "corrections on it. To keep a form, put it on the sheet “N”" in notes(reading)


def test_a_tense_with_its_own_stem_is_read_under_labels_in_any_language():
    reading = drawn(
        """
zijn|Heden|Verleden
ik|ben|was
jij|bent|waart
wij|zijn|waren
brengen|Heden|Verleden
ik|breng|bracht
jij|brengt|brachtet
wij|brengen|brachten
""",
        rows={"1": "word"},
    )
    assert {"zijn Verleden;wij waren", "brengen Heden;ik breng"} < answers(reading)


def test_a_word_in_the_corner_needs_no_question():
    reading = drawn(
        "stehen|Präsens|Präteritum\nich|stehe|stand\ner|steht|stand\nwir|stehen|standen"
    )
    assert {"stehen Präteritum;wir standen", "stehen Präsens;er steht"} < answers(reading)


def test_titles_may_be_keys_with_colons():
    grid = "Lemma:|{0}\nGloss:|{1}\nSpeaker:|AB\n|Singular|Plural\nNom.|{0}|{0}y\nGen.|{0}u|{0}ów\n"
    reading = drawn(grid.format("most", "bridge") + "\n" + grid.format("sklep", "shop"))
    assert [(x.lemma, x.gloss, len(x.answers)) for x in reading.description.lexemes] == [
        ("most", "bridge", 4),
        ("sklep", "shop", 4),
    ]


def test_pronouns_beside_a_column_for_each_verb_are_labels():
    reading = drawn("Person|Pronoun|laulaa|istua\n1sg|minä|laulan|istun\n2sg|sinä|laulat|istut")
    assert heads(reading) == [("laulaa", ""), ("istua", "")]
    assert "istua 2;SG;sinä istut" in answers(reading)


def test_meanings_at_the_top_of_columns_are_not_taken_for_labels():
    sheet = "|water|person|road\nNom.|yaku|runa|ñan\nAbl.|yakumanta|runamanta|ñanmanta"
    with pytest.raises(ReadError, match="across or down"):
        drawn(sheet)
    assert "runa ABL;N runamanta" in answers(drawn(sheet, rows={"1": "lemmas"}))


def test_a_merged_title_gives_its_gloss_once():
    book = workbook(["A1:C1"], Sheet1="kala ‘fish’\n|sg|pl\nnom|kala|kalat\ngen|kalan|kalojen")
    assert [x.gloss for x in read(book).description.lexemes] == ["fish"]


def test_one_ideograph_is_a_stem():
    reading = drawn(
        "lemma|丁寧|過去\n読む|読みます|読んだ\n書く|書きます|書いた\n待つ|待ちます|待った"
    )
    assert len(answers(reading)) == 6


def test_an_unknown_title_that_becomes_a_label_is_counted_as_read():
    header = "lemma|1sg|2sg\n"
    reading = drawn(f"Olevik\n{header}elama|elan|elad\n\nMinevik\n{header}elama|elasin|elasid")
    assert "elama 1;Minevik;SG elasin" in answers(reading)
    assert reading.files[0].account.left_out == 0


def test_a_stem_is_seen_in_a_syllabary():
    assert len(answers(drawn("lemma|ብዙ\nቤት|ቤቶች\nልጅ|ልጆች\nሰው|ሰዎች"))) == 3


def test_a_column_of_places_does_not_break_up_a_grid():
    rows = "my|nokal|nokalwan|Xalapa\nyour|mokal|mokalwan|Xalapa"
    assert "kal SG;my nokal" in answers(drawn(f"kal|singular|plural|Village\n{rows}"))


def test_a_grid_with_a_title_and_its_labels_last_is_no_unimorph():
    grid = "{0}\nPlural|Singular|Case\n{0}y|{0}|Nominative\n{0}ów|{0}u|Genitive\n\n"
    assert "most GEN;N;PL mostów" in answers(drawn(grid.format("most") + grid.format("sklep")))


def test_a_column_headed_as_a_feature_labels_a_long_table_though_it_has_one_value():
    sheet = "lemma|case|number|form\nmaja|omastav|SG|maja\nmaja|omastav|PL|majade"
    assert "maja PL;omastav majade" in answers(drawn(sheet))


def test_a_numbered_table_of_ten_columns_is_no_treebank():
    header = "No.|Word|IPA|English|Singular|Plural|Speaker|Date|Page|Notes\n"
    rows = "1|kiti|kiti|chair|kiti|viti|AB|2020-01-02|7|sure\n"
    rows += "2|mti|mti|tree|mti|miti|AB|2020-01-02|7|old\n"
    assert "kiti PL viti" in answers(drawn(header + rows))
