"""The jobs that read and write files. A row that is gone was discarded or dealt with."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils import translation

from boas.elicitation.errors import Refusal
from boas.elicitation.namesakes import Namesakes
from boas.jobs import jobs
from boas.jobs.models import Job
from boas.readers import ReadError
from boas.transfers import exporting, importing, restoring
from boas.transfers.models import Download, Import


@contextmanager
def _explained(job: Job) -> Iterator[None]:
    """What the job says of a file is in the language of the person who asked for it."""
    try:
        with translation.override(job.arguments["locale"]):
            yield
    except (ReadError, Refusal) as error:
        raise jobs.Failure(str(error)) from error


@jobs.handler(importing.PREVIEW)
def preview(job: Job) -> None:
    with _explained(job):
        for row in Import.objects.filter(pk=job.arguments["id"]):
            importing.preview(row)


@jobs.handler(importing.IMPORT)
def carry_out(job: Job) -> None:
    with _explained(job):
        for row in Import.objects.filter(pk=job.arguments["id"]):
            namesakes = job.arguments.get("namesakes", Namesakes.KEEP)
            importing.carry_out(row, job.user, job.arguments["overwrite"], namesakes)


@jobs.handler(restoring.RESTORE)
def restore(job: Job) -> jobs.Json:
    with _explained(job):
        for row in Import.objects.filter(pk=job.arguments["id"]):
            assert job.user, "accounts are closed, and never deleted"
            restoring.carry_out(row, job.user)
    return {"language": job.language_id}


@jobs.handler(exporting.EXPORT)
def prepare(job: Job) -> None:
    with _explained(job):
        for row in Download.objects.filter(pk=job.arguments["id"]).defer("data"):
            exporting.prepare(row)
