"""Sharing one job's work among the workers, as the test of a text does.

The job offers its items as shards, which are jobs in the slow lane, where they hold up nobody's
relearning. It then works through the items itself from the front, taking back each shard that is
still waiting, while the others start from the back. So it ends even if no other worker is free.
Nor does it wait long for one that is slow or dead: it takes that shard back too.
"""

import time
from collections.abc import Callable, Sequence, Set

from django.utils.translation import gettext_noop

from boas.jobs import jobs
from boas.jobs.models import Job

POLL_SECONDS = 0.05


def distribute(
    job: Job, kind: str, do: Callable[[jobs.Json], jobs.Json], items: Sequence[jobs.Json]
) -> list[jobs.Json]:
    """`do` for each item, in order. Give the largest first.

    An item is the arguments of its shard, and the handler of `kind` must give what `do` gives.
    """
    offered = _offer(job, kind, dict(enumerate(items[1:], 1)))
    results: dict[int, jobs.Json] = {}
    # No shard is larger than this job's own first item, so none should take longer.
    longest, busy_until = 0.0, time.monotonic()
    while missing := [at for at in range(len(items)) if at not in results]:
        if offered:
            _report(job, offered, results.keys(), len(items))
        now = time.monotonic()
        states = jobs.ACTIVE if now - busy_until > longest else [Job.State.QUEUED]
        for at in missing:
            if at not in offered or _take_back(offered[at], states):
                results[at] = do(items[at])
                busy_until = time.monotonic()
                longest = max(longest, busy_until - now)
                break
            if (result := _collect(offered[at])) is not None:
                results[at] = result
                break
        else:
            time.sleep(POLL_SECONDS)
    if offered:
        jobs.report(job, len(items), len(items))
        _clear(job)
    return [results[at] for at in range(len(items))]


def _clear(job: Job) -> None:
    job.shards.only("id", "parent").delete()


def _offer(job: Job, kind: str, arguments: dict[int, jobs.Json]) -> dict[int, int]:
    """The id of the shard for each item."""
    common = {"parent": job, "language_id": job.language_id, "kind": kind, "user_id": job.user_id}
    shards = {
        at: Job(key=f"{job.pk}.{at}", arguments=given, deadline=jobs.lease(), **common)
        for at, given in arguments.items()
    }
    if shards:  # An earlier try may have left some.
        _clear(job)
    for shard in reversed(Job.objects.bulk_create(shards.values())):
        if not jobs.send(shard):
            break
    return {at: shard.pk for at, shard in shards.items()}


def _report(job: Job, offered: dict[int, int], in_hand: Set[int], total: int) -> None:
    done = set(job.shards.filter(state=Job.State.DONE).values_list("pk", flat=True))
    jobs.report(job, len(in_hand | {at for at, pk in offered.items() if pk in done}), total)


def _take_back(shard_id: int, states: Sequence[str]) -> bool:
    shard = Job.objects.filter(pk=shard_id, state__in=states)
    return shard.exists() and bool(shard.update(state=Job.State.CANCELLED))


def _collect(shard_id: int) -> jobs.Json | None:
    """The shard's result, or None while another worker is still at it."""
    shard = Job.objects.filter(pk=shard_id).only("state", "result", "error").first()
    if shard is None:  # A later try of this job has cleared its shards away.
        raise jobs.Stopped
    if shard.state in {Job.State.FAILED, Job.State.CANCELLED}:
        raise jobs.Failure(shard.error or gettext_noop("A part of the work was cancelled."))
    return shard.result if shard.state == Job.State.DONE else None
