"""The search for one paradigm's rules, as plain data that any process can take on."""

from collections.abc import Sequence
from dataclasses import dataclass

from learner.induction.decisions import Ruling
from learner.induction.occurrences import Example
from learner.induction.training import induce_useful
from learner.model.orthography import Orthography, Word
from learner.model.rules import Rule
from learner.symbols.script import Script


@dataclass(frozen=True, slots=True)
class Pair:
    """An `Example` in symbols."""

    lexeme: int
    tags: frozenset[str]
    segmented: Word
    goal: Word
    answered: bool


@dataclass(frozen=True)
class Problem:
    orthography: Orthography
    pairs: tuple[Pair, ...]
    fixed_rules: tuple[Rule, ...] = ()


def solve(problem: Problem) -> tuple[Rule, ...]:
    # Ties are broken by code, so a coding of its own keeps other paradigms from having a say.
    script = Script(problem.orthography)
    encode = script.coding.encode
    examples = [
        Example(pair.lexeme, pair.tags, encode(pair.segmented), encode(pair.goal), pair.answered)
        for pair in problem.pairs
    ]
    return induce_useful(examples, [Ruling(rule, script) for rule in problem.fixed_rules], script)


def solve_in_turn(problems: Sequence[Problem]) -> list[tuple[Rule, ...]]:
    return [solve(problem) for problem in problems]
