"""Measures a server of its own, on loopback: on SQLite, or on the empty database at DATABASE_URL.

    python -m benchmarks.load DATA/polish [--only speakers,batch,strangers] [--seconds 45]

With REDIS_URL it starts the workers too. The part `workers` needs that.
"""

import argparse
import os
from contextlib import ExitStack
from pathlib import Path

from benchmarks.load.batches import report_batches
from benchmarks.load.hosting import boas, server
from benchmarks.load.importing import report_import
from benchmarks.load.nouns import Nouns
from benchmarks.load.speakers import report_speakers
from benchmarks.load.strangers import report_strangers
from benchmarks.load.workers import report_workers

PARTS = ("workers", "speakers", "batch", "import", "strangers")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds nouns-50k.tsv")
    parser.add_argument("--only", default="speakers", help=f"from {', '.join(PARTS)} (%(default)s)")
    parser.add_argument("--seconds", type=int, choices=range(5, 601), default=45, metavar="5..600")
    parser.add_argument("--rows", type=int, help="shortens the file, for a trial")
    arguments = parser.parse_args()
    parts, apart = set(arguments.only.split(",")), bool(os.environ.get("REDIS_URL"))
    if unknown := parts.difference(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if "workers" in parts and not apart:
        parser.error("the part `workers` needs REDIS_URL")
    if not (path := arguments.data / "nouns-50k.tsv").is_file():
        parser.error(f"{path} does not exist")
    nouns, sound = Nouns.read(path, arguments.rows), True
    print(f"load average {os.getloadavg()[0]:.1f}, {len(os.sched_getaffinity(0))} cores")
    with server() as owner, ExitStack() as workers:
        if "workers" in parts:
            report_workers(owner, nouns)
        if apart and parts != {"workers"}:
            workers.enter_context(boas("worker"))
        if "speakers" in parts:
            sound &= report_speakers(owner, nouns, arguments.seconds)
        if "batch" in parts:
            report_batches(owner, nouns)
        if "import" in parts:
            sound &= report_import(owner, nouns)
        if "strangers" in parts:
            sound &= report_strangers(owner, nouns)
    return 0 if sound else 1


if __name__ == "__main__":
    raise SystemExit(main())
