"""Sharing one build's paradigms among the workers. They travel through the database as JSON."""

from collections.abc import Sequence
from dataclasses import dataclass

from analyzers import plain
from boas.builds import jobs
from boas.builds.models import Job
from boas.builds.shards import spread
from learner.problems import Problem, solve
from learner.rules import Rule

SOLVE = "learn-paradigm"
# Pairs for about a tenth of a second of searching. Less is done sooner than it is sent.
WORTH_SENDING = 700


@dataclass(frozen=True)
class _Solution:
    rules: tuple[Rule, ...]


def solve_all(job: Job, problems: Sequence[Problem]) -> list[tuple[Rule, ...]]:
    order = sorted(range(len(problems)), key=lambda at: -len(problems[at].pairs))
    solved = spread(
        job,
        SOLVE,
        [problems[at] for at in order],
        solve,
        offer=lambda problem: _packed(problem) if len(problem.pairs) >= WORTH_SENDING else None,
        read=lambda result: plain.loads(_Solution, result["value"].encode()).rules,
    )
    return [solved[order.index(at)] for at in range(len(problems))]


@jobs.handler(SOLVE)
def solve_one(job: Job) -> jobs.Json:
    return _packed(_Solution(solve(plain.loads(Problem, job.arguments["value"].encode()))))


def _packed(value: object) -> jobs.Json:
    return {"value": plain.dumps(value).decode()}
