"""Undoing, for pages and the API: a small change at once, and a large one by a worker."""

import time

from django.db.models import TextField
from django.db.models.functions import Cast, Length
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from boas.accounts.models import User
from boas.elicitation import history
from boas.elicitation.errors import Blocked, LosesLaterWork, Refusal
from boas.elicitation.history.journal import TooManyRows
from boas.elicitation.models import Change
from boas.jobs import failures, jobs
from boas.jobs.models import Job

UNDO = "undo"
# This many rows are written back in a few tenths of a second.
ROWS_AT_ONCE = 2000
_CHARACTERS_A_ROW = 50
_POLL_SECONDS = 0.1
# A caller who is waiting must have an answer, even from a server whose workers are all away.
_WORKER_AWAITED_SECONDS = 30


def begin(change: Change, user: User, *, confirmed: bool = False, seen: str = "") -> Change | Job:
    """As `history.undo`, but for a large one give the job that does it. Then see `outcome`."""
    size = Change.objects.filter(pk=change.pk).values_list(Length(Cast("edits", TextField())))
    try:
        if size.get()[0] <= ROWS_AT_ONCE * _CHARACTERS_A_ROW:
            return history.undo(change, user, confirmed=confirmed, seen=seen, limit=ROWS_AT_ONCE)
    except TooManyRows:  # A small change, such as adding a part of speech, can carry much.
        pass
    asked = {"change": change.pk, "confirmed": confirmed, "seen": seen, "locale": get_language()}
    key, language = f"{change.pk} by {user.pk}", change.language
    running = language.jobs.filter(kind=UNDO, key=key, state=Job.State.RUNNING).first()
    if running and running.arguments == asked:
        return running
    # The slow lane may well be busy learning from the very import that is being undone.
    return jobs.enqueue(UNDO, language, asked, key=key, user=user, lane=Job.Lane.QUICK)


def undo_and_wait(change: Change, user: User, *, confirmed: bool = False, seen: str = "") -> Change:
    job = begin(change, user, confirmed=confirmed, seen=seen)
    if isinstance(job, Change):
        return job
    deadline = time.monotonic() + _WORKER_AWAITED_SECONDS
    while job.active:
        if job.state == Job.State.QUEUED and time.monotonic() > deadline:
            jobs.run(job.pk)
        time.sleep(_POLL_SECONDS)
        job.refresh_from_db()
    return outcome(job)


def carry_out(job: Job) -> jobs.Json:
    """A question or a refusal is a result too: the job has found it out."""
    asked = job.arguments
    change = job.language.changes.defer("edits").get(pk=asked["change"])
    try:
        done = history.undo(change, job.user, confirmed=asked["confirmed"], seen=asked["seen"])
    except LosesLaterWork as loss:
        return {"question": [str(loss), loss.examples, loss.count, loss.digest]}
    except Blocked as blocked:
        return {"blocked": [str(blocked), blocked.by]}
    except Refusal as refusal:
        raise jobs.Failure(str(refusal)) from refusal
    return {"change": done.pk}


def outcome(job: Job) -> Change:
    """Give or raise what `history.undo` did, in a job that has ended."""
    result = job.result or {}
    if "question" in result:
        raise LosesLaterWork(*result["question"])
    if "blocked" in result:
        raise Blocked(*result["blocked"])
    if "change" not in result:
        raise Refusal(failures.translated(job.error) or _("The undo was cancelled."))
    return job.language.changes.defer("edits").get(pk=result["change"])
