"""The jobs that test a text, and that compare two builds on the texts' words.

A test counts the words, then diagnoses the misses. Each stage is cut into shards, which any worker
may take.
"""

from collections import Counter
from dataclasses import asdict

from django.db import transaction
from django.utils.translation import gettext_noop

from analyzers.corpus.checks import check_gold, count_gold
from analyzers.corpus.coverage import Tally, count, measure
from analyzers.diagnosis.diagnosing import Diagnoser
from analyzers.lookup.sentences import Gold
from analyzers.storage import plain
from boas.builds import comparisons
from boas.builds import operations as builds
from boas.builds.models import Build
from boas.corpora import checking, decisions, runs, tools
from boas.corpora.models import SENTENCES_A_PASSAGE, Run, Text
from boas.jobs import jobs
from boas.jobs.models import Job
from boas.jobs.shards import distribute

COUNT, DIAGNOSE = "count-words", "diagnose-words"

# About a second's work each, which is also how soon a cancelled test stops.
PASSAGES_A_SHARD = 100
WORDS_A_SHARD = 100
# The rarer ones are diagnosed when someone opens them, so that a rerun stays quick.
WORDS_DIAGNOSED = 1000
_WORDS_LISTED = 50
_DIFFERENCES_LISTED = 200


@jobs.handler(runs.TEST)
def test_text(job: Job) -> jobs.Json | None:
    text = job.language.texts.filter(pk=job.arguments["text"], deleted=False).first()
    build = builds.latest(job.language)
    if text is None or build is None:
        return None
    run = text.runs.filter(build=build.number).first() or _count(job, text, build)
    if not run.complete:
        _diagnose(job, run, build)
    return {"build": build.number}


@jobs.handler(checking.COMPARE)
def compare_builds(job: Job) -> jobs.Json:
    found = vars(checking.compare_builds(*comparisons.pair_of(job)))
    listed = None if job.arguments.get("whole") else _DIFFERENCES_LISTED
    return {
        name: {"count": len(words), "first": [one._asdict() for one in words[:listed]]}
        for name, words in found.items()
    }


@jobs.handler(COUNT)
def count_words(job: Job) -> jobs.Json:
    return _count_shard(job.arguments)


@jobs.handler(DIAGNOSE)
def diagnose_words(job: Job) -> jobs.Json:
    return _diagnose_shard(job.arguments)


def _count(job: Job, text: Text, build: Build) -> Run:
    shards = [
        {"text": text.pk, "build": build.pk, "first": first}
        for first in range(0, text.passages.count(), PASSAGES_A_SHARD)
    ]
    tally, gold = Tally(), Counter[Gold]()
    for result in distribute(job, COUNT, _count_shard, shards):
        tally.add(Tally(**result["tally"]))
        gold.update({Gold(*token): tokens for token, tokens in result["gold"]})
    reader = tools.reader(build)
    run = Run(text=text, build=build.number, stamp=build.stamp, revision=build.revision)
    run.tally, run.figures = vars(tally), asdict(measure(reader.analyzer, tally))
    if gold:
        checked = check_gold(reader, gold)
        wrong = [lemma._asdict() for lemma in checked.wrong[:_WORDS_LISTED]]
        run.gold = asdict(checked) | {"total": checked.total, "wrong": wrong}
    if earlier := runs.results(text):
        run.gained = _newly_known(tally, earlier[1].tally)
        run.lost = _newly_known(earlier[1].tally, tally)
    with transaction.atomic():
        jobs.report(job, job.total, job.total)
        text.runs.filter(complete=False).delete()
        run.save()
    return run


def _diagnose(job: Job, run: Run, build: Build) -> None:
    settled = decisions.settled(job.language, run.revision)
    words = [found.word for found in Tally(**run.tally).rejected()]
    words = words[: WORDS_DIAGNOSED + len(settled)]
    shards = [
        {"run": run.pk, "build": build.pk, "words": words[start : start + WORDS_A_SHARD]}
        for start in range(0, len(words), WORDS_A_SHARD)
    ]
    jobs.held(job).update(result={"stage": DIAGNOSE}, done=0, total=len(shards))
    run.diagnoses = [
        done["diagnoses"] for done in distribute(job, DIAGNOSE, _diagnose_shard, shards)
    ]
    run.complete = True
    with transaction.atomic():
        jobs.report(job, len(shards), len(shards))
        run.save(update_fields=["diagnoses", "complete"])
        run.text.runs.filter(build__lt=run.build).exclude(tally={}).update(tally={}, diagnoses=[])


def _count_shard(arguments: jobs.Json) -> jobs.Json:
    first = arguments["first"]
    passages = Text(pk=arguments["text"]).passages.filter(number__gte=first)[:PASSAGES_A_SHARD]
    sentences = [sentence for passage in passages for sentence in passage.sentences()]
    tokenizer = tools.reader(_build(arguments)).tokenizer
    tally = count(tokenizer, sentences, first * SENTENCES_A_PASSAGE)
    return {"tally": vars(tally), "gold": list(count_gold(sentences).items())}


def _diagnose_shard(arguments: jobs.Json) -> jobs.Json:
    stored = Run.objects.filter(pk=arguments["run"]).values_list("tally", flat=True).first()
    if stored is None:  # Its test was cancelled, and a newer one has begun.
        raise jobs.Stopped
    tally = Tally(**stored)
    diagnoser = Diagnoser(tools.ranker(_build(arguments)), tally.words, tally.gold)
    found = runs.Diagnoses(tuple(map(diagnoser.diagnose, arguments["words"])))
    return {"diagnoses": plain.dumps(found).decode()}


def _build(arguments: jobs.Json) -> Build:
    if build := Build.objects.filter(pk=arguments["build"]).first():
        return build
    raise jobs.Failure(
        gettext_noop("The build was replaced by newer ones while the text was being tested.")
    )


def _newly_known(tally: Tally, other: Tally) -> list[str]:
    words = sorted(tally.known.keys() - other.known, key=lambda word: (-tally.known[word], word))
    return words[:_WORDS_LISTED]
