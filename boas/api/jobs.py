"""Long work: polling it, cancelling it and trying it again."""

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from rest_framework import serializers
from rest_framework.response import Response

from boas.accounts.permissions import Action, require
from boas.addresses import absolute
from boas.api.endpoints import Call, endpoint
from boas.api.errors import NotReady
from boas.api.fields import Serializer, Shape, text
from boas.builds.lookups import LOOK_UP
from boas.builds.operations import BUILD
from boas.jobs import jobs, models
from boas.transfers.restoring import RESTORE


class Job(serializers.ModelSerializer[models.Job]):
    url = serializers.SerializerMethodField()

    class Meta:
        model = models.Job
        fields = read_only_fields = [
            "id", "url", "kind", "state", "done", "total", "attempts", "result", "error",
            "created", "started", "finished",
        ]  # fmt: skip

    def get_url(self, job: models.Job) -> str:
        if job.kind == RESTORE:  # Its language is nobody's until it is done.
            path = reverse("api:get_restoring", args=[job.pk])
        else:
            path = reverse("api:get_job", args=[job.language_id, job.pk])
        return absolute(self.context["request"], path)


class JobFilter(Serializer):
    kind = text(required=False)
    state = serializers.ChoiceField(models.Job.State.choices, required=False)


def accepted(call: Call, work: object, shape: Shape = Job) -> Response:
    """202 with a job, or with something that has one. `Location` is the job to poll."""
    data = shape(work, context={"request": call.request}).data
    job = data.get("job", data)
    return Response(data, 202, headers={"Location": job["url"]} if job else None)


@endpoint(Action.VIEW, query=JobFilter, returns=Job, paged=True)
def list_jobs(call: Call) -> QuerySet[models.Job]:
    """List the last week's jobs, newest first."""
    return _jobs(call).filter(**call.query)


@endpoint(Action.VIEW, returns=Job)
def get_job(call: Call, job_id: int) -> models.Job:
    """Poll a job until its state is done, failed or cancelled."""
    return get_object_or_404(_jobs(call), pk=job_id)


@endpoint(Action.ANSWER, returns=Job)
def cancel_job(call: Call, job_id: int) -> models.Job:
    """Cancel a job. One that has ended stays as it is."""
    jobs.cancel(job := _own(call, job_id))
    return job


@endpoint(Action.ANSWER, returns=Job, status=202)
def retry_job(call: Call, job_id: int) -> Response:
    """Queue a failed or cancelled job again."""
    job = _own(call, job_id)
    if job.kind != BUILD:  # Its starter may have had a higher role then.
        require(call.rights, Action.DESCRIBE)
    if job.state not in {job.State.FAILED, job.State.CANCELLED}:
        raise NotReady(
            f"This job is {job.state}: only one that failed or was cancelled is retried."
        )
    return accepted(call, jobs.retry(job))


def _jobs(call: Call) -> QuerySet[models.Job]:
    return call.language.jobs.filter(parent=None).exclude(kind=LOOK_UP).defer("arguments")


def _own(call: Call, job_id: int) -> models.Job:
    job = get_object_or_404(_jobs(call), pk=job_id)
    if job.user_id not in {None, call.user.pk} and Action.MANAGE not in call.rights:
        raise PermissionDenied("Someone else started this job.")
    return job
