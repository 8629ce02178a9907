"""Each process keeps the analyzers and grammars of the builds that it used last."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from uuid import UUID

import analyzers
from analyzers import Analyzer, AnalyzerError
from boas.builds.models import Build
from boas.builds.operations import BuildStatus
from learner.model.grammar import Grammar

CAPACITY = 8
# A grammar that fills so many cells is read and surveyed in about a tenth of a second.
WORTH_WAITING_FOR = 5000
# Reading a grammar slows every other thread, so the page that asked for it is sent first.
HEAD_START_SECONDS = 0.3

Preparation = Callable[[Build, Analyzer], object]


class _Loaded:
    """One build in memory. Of the threads that want a part, one makes it and the others wait."""

    def __init__(self, build: Build) -> None:
        self.build = build
        self.lock, self.grammar_lock = threading.Lock(), threading.Lock()
        self.analyzer: Analyzer | None = None
        self.prepared: dict[Preparation, bool] = {}
        """Whether each preparation that has been started has ended."""

    def read(self, analyzer: Analyzer) -> Grammar:
        with self.grammar_lock:
            return analyzer.grammar

    def read_ahead(self, analyzer: Analyzer, prepare: Preparation) -> None:
        try:
            with suppress(AnalyzerError):  # Whoever asks for the grammar next hears of it.
                self.read(analyzer)
                prepare(self.build, analyzer)
        finally:
            self.prepared[prepare] = True


_loaded: OrderedDict[UUID, _Loaded] = OrderedDict()
_lock = threading.Lock()


def archive(build: Build) -> bytes:
    """The build's `.boas` file."""
    return bytes(Build.objects.values_list("archive", flat=True).get(pk=build.pk))


def analyzer(build: Build) -> Analyzer:
    loaded = _slot(build)
    with loaded.lock:
        if loaded.analyzer is None:
            loaded.analyzer = analyzers.load(archive(build))
        return loaded.analyzer


def grammar(build: Build) -> Grammar:
    """With every lexeme. Where the rules and the answered words will do, `cores` is quicker."""
    return _slot(build).read(analyzer(build))


def is_prepared(build: Build, prepare: Preparation) -> bool:
    """Whether a page can use a build's grammar, and what `prepare` makes of it, without waiting.

    If not, a thread reads the grammar and calls `prepare`, which must not use the database.
    """
    if build.cells <= WORTH_WAITING_FOR:
        return True
    loaded, arguments = _slot(build), (analyzer(build), prepare)
    with _lock:
        if prepare not in loaded.prepared:
            loaded.prepared[prepare] = False
            threading.Timer(HEAD_START_SECONDS, loaded.read_ahead, arguments).start()
    return loaded.prepared[prepare]


def readable(status: BuildStatus, prepare: Preparation) -> BuildStatus:
    """Until a build `is_prepared` it counts as being made, and the one before it stands."""
    build = status.build
    if build is None or is_prepared(build, prepare):
        return status
    with _lock:
        earlier = next((one.build for one in _siblings(build) if one.prepared.get(prepare)), None)
    return replace(status, build=earlier, working=True, fresh=False)


def remember(build: Build, compiled: Analyzer) -> None:
    """Spare the worker that made a build from reading it back for the next."""
    _slot(build).analyzer = compiled


def _slot(build: Build) -> _Loaded:
    with _lock:
        if build.stamp not in _loaded:
            # Two of a language are enough to compare builds, or to serve the published one. The
            # last that was prepared stays too.
            siblings = _siblings(build)
            ready = next((held for held in siblings if any(held.prepared.values())), None)
            for held in siblings[1:]:
                if held is not ready:
                    del _loaded[held.build.stamp]
            if len(_loaded) >= CAPACITY:
                _loaded.popitem(last=False)
            _loaded[build.stamp] = _Loaded(build)
        _loaded.move_to_end(build.stamp)
        return _loaded[build.stamp]


def _siblings(build: Build) -> list[_Loaded]:
    """The builds of its language, the last used first."""
    held = reversed(_loaded.values())
    return [one for one in held if one.build.language_id == build.language_id]
