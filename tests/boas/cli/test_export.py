from pathlib import Path

import pytest

import analyzers
from analyzers.exports import FORMATS
from boas.writers import DATA_FORMATS


@pytest.mark.parametrize("name", [*FORMATS, *DATA_FORMATS])
def test_each_format_is_written_into_a_folder_under_its_own_name(boas, nouns, name):
    assert boas("export", nouns, "--format", name, "-o", ".").status == 0
    assert Path((FORMATS | DATA_FORMATS)[name].file_name("nouns")).stat().st_size > 100


@pytest.mark.parametrize("name", ["xlsx", "paralex"])
def test_exported_data_builds_the_same_forms(boas, nouns, name):
    boas("export", nouns, "--format", name, "--predictions", "-o", "data")
    assert boas("build", "data", "-o", "again.boas", "--strict").status == 0
    first, second = analyzers.load(nouns), analyzers.load("again.boas")
    for lemma in ("nip", "sorni", "pon", "mur"):
        assert {a[:4] for a in first.table(lemma)} == {a[:4] for a in second.table(lemma)}


def test_data_holds_predictions_only_on_request_and_losses_are_said(boas, nouns):
    plain = boas("export", nouns, "--format", "unimorph", "-o", "-")
    assert "tak⇥taki⇥N;FEM;PL\n" in plain.out
    assert "mur" not in plain.out
    assert "Words left out" in plain.err
    full = boas("export", nouns, "--format", "unimorph", "--predictions", "-o", "-")
    assert "mur⇥muri⇥N;FEM;PL⇥predicted\n" in full.out
    assert boas("export", nouns, "--format", "foma", "--predictions", "-o", "-").status == 2


def test_credit_that_was_put_in_an_analyzer_reaches_later_exports(boas, nouns):
    boas("export", nouns, "--format", "boas", "--credit", "Ola", "-o", "a.boas")
    assert "# Credit: Ola\n" in boas("export", "a.boas", "--format", "giella", "-o", "-").out
