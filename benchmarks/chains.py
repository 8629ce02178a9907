"""Builds a made-up language with 4,096 cells and 1,000 lexemes, and checks what comes out.

    python -m benchmarks.chains [--only suffixes prefixes] [--lexemes 1000]

Six slots have four values each, one of them unmarked, and vowels agree with the stem's.
The first words have answers in the cells with at most two morphemes and in a few longer chains;
in `tables` they have all. The other words have none. Times are CPU seconds of whole processes.
"""

import argparse
import random
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from analyzers import load
from analyzers.compiling import compile_grammar
from analyzers.exports import export
from analyzers.storage import grammar_json
from benchmarks.speed import BOAS, Bench, report
from learner.model.description import Cell

SLOTS, VALUES, ANSWERED_WORDS, LONG_CHAINS, CHECKED_WORDS = 6, 4, 8, 40, 10
_CONSONANTS, _VOWELS = "bdgklmnprstvz", ("ao", "ei")
_Choice = tuple[int, ...]


class Case(NamedTuple):
    prefixes: int
    """How many of the slots stand before the stem."""
    whole_tables: bool = False


CASES = {"suffixes": Case(0), "prefixes": Case(4), "tables": Case(0, whole_tables=True)}


class Language:
    def __init__(self, case: Case, lexemes: int) -> None:
        self._case, self._chance = case, random.Random(1)
        pairs = self._chance.sample([*product(_CONSONANTS, range(2))], SLOTS * (VALUES - 1))
        self._morphemes = dict(zip(product(range(SLOTS), range(1, VALUES)), pairs, strict=True))
        self.choices = [*product(range(VALUES), repeat=SLOTS)]
        words = (self._word(number) for number in range(2 * lexemes))
        self.lemmas = [*dict.fromkeys(words)][:lexemes]

    def form(self, lemma: str, choice: _Choice) -> str:
        vowels = next(pair for pair in _VOWELS if lemma[1] in pair)
        found = [self._morphemes.get(place) for place in enumerate(choice)]
        pieces = [one[0] + vowels[one[1]] if one else "" for one in found]
        return "".join([*pieces[: self._case.prefixes], lemma, *pieces[self._case.prefixes :]])

    def rows(self) -> Iterator[list[str]]:
        yield ["lemma", *(str(cell_of(choice)) for choice in self.choices)]
        for number, lemma in enumerate(self.lemmas):
            asked = self._asked() if number < ANSWERED_WORDS else set()
            yield [lemma, *(self.form(lemma, one) if one in asked else "" for one in self.choices)]

    def _asked(self) -> set[_Choice]:
        short = {c for c in self.choices if self._case.whole_tables or SLOTS - c.count(0) <= 2}
        return short.union(self._chance.sample(self.choices, LONG_CHAINS))

    def _word(self, number: int) -> str:
        vowels = _VOWELS[number % 2]
        kinds = [_CONSONANTS, vowels, _CONSONANTS, vowels[number // 2 % 2], _CONSONANTS]
        return "".join(map(self._chance.choice, kinds))


def cell_of(choice: Sequence[int]) -> Cell:
    """The tags stand in the opposite order to the slots, which is the hardest for a script."""
    return Cell(["N", *[f"{'ABCDEF'[slot]}{value}" for slot, value in enumerate(choice)][::-1]])


def measure(name: str, lexemes: int, bench: Bench) -> None:
    language = Language(CASES[name], lexemes)
    bench.write("words.tsv", map("\t".join, language.rows()))
    report(f"{name}: boas build", bench.run(f"{BOAS} build words.tsv -o a.boas"))
    analyzer = load(bench.work / "a.boas")
    right = [
        analyzer.forms(lemma, cell_of(choice)) == [language.form(lemma, choice)]
        for lemma in language.lemmas[:: max(lexemes // CHECKED_WORDS, 1)]
        for choice in language.choices
    ]
    report("  forms right", f"{sum(right) / len(right):.1%} of {len(right):,}")
    grammar = analyzer.grammar
    whole = replace(grammar, paradigms=tuple(replace(p, slots=()) for p in grammar.paradigms))
    for title, one in (("as chains", analyzer), ("as whole affixes", compile_grammar(whole))):
        entries = sum(len(paradigm.stated_affixes()) for paradigm in one.grammar.paradigms)
        stored = sum(map(len, grammar_json.lines(one.grammar)[1:]))
        sizes = f"{one.arcs:,} arcs, {len(export(one, 'foma').data) / 1000:,.0f} kB of script"
        report(f"  {title}", f"{entries:,} affix entries, {sizes}, {stored / 1000:,.0f} kB stored")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--only", nargs="+", choices=list(CASES), default=list(CASES))
    parser.add_argument("--lexemes", type=int, default=1000)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.only:
            measure(name, arguments.lexemes, Bench(Path(folder), Path(folder)))


if __name__ == "__main__":
    main()
