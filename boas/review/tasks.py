"""The jobs that compare grammars: the one that a decision would give, or those of two builds."""

from collections.abc import Mapping
from dataclasses import asdict

from boas.builds import cache, comparisons
from boas.builds import operations as builds
from boas.elicitation.describing import Answers, answers_of, describe
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Language
from boas.jobs import jobs
from boas.jobs.models import Job
from boas.review.comparing import COMPARE, compare
from boas.review.decisions import PREVIEW, supposing
from learner.learning import learn
from learner.model.description import DescriptionError
from learner.model.grammar import Grammar


@jobs.handler(PREVIEW)
def preview(job: Job) -> jobs.Json:
    language, asked = job.language, job.arguments
    try:
        # No decision changes an answer. So both grammars are learned from the same ones, read
        # once, and people's saves wait only while the decision itself is read back.
        answers = answers_of(language)
        before = _present(language, answers)
        jobs.report(job, 1, 2)
        with supposing(language, job.user, asked["decision"], asked["arguments"]) as supposed:
            description = describe(supposed, answers=answers)
        after = learn(description, before)
    except (Refusal, DescriptionError) as error:
        raise jobs.Failure(str(error)) from error
    return asdict(compare(before, after)) | {"revision": language.revision}


@jobs.handler(COMPARE)
def compare_builds(job: Job) -> jobs.Json:
    old, new = map(cache.grammar, comparisons.pair_of(job))
    return asdict(compare(old, new, job.arguments["start"], job.arguments.get("size")))


def _present(language: Language, answers: Mapping[int, Answers]) -> Grammar:
    """The grammar of all that has been said, so that no other change passes for the decision's."""
    build = builds.latest(language)
    built = cache.grammar(build) if build else None
    if build and built and build.revision >= language.revision:
        return built
    return learn(describe(language, answers=answers), built)
