"""Comparing two builds: at once if they are small, and otherwise in a job."""

import hashlib
import json
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext_noop

from boas.builds.models import Build
from boas.jobs import jobs
from boas.jobs.models import Job

# Two builds that fill so many cells between them are read and compared in a tenth of a second.
QUICKLY_COMPARED = 30_000
# Long enough for the page to show why the job failed.
_RETRY_AFTER = timedelta(minutes=1)


def comparison(kind: str, old: Build, new: Build, asked: jobs.Json, *, small: bool = True) -> Job:
    """The job of this kind. One that was done at once is not saved.

    A result is used again, so `asked` must hold all else that it depends on. `small` is false
    where something besides the builds' size makes the work long.
    """
    language, arguments = new.language, {"builds": [str(old.stamp), str(new.stamp)], **asked}
    if small and old.cells + new.cells <= QUICKLY_COMPARED:
        job = Job(language=language, kind=kind, arguments=arguments, state=Job.State.DONE)
        try:
            job.result = jobs.handlers()[kind](job)
        except jobs.Failure as failure:
            job.state, job.error = Job.State.FAILED, str(failure)
        return job
    key = hashlib.sha256(json.dumps(arguments).encode()).hexdigest()
    earlier = language.jobs.filter(kind=kind, key=key).exclude(
        state__in=[Job.State.FAILED, Job.State.CANCELLED],
        finished__lt=timezone.now() - _RETRY_AFTER,
    )
    return earlier.first() or jobs.enqueue(kind, language, arguments, key=key)


def pair_of(job: Job) -> tuple[Build, Build]:
    old, new = (job.language.builds.filter(stamp=one).first() for one in job.arguments["builds"])
    if old is None or new is None:
        raise jobs.Failure(gettext_noop("That build is no longer kept. Choose another."))
    return old, new
