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
from boas.builds.operations import Status
from learner.grammar import Grammar

CAPACITY = 8
# A grammar that fills so many cells is read and surveyed in about a tenth of a second.
WORTH_WAITING_FOR = 5000
# Reading a grammar slows every other thread, so the page that asked for it is sent first.
HEAD_START_SECONDS = 0.3

Preparation = Callable[[Build, Grammar], object]


class _Loaded:
    """One build in memory. Of the threads that want a part, one makes it and the others wait."""

    def __init__(self, build: Build) -> None:
        self.build = build
        self.lock, self.grammar_lock = threading.Lock(), threading.Lock()
        self.analyzer: Analyzer | None = None
        self.reader: threading.Timer | None = None
        self.ready = False

    def read(self, analyzer: Analyzer) -> Grammar:
        with self.grammar_lock:
            return analyzer.grammar

    def read_ahead(self, analyzer: Analyzer, prepare: Preparation) -> None:
        try:
            with suppress(AnalyzerError):  # Whoever asks for the grammar next hears of it.
                prepare(self.build, self.read(analyzer))
        finally:
            self.ready = True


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


def readable(status: Status, prepare: Preparation) -> Status:
    """The status for a page that must not wait while a large grammar is read.

    A thread reads it and calls `prepare`, which must not use the database. Until then the build
    counts as being made, and the one that was ready before it stands.
    """
    build = status.build
    if build is None or build.cells <= WORTH_WAITING_FOR or (loaded := _slot(build)).ready:
        return status
    if loaded.reader is None:
        arguments = analyzer(build), prepare
        loaded.reader = threading.Timer(HEAD_START_SECONDS, loaded.read_ahead, arguments)
        loaded.reader.start()
    with _lock:
        earlier = next((held.build for held in _siblings(build) if held.ready), None)
    return replace(status, build=earlier, working=True, fresh=False)


def remember(build: Build, compiled: Analyzer) -> None:
    """Spare the worker that made a build from reading it back for the next."""
    _slot(build).analyzer = compiled


def _slot(build: Build) -> _Loaded:
    with _lock:
        if build.stamp not in _loaded:
            # Two of a language are enough to compare builds, or to serve the published one. The
            # last that `readable` made ready stays too.
            siblings = _siblings(build)
            ready = next((held for held in siblings if held.ready), None)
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
