import pytest

from boas.corpora import runs
from boas.corpora.texts import add_text
from tests.support.languages import small_language


@pytest.fixture
def language(owner, run_jobs):
    """tal, rum and pon have the plural -ni. Those of sek and mak are predicted."""
    language = small_language(owner)
    run_jobs("build")
    return language


@pytest.fixture
def settle(run_jobs):
    """Relearn, and test the texts again."""
    return lambda: run_jobs("build", runs.TEST)


@pytest.fixture
def tested(language, owner, settle):
    def add(source):
        text = add_text(language, owner, source).text
        settle()
        return text

    return add
