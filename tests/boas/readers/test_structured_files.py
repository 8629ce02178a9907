"""GiellaLT tests, Paralex packages, treebanks and folders, with what real ones hold."""

import pytest

from boas.readers import File, ReadError, read_description
from tests.boas.readers.helpers import answers, heads, lemmas, notes, read, sample, skipped
from tests.boas.readers.test_formats import zipped


@pytest.mark.parametrize(
    ("key", "answer"),
    [
        ("PV/ka+dorâw+V+Cnj", "dorâw Cnj;PV/ka;V"),
        ("IC+RdplW+PV/kî_wi+dorâw+V", "dorâw IC;PV/kî_wi;RdplW;V"),
        ("PN/ka+Dora+N+Prop", "Dora N;PN/ka;Prop"),
        ("PV/ka+dorâw+Hom2+V", "dorâw PV/ka;V"),
        ("PV/ka+dorâw+Ipc", "dorâw Ipc;PV/ka"),
        ("dor+v2+N", "dor N;v2"),
        ("Dora+Hom1+N", "Dora N"),
        ("AB/CD+N", "AB/CD N"),
        ("C+++N", "C++ N"),
        ("dor+gim+N", "dor+gim N"),
    ],
)
def test_giella_tags_may_stand_before_the_lemma(key, answer):
    assert answers(read(f"Tests:\n  Words:\n    {key}: kadorat\n")) == {f"{answer} kadorat"}


def test_giella_forms_that_are_no_answers_are_counted():
    reading = read(
        "Config: {App: x}\nTests:\n  A:\n    dor+N+Pl: [dora, ~dori]\n    dor+N+Du: []\n"
        "    nonsense: [a, b]\n  A (predicted):\n    dor+N+Sg: dor\n"
    )
    account = reading.files[0].account
    assert (account.found, account.read, account.left_out, account.unusable) == (6, 2, 2, 2)
    assert "marked as wrong with ~ (1: “~dori”)" in notes(reading)


def test_paralex_gaps_are_no_forms_and_every_field_is_counted():
    forms = (
        "form_id,lexeme,cell,orth_form,phon_form,source\n1,dor,sg,dor,d ɔ r,Ana\n"
        "2,dor,pl,#MISSING#,#MISSING#,\n3,dor,du,,d ɔ r u,\n4,gim,sg,,#DEF#,\n"
    )
    reading = read(forms, "sound_id,kind\nd,stop\n")
    assert answers(reading) == {"dor SG dor", "gim SG —"}
    assert list(skipped(reading)) == [4] and "only a phon_form" in skipped(reading)[4]
    account = reading.files[0].account
    assert (account.read, account.unusable) == (14, 1)
    assert {reason: each.count for reason, each in account.omissions.items()} == {
        "the column “source”": 1,
        "the column “phon_form”": 1,
        "forms that are marked as missing": 2,
        "the table “file2”": 2,
    }


def test_paralex_with_an_empty_column_of_spellings_takes_the_sounds():
    reading = read("form_id,lexeme,cell,orth_form,phon_form\n1,dor,sg,,d ɔ r\n")
    assert answers(reading) == {"dor SG dɔr"}


def test_a_paralex_lexeme_has_the_part_of_speech_of_its_cells():
    reading = read(
        "form_id,lexeme,cell,orth_form\n1,a,pl,dora\n2,b,pst,gimu\n3,c,pl,Wena\n",
        "cell_id,POS\npl,noun\npst,verb\n",
        "lexeme_id,label,POS\na,dor,\nb,gim,\nc,Wen,properNoun\n",
    )
    assert heads(reading) == [("dor", "N"), ("gim", "V"), ("Wen", "PROPN")]


@pytest.mark.parametrize(
    ("form", "written", "lemma"),
    [
        ("dorgimi", "dor_gim", "dorgim"),
        ("dorgimnek", "dor_gim=ne", "dorgimne"),
        ("dor gimi", "dor_gim", "dor gim"),
        ("dor_gimi", "dor_gim", "dor_gim"),
        ("ni", "=ni", "=ni"),
    ],
)
def test_a_treebanks_lemma_loses_the_marks_of_its_structure(form, written, lemma):
    assert lemmas(read(f"1⇥{form}⇥{written}⇥NOUN⇥_⇥_⇥0⇥root⇥_⇥_\n\n")) == [lemma]


@pytest.mark.parametrize("name", ["treebank.conllu", "giella.yaml", "paralex", "dictionary.sfm"])
def test_the_samples_are_accounted_for(name):
    account = sample(name).files[0].account
    assert account.read and account.read + account.left_out + account.unusable == account.found


FOLDER = {
    "Dictionary.txt": "\\_sh v3.0\r\n\r\n\\lx dor\r\n\\ps n\r\n".encode("utf-16"),
    "Extra.db": b"\\lx gim\n\\ps n\n",
    "MDF.typ": b"\\+DatabaseType MDF\n\\mkrRecord lx\n",
    "README.txt": b"Words\tfrom the valley\n",
    "Thumbs.db": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600),
    "cache.db": b"SQLite format 3\0" + bytes(600),
    "costs.csv": b"12\n",
    "settings.yaml": b"colour: green\n",
    "story.txt": b"Dor gim wen.\nGim dor.\n",
    "verbs": b"wen\twenu\tV;PST\n",
}


def test_a_folder_or_an_archive_gives_its_data_and_names_the_rest(tmp_path):
    for name, data in FOLDER.items():
        (tmp_path / name).write_bytes(data)
    for reading in (read_description([tmp_path]), read(zipped(FOLDER))):
        assert lemmas(reading) == ["dor", "gim", "wen"]
        assert "(5): MDF.typ, Thumbs.db, cache.db, settings.yaml, story.txt." in notes(reading)
        (problem,) = (each for each in reading.problems if each.skipped)
        assert problem.file.endswith("costs.csv") and "file is left out" in problem.cause


def test_a_system_file_among_chosen_files_is_passed_over():
    reading = read_description([File(name, FOLDER[name]) for name in ("Extra.db", "Thumbs.db")])
    assert lemmas(reading) == ["gim"] and "Thumbs.db" in notes(reading)


def test_an_archive_with_no_words_is_refused_with_the_cause():
    with pytest.raises(ReadError, match=r"costs\.csv"):
        read(zipped({"costs.csv": FOLDER["costs.csv"]}))
