import pytest

from boas.readers import ReadError
from learner.model.orthography import Orthography
from tests.boas.readers.helpers import cells, heads, notes, read, sample, skipped, tables


def test_a_blank_form_adds_the_lexeme_and_the_cell_but_no_answer():
    reading = read("most⇥moście⇥N;LOC;SG\nlist⇥⇥N;NOM;PL\n")
    assert tables(reading) == [("most", {"N;LOC;SG": "moście"}), ("list", {})]
    assert cells(reading) == {"N": ["N;LOC;SG", "N;NOM;PL"]}
    assert not reading.problems


def test_repeated_rows_and_reordered_tags_are_one_cell_with_its_variants():
    reading = read("nip⇥nipaw⇥N;PL\nnip⇥nipaw⇥N;PL\nnip⇥nipanaw⇥PL;N\n")
    assert tables(reading) == [("nip", {"N;PL": "nipaw / nipanaw"})]


@pytest.mark.parametrize("mark", ["—", "--", "#DEF#", "-", " – "])
def test_no_dash_becomes_a_form(mark):
    assert read(f"sorni⇥{mark}⇥N;SG\n").description.lexemes[0].answers.popitem()[1].forms == ()


def test_a_form_and_does_not_exist_for_one_cell_is_reported():
    reading = read("sorni⇥sorn⇥N;SG\nsorni⇥—⇥N;SG\n")
    assert tables(reading) == [("sorni", {"N;SG": "sorn"})]
    assert "both a form and" in skipped(reading)[2]


def test_the_part_of_speech_stands_anywhere_and_participles_are_verbs():
    reading = read("mal⇥malan⇥DEF;N;PL\nbak⇥bakt⇥V.PTCP;PST\nbak⇥baks⇥3;SG;V\n")
    assert heads(reading) == [("mal", "N"), ("bak", "V")]


def test_a_row_with_no_part_of_speech_or_several_joins_its_lemmas_other_rows():
    reading = read("kin⇥nikin⇥PSS1P\nkin⇥kin⇥N;SG\nkin⇥kina⇥ADJ;N;PL\nsu⇥su⇥ADJ\nto⇥nito⇥PSS1P\n")
    assert heads(reading) == [("kin", "N"), ("su", "ADJ"), ("to", "N")]


def test_a_lemma_under_two_parts_of_speech_is_two_lexemes():
    reading = read("pon⇥poni⇥N;PL\npon⇥poni⇥V;PST\n")
    assert heads(reading) == [("pon", "N"), ("pon", "V")]
    assert len({lexeme.id for lexeme in reading.description.lexemes}) == 2


def rows(lemma, *tags):
    return "".join(f"{lemma}⇥{lemma}{n}⇥N;{each}\n" for n, each in enumerate(tags))


def test_in_whole_tables_a_tag_on_all_rows_of_some_lexemes_is_inherent():
    reading = read(rows("a", "FEM;SG", "FEM;PL") + rows("b", "SG;MASC", "PL;MASC") + "c⇥⇥N;FEM;PL")
    assert heads(reading) == [("a", "N", "FEM"), ("b", "N", "MASC"), ("c", "N", "FEM")]
    assert cells(reading) == {"N": ["N;SG", "N;PL"]}


@pytest.mark.parametrize(
    "text",
    [
        rows("a", "NOM;SG") + rows("b", "GEN;PL") + rows("c", "DAT;SG"),
        rows("a", "DEF;NOM", "DEF;GEN") + rows("b", "DAT") + rows("c", "ACC") + rows("d", "INS"),
        rows("a", "NOM;SG", "GEN;SG", "NOM;PL", "GEN;PL") + rows("b", "NOM;SG", "GEN;SG"),
        rows("a", "NOM;PL", "GEN;PL") + rows("b", "NOM;SG", "GEN;SG"),
        rows("a", "NOM", "GEN") + rows("b", "NOM", "GEN") + rows("c", "VOC"),
    ],
    ids=["scattered", "mostly scattered", "singular only", "one number each", "one stray row"],
)
def test_no_false_inherent_features(text):
    assert not any(lexeme.features for lexeme in read(text).description.lexemes)


def test_files_merge_into_one_description():
    reading = read(
        "lemma⇥features⇥N;SG⇥N;PL\nkot⇥MASC⇥kot⇥\n", "kot⇥koty⇥PL;MASC;N\nlis⇥⇥N;MASC;SG\n"
    )
    assert tables(reading) == [("kot", {"N;SG": "kot", "N;PL": "koty"}), ("lis", {})]
    assert heads(reading) == [("kot", "N", "MASC"), ("lis", "N", "MASC")]
    assert cells(reading) == {"N": ["N;SG", "N;PL"]}


def test_the_english_word_lemma_is_no_header():
    assert [x for x, _ in tables(read("lemma⇥lemmas⇥N;PL\nword⇥words⇥N;PL\n"))] == ["lemma", "word"]


def test_nor_is_it_when_its_tags_are_taken_for_separators():
    assert tables(read("lemma⇥;a⇥N;SG\nb⇥;b⇥N;SG\n"))[0] == ("lemma", {"N;SG": ";a"})


def test_each_bad_line_is_named_and_costs_no_other():
    text = f"a⇥ai⇥N;PL\nb bi⇥N;PL\n⇥ci⇥N;PL\nd⇥di⇥\ne⇥{'e' * 201}⇥N;PL\nf⇥N;PL⇥fi\ng⇥gi⇥N;PL\n"
    reading = read(text + "h⇥hi⇥N;PL\n" * 3)
    causes = skipped(reading)
    assert list(causes) == [2, 3, 4, 5, 6]
    for line, part in enumerate(["2 columns", "no lemma", "no tags", "200", "before the form"], 2):
        assert part in causes[line]
    assert str(reading.problems[0]).startswith("file1:2: ")
    assert [lemma for lemma, table in tables(reading) if table] == ["a", "g", "h"]


@pytest.mark.parametrize(
    "lemma",
    [
        "ma0",
        "!xa",
        "a+b",
        "a#",
        "#a",
        "k@t",
        "a%",
        "a;b",
        "a[97]",
        "a\\b",
        '"a',
        "=1+1",
        "kʷa²",
        "𞤀𞤣",
    ],
)
def test_no_character_is_special_inside_a_word(lemma):
    assert tables(read(f"{lemma}⇥{lemma}-ni⇥N;PL\n")) == [(lemma, {"N;PL": f"{lemma}-ni"})]


def test_decomposed_letters_invisible_extras_and_equivalents_make_no_new_word():
    text = "kél⇥kél⇥N;SG\nke\u0301l\u00ad ⇥\u200fkéli\u00a0⇥N;PL\n'a⇥'a⇥N;SG\nꞌa⇥'ai⇥N;PL\n"
    assert tables(read(text, orthography=Orthography(equivalents={"'": "ꞌ"}))) == [
        ("kél", {"N;SG": "kél", "N;PL": "kéli"}),
        ("ꞌa", {"N;SG": "ꞌa", "N;PL": "ꞌai"}),
    ]


def test_any_tag_is_allowed():
    assert tables(read("a⇥a⇥one\na⇥ai⇥many\nb⇥⇥one\n"))[0] == ("a", {"one": "a", "many": "ai"})


def test_variants_past_the_limit_are_reported():
    reading = read("".join(f"a⇥a{number}⇥N;PL\n" for number in range(102)))
    assert list(skipped(reading)) == [101, 102]


def test_tags_before_the_form_are_recognised():
    reading = read("a⇥N;PL⇥ai\nb⇥N;PL⇥bi\n")
    assert tables(reading) == [("a", {"N;PL": "ai"}), ("b", {"N;PL": "bi"})]
    assert "lemma, tags and form" in notes(reading)


def test_a_long_spreadsheet_may_have_a_column_for_each_feature():
    reading = sample("long.csv")
    assert tables(reading)[0] == ("most", {"N;NOM;SG": "most", "N;LOC;SG": "moście"})
    assert reading.description.lexemes[0].gloss == "bridge"


def test_ids_tell_homonyms_apart_in_a_long_spreadsheet():
    reading = read("id,Form,Lemma,Features\n1,poni,pon,N;PL\n2,pona,pon,N;PL\n")
    assert tables(reading) == [("pon", {"N;PL": "poni"}), ("pon", {"N;PL": "pona"})]


def test_too_many_cells_are_refused():
    with pytest.raises(ReadError, match="4,097 cells"):
        read("".join(f"a⇥a⇥N;T{number}\n" for number in range(4097)))


def test_rows_may_start_after_empty_columns():
    rows = "kot⇥koty⇥N;PL\nnos⇥⇥N;PL\n"
    assert tables(read("⇥⇥" + rows.replace("\n", "\n⇥⇥"))) == tables(read(rows))
