import pytest

from tests.boas.review.language import Linguist


@pytest.fixture
def linguist(owner, run_jobs):
    return Linguist(owner, run_jobs)
