"""A first build and a test run with one worker, and with two.

Each worker is kept to a core of its own, as if it had a small machine to itself. A build's wait
is from the import to the analyzer, and so has the relearning that comes first.
"""

import os
from collections import defaultdict
from contextlib import ExitStack
from datetime import datetime
from itertools import cycle, islice
from statistics import median

from benchmarks.load.hosting import Visitor, boas
from benchmarks.load.nouns import Nouns

TABLES, WARMING_TABLES, REPEATS = 2000, 300, 3
UNKNOWN_WORDS = 600


def report_workers(owner: Visitor, nouns: Nouns) -> None:
    tables = min(TABLES, len(nouns.rows) // 2)
    others = nouns.rows[tables:]
    text = " ".join(nouns.cells(row)[-1][1] for row in others[:UNKNOWN_WORDS])
    times: dict[str, list[float]] = defaultdict(list)
    with ExitStack() as workers:
        for core in islice(cycle(sorted(os.sched_getaffinity(0))), 2):
            workers.enter_context(boas("worker", core=core, BOAS_WORKER_PROCESSES="1"))
            owner.new_language(nouns.table(lexemes=WARMING_TABLES))
            languages = [owner.new_language(nouns.table(lexemes=tables)) for _ in range(REPEATS)]
            builds = [owner.api("GET", f"{each}builds/1/")["seconds"] for each in languages]
            times[f"first build of {tables:,} tables"].append(median(builds))
            times["the wait for it"].append(median(_wait(owner, each) for each in languages))
            times["test run"].append(_test(owner, languages[-1], text))
    for name, (one, two) in times.items():
        print(f"{name}: one worker {one:.1f} s, two {two:.1f} s, {one / two:.2f} times as fast")


def _wait(owner: Visitor, language: str) -> float:
    (imported,) = owner.api("GET", f"{language}jobs/?kind=import")["results"]
    build = owner.api("GET", f"{language}jobs/?kind=build")["results"][-1]
    return _between(imported["finished"], build["finished"])


def _test(owner: Visitor, language: str, text: str) -> float:
    job = owner.finish(owner.api("POST", f"{language}texts/", json={"text": text})["job"])
    return _between(job["started"], job["finished"])


def _between(start: str, end: str) -> float:
    return (datetime.fromisoformat(end) - datetime.fromisoformat(start)).total_seconds()
