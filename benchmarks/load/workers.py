"""A first build and a test run with one worker, and with two.

Each worker is kept to a core of its own, as if it had a small machine to itself.
"""

import os
import statistics
from contextlib import ExitStack
from datetime import datetime
from itertools import cycle, islice

from benchmarks.load.hosting import Visitor, boas
from benchmarks.load.nouns import Nouns

TABLES, WARMING_TABLES, REPEATS = 2000, 300, 3
UNKNOWN_WORDS = 800


def report_workers(owner: Visitor, nouns: Nouns) -> None:
    tables = min(TABLES, len(nouns.rows) // 2)
    others = nouns.rows[tables:]
    text = " ".join(nouns.cells(row)[-1][1] for row in others[:UNKNOWN_WORDS])
    builds, runs = [], []
    with ExitStack() as workers:
        for core in islice(cycle(sorted(os.sched_getaffinity(0))), 2):
            workers.enter_context(boas("worker", core=core, BOAS_WORKER_PROCESSES="1"))
            owner.new_language(nouns.table(lexemes=WARMING_TABLES))
            languages = [owner.new_language(nouns.table(lexemes=tables)) for _ in range(REPEATS)]
            seconds = [owner.api("GET", f"{each}builds/1/")["seconds"] for each in languages]
            builds.append(statistics.median(seconds))
            runs.append(_test(owner, languages[-1], text))
    for name, (one, two) in {f"first build of {tables:,} tables": builds, "test run": runs}.items():
        print(f"{name}: one worker {one:.1f} s, two {two:.1f} s, {one / two:.2f} times as fast")


def _test(owner: Visitor, language: str, text: str) -> float:
    job = owner.finish(owner.api("POST", f"{language}texts/", json={"text": text})["job"])
    started, finished = (datetime.fromisoformat(job[name]) for name in ("started", "finished"))
    return (finished - started).total_seconds()
