"""Measures the CPU time and the memory that reading a file of tables takes.

python -m benchmarks.reading FILE [--times 3]
"""

import argparse
import gc
import resource
import time
from pathlib import Path

from boas.readers import read_description


def seconds_to_read(path: Path) -> tuple[float, int]:
    """The CPU time, and the number of lexemes."""
    gc.collect()
    start = time.process_time()
    count = len(read_description([path]).description.lexemes)
    return time.process_time() - start, count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--times", type=int, default=3)
    arguments = parser.parse_args()
    gc.set_threshold(100_000)  # As `boas build` does.
    seconds, count = min(seconds_to_read(arguments.file) for _ in range(arguments.times))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(f"{count:,} lexemes in {seconds:.2f} s of CPU at best, with a peak of {megabytes} MB")


if __name__ == "__main__":
    main()
