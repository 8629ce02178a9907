"""Where answers are scattered, a worker trains the edit model, and pages only load it."""

import pytest

from boas.accounts.members import found_language
from boas.builds import cache, cores, operations
from boas.builds.models import Core
from boas.elicitation.describing import describe_lexemes
from boas.elicitation.storing import store_description
from learner.edit_model import source
from tests.learner.test_edit_model import UNASKED, inflect, scattered

pytestmark = pytest.mark.slow


@pytest.fixture
def language(owner, run_jobs):
    language = found_language("Scattered", owner)
    store_description(language, scattered(), owner)
    run_jobs("build")
    return language


def shown(language):
    [word] = describe_lexemes(language.lexemes.filter(lemma="kiler"))
    return word.id, cores.latest(language).predictor.table(word)


def test_a_page_trains_nothing_and_shows_the_forms_of_the_build(language, monkeypatch):
    monkeypatch.delattr(source, "train_network")
    id, table = shown(language)
    paradigm, entry = cache.grammar(operations.latest(language)).by_id[id]
    assert [table[cell].form for cell in UNASKED] == [inflect("kiler", cell) for cell in UNASKED]
    assert all(paradigm.forms(entry, cell) == (one.form,) for cell, one in table.items())


def test_a_core_that_was_stored_without_networks_still_predicts(language):
    Core.objects.update(networks=b"")
    _, table = shown(language)
    assert any(one.form == inflect("kiler", cell) for cell, one in table.items())
