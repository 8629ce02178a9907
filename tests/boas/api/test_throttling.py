import multiprocessing
from itertools import count

import pytest

from boas.api import throttling
from tests.support.api import Api, token_for
from tests.support.services import Redis

MINUTES = count(0, 10)


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Stands at a quarter past a minute in which no other test has counted."""
    now = [60 * next(MINUTES) + 15]
    monkeypatch.setattr(throttling, "time", lambda: now[0])
    return now


def count_elsewhere(caller):
    process = multiprocessing.get_context("fork").Process(target=throttling.count, args=[caller])
    process.start()
    process.join()


def test_each_user_has_so_many_requests_a_minute(api, language, member, settings, clock):
    settings.API_REQUESTS_PER_MINUTE = 2
    responses = [api.get("/me/") for _ in range(3)]
    assert [response.status_code for response in responses] == [200, 200, 429]
    assert responses[-1].json()["error"]["code"] == "throttled"
    assert responses[-1]["Retry-After"] == "45"
    assert Api(language, token_for(member(language, "viewer"))).get("/me/").status_code == 200
    clock[0] += 45
    assert api.get("/me/").status_code == 200


def test_a_stranger_has_a_tenth(language, settings):
    settings.API_REQUESTS_PER_MINUTE = 20
    assert [Api(language).get("/me/").status_code for _ in range(3)] == [401, 401, 429]


def test_processes_share_the_count_in_the_data_folder(settings, tmp_path, clock):
    settings.REDIS_URL, settings.DATA_DIR = "", tmp_path
    count_elsewhere("ola")
    assert (throttling.count("ola"), throttling.count("jan")) == (2, 1)
    clock[0] += 60
    assert throttling.count("ola") == 1
    assert len(list(tmp_path.glob("requests/*/*"))) == 1


def test_servers_share_the_count_in_redis_and_count_alone_without_it(settings, tmp_path):
    with Redis() as redis:
        settings.REDIS_URL, settings.DATA_DIR = redis.url, tmp_path / "one"
        count_elsewhere("ola")
        settings.DATA_DIR = tmp_path / "other"
        assert throttling.count("ola") == 2
    assert [throttling.count("ola") for _ in range(2)] == [1, 2]
