"""Fixtures for every test that needs people, jobs or a running server."""

import os
from itertools import count
from urllib.parse import urlsplit

import pytest
from django.conf import settings as django_settings
from django.db import connection

from boas.accounts.models import Membership, User
from boas.jobs import jobs
from boas.jobs.models import Job
from tests.support.processes import Server, Worker, wait_for

DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}


def pytest_addoption(parser):
    parser.addoption("--api-examples", type=int, default=4, help="schemathesis cases an operation")
    parser.addoption("--editor-seeds", type=int, default=1, help="random games in the editor")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the tests that `-m database` runs again on PostgreSQL.

    A browser adds minutes and nothing about the database, so such a test must mark itself.
    """
    for item in items:
        if "browser" in item.fixturenames:
            continue
        if item.get_closest_marker("django_db") or DATABASE_FIXTURES & set(item.fixturenames):
            item.add_marker(pytest.mark.database)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _no_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _no_skip_in_ci((yield))


def _no_skip_in_ci(report):
    if os.environ.get("CI") and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome, report.longrepr = "failed", f"A skip fails in CI. {report.longrepr[-1]}"
    return report


@pytest.fixture(scope="session")
def django_db_modify_db_settings(request):
    """Each process has its own folder, where SQLite keeps the name that a server expects."""
    if connection.vendor != "sqlite":
        request.getfixturevalue("django_db_modify_db_settings_parallel_suffix")


@pytest.fixture
def owner(db):
    return User.objects.create_user("ola", name="Ola")


@pytest.fixture
def member(db):
    """member(language, role) is a new user with that role."""
    numbers = count(1)

    def add(language, role):
        user = User.objects.create_user(f"{role}{next(numbers)}")
        Membership.objects.create(language=language, user=user, role=role)
        return user

    return add


@pytest.fixture
def run_jobs(db):
    """run_jobs() does every queued job in this process; run_jobs("build") only those kinds."""

    def run(*kinds):
        queued = Job.objects.filter(state=Job.State.QUEUED).order_by("id")
        queued = queued.filter(kind__in=kinds) if kinds else queued
        while any(jobs.run(job.pk) for job in queued.all()):
            pass

    return run


@pytest.fixture
def helped(db, monkeypatch):
    """Has each shard done as soon as it is offered, as by another worker. Lists their kinds."""
    kinds, send = [], jobs.send

    def take(job):
        if job.parent_id is None:
            return send(job)
        kinds.append(job.kind)
        return jobs.run(job.pk)

    monkeypatch.setattr(jobs, "send", take)
    return kinds


@pytest.fixture(scope="session")
def _session_server(django_db_setup, django_db_blocker, tmp_path_factory):
    variables = {"BOAS_DATA_DIR": django_settings.DATA_DIR, "BOAS_WEB_PROCESSES": 1}
    if url := os.environ.get("DATABASE_URL"):
        path = f"/{connection.settings_dict['NAME']}"
        variables["DATABASE_URL"] = urlsplit(url)._replace(path=path).geturl()
    log = tmp_path_factory.mktemp("server") / "log"
    log.touch()
    if django_settings.REDIS_URL:
        variables["REDIS_URL"] = django_settings.REDIS_URL
    server = _ServerWithoutExample(variables, log)
    yield server
    server.stop_with_worker()


class _ServerWithoutExample(Server):
    def __init__(self, variables, log):
        super().__init__(variables, log)
        self.worker = Worker(variables, log)

    def start(self):
        # Without Redis, the server runs a worker of its own.
        if "REDIS_URL" in self.variables and not self.worker.running:
            self.worker.start()
        # The example is added only to a database that has no users.
        placeholder = User.objects.create_user("placeholder")
        super().start()
        placeholder.delete()
        return self

    def stop_with_worker(self):
        try:
            self.stop()
        finally:
            self.worker.stop()


@pytest.fixture(autouse=True)
def _no_worker_unless_asked_for(request):
    """A test that commits would lose its jobs to the worker that an earlier test left running."""
    if "transactional_db" in request.fixturenames and "server" not in request.fixturenames:
        request.getfixturevalue("_session_server").stop_with_worker()


@pytest.fixture
def server(_session_server, transactional_db):
    """The real `boas serve` and its worker, on the test database."""
    seen = _session_server.log.stat().st_size
    if not _session_server.running:
        _session_server.start()
    yield _session_server
    # The database is emptied next, which must not happen under a running job.
    wait_for(_no_job_runs)
    print(_session_server.log.read_bytes()[seen:].decode(errors="replace"))


def _no_job_runs():
    Job.objects.filter(state=Job.State.QUEUED).delete()
    return not Job.objects.filter(state=Job.State.RUNNING).exists()
