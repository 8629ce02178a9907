"""The jobs that relearn a language, make its build and measure it."""

import time

from django.db import transaction
from django.utils import translation

from analyzers import Analyzer, AnalyzerError
from analyzers.compiling import compile_grammar
from boas.builds import cache, cores, lookups, operations, relearning, shortlisting, undoing
from boas.builds.changes import changed_lexemes
from boas.builds.models import Build
from boas.builds.signals import build_finished
from boas.elicitation.describing import describe
from boas.elicitation.models import Language
from boas.jobs import jobs
from boas.jobs.models import Job
from learner.evaluation import Evaluation, evaluate
from learner.learning import learn
from learner.model.description import DescriptionError
from learner.model.grammar import Grammar

# Measuring costs several builds, so it waits for a pause in the typing.
EVALUATION_DELAY_SECONDS = 5


@jobs.handler(operations.BUILD)
def build_language(job: Job) -> jobs.Json:
    # The revision is read before the description, so a build never claims more than it has.
    language = job.language
    build = operations.latest(language)
    if build is None or build.revision < language.revision:
        build = _build(job, language, _reusable(build))
    return {"build": build.number}


@jobs.handler(operations.RELEARN)
def relearn_language(job: Job) -> None:
    language = job.language
    core = cores.latest(language)
    if core and core.revision >= language.revision:
        return
    try:
        grammar = relearning.relearn(language, core.grammar if core else None)
    except DescriptionError:  # The build that follows says why.
        return
    shortlisting.request_shortlist(language, grammar)


@jobs.handler(shortlisting.SHORTLIST)
def shortlist_words(job: Job) -> jobs.Json:
    core = cores.latest(job.language)
    return {"lexemes": shortlisting.shortlist(job.language, core) if core else []}


@jobs.handler(lookups.LOOK_UP)
def look_up(job: Job) -> jobs.Json:
    return lookups.finish_batch(job)


@jobs.handler(operations.EVALUATE)
def evaluate_language(job: Job) -> None:
    build = operations.latest(job.language)
    if build is None or build.evaluation is not None:
        return
    try:
        evaluation = evaluate(describe(job.language))
    except DescriptionError:  # Too few tables to hold some out.
        return
    Build.objects.filter(pk=build.pk).update(evaluation=_plain(evaluation))


def _plain(evaluation: Evaluation) -> jobs.Json:
    return vars(evaluation) | {
        "accuracy": evaluation.accuracy,
        "by_cell": {name: score._asdict() for name, score in evaluation.by_cell.items()},
        "by_paradigm": {name: score._asdict() for name, score in evaluation.by_paradigm.items()},
        "errors": [error._asdict() for error in evaluation.errors],
    }


def _reusable(build: Build | None) -> Analyzer | None:
    """The last analyzer, unless it cannot be read: that must not stop a new one being made."""
    if build is None:
        return None
    try:
        cache.grammar(build)
    except AnalyzerError:
        return None
    return cache.analyzer(build)


def _learn(language: Language, earlier: Grammar | None) -> Grammar:
    """Once the last form is gone the grammar is empty, or the old words would be served still."""
    said = describe(language)
    answers = (answer for lexeme in said.lexemes for answer in lexeme.answers.values())
    if not any(answer.forms for answer in answers) and operations.latest(language):
        return Grammar(said.orthography, said.parts_of_speech, (), name=said.name)
    return learn(said, earlier)


def _build(job: Job, language: Language, previous: Analyzer | None) -> Build:
    started = time.monotonic()
    try:
        earlier = previous.grammar if previous else None
        grammar = _learn(language, earlier)
        jobs.report(job, 1, 2)
        analyzer = compile_grammar(grammar, previous)
    except (DescriptionError, AnalyzerError) as error:
        raise jobs.Failure(str(error)) from error
    build = Build(
        language=language,
        revision=language.revision,
        archive=analyzer.to_bytes(),
        lexemes=len(grammar.by_id),
        paradigms=len(grammar.paradigms),
        rules=sum(len(paradigm.rules) for paradigm in grammar.paradigms),
        cells=sum(len(paradigm.cells(entry)) for paradigm, entry in grammar.entries()),
        changed=changed_lexemes(earlier, grammar) if earlier else [],
    )
    build.seconds = time.monotonic() - started
    return _store(job, build, analyzer)


def _store(job: Job, build: Build, analyzer: Analyzer) -> Build:
    """Keep the build, unless the job has been stopped or a build as new has been kept."""
    core = relearning.core_of(
        analyzer.grammar
    )  # Saves wait for the transaction, so it only writes.
    with transaction.atomic():
        newest = operations.latest(operations.lock(build.language))
        jobs.report(job, 2, 2)
        if newest and newest.revision >= build.revision:
            return newest
        build.number = newest.number + 1 if newest else 1
        build.save()
        relearning.follow_build(build.language, core)
        jobs.enqueue(operations.EVALUATE, build.language, delay=EVALUATION_DELAY_SECONDS)
    cache.remember(build, analyzer)
    operations.prune(build.language)
    build_finished.send_robust(Build, build=build)
    return build


@jobs.handler(undoing.UNDO)
def undo(job: Job) -> jobs.Json:
    with translation.override(job.arguments["locale"]):
        return undoing.carry_out(job)
