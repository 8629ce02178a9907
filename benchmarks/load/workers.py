"""A test run with one worker, and with two.

Each worker is kept to a core of its own, as if it had a small machine to itself.
"""

import os
from contextlib import ExitStack
from datetime import datetime
from itertools import cycle, islice

from benchmarks.load.hosting import Visitor, boas
from benchmarks.load.nouns import Nouns

TABLES = 2000
UNKNOWN_WORDS = 600


def report_workers(owner: Visitor, nouns: Nouns) -> None:
    tables = min(TABLES, len(nouns.rows) // 2)
    others = nouns.rows[tables:]
    text = " ".join(nouns.cells(row)[-1][1] for row in others[:UNKNOWN_WORDS])
    times: list[float] = []
    with ExitStack() as workers:
        for core in islice(cycle(sorted(os.sched_getaffinity(0))), 2):
            workers.enter_context(boas("worker", core=core, BOAS_WORKER_PROCESSES="1"))
            times.append(_test(owner, owner.new_language(nouns.table(lexemes=tables)), text))
    one, two = times
    print(f"test run: one worker {one:.1f} s, two {two:.1f} s, {one / two:.2f} times as fast")


def _test(owner: Visitor, language: str, text: str) -> float:
    job = owner.finish(owner.api("POST", f"{language}texts/", json={"text": text})["job"])
    return _between(job["started"], job["finished"])


def _between(start: str, end: str) -> float:
    return (datetime.fromisoformat(end) - datetime.fromisoformat(start)).total_seconds()
