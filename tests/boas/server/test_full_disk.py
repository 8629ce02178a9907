"""A laptop's disk fills up under a real server, and is given room again.

The disk is a small file system in a namespace of the server's own, which needs no root. Where the
system allows no such namespace, the kernel's limit on the size of files refuses each write instead.
"""

import resource
import shutil
import subprocess
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import pytest

from tests.support.api import Remote
from tests.support.processes import BOAS, Server, wait_for

MB = 2**20


def on_small_disk(folder):
    """The start of a command that sees an empty 32 MB disk at the folder."""
    mount = 'mount -t tmpfs -o size=32m small "$0" && exec "$@"'
    return ["unshare", "--user", "--map-root-user", "--mount", "sh", "-c", mount, folder]


HAS_NAMESPACES = bool(shutil.which("unshare")) and not subprocess.call(
    [*on_small_disk("/mnt"), "true"]
)


@pytest.fixture(scope="module")
def laptop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    (data := folder / "data").mkdir()
    boas = [*on_small_disk(data), *BOAS] if HAS_NAMESPACES else BOAS
    variables = {"BOAS_DATA_DIR": data, "BOAS_JOB_LEASE_SECONDS": 2}
    with Server(variables, folder / "log", boas) as server:
        server.api = Remote(server.port, server.first_token())
        server.data = Path(f"/proc/{server.process.pid}/root{data}")
        wait_for((server.data / "heartbeat").exists)
        yield server


@contextmanager
def filled(laptop, room=0):
    filler = laptop.data / "filler"
    with suppress(OSError):
        filler.write_bytes(bytes(shutil.disk_usage(laptop.data).free - room))
    try:
        yield
    finally:
        filler.unlink()


@contextmanager
def refusing_writes(laptop):
    def limit(pid, size):
        with suppress(ProcessLookupError, FileNotFoundError):
            resource.prlimit(pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))
            for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
                limit(int(child), size)

    limit(laptop.process.pid, 0)
    try:
        yield
    finally:
        limit(laptop.process.pid, resource.RLIM_INFINITY)


def save(laptop, form):
    return laptop.api("PUT", "lexemes/1/answers/", {"cell": "N;LOC;SG", "forms": [form]})


def check_that_all_is_well(laptop, form):
    wait_for(lambda: laptop.api("GET", "/healthz").status == 200)
    assert save(laptop, form).status == 200
    wait_for(lambda: laptop.api.get(f"analyze/?word={form}")["analyses"])
    assert "disk is full" not in laptop.browser.get(f"{laptop.url}/languages/1/").text
    assert not list(laptop.data.glob("queue/*.draft"))


@pytest.mark.parametrize("fault", [refusing_writes, *[filled] * HAS_NAMESPACES])
def test_a_full_disk_is_named_and_boas_goes_on_when_there_is_room(laptop, fault):
    numbers = count()
    with fault(laptop):
        # SQLite's log may have room of its own for a few saves.
        wait_for(lambda: save(laptop, f"full{next(numbers)}").status != 200)
        refused = wait_for(lambda: save(laptop, f"full{next(numbers)}").body.get("error"))
        assert (refused["code"], "disk is full" in refused["message"]) == ("disk_full", True)
        assert laptop.api("GET", "/healthz") == (503, {"status": "the disk is full"})
        assert "disk is full" in laptop.browser.get(f"{laptop.url}/languages/1/").text
        assert laptop.api.get("analyze/?word=telefon")["analyses"]
    check_that_all_is_well(laptop, fault.__name__)


if HAS_NAMESPACES:

    def test_an_import_that_fills_the_disk_fails_and_gives_the_room_back(laptop):
        rows = (f"wyraz{number}\t{'long ' * 190}\twyraz{number}y\n" for number in range(3000))
        upload = laptop.browser.post(
            f"{laptop.url}{laptop.api.base}imports/",
            files={"files": ("large.tsv", "lemma\tgloss\tN;NOM;PL\n" + "".join(rows))},
            headers={"Authorization": f"Bearer {laptop.api.token}"},
        ).json()
        wait_for(lambda: laptop.api.get(f"jobs/{upload['job']['id']}/")["finished"])
        with filled(laptop, room=2 * MB):
            job = laptop.api("POST", f"imports/{upload['id']}/confirm/").body["job"]
            error = wait_for(lambda: laptop.api.get(f"jobs/{job['id']}/")["error"])
            assert "disk is full" in error
            check_that_all_is_well(laptop, "afterwards")
