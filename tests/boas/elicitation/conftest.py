import pytest

from tests.support.languages import small_language


@pytest.fixture
def language(owner):
    return small_language(owner)


@pytest.fixture
def nouns(language):
    return language.parts_of_speech.get()


@pytest.fixture
def tal(language):
    return language.lexemes.get(lemma="tal")


@pytest.fixture
def plural(nouns):
    return nouns.cells.get(tags="N;PL")
