import pytest

from boas.dictionary import searching
from tests.support.dictionary import dictionary_language


@pytest.fixture
def language(owner, run_jobs):
    """With its affixes found."""
    language = dictionary_language(owner, run_jobs)
    searching.refresh(language)
    run_jobs(searching.SEARCH)
    return language


@pytest.fixture
def ni(language):
    return searching.affixes_of(language).get(text="-ni")


@pytest.fixture
def plural(language):
    return language.parts_of_speech.get(tag="N").cells.get(tags="N;PL")
