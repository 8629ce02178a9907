"""Real processes on loopback are killed under a speaker who is typing into the Polish example."""

import os
import signal
import threading
from contextlib import closing, contextmanager
from types import SimpleNamespace

import psycopg2
import pytest
from celery import Celery

from boas.celery import RUN_JOB
from tests.support.api import Remote
from tests.support.processes import Server, Worker, wait_for

CELL = "N;LOC;SG"
MAX_SAVES = 2000


@pytest.fixture(scope="module")
def team(postgresql, redis, tmp_path_factory):
    folder = tmp_path_factory.mktemp("team")
    url = postgresql.create("faults")
    shared = {"DATABASE_URL": url, "REDIS_URL": redis.url, "BOAS_JOB_LEASE_SECONDS": 2}
    web = Server(shared | {"BOAS_DATA_DIR": folder / "web"}, folder / "log")
    with web, Worker(shared | {"BOAS_DATA_DIR": folder / "worker"}, folder / "log") as worker:
        api = Remote(web.port, web.first_token())
        yield SimpleNamespace(api=api, web=web, worker=worker, url=url, log=folder / "log")


@pytest.fixture
def api(team):
    yield team.api
    lines = team.log.read_text().splitlines()
    print(*[line for line in lines if "middleware.guards: GET" not in line][-60:], sep="\n")


def sql(team, statement):
    with closing(psycopg2.connect(team.url)) as connection, connection.cursor() as cursor:
        connection.autocommit = True
        cursor.execute(statement)
        return cursor.description and cursor.fetchall()


@contextmanager
def locked(team, table, mode):
    with closing(psycopg2.connect(team.url)) as connection:
        connection.cursor().execute(f"LOCK {table} IN {mode} MODE")
        yield


@contextmanager
def stalled_build(team, form):
    """A build that has learned an answer and cannot store itself. Gives its job's id and pid."""
    with locked(team, "builds_build", "EXCLUSIVE"):
        assert save(team.api, 1, form).status == 200
        learned = "kind = 'build' AND state = 'running' AND (done, total) = (1, 2)"
        stalled = f"SELECT id, pid FROM builds_job WHERE {learned}"
        yield wait_for(lambda: sql(team, stalled))[0]


@contextmanager
def shards_left_to_others(team):
    """No job can take a shard back. Notes those that are done, and whether by another worker."""
    sql(
        team,
        """
        CREATE TABLE shards_done (kind text, elsewhere boolean);
        CREATE FUNCTION watch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
            INSERT INTO shards_done SELECT NEW.kind, NEW.worker <> worker FROM builds_job
                WHERE id = NEW.parent_id AND NEW.state = 'done';
            RETURN CASE WHEN NEW.state = 'cancelled' THEN NULL ELSE NEW END;
        END $$;
        CREATE TRIGGER watch BEFORE UPDATE ON builds_job FOR EACH ROW
            WHEN (NEW.parent_id IS NOT NULL) EXECUTE FUNCTION watch();
        """,
    )
    try:
        yield
    finally:
        sql(team, "DROP FUNCTION watch CASCADE")


def save(api, lexeme, form):
    return api("PUT", f"lexemes/{lexeme}/answers/", {"cell": CELL, "forms": [form]})


def restart(process, **variables):
    process.stop()
    process.variables |= variables
    process.start()


def knows(api, form):
    return bool(api.get(f"analyze/?word={form}")["analyses"])


def settle(api):
    """A fresh build comes by itself, and nothing is left running."""
    wait_for(lambda: (api("GET", "status/").body or {}).get("fresh"))
    wait_for(lambda: api.get("jobs/?state=running")["count"] == 0)


class Typist(threading.Thread):
    """Saves one form after another, and notes those that the server acknowledged."""

    def __init__(self, api, stem):
        super().__init__()
        self.api, self.stem, self.saved, self.refused = api, stem, [], []
        self.stopping = threading.Event()

    def run(self):
        for number in range(MAX_SAVES):
            status = save(self.api, 2, form := f"{self.stem}{number}").status
            self.saved.append(form) if status == 200 else self.refused.append(status)
            if self.stopping.wait(0.1):
                break

    def __enter__(self):
        self.start()
        self.wait_for_saves()
        return self

    def __exit__(self, *exception):
        self.stopping.set()
        self.join()

    def wait_for_saves(self):
        goal = len(self.saved) + 3
        wait_for(lambda: len(self.saved) >= goal)

    def check_nothing_is_lost(self):
        settle(self.api)
        history = self.api.get("history/?lexeme=2&limit=1000")["results"]
        assert set(self.saved) <= {change["summary"].split()[-1] for change in history}
        assert knows(self.api, self.saved[-1])


def test_killing_a_worker_in_mid_build(team, api):
    with stalled_build(team, "killed") as (job, _):
        team.worker.kill()
    assert (knows(api, "telefon"), knows(api, "killed")) == (True, False)
    team.worker.start()
    settle(api)
    assert knows(api, "killed")
    assert api.get(f"jobs/{job}/")["attempts"] == 2


def test_a_job_that_keeps_killing_its_process_fails_and_can_be_retried(team, api):
    with stalled_build(team, "crashing") as (job, _):
        for attempt in (1, 2, 3):
            running = f"SELECT pid FROM builds_job WHERE id = {job} AND attempts = {attempt}"
            os.kill(wait_for(lambda query=running: sql(team, query))[0][0], signal.SIGKILL)
        assert "each of 3 tries" in wait_for(lambda: api.get("status/")["error"])
    assert knows(api, "telefon")
    assert api("POST", f"jobs/{job}/retry/").status == 202
    settle(api)
    assert knows(api, "crashing")


def test_delivering_a_task_twice(team, api, redis):
    before = api.get("status/")["build"]["number"]
    with stalled_build(team, "twice") as (job, _), Celery(set_as_current=False) as app:
        with app.connection_for_write(redis.url) as connection:
            for _ in range(2):
                app.send_task(RUN_JOB, [job], queue="quick", connection=connection)
        wait_for(lambda: redis.waiting("quick") == 0)
    settle(api)
    assert api.get(f"jobs/{job}/")["attempts"] == 1
    assert api.get("status/")["build"]["number"] == before + 1


def test_long_jobs_do_not_hold_up_relearning(team, api):
    with locked(team, "transfers_example", "ACCESS EXCLUSIVE"):
        for name in ("One", "Two", "Three"):
            other = api("POST", "/api/v1/languages/", {"name": name}).body["id"]
            api("POST", f"/api/v1/languages/{other}/exports/", {"format": "backup"})
        exports = "SELECT state FROM builds_job WHERE kind = 'export' ORDER BY state"
        full = [("queued",), ("running",), ("running",)]
        wait_for(lambda: sql(team, exports) == full)
        save(api, 1, "quickly")
        wait_for(lambda: knows(api, "quickly"))
        assert sql(team, exports) == full
    wait_for(lambda: sql(team, exports) == [("done",)] * 3)


def test_stopping_redis_while_people_type(api, redis):
    with Typist(api, "redis") as typist:
        redis.stop()
        typist.wait_for_saves()
        assert knows(api, "telefon")
    redis.start()
    assert typist.refused == []
    typist.check_nothing_is_lost()


def test_restarting_postgresql_while_people_type(api, postgresql):
    with Typist(api, "postgres") as typist:
        postgresql.stop()
        wait_for(lambda: typist.refused)
        assert api("GET", "/healthz").status == 503
        postgresql.start()
        typist.wait_for_saves()
    assert set(typist.refused) == {503}
    typist.check_nothing_is_lost()


def test_a_second_worker_does_shards_of_a_test_run(team, api, tmp_path):
    def tested():
        words = [f"telefon{a}{b}" for a in "aeiouyz" for b in "bcdfghklmnprstw"]
        text = "Telefon.\n\n" * 5000 + " ".join(words)
        added = api("POST", "texts/", {"text": text}).body
        assert wait_for(lambda: api.get(f"jobs/{added['job']['id']}/")["finished"])
        path = f"texts/{added['text']['id']}/"
        found = [api.get(path + part)["results"] for part in ("runs/", "suggestions/")]
        api("DELETE", path)
        return found

    restart(team.worker, BOAS_WORKER_PROCESSES=1)
    settle(api)
    alone = tested()
    variables = team.worker.variables | {"BOAS_DATA_DIR": tmp_path}
    with Worker(variables, tmp_path / "log"), shards_left_to_others(team):
        assert tested() == alone
        done = sql(team, "SELECT * FROM shards_done")
    assert alone[0][0]["figures"]["tokens"] == 5105
    assert done == [("count-words", True), ("diagnose-words", True)]


def test_a_job_that_has_its_row_locked_does_not_hold_up_the_sweep(team, api):
    heartbeat = team.worker.variables["BOAS_DATA_DIR"] / "heartbeat"
    wait_for(heartbeat.exists)
    with stalled_build(team, "patiently"):
        leases_later = heartbeat.stat().st_mtime + 4
        wait_for(lambda: heartbeat.stat().st_mtime > leases_later)
    settle(api)
    assert knows(api, "patiently")


def test_a_job_past_its_time_or_memory_limit_fails_and_the_worker_goes_on(team, api):
    restart(team.web, BOAS_JOB_SECONDS=2)
    restart(team.worker, BOAS_JOB_SECONDS=2)
    with locked(team, "builds_build", "EXCLUSIVE"):
        save(api, 1, "slowly")
        assert "limit of 2 seconds" in wait_for(lambda: api.get("status/")["error"])
    restart(team.web, BOAS_JOB_SECONDS=900)
    restart(team.worker, BOAS_JOB_SECONDS=900, BOAS_JOB_MEMORY_MB=100)
    table = "".join(f"w{number}\tw{number}a\tN;PL\n" for number in range(400_000))
    job = team.web.browser.post(
        f"{team.web.url}{api.base}imports/",
        files={"files": ("large.tsv", table)},
        headers={"Authorization": f"Bearer {api.token}"},
    ).json()["job"]
    assert "memory" in wait_for(lambda: api.get(f"jobs/{job['id']}/")["error"])
    api("POST", "builds/")
    settle(api)
    assert knows(api, "slowly")


def test_killing_the_laptops_server_while_people_type(tmp_path):
    with Server({"BOAS_DATA_DIR": tmp_path, "BOAS_JOB_LEASE_SECONDS": 2}, tmp_path / "log") as web:
        api = Remote(web.port, web.first_token())
        with Typist(api, "laptop") as typist:
            wait_for(lambda: api.get("jobs/?state=running&kind=build")["count"])
            web.kill()
            web.start()
            assert knows(api, "telefon")
            typist.wait_for_saves()
        typist.check_nothing_is_lost()
        assert api.get("/api/v1/languages/")["count"] == 1
