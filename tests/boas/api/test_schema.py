"""schemathesis, in this process, on the project's own schema."""

import pytest
import schemathesis
from django.core import signals
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from tests.support.api import token_for
from tests.support.world import furnish

CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


def test_the_schema_is_valid_and_complete(tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yml")
    assert "/api/v1/languages/{language_id}/analyze/" in (tmp_path / "schema.yml").read_text()


@pytest.fixture
def schema(db):
    # As Django's own test client does, so that requests stay inside the test's transaction.
    events = (signals.request_started, signals.request_finished)
    for event in events:
        event.disconnect(close_old_connections)
    yield schemathesis.openapi.from_wsgi("/api/schema/?format=json", get_wsgi_application())
    for event in events:
        event.connect(close_old_connections)


@pytest.mark.slow
def test_no_request_gets_a_500_or_departs_from_the_schema(schema, owner, run_jobs, pytestconfig):
    _, ids = furnish(owner, run_jobs)
    headers = {"Authorization": f"Bearer {token_for(owner)}"}
    examples, succeeded = pytestconfig.getoption("api_examples"), set()

    @settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(data=st.data())
    def fuzz(cases, data):
        case = data.draw(cases)
        # Real ids, or every call would end at 404.
        for name in ids.keys() & (case.path_parameters or {}).keys():
            case.path_parameters[name] = ids[name]
        with transaction.atomic():
            response = case.call(headers=headers)
            transaction.set_rollback(True)
        case.validate_response(response, checks=CHECKS)
        if response.status_code < 300:
            succeeded.add(case.operation.label)

    operations = [found.ok() for found in schema.get_all_operations()]
    for operation in operations:
        for mode in schemathesis.GenerationMode:
            if mode.is_positive or operation.body or operation.query:
                fuzz(operation.as_strategy(generation_mode=mode))
    assert len(succeeded) > len(operations) * 2 / 3
