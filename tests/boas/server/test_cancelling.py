"""A job that is stuck in work that never reports ends with its process, on either broker."""

import os
import sys
from contextlib import ExitStack, suppress
from types import SimpleNamespace

import pytest

from tests.support.api import Remote
from tests.support.processes import Server, Worker, wait_for

# Like pynini on too large a machine, this holds the interpreter's lock and runs no Python.
STICKING = """
import ctypes, os, pathlib, sys
from analyzers import compiling
from boas.cli import main

def sticking(grammar, *more, compile_grammar=compiling.compile_grammar):
    if any(entry.lemma == "stuck" for _, entry in grammar.entries()):
        pathlib.Path(os.environ["BOAS_DATA_DIR"], f"{os.getpid()}.stuck").touch()
        ctypes.PyDLL(None).sleep(100)
    return compile_grammar(grammar, *more)

compiling.compile_grammar = sticking
sys.exit(main())
"""


@pytest.fixture(scope="module", params=["folder", "redis"])
def host(request, tmp_path_factory):
    folder, boas = tmp_path_factory.mktemp(request.param), [sys.executable, "-c", STICKING]
    variables = {"BOAS_DATA_DIR": folder, "BOAS_WORKER_PROCESSES": 1}
    if request.param == "redis":
        variables["REDIS_URL"] = request.getfixturevalue("redis").url[:-1] + "2"
    with Server(variables, folder / "log", boas) as web, ExitStack() as stack:
        if request.param == "redis":
            stack.enter_context(Worker(variables, folder / "log", boas))
        yield SimpleNamespace(api=Remote(web.port, web.first_token()), folder=folder)


def stick(host):
    """Add the word that a build sticks at. Gives the word's id and the stuck process's."""
    added = host.api("POST", "lexemes/", {"pos": "N", "lexemes": [{"lemma": "stuck"}]}).body
    mark = wait_for(lambda: next(host.folder.glob("*.stuck"), None))
    mark.unlink()
    return added["lexemes"][0]["id"], int(mark.stem)


def has_ended(pid):
    with suppress(ProcessLookupError):
        os.kill(pid, 0)
        return False
    return True


def test_cancelling_a_job_ends_its_process(host):
    word, pid = stick(host)
    (job,) = host.api.get("jobs/?kind=build&state=running")["results"]
    assert host.api("POST", f"jobs/{job['id']}/cancel/").body["state"] == "cancelled"
    wait_for(lambda: has_ended(pid))
    host.api("DELETE", f"lexemes/{word}/")
    wait_for(lambda: host.api.get("status/")["fresh"])
    assert "Traceback" not in (host.folder / "log").read_text()


# The broker matters to ending a process, and not to what an undo cancels.
@pytest.mark.parametrize("host", ["folder"], indirect=True)
def test_undoing_a_change_ends_the_build_that_it_holds_up(host):
    _, pid = stick(host)
    change = host.api.get("history/")["results"][0]
    assert host.api("POST", f"history/{change['id']}/undo/").status < 300
    wait_for(lambda: host.api.get("status/")["fresh"])
    assert has_ended(pid)
