"""The search for one paradigm's rules, as plain data that any process can take on."""

from collections.abc import Sequence
from dataclasses import dataclass

from learner.decisions import Ruling
from learner.induction import induce
from learner.occurrences import Example
from learner.orthography import Orthography, Word
from learner.rules import Cascade, Rule
from learner.script import Script
from learner.segmentation import Parts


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
    rules = induce(examples, [Ruling(rule, script) for rule in problem.fixed_rules], script)
    useful = _useful(rules, examples, script)
    return tuple(
        rule for at, rule in enumerate(rules) if at in useful or rule in problem.fixed_rules
    )


def solve_in_turn(problems: Sequence[Problem]) -> list[tuple[Rule, ...]]:
    return [solve(problem) for problem in problems]


def _useful(rules: Sequence[Rule], examples: Sequence[Example], script: Script) -> set[int]:
    """The rules that help to make some form. The others half mend what is listed all the same."""
    cascades = [Cascade([rule], script.coding) for rule in rules]
    useful: set[int] = set()
    for example in examples:
        if len(useful) == len(rules):
            break
        string, fired = example.segmented, []
        for index, cascade in enumerate(cascades):
            string, before = cascade.rewrite(string, example.tags), string
            if string != before:
                fired.append((index, Parts.parse(before).stem != Parts.parse(string).stem))
        ours, theirs = Parts.parse(string), Parts.parse(example.goal)
        if (ours.prefix, ours.suffix) == (theirs.prefix, theirs.suffix):
            # A second stem can stand in for the stem, and then the affixes' rules are still needed.
            useful.update(index for index, on_stem in fired if ours == theirs or not on_stem)
    return useful
