"""Times compiling a paradigm under the costliest rules that Boas accepts, and under a stored one.

python -m benchmarks.costly_rules DATA/polish [--words 50000]
"""

import argparse
import random
import time
from dataclasses import replace
from pathlib import Path

from analyzers.compiling.paradigms import compile_paradigm
from learner.display.parsing import parse_rule
from learner.model.description import Cell
from learner.model.grammar import Affix, Entry, Paradigm
from learner.model.orthography import Orthography
from learner.model.rule_cost import MAX_COST_TOGETHER, cost
from learner.model.rules import Rule

WRITING = Orthography(vowels=frozenset("aeiouyąęó"))
SUFFIXES = ("a", "u", "owi", "em", "ie", "y", "ów", "om", "ami", "ach", "e", "o", "i", "ą")
COMMON_LETTERS = "aeiokrnstw"
# How many times ? stands on the left and on the right: each shape is the widest of its kind.
GAPS = ((4, 4), (9, -1), (-1, 6), (3, 3), (-1, 3), (1, 1))
MOST_RULES = 200


def filling_the_limit(left: int, right: int) -> list[Rule]:
    """As many rules of one shape as a paradigm may have. With a gap of -1, that side is empty."""
    chance, rules = random.Random(1), list[Rule]()
    while len(rules) < MOST_RULES:
        old, new = chance.sample(COMMON_LETTERS, 2)
        far, further = (chance.choice(["V", "C", *COMMON_LETTERS]) for _ in range(2))
        before, after = (
            f"{far}{' ?' * left}" * (left >= 0),
            f"{'? ' * right}{further}" * (right >= 0),
        )
        rule = parse_rule(f"{old} → {new} / {before} _ {after}", WRITING)
        if sum(map(cost, [*rules, rule])) > MAX_COST_TOGETHER:
            break
        rules.append(rule)
    return rules


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the folder that holds nouns-50k.tsv")
    parser.add_argument("--words", type=int, default=5000)
    arguments = parser.parse_args()
    rows = (arguments.data / "nouns-50k.tsv").read_text(encoding="utf-8").splitlines()[1:]
    lemmas = [row.split("\t")[0] for row in random.Random(1).sample(rows, arguments.words)]
    affixes = {Cell(["N", f"C{at}"]): Affix((), tuple(end)) for at, end in enumerate(SUFFIXES)}
    entries = tuple(Entry(str(at), lemma, tuple(lemma)) for at, lemma in enumerate(lemmas))
    paradigm = Paradigm("nouns", "Nouns", "N", "0", affixes, (), entries)
    sets = {"no rule": [], **{f"gaps of {gaps}": filling_the_limit(*gaps) for gaps in GAPS}}
    sets["stored, gaps of (9, 9)"] = [parse_rule(f"a → e / V{' ?' * 9} _ {'? ' * 9}V", WRITING)]
    for name, rules in sets.items():
        started = time.process_time()
        compile_paradigm(replace(paradigm, rules=tuple(rules)))
        print(f"{name}: {len(rules)} rules, {time.process_time() - started:.1f} s", flush=True)


if __name__ == "__main__":
    main()
