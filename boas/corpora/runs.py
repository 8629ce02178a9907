"""Starting and cancelling a text's test, and reading what it found."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from uuid import UUID

from analyzers.corpus.coverage import Rejected, Tally
from analyzers.diagnosis.diagnosing import Diagnoser
from analyzers.diagnosis.grouping import CauseGroup, group
from analyzers.diagnosis.suggestions import Diagnosis
from analyzers.storage import plain
from boas.accounts.models import User
from boas.builds import operations as builds
from boas.builds.models import Build
from boas.corpora import decisions, tools
from boas.corpora.models import Run, Text
from boas.jobs import jobs
from boas.jobs.models import Job

TEST = "test-text"


@dataclass(frozen=True)
class RunStatus:
    run: Run | None
    """The newest complete run."""
    previous: Run | None
    job: Job | None
    """The newest attempt. While it is active, `done` and `total` are its progress."""
    learning: bool
    """A build is being made, and the text will be tested again after it."""
    built: bool
    """The language has a build to test with."""
    fresh: bool
    """The run is of the latest build."""
    error: str
    """Why the newest test, or the build that it waits for, failed."""

    @property
    def testing(self) -> bool:
        return self.job is not None and self.job.active

    @property
    def working(self) -> bool:
        return self.learning or self.testing


@dataclass(frozen=True)
class Diagnoses:
    """Those that one worker made, as they are stored."""

    items: tuple[Diagnosis, ...]


@dataclass(frozen=True)
class Results:
    tally: Tally
    diagnoses: Mapping[str, Diagnosis]
    """Of the commonest rejected words; `diagnose` makes the others when they are asked for."""

    @cached_property
    def rejected(self) -> dict[str, Rejected]:
        """The commonest first."""
        return {found.word: found for found in self.tally.rejected()}

    @cached_property
    def words(self) -> dict[str, int]:
        return self.tally.words


def start(text: Text, user: User | None = None) -> Job:
    """Have the text tested with the latest build."""
    return jobs.enqueue(TEST, text.language, {"text": text.pk}, key=str(text.pk), user=user)


def test_all(build: Build, **kwargs: object) -> None:
    for text in build.language.texts.filter(deleted=False):
        start(text)


def cancel(text: Text) -> None:
    """The last complete run stays."""
    for job in text.language.jobs.filter(kind=TEST, key=str(text.pk), state__in=jobs.ACTIVE):
        jobs.cancel(job)


def status(text: Text) -> RunStatus:
    # Read in the order in which the work is handed on, so that none slips through unseen.
    learned = builds.status(text.language)
    job = text.language.jobs.filter(kind=TEST, key=str(text.pk)).first()
    run, previous, *_ = *text.runs.filter(complete=True)[:2], None, None
    fresh = bool(run and learned.build and run.build == learned.build.number)
    error = learned.error or (job.error if job and not fresh else "")
    return RunStatus(run, previous, job, learned.working, learned.build is not None, fresh, error)


def results(text: Text) -> tuple[Run, Results] | None:
    """The newest complete run, with its details."""
    while run := text.runs.filter(complete=True).first():
        try:
            return run, _results(run.pk, run.stamp)
        except Run.DoesNotExist:  # A newer run has just taken its place.
            continue
    return None


def groups(text: Text) -> list[CauseGroup]:
    """The misses that nobody has decided on, by cause, those that win most first."""
    if (found := results(text)) is None:
        return []
    run, details = found
    settled = decisions.settled(text.language, run.revision)
    return group(item for word, item in details.diagnoses.items() if word not in settled)


def diagnose(text: Text, word: str) -> Diagnosis | None:
    """What the latest build makes of a word that it rejects, in the light of the text."""
    build, found = builds.latest(text.language), results(text)
    if build is None or tools.reader(build).analyze(word):
        return None
    if stored := _stored(found, build, word):
        return stored
    details = found[1] if found else Results(Tally(), {})
    return Diagnoser(tools.ranker(build), details.words, details.tally.gold).diagnose(word)


def is_quickly_diagnosed(text: Text, build: Build, word: str) -> bool:
    """If not, it will be in a few seconds."""
    return _stored(results(text), build, word) is not None or tools.has_ranker(build)


def _stored(found: tuple[Run, Results] | None, build: Build, word: str) -> Diagnosis | None:
    return found[1].diagnoses.get(word) if found and found[0].build == build.number else None


@lru_cache(maxsize=4)
def _results(run_id: int, stamp: UUID) -> Results:
    rows = Run.objects.filter(pk=run_id).exclude(tally={})
    tally, stored = rows.values_list("tally", "diagnoses").get()
    batches = [plain.loads(Diagnoses, batch.encode()) for batch in stored]
    return Results(Tally(**tally), {item.word: item for batch in batches for item in batch.items})
