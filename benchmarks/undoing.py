"""What undoing a large import costs the web process, and what it costs the worker.

    python -m benchmarks.undoing [--words 20000] [--cells 12]

The words are made up, and the database is a new SQLite file. Each step runs in a process of its
own, so that its CPU time and peak memory are its alone.
"""

import argparse
import os
import resource
import sys
import tempfile
from collections.abc import Callable
from functools import partial

import django


def fill(words: int, size: int) -> None:
    from django.core.management import call_command

    from boas.accounts.members import found_language
    from boas.accounts.models import User
    from boas.elicitation.storing import store_description
    from learner.model.description import Answer, Cell, Description, Lexeme, PartOfSpeech

    call_command("migrate", verbosity=0)
    cells = tuple(Cell(["N", f"C{n}"]) for n in range(size))
    lexemes = tuple(
        Lexeme(lemma, lemma, "N", {c: Answer((f"{lemma}a{n}",)) for n, c in enumerate(cells)})
        for lemma in (f"word{n}" for n in range(words))
    )
    owner = User.objects.create_user("owner")
    said = Description((PartOfSpeech("N", cells),), lexemes)
    store_description(found_language("Large", owner), said, owner)


def press_undo() -> None:
    from django.test import Client
    from django.urls import reverse

    from boas.accounts.models import User
    from boas.elicitation.models import Change

    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.get())
    reply = client.post(reverse("undo", args=Change.objects.values_list("language", "pk").get()))
    if reply.status_code != 302:
        raise RuntimeError(reply.status_code)


def work() -> None:
    from boas.elicitation.models import Lexeme
    from boas.jobs import jobs
    from boas.jobs.models import Job

    for job in Job.objects.filter(kind="undo"):
        jobs.run(job.pk)
    if Lexeme.objects.exists():
        raise RuntimeError("The import was not undone.")


def measure(name: str, step: Callable[[], None]) -> None:
    if child := os.fork():
        if os.waitpid(child, 0)[1]:
            raise SystemExit(1)
        return
    step()
    used = resource.getrusage(resource.RUSAGE_SELF)
    print(f"{name}: {used.ru_utime + used.ru_stime:.1f} s of CPU, {used.ru_maxrss // 1024} MB")
    sys.stdout.flush()
    os._exit(0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--words", type=int, default=20_000)
    parser.add_argument("--cells", type=int, default=12)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        own = {"BOAS_DATA_DIR": folder, "BOAS_URL": "", "DATABASE_URL": "", "REDIS_URL": ""}
        os.environ.update(own, DJANGO_SETTINGS_MODULE="boas.settings")
        django.setup()
        measure("import", partial(fill, arguments.words, arguments.cells))
        measure("web process", press_undo)
        measure("worker", work)


if __name__ == "__main__":
    main()
