"""The job that undoes a large change."""

from django.utils import translation

from boas.builds import jobs
from boas.builds.models import Job
from boas.elicitation import undoing


@jobs.handler(undoing.UNDO)
def undo(job: Job) -> jobs.Json:
    with translation.override(job.arguments["locale"]):
        return undoing.carry_out(job)
