import pytest

from tests.support.api import Api, token_for
from tests.support.languages import small_language


@pytest.fixture
def language(owner, run_jobs):
    language = small_language(owner)
    run_jobs("build")
    return language


@pytest.fixture
def api(language, owner):
    return Api(language, token_for(owner))
