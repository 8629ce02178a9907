import pytest

from boas.corpora.texts import texts_of
from boas.elicitation.answers import set_answer
from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.history import undo
from boas.elicitation.models import Answer
from boas.transfers import exporting, importing
from boas.transfers.models import Example, ImportFile
from tests.boas.readers.helpers import SAMPLES, sample

NOUNS = "lemma⇥features⇥N;SG⇥N;PL\nkot⇥MASC⇥kot⇥koty\nlis⇥MASC⇥lis⇥\n"
CHANGED = "lemma⇥N;PL\nkot⇥kociska\nlis⇥lisy\npies⇥psy\n⇥stray\n"


def forms(language):
    return {
        (x.lemma, str(cell)): answer.forms
        for x in describe(language).lexemes
        for cell, answer in x.answers.items()
    }


def test_a_preview_counts_everything_and_changes_nothing(language, imported, previewed):
    imported(NOUNS)
    before = describe(language), language.changes.count()
    preview = previewed(CHANGED).preview
    assert [preview[key] for key in ("lexemes", "new_lexemes", "answers", "new_answers")] == [
        3,
        1,
        3,
        2,
    ]
    assert preview["files"] == [{"name": "f", "format": "wide", "encoding": "utf-8"}]
    assert preview["clashes"] == [
        {"lemma": "kot", "cell": "N;PL", "stored": ["koty"], "given": ["kociska"]}
    ]
    assert [(p["line"], p["cause"]) for p in preview["problems"]] == [(5, "there is no lemma.")]
    assert (describe(language), language.changes.count()) == before


def test_forms_with_no_part_of_speech_join_the_one_that_has_their_cells(
    language, imported, previewed
):
    imported(NOUNS)
    imported("word⇥plural\nlis⇥lisy\npies⇥psy\n")
    assert [(x.lemma, x.pos) for x in describe(language).lexemes] == [
        ("kot", "N"),
        ("lis", "N"),
        ("pies", "N"),
    ]
    assert forms(language)["lis", "N;PL"] == ("lisy",)
    problems = previewed("lemma⇥dual\noko⇥oczy\n").preview["problems"]
    assert [(p["skipped"], "belong to one of N," in p["cause"]) for p in problems] == [
        (False, True)
    ]


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.*")), ids=lambda path: path.name)
def test_an_import_is_one_entry_adds_nothing_when_repeated_and_can_be_undone(
    path, language, owner, imported
):
    empty = describe(language)
    row = imported(path.read_bytes())
    given = sample(path.name).description
    assert [
        (x.lemma, x.gloss, x.answers.keys()) for x in sorted(describe(language).lexemes, key=str_of)
    ] == [(x.lemma, x.gloss, x.answers.keys()) for x in sorted(given.lexemes, key=str_of)]
    again = imported(path.read_bytes())
    assert again.change is None
    assert not any(again.result.values())
    assert list(language.changes.all()) == [row.change]
    assert not ImportFile.objects.exists()
    assert texts_of(language).count() == bool(sample(path.name).examples)
    undone = undo(row.change, owner)
    assert not texts_of(language)
    assert (describe(language), row.undone, Example.objects.count()) == (empty, True, 0)
    undo(undone, owner)
    assert not row.undone


def str_of(lexeme):
    return lexeme.lemma, lexeme.gloss


def test_an_answer_is_overwritten_only_on_request(language, owner, imported):
    imported(NOUNS)
    assert imported(CHANGED).result["kept"] == 1
    assert forms(language)["kot", "N;PL"] == ("koty",)
    row = imported(CHANGED, overwrite=True)
    assert forms(language)["kot", "N;PL"] == ("kociska",)
    undo(row.change, owner)
    assert forms(language)["kot", "N;PL"] == ("koty",)


def test_an_answer_given_after_the_preview_is_not_overwritten_unseen(
    language, owner, imported, previewed
):
    imported(NOUNS)
    row = previewed(CHANGED)
    lis = language.lexemes.get(lemma="lis")
    set_answer(lis, lis.pos.cells.get(tags="N;PL"), owner, ["liski"])
    before = forms(language)
    assert "changed since the preview" in imported(row, overwrite=True).error
    assert (forms(language), row.result) == (before, None)


def test_columns_and_encoding_can_be_changed(owner, previewed, run_jobs):
    row = previewed("pl,mn,en\nręka,ręce,hand\nmęka,męki,pain\n".encode("cp1250"))
    assert row.preview is None
    assert "ambiguous" in row.error
    with pytest.raises(Refusal, match="no preview"):
        importing.confirm(row, owner)
    importing.choose(row, owner, importing.Choices("cp1250", {"mn": "N;PL", "en": "gloss"}))
    with pytest.raises(Refusal, match="still working"):
        importing.discard(row)
    run_jobs()
    row.refresh_from_db()
    assert row.preview["guessed_lemma"] == "pl"
    assert row.preview["sample"][0] == {
        "lemma": "ręka",
        "tags": "N",
        "gloss": "hand",
        "answers": [{"cell": "N;PL", "forms": ["ręce"]}],
    }


def test_a_job_that_is_delivered_twice_imports_once(language, owner, imported):
    row = imported(NOUNS)
    importing.carry_out(row, owner, overwrite=False)
    assert (language.changes.count(), row.result["lexemes"]) == (1, 2)
    with pytest.raises(Refusal, match="already"):
        importing.confirm(row, owner)


def test_words_from_other_files_fit_the_tables_that_the_language_has(language, imported):
    imported(NOUNS)
    imported("lemma\nlas\n")
    imported("dom⇥domy⇥PL;MASC;N\n")
    imported("\\lx nos\n\\ps n\n\\pl nosy\n\\xv Ma nos.\n\\xe He has a nose.\n")
    (nouns,) = describe(language).parts_of_speech
    assert list(map(str, nouns.cells)) == ["N;SG", "N;PL"]
    assert language.lexemes.get(lemma="dom").features == ["MASC"]
    assert language.lexemes.get(lemma="nos").examples.get().translation == "He has a nose."
    assert language.lexemes.count() == 5


def test_a_headwords_variants_go_to_the_cell_that_the_language_cites_by(language, imported):
    imported(NOUNS)
    row = imported("\\lx nos\n\\ps n\n\\va nosz\n\\lx tu\n\\ps adv\n\\va tuj\n")
    assert forms(language)["nos", "N;SG"] == ("nos", "nosz")
    assert forms(language)["tu", "ADV"] == ("tu", "tuj")
    assert row.preview["new_answers"] == row.result["answers"] == 2


def test_the_examples_that_a_preview_promises_arrive(previewed, imported):
    text = "\\lx nos\n\\ps n\n\\xv Ma nos.\n\\lx -y\n\\xv Nosy.\n"
    more = f"{text}\\lx las\n\\xv To las.\n\\xv Ma nos.\n"
    for given, new, in_text in ((text, 1, 2), (more, 2, 0)):
        before, row = Example.objects.count(), imported(previewed(given))
        assert row.preview["examples"] == row.result["examples"] == new
        assert Example.objects.count() == before + new
        assert (row.preview["sentences"], bool(row.result["text"])) == (in_text, bool(in_text))


@pytest.mark.parametrize("name", ["xlsx", "unimorph", "paralex", "giella"])
def test_a_languages_own_export_adds_nothing_to_it(name, language, imported, run_jobs):
    imported((SAMPLES / "wide.tsv").read_bytes())
    run_jobs("build")
    made = exporting.make(language, name, exporting.Wish(predictions=True))
    assert not any(imported(made.data).result.values())


def test_what_the_database_cannot_hold_is_reported_and_costs_nothing_else(imported):
    many = " / ".join(f"a{number}" for number in range(25))
    row = imported(
        f"lemma,gloss,features,N;PL,N;{'T' * 70}\na,{'g' * 1500},,{many},x\nb,,{'F' * 70}\n"
    )
    assert len(row.preview["problems"]) == 4
    assert len(Answer.objects.get().forms) == 20


def test_tags_in_brackets_find_the_cells_that_were_stored_with_them_unopened(language, imported):
    imported("kuş\tkuşlara\tN;ONE\nkuş\tkuşlarıma\tN;TWO\n")
    cells = language.parts_of_speech.get(tag="N").cells
    for old, tags in [("N;ONE", "N;DAT(PL)"), ("N;TWO", "N;DAT(PL;PSS(1,SG))")]:
        assert cells.filter(tags=old).update(tags=tags, key=cells.model.key_of(tags.split(";")))
    before = cells.count()
    row = imported("kuş\tkuşlara\tN;DAT(PL)\nkuş\tkuşlarıma\tN;DAT(PL;PSS(1,SG))\n")
    assert (cells.count(), row.result["answers"]) == (before, 0)
