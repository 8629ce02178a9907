"""Asking for builds, finding them, publishing and pruning them."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F, Max
from django.db.models.functions import TruncDate
from django.utils import timezone

from boas.builds.models import Build
from boas.elicitation.models import Cell, Language
from boas.jobs import jobs
from boas.jobs.models import Job

BUILD = "build"
RELEARN = "relearn"
EVALUATE = "evaluate"
# Tables with no more cells than this in all are built in about a second.
QUICKLY_BUILT = 2000
# A build of more words than this would hold up other relearning, and goes in the slow lane.
DICTIONARY = 2000
KEEP_NEWEST = 20
KEEP_DAILY = timedelta(days=30)


@dataclass(frozen=True)
class BuildStatus:
    build: Build | None
    """The last good build."""
    working: bool
    """Another is waiting or being made."""
    error: str
    """Why the newest attempt failed, if it did."""
    fresh: bool
    """The build has everything that has been said."""


def request_build(language: Language) -> Job:
    """Have the language relearned. Call it inside the transaction that changed the description."""
    if Cell.objects.filter(pos__lexemes__language=language).order_by()[QUICKLY_BUILT:].exists():
        jobs.enqueue(RELEARN, language, lane=Job.Lane.QUICK)
    slow = language.lexemes.order_by()[DICTIONARY:].exists()
    return jobs.enqueue(BUILD, language, lane=Job.Lane.SLOW if slow else Job.Lane.QUICK)


def rebuild_on_change(language: Language, **kwargs: object) -> None:
    """An undo also cancels the learning under way: what it took back may be what keeps that busy.

    Other changes do not, or no build would ever end while people type.
    """
    if language.changes.values_list("undoes", flat=True).first():
        stop_learning(language)
    request_build(language)


def stop_learning(language: Language) -> None:
    """Cancel the jobs that are learning from the description as it was."""
    for job in language.jobs.filter(kind__in=[BUILD, RELEARN, EVALUATE], state=Job.State.RUNNING):
        jobs.cancel(job)


def latest(language: Language) -> Build | None:
    return language.builds.first()


def published(language: Language) -> Build | None:
    return language.builds.filter(published=True).first()


def stable(language: Language) -> Build | None:
    """The published build, or the latest where none is published."""
    return language.builds.order_by("-published", "-number").first()


def offered(language: Language, *, member: bool) -> Build | None:
    """The build for someone who names none. An outsider gets the published one and no other."""
    return stable(language) if member else published(language)


def status(language: Language) -> BuildStatus:
    # The job is read first: a build that ends in between then shows as working, never as missing.
    job = language.jobs.filter(kind=BUILD).order_by(F("finished").desc(nulls_first=True)).first()
    build = latest(language)
    fresh = build is not None and build.revision >= language.revision
    error = job.error if job and not fresh else ""
    return BuildStatus(build, job is not None and job.active, error, fresh)


def latest_evaluation(language: Language) -> dict[str, Any] | None:
    """Accuracy on held-out lexemes, from the newest build for which it has been measured."""
    measured = language.builds.filter(evaluation__isnull=False)
    evaluation: dict[str, Any] | None = measured.values_list("evaluation", flat=True).first()
    return evaluation


def is_evaluating(language: Language) -> bool:
    return language.jobs.filter(kind=EVALUATE, state__in=jobs.ACTIVE).exists()


@transaction.atomic
def publish(build: Build) -> None:
    """Make this the build that downloads and the API use unless told otherwise."""
    unpublish(build.language)
    build.published = build.was_published = True
    build.save(update_fields=["published", "was_published"])


@transaction.atomic
def unpublish(language: Language) -> None:
    lock(language).builds.filter(published=True).update(published=False)


@transaction.atomic
def prune(language: Language) -> None:
    """Keep the 20 newest builds, each day's last for 30 days, and all that were ever published."""
    builds = lock(language).builds
    recent = builds.filter(created__gte=timezone.now() - KEEP_DAILY)
    daily = recent.values(day=TruncDate("created")).annotate(last=Max("number"))
    newest = builds.values_list("number", flat=True)[:KEEP_NEWEST]
    kept = {*newest, *(day["last"] for day in daily)}
    builds.filter(was_published=False).exclude(number__in=kept).only("id").delete()


def lock(language: Language) -> Language:
    """Wait for others who are changing the language or its builds, until the transaction ends."""
    return Language.objects.select_for_update(no_key=True).get(pk=language.pk)
