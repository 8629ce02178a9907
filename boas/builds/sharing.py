"""Sharing one build's paradigms among the workers.

The search for a paradigm's rules is the largest step that stands alone. It travels through the
database as plain data.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from analyzers import plain
from boas.builds import jobs
from boas.builds.models import Job
from learner.problems import Problem, solve
from learner.rules import Rule

SOLVE = "learn-paradigm"
# Pairs for about a tenth of a second of searching. Less is done sooner than it is sent.
WORTH_SENDING = 1000


@dataclass(frozen=True)
class _Solution:
    rules: tuple[Rule, ...]


def solve_all(job: Job, problems: Sequence[Problem]) -> list[tuple[Rule, ...]]:
    """The rules for each problem. The large ones are shared out, the largest first."""
    large = [at for at, problem in enumerate(problems) if len(problem.pairs) >= WORTH_SENDING]
    large.sort(key=lambda at: -len(problems[at].pairs))
    solved = {}
    if len(large) > 1:
        shards = [{"problem": plain.dumps(problems[at]).decode()} for at in large]
        for at, result in zip(large, jobs.spread(job, SOLVE, shards), strict=True):
            solved[at] = plain.loads(_Solution, result["solution"].encode()).rules
    return [solved[at] if at in solved else solve(one) for at, one in enumerate(problems)]


@jobs.handler(SOLVE)
def solve_one(job: Job) -> jobs.Json:
    rules = solve(plain.loads(Problem, job.arguments["problem"].encode()))
    return {"solution": plain.dumps(_Solution(rules)).decode()}
