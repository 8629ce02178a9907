"""How long does a speaker wait for a save, for other words to follow it, and for a page?

    python -m benchmarks.saving DATA/polish/nouns-50k.tsv [--words 50000] [--saves 45]

The language has the file's first 200 tables and the next rows' lemmas. It is served by a real
`boas serve` on loopback, whose worker relearns and builds all the while.
"""

import argparse
import os
import tempfile
from pathlib import Path

import django
from django.core.management import call_command


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nouns", type=Path)
    parser.add_argument("--words", type=int, default=50_000)
    parser.add_argument("--saves", type=int, default=45)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(BOAS_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="boas.settings")
        # Always a database of its own, whatever this shell is set up for.
        for name in ("DATABASE_URL", "REDIS_URL"):
            os.environ.pop(name, None)
        django.setup()
        call_command("migrate", verbosity=0)
        from benchmarks.saving.measuring import measure

        measure(options.nouns, options.words, options.saves)


if __name__ == "__main__":
    main()
