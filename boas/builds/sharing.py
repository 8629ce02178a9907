"""Sharing one build's paradigms among the workers: the search for their rules, then compiling.

They travel through the database as JSON.
"""

import base64
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from analyzers import AnalyzerError, plain
from analyzers.index import Section
from boas.builds import jobs
from boas.builds.models import Job
from boas.builds.shards import spread
from learner.grammar import Paradigm
from learner.problems import Problem, solve
from learner.rules import Rule

if TYPE_CHECKING:  # It imports pynini, without which a server must still start.
    from analyzers.compiling.parts import Part

Item = TypeVar("Item")
Result = TypeVar("Result")

SOLVE, COMPILE = "learn-paradigm", "compile-paradigm"
# Forms for about a tenth of a second of either work. Less is done sooner than it is sent.
WORTH_SENDING = 1000


@dataclass(frozen=True)
class _Solution:
    rules: tuple[Rule, ...]


def solve_all(job: Job, problems: Sequence[Problem]) -> list[tuple[Rule, ...]]:
    def read(result: jobs.Json) -> tuple[Rule, ...]:
        return _unpacked(_Solution, result).rules

    return _share(job, SOLVE, problems, lambda problem: len(problem.pairs), solve, read)


@jobs.handler(SOLVE)
def solve_one(job: Job) -> jobs.Json:
    return _packed(_Solution(solve(_unpacked(Problem, job.arguments))))


def compile_all(job: Job, paradigms: Sequence[Paradigm]) -> list["Part"]:
    from analyzers.compiling.parts import Part, compile_paradigm

    def read(result: jobs.Json) -> Part:
        transducers = (zlib.decompress(base64.b64decode(text)) for text in result["transducers"])
        return Part(_unpacked(Section, result), tuple(transducers))

    def forms(paradigm: Paradigm) -> int:
        return len(paradigm.entries) * len(paradigm.affixes)

    return _share(job, COMPILE, paradigms, forms, compile_paradigm, read)


@jobs.handler(COMPILE)
def compile_one(job: Job) -> jobs.Json:
    from analyzers.compiling.parts import compile_paradigm

    try:
        part = compile_paradigm(_unpacked(Paradigm, job.arguments))
    except AnalyzerError as error:
        raise jobs.Failure(str(error)) from error
    texts = [base64.b64encode(zlib.compress(data, 1)).decode() for data in part.transducers]
    return _packed(part.section) | {"transducers": texts}


def _share(
    job: Job,
    kind: str,
    items: Sequence[Item],
    forms: Callable[[Item], int],
    do: Callable[[Item], Result],
    read: Callable[[jobs.Json], Result],
) -> list[Result]:
    def offer(item: Item) -> jobs.Json | None:
        return _packed(item) if forms(item) >= WORTH_SENDING else None

    order = sorted(range(len(items)), key=lambda at: -forms(items[at]))
    results = spread(job, kind, [items[at] for at in order], do, offer=offer, read=read)
    return [result for _, result in sorted(zip(order, results, strict=True))]


def _packed(value: object) -> jobs.Json:
    return {"value": plain.dumps(value).decode()}


def _unpacked(kind: type[Item], packed: jobs.Json) -> Item:
    return plain.loads(kind, packed["value"].encode())
