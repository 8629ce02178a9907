"""Looking words up for the API: in the request while that is quick, and the rest in a worker.

What a batch costs depends on the language as well as on its size: generating a form walks the whole
table of its lemma. So the request keeps an eye on its own CPU time. Results are made as JSON text,
a few words at a time, so that writing them out is counted too and a worker's need not be parsed.
"""

import base64
import json
import threading
import time
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import asdict, dataclass
from typing import Any, Literal
from uuid import uuid4

from analyzers import Analysis, Analyzer
from boas.builds import cache
from boas.builds.models import Build
from boas.jobs import jobs, waiting
from boas.jobs.jobs import Json
from boas.jobs.models import Job

LOOK_UP = "look-up"
# The CPU time after which a request leaves the rest of its batch to a worker.
SECONDS_HERE = 0.3
# Plain analysis is several times faster in batches. Any other one look-up may take 0.1 s.
_ANALYSED_AT_ONCE = 250
# How long a stranger's batch waits for the quick lane, when the slow one has not taken it.
QUICK_LANE_SECONDS = 25
# Each that waits for a worker takes up one of a web process's few threads.
_waiting_strangers = threading.BoundedSemaphore(2)


@dataclass(frozen=True)
class Lookup:
    """What to find out about each word."""

    action: Literal["analyze", "text", "generate", "suggest"]
    gloss: bool = False
    distance: int = 1

    def results(self, analyzer: Analyzer, words: Sequence[Any]) -> list[Json]:
        """For `generate`, each word is a mapping with `lemma` and `tags`.

        For `text`, each is a whole text, and gives a result for each of its words.
        """
        if self.action == "text":
            return [word for written in words for word in self.in_text(analyzer, written)]
        if self.action == "generate":
            return [_generated(analyzer, word["lemma"], word["tags"]) for word in words]
        if self.action == "suggest":
            return [_suggested(analyzer, word, self.distance) for word in words]
        return [
            {"word": word, "analyses": glossed(analyzer, found) if self.gloss else plain(found)}
            for word, found in zip(words, analyzer.analyze_many(words), strict=True)
        ]

    def in_text(self, analyzer: Analyzer, written: str) -> Iterator[Json]:
        """Each word of a running text, as soon as it is found."""
        for start, end, forms in analyzer.tokenizer.locate(written):
            found = [analysis for form in forms for analysis in analyzer.analyze(form)]
            shown = glossed(analyzer, found) if self.gloss else plain(found)
            yield {"start": start, "end": end, "word": written[start:end], "analyses": shown}

    def in_steps(self, analyzer: Analyzer, words: Sequence[Any]) -> Iterator[tuple[int, bytes]]:
        """How many words are done so far, and the last step's results with commas between."""
        is_quick = self.action == "analyze" and not self.gloss and not analyzer.orthography.optional
        step = _ANALYSED_AT_ONCE if is_quick else 1
        for start in range(0, len(words), step):
            yield start + step, _encoded(self.results(analyzer, words[start : start + step]))[1:-1]


def batch(
    build: Build, lookup: Lookup, words: Sequence[Any], *, started: float, member: bool
) -> bytes:
    """The results as a JSON array. Raises `waiting.NoWorker` if a stranger's cannot be finished.

    `started` is the thread's CPU time when the request began.
    """
    pieces, until = [], started + SECONDS_HERE
    for done, piece in lookup.in_steps(cache.analyzer(build), words):
        pieces.append(piece)
        if done < len(words) and time.thread_time() >= until:
            pieces.append(_in_worker(build, lookup, words[done:], member))
            break
    return b"[%b]" % b",".join(pieces)


def text(build: Build, lookup: Lookup, written: str, *, started: float, member: bool) -> bytes:
    """As `batch`, for the words of a running text. A worker that takes over starts afresh."""
    pieces = []
    for word in lookup.in_text(cache.analyzer(build), written):
        if time.thread_time() >= started + SECONDS_HERE:
            return b"[%b]" % _in_worker(build, lookup, [written], member)
        pieces.append(_encoded(word))
    return b"[%b]" % b",".join(pieces)


def finish_batch(job: Job) -> Json:
    build = job.language.builds.filter(stamp=job.arguments["build"]).first()
    if build is None:
        raise jobs.Failure("That build is no longer kept. Choose another.")
    words = json.loads(_unpacked(job.arguments["words"]))
    steps = Lookup(**job.arguments["lookup"]).in_steps(cache.analyzer(build), words)
    return {"results": _packed(b",".join(piece for _, piece in steps), level=1)}


def plain(analyses: Iterable[Analysis]) -> list[Json]:
    return [
        {"form": found.form, "lemma": found.lemma, "tags": found.tags, "lexeme": found.lexeme}
        for found in analyses
    ]


def glossed(analyzer: Analyzer, analyses: Sequence[Analysis]) -> list[Json]:
    pairs = zip(plain(analyses), map(analyzer.gloss, analyses), strict=True)
    return [shown | gloss._asdict() for shown, gloss in pairs]


def _generated(analyzer: Analyzer, lemma: str, tags: str) -> Json:
    return {"lemma": lemma, "tags": tags, "forms": plain(analyzer.generate(lemma, tags))}


def _suggested(analyzer: Analyzer, word: str, distance: int) -> Json:
    misses = [
        {"form": miss.form, "distance": miss.distance, "analyses": plain(miss.analyses)}
        for miss in analyzer.near(word, distance)
    ]
    return {"word": word, "suggestions": misses}


def _in_worker(build: Build, lookup: Lookup, words: Sequence[Any], member: bool) -> bytes:
    packed = _packed(_encoded(words), level=0)
    asked = {"build": str(build.stamp), "lookup": asdict(lookup), "words": packed}

    def offered(lane: str, patience: float) -> bytes:
        job = jobs.enqueue(LOOK_UP, build.language, asked, key=uuid4().hex, lane=lane)
        try:
            return _unpacked(waiting.result(job, patience=patience, or_here=member)["results"])
        finally:  # The words that people ask about are not kept.
            Job.objects.filter(pk=job.pk).only("id").delete()

    with nullcontext() if member else _place_to_wait():
        with suppress(waiting.NoWorker):
            return offered(Job.Lane.SLOW, waiting.PICK_UP_SECONDS)
        # One large build can fill the slow lane for minutes. The quick lane's jobs take seconds.
        return offered(Job.Lane.QUICK, QUICK_LANE_SECONDS)


@contextmanager
def _place_to_wait() -> Iterator[None]:
    if not _waiting_strangers.acquire(timeout=waiting.PICK_UP_SECONDS):
        raise waiting.NoWorker
    try:
        yield
    finally:
        _waiting_strangers.release()


_encoder = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"))


def _encoded(value: object) -> bytes:
    return _encoder.encode(value).encode()


def _packed(data: bytes, level: int) -> str:
    """As a string that a job's JSON can hold whatever the words are. Only a worker compresses."""
    return base64.b64encode(zlib.compress(data, level)).decode()


def _unpacked(packed: str) -> bytes:
    return zlib.decompress(base64.b64decode(packed))
