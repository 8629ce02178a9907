"""Boas beside foma and HFST, on one analyzer of 50,000 Polish nouns.

    python -m benchmarks.speed DATA [--only build,lookup,near,whole] [--work FOLDER]

DATA holds `nouns-50k.tsv`. Times are CPU seconds, and a command is timed as a whole process.
"""

import argparse
import random
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from analyzers import load
from analyzers.compiling import compile_grammar
from analyzers.exports import FORMATS, export

BOAS = f"{shlex.quote(sys.executable)} -m boas.cli"
TABLES, SMALL, LARGE = 200, 5_000, 50_000
TOKENS, NEAR_WORDS = 1_000_000, 1_000
# The best of this many runs is reported for whatever takes only seconds.
RUNS = 3

# A child's peak memory starts from its parent's, so a small process does the starting.
_METER = """
import os, sys
_, status, used = os.wait4(os.posix_spawnp("sh", ["sh", "-c", sys.argv[1]], os.environ), 0)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)
sys.exit(status != 0)
"""


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


@dataclass
class Bench:
    """The data, and a folder for what is made from it."""

    data: Path
    work: Path

    @cached_property
    def rows(self) -> list[list[str]]:
        return [line.split("\t") for line in self.data.read_text("utf-8").splitlines()]

    @cached_property
    def forms(self) -> list[str]:
        """The distinct forms of the whole tables, shuffled. The analyzer knows most of them."""
        cells = (cell for row in self.rows[1:] for cell in row[2:])
        forms = sorted({form for cell in cells for form in cell.split(" / ") if form.isalpha()})
        random.Random(1).shuffle(forms)
        return forms

    def write(self, name: str, lines: Iterable[str]) -> None:
        (self.work / name).write_text("".join(f"{line}\n" for line in lines), "utf-8")

    def run(self, command: str, runs: int = 1, output: str = "/dev/null") -> Cost:
        meter = [sys.executable, "-S", "-c", _METER, f"({command}) > {output} 2> errors.txt"]
        printed = (subprocess.check_output(meter, cwd=self.work) for _ in range(runs))
        return min(Cost(*map(float, line.split())) for line in printed)

    def build(self, lexemes: int) -> Cost:
        """From the first tables, and the other rows' lemmas and genders."""
        bare = [row[:2] + [""] * len(row[2:]) for row in self.rows[TABLES + 1 : lexemes + 1]]
        self.write("nouns.tsv", map("\t".join, self.rows[: TABLES + 1] + bare))
        return self.run(f"{BOAS} build nouns.tsv -o {lexemes}.boas")

    def analyzer(self) -> Path:
        if not (path := self.work / f"{LARGE}.boas").exists():
            self.build(LARGE)
        return path

    def load_in_tool(self, name: str) -> Cost:
        exported = export(load(self.analyzer()), name, "peer")
        (self.work / exported.file_name).write_bytes(exported.data)
        return self.run(FORMATS[name].usage("peer")[0])


def report(what: str, result: object) -> None:
    print(f"{what:<46} {result}", flush=True)


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def building(bench: Bench) -> None:
    small, large = bench.build(SMALL), bench.build(LARGE)
    report(f"Build, {SMALL:,} lexemes", small)
    report(f"Build, {LARGE:,} lexemes", large)
    report("  growth", f"{large.seconds / small.seconds:.1f} times")
    grammar = load(bench.analyzer()).grammar
    ours, foma = cpu_seconds(lambda: compile_grammar(grammar)), bench.load_in_tool("foma")
    report("  the compile step alone", f"{ours:.2f} s")
    report("  foma on the exported script", foma)
    report("  time as a share of foma's", f"{ours / foma.seconds:.2f}")


def whole_tables(bench: Bench) -> None:
    cost = bench.run(f"{BOAS} build {shlex.quote(str(bench.data))} -o whole.boas")
    report("Build from all the whole tables", cost)


def looking_up(bench: Bench) -> None:
    bench.load_in_tool("foma-att")
    bench.load_in_tool("hfst-att")
    weights = [1 / rank for rank in range(1, len(bench.forms) + 1)]
    tokens = random.Random(2).choices(bench.forms, weights, k=TOKENS)
    analyze = f"{BOAS} analyze {LARGE}.boas words.txt"
    for title, words, peer in (
        ("Zipf tokens", tokens, "foma-att"),
        ("distinct words", bench.forms, "hfst-att"),
    ):
        bench.write("words.txt", words)
        command = FORMATS[peer].usage("peer")[1]
        # Taking turns lets a busy machine slow both alike.
        turns = [
            (bench.run(analyze, 1, "ours"), bench.run(command, 1, "theirs")) for _ in range(RUNS)
        ]
        ours, theirs = map(min, zip(*turns, strict=True))
        if _analyses(bench.work / "ours") != _analyses(bench.work / "theirs"):
            sys.exit(f"Boas and `{command}` disagree.")
        report(f"Analyse {len(words):,} {title}", ours)
        report(f"  {command.split()[0]}", theirs)
        report("  speed as a multiple of that", f"{theirs.seconds / ours.seconds:.2f}")
    bench.write("words.txt", bench.forms * 4)
    report("The distinct words four times over", bench.run(analyze))
    bench.write("words.txt", bench.forms[:1])
    report("Load and answer one word", bench.run(analyze, RUNS))


def _analyses(path: Path) -> set[str]:
    return {line for line in path.read_text("utf-8").split("\n") if not line.endswith("+?")}


def near_misses(bench: Bench) -> None:
    """foma has no swap of neighbours, so Boas must find all that foma does, and those besides."""
    bench.load_in_tool("foma-att")
    chance = random.Random(3)
    words = [_misspelled(word, chance) for word in bench.forms[:NEAR_WORDS]]
    bench.run("foma -e 'load peer.bin' -e 'lower-side net' -e 'minimize net' -e 'ss forms.bin' -s")
    setup = ["load stack forms.bin", "set med-limit 1000000", "set med-cutoff 2"]
    bench.write("idle.foma", setup)
    bench.write("med.foma", [*setup, *(f"apply med {word}" for word in words)])
    idle, med = (bench.run(f"foma -q -f {name}.foma", RUNS, name) for name in ("idle", "med"))
    found: dict[str, set[str]] = {}

    def search() -> float:
        near = load(bench.analyzer()).near
        return cpu_seconds(lambda: found.update({w: {m.form for m in near(w, 2)} for w in words}))

    ours, theirs = min(search() for _ in range(RUNS)), med.seconds - idle.seconds
    pairs = {(word, form) for word, forms in found.items() for form in forms}
    plain = {(word, form) for word, form in pairs if Levenshtein.distance(word, form) <= 2}
    printed = (bench.work / "med").read_text("utf-8")
    matches = re.findall(r"^(.*)\n(.*)\nCost\[f\]: [012]$", printed.replace("-", ""), re.MULTILINE)
    if {(word, form) for form, word in matches} != {(w, f.replace("-", "")) for w, f in plain}:
        sys.exit("Boas and `apply med` disagree.")
    report("Near misses at distance 2", f"{1000 * ours / len(words):.2f} ms a word")
    report("  foma's apply med", f"{1000 * theirs / len(words):.2f} ms a word")
    report("  results", f"{len(plain):,} from both, {len(pairs - plain):,} more by swaps")
    report("  time as a multiple of foma's", f"{ours / theirs:.2f}")


def _misspelled(word: str, chance: random.Random) -> str:
    at = chance.randrange(len(word))
    return word[:at] + chance.choice("aeiouknrstz") + word[at + chance.randrange(2) :]


PARTS = {
    "build": building,
    "lookup": looking_up,
    "near": near_misses,
    "whole": whole_tables,
}


def main() -> None:
    parser = argparse.ArgumentParser(description="Time Boas beside foma and HFST.")
    parser.add_argument("data", type=Path, help="the folder that holds nouns-50k.tsv")
    parser.add_argument("--only", default=",".join(PARTS), help="parts to run (%(default)s)")
    parser.add_argument("--work", type=Path, help="keep the files here, and reuse the analyzer")
    arguments = parser.parse_args()
    if not (data := arguments.data.resolve() / "nouns-50k.tsv").is_file():
        parser.error(f"{data} does not exist")
    if unknown := set(names := arguments.only.split(",")) - PARTS.keys():
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(data, arguments.work or Path(folder))
        bench.work.mkdir(parents=True, exist_ok=True)
        for name in names:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
