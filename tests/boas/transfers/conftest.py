import pytest

from boas.accounts.models import Membership, Role
from boas.elicitation.languages import create_language
from boas.readers import File
from boas.transfers import importing


@pytest.fixture
def language(owner):
    language = create_language("Polski ąę")
    Membership.objects.create(language=language, user=owner, role=Role.OWNER)
    return language


@pytest.fixture
def previewed(language, owner, run_jobs):
    """previewed(text) uploads a file and has it previewed. Text has ⇥ for a tab."""

    def upload(data, name="f", **choices):
        data = data.replace("⇥", "\t").encode() if isinstance(data, str) else data
        row = importing.upload(language, owner, [File(name, data)], importing.Choices(**choices))
        run_jobs(importing.PREVIEW)
        row.refresh_from_db()
        return row

    return upload


@pytest.fixture
def imported(previewed, owner, run_jobs):
    """imported(text or preview) carries the import out."""

    def carry_out(given, overwrite=False):
        row = previewed(given) if isinstance(given, str | bytes) else given
        importing.confirm(row, owner, overwrite=overwrite)
        run_jobs(importing.IMPORT)
        row.refresh_from_db()
        return row

    return carry_out
