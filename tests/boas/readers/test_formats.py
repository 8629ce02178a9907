import io
import zipfile

import pytest

from boas.readers import File, ReadError, read_description, read_orthography
from learner.model.orthography import Orthography
from tests.boas.readers.helpers import SAMPLES, cells, heads, notes, read, sample, skipped, tables


def text_of(name):
    return (SAMPLES / name).read_text("utf-8")


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


PACKAGE = {f"p/{path.name}": path.read_bytes() for path in sorted((SAMPLES / "paralex").iterdir())}


@pytest.mark.parametrize(
    "reading",
    [
        lambda: sample("paralex"),
        lambda: sample("paralex/nouns.json"),
        lambda: sample("paralex/forms.csv"),
        lambda: read(zipped(PACKAGE | {"__MACOSX/._forms.csv": b"\0\0", "README.md": "Nouns"})),
        lambda: read_description([File(name, data) for name, data in PACKAGE.items()]),
        lambda: read(
            zipped({n: b"A title\n\n" + d.replace(b"_id", b" ID") for n, d in PACKAGE.items()})
        ),
    ],
    ids=["folder", "metadata", "forms table", "zip", "all files", "retyped"],
)
def test_paralex(reading):
    reading = reading()
    assert dict(tables(reading)) == {
        "most": {"N;NOM;SG": "most", "N;LOC;SG": "moście"},
        "ręka": {"N;LOC;SG": "ręce / ręku"},
        "drzwi": {"N;NOM;SG": "—"},
        "stół": {"N;NOM;SG": "stół"},
        "list": {},
    }
    most = next(x for x in reading.description.lexemes if x.id == "m1")
    assert (most.gloss, most.paradigm) == ("bridge", "N:hard")
    assert not reading.problems


def test_paralex_with_only_sounds_and_no_other_table():
    reading = read("form_id,lexeme,cell,phon_form\n1,kot,erg.xyz,k o t ɨ\n2,kot\n")
    assert tables(reading) == [("kot", {"ERG;XYZ": "kotɨ"})]
    assert "no lexemes table" in notes(reading)
    assert list(skipped(reading)) == [3]


def test_paralex_metadata_reaches_no_file_outside_its_folder(tmp_path):
    (path := tmp_path / "p.json").write_text('{"resources": [{"name": "forms", "path": "../f"}]}')
    with pytest.raises(ReadError, match="outside"):
        read_description([path])


def test_giella_duplicate_keys_and_lists_are_variants():
    assert tables(sample("giella.yaml")) == [
        ("ręka", {"N;Sg;Nom": "ręka", "N;Sg;Loc": "ręce / ręku", "N;Pl;Ins": "rękami / rękoma"}),
        ("drzwi", {"N;Sg;Nom": "—", "N;Pl;Ins": "drzwiami"}),
        ("no", {"Interj": "no"}),
        ("mały", {"A;Sg;Nom": "mały"}),
    ]


@pytest.mark.parametrize("bad", ["x+N+Sg: [a, b", "x+N+Sg: a: b", "x+N+Sg", "x: y", "x+N: *a"])
def test_one_bad_yaml_line_costs_no_other(bad):
    lines = text_of("giella.yaml").split("\n")
    reading = read("\n".join([*lines[:7], f"    {bad}", *lines[7:]]))
    assert tables(reading) == tables(sample("giella.yaml"))
    assert list(skipped(reading)) == [8]


def test_conllu():
    reading = sample("treebank.conllu")
    assert dict(tables(reading)) == {
        "stół": {"N;NOM;PL": "stoły"},
        "stać": {"V;PL;PST;FIN": "stały"},
        "na": {"ADP;AdpType=Prep": "na"},
        "most": {"N;LOC;SG": "moście"},
        "w": {"ADP;AdpType=Prep": "w"},
        "Łódź": {"PROPN;LOC;SG": "Łodzi"},
    }
    assert heads(reading)[0] == ("stół", "N", "MASC")
    assert reading.examples[0].translation == "The tables stood on the bridge."
    assert "parts of multiword tokens (2:" in notes(reading)


def test_conllu_compound_marks_possessors_turkish_capitals_and_a_bad_line():
    rest = "⇥0⇥root⇥_⇥_\n"
    reading = read(
        f"1⇥Işığım⇥ışık⇥NOUN⇥_⇥Number[psor]=Sing|Person[psor]=1{rest}2⇥broken\n"
        f"3⇥İşyeri⇥iş#yeri⇥NOUN⇥_⇥Number=Sing{rest}"
    )
    assert tables(reading) == [("ışık", {"N;PSS1S": "ışığım"}), ("işyeri", {"N;SG": "işyeri"})]
    assert list(skipped(reading)) == [2]


def test_lift():
    reading = sample("dictionary.lift")
    assert heads(reading) == [("stół", "N", "gender=m"), ("piec", "N"), ("piec", "V")]
    assert tables(reading)[0] == ("stół", {"N": "stół", "N;PL": "stoły"})
    assert [(x.gloss, x.paradigm) for x in reading.description.lexemes] == [
        ("table; board & lodging", "N:hard"),
        ("stove", ""),
        ("to bake", ""),
    ]
    (example,) = reading.examples
    assert vars(example) == {
        "text": "Stoły są duże.",
        "translation": "The tables are big.",
        "lexeme": "g1",
    }
    assert "no headword" in skipped(reading)[29]
    assert "affixes or clitics: 1" in notes(reading)


def test_a_dictionarys_fields_and_writing_system_can_be_chosen():
    reading = sample("dictionary.lift", columns={"Miejscownik": "LOC;SG", "Plural": "ignore"})
    assert tables(reading)[0] == ("stół", {"N": "stół", "N;LOC;SG": "stole"})
    assert tables(sample("dictionary.lift", writing_system="pl-fonipa")) == [
        ("stuw", {"N": "stuw"})
    ]
    with pytest.raises(ReadError, match="pl, pl-fonipa"):
        sample("dictionary.lift", writing_system="de")


def test_one_broken_lift_entry_costs_no_other():
    reading = read(text_of("dictionary.lift").replace("&amp;", "&"))
    assert heads(reading) == [("piec", "N"), ("piec", "V")]
    assert "not valid XML" in skipped(reading)[16]


def test_lift_in_its_declared_encoding_and_beside_its_ranges():
    data = text_of("dictionary.lift").replace("UTF-8", "ISO-8859-2").encode("iso8859-2")
    assert read(data, "<lift-ranges/>").description == sample("dictionary.lift").description


def test_toolbox():
    reading = sample("dictionary.sfm")
    assert tables(reading) == [
        ("zamek", {"N": "zamek", "N;GEN;SG": "zamku"}),
        ("zamek", {"N": "zamek", "N;PL": "zamki"}),
        ("zameczek", {"N": "zameczek"}),
        ("pisać", {"V": "pisać", "V;1;SG": "piszę", "V;PST": "pisał / pisywał"}),
    ]
    first, second = reading.description.lexemes[:2]
    assert (first.features, first.gloss, first.paradigm) == (("MASC",), "castle", "N:fleeting e")
    assert second.gloss == "lock of a door"
    assert [(x.text, x.lexeme) for x in reading.examples] == [("Zamek stoi na górze.", first.id)]
    assert "affix, not the whole form" in skipped(reading)[11]


def test_toolbox_as_fieldworks_exports_it():
    text = "\\lx kɔt\n\\lx_ipa kɔt\n\\lc_pl kot\n\\sn 1\n\\ps_en Noun\n\\g_en cat\n\\z1 ANIM\n"
    assert heads(read(text)) == [("kɔt", "N")]
    reading = read(text, writing_system="pl", columns={"\\z1": "features"})
    assert heads(reading) == [("kot", "N", "ANIM")]
    assert reading.description.lexemes[0].gloss == "cat"


def examples(reading):
    parts = {lexeme.id: lexeme.pos for lexeme in reading.description.lexemes}
    return [(parts[x.lexeme], x.text, x.translation) for x in reading.examples]


def test_an_example_belongs_to_the_part_of_speech_of_its_sense():
    toolbox = "\\lx tal\n\\ps n\n\\xv Talni.\n\\ps v\n\\xv Mitalu.\n\\xe\n\\xn I throw.\n"
    form = '<form lang="x"><text>{}</text></form>'.format
    sense = '<sense><grammatical-info value="{}"/><example>{}</example></sense>'.format
    translated = f"{form('Mitalu.')}<translation>{form('I throw.')}</translation>"
    senses = sense("Noun", form("Talni.")) + sense("Verb", translated)
    lift = f"<lift><entry><lexical-unit>{form('tal')}</lexical-unit>{senses}</entry></lift>"
    for text in (toolbox, lift):
        assert examples(read(text)) == [("N", "Talni.", ""), ("V", "Mitalu.", "I throw.")]


def test_toolbox_examples_are_taken_in_the_spelling_of_the_headwords():
    entry = "\\lx kɔt\n\\lx_ipa kɔt\n\\lc_pl kot\n\\ps n\n\\xv_ipa kɔtɨ\n"
    both = f"{entry}\\xv_pl koty\n\\x_en cats\n"
    assert examples(read(both)) == [("N", "kɔtɨ", "cats")]
    assert examples(read(both, writing_system="pl")) == [("N", "koty", "cats")]
    reading = read(entry, writing_system="pl")
    assert examples(reading) == [] and "examples are left out" in notes(reading)


def test_a_headword_that_cannot_be_decoded_gives_its_forms_to_no_other():
    reading = read("\\lx żółw\n\\ps n\n".encode() + b"\\lx k\xfft\n\\ps n\n\\pl koty\n")
    assert tables(reading) == [("żółw", {"N": "żółw"})]
    assert skipped(reading).keys() == {3}


def test_an_orthography_with_a_line_that_cannot_be_decoded_is_refused():
    data = 'vowels = "ą ę ó"\n'.encode() + b'letters = "a \xff"\n'
    with pytest.raises(ReadError, match=":2: the line is not valid utf-8"):
        read_orthography(File("o.toml", data))


def test_variants_that_several_files_give_keep_to_the_limit():
    cells = (" / ".join(f"{letter}{number}" for number in range(60)) for letter in "ab")
    reading = read(*(f"id⇥lemma⇥N;PL\n1⇥tal⇥{cell}\n" for cell in cells))
    assert tables(reading)[0][1]["N;PL"].endswith("a59")
    assert "over the limit of 100 variants" in skipped(reading)[2]


def test_beside_tables_a_dictionary_adds_words_and_no_cell_for_its_headwords():
    reading = read("lemma⇥N;SG⇥N;PL\nkot⇥kot⇥koty\n", "\\lx lis\n\\ps n\n\\lx tu\n\\ps adv\n")
    assert cells(reading) == {"N": ["N;SG", "N;PL"], "ADV": ["ADV"]}
    assert tables(reading)[1:] == [("lis", {}), ("tu", {"ADV": "tu"})]


ENTITIES = '<?xml version="1.0"?><!DOCTYPE lift [<!ENTITY a "aaaa">]><lift>&a;</lift>'


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: "lemma,N;PL\n", "no usable words"),
        (lambda: "Just some prose\nin two lines\n", "no table"),
        (lambda: "a⇥N;PL\nb⇥N;PL\n", "no table"),
        (lambda: "N;SG⇥tal⇥tal\nN;PL⇥talni⇥tal\n", "no table"),
        (lambda: bytes(range(256)) * 20, "not a text file"),
        (lambda: b"\xd0\xcf\x11\xe0 old Excel", "save it as xlsx"),
        (lambda: "<?xml version='1.0'?><html/>", "not a LIFT"),
        (lambda: PACKAGE["p/cells.csv"], "needs a forms table"),
        (lambda: ENTITIES, "entities"),
        (lambda: zipped({"xl/workbook.xml": ENTITIES}), "entities"),
        (lambda: zipped({"xl/workbook.xml": "<"}), "damaged"),
        (lambda: zipped({"a.csv": bytes(20 << 20)}), "would unpack to 20 MB"),
        (lambda: zipped({"a.png": "x"}), "holds no"),
        (lambda: "Tests:\n  a: " + "[" * 50 + "]" * 50, "nested too deeply"),
        (lambda: "lemma,pos\n" + "".join(f"a,p{n}\n" for n in range(300)), "200 parts of speech"),
        (lambda: "lemma" + ",x" * 5000 + "\na\n", "limit of 4,096 cells"),
    ],
)
def test_an_unusable_file_is_refused_with_its_name_and_the_cause(data, cause):
    with pytest.raises(ReadError, match=f"^file1.*{cause}"):
        read(data())


def test_an_oversized_file_is_refused(tmp_path):
    with (path := tmp_path / "big.tsv").open("wb") as file:
        file.truncate(2**31)
    with pytest.raises(ReadError, match="limit of 100 MB"):
        read_description([path])


def test_an_orthography_has_every_field():
    text = """
        letters = ["a", "sz", "ı"]
        vowels = "a ı"
        marks = "◌́"
        equivalents = { "’" = "ꞌ" }
        capitals = { I = "ı" }
        classes = { back = "a ı" }
    """
    vowels = frozenset("aı")
    assert read_orthography(File("o", text.encode("utf-16"))) == Orthography(
        ("a", "sz", "ı"), vowels, frozenset("\u0301"), {"’": "ꞌ"}, {"I": "ı"}, {"back": vowels}
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("letters = [", "Invalid value"),
        ("leters = 'a'", "“leters” is not a setting"),
        ("vowels = 3", "vowels must be a list"),
        ("marks = 'á'", "not one combining mark"),
        ("capitals = 'I'", "must be a table"),
        ("capitals = { ab = 'c' }", "one character"),
        ("equivalents = { 'a b' = 'c' }", "without spaces"),
        ("equivalents = { a = 1 }", "with text"),
    ],
)
def test_a_mistake_in_an_orthography_is_named(text, cause):
    with pytest.raises(ReadError, match=f"^o.toml: .*{cause}"):
        read_orthography(File("o.toml", text.encode()))
