"""Each process keeps the analyzers and predictors of the builds that it used last."""

import threading
from collections import OrderedDict
from uuid import UUID

import analyzers
from analyzers import Analyzer
from boas.builds.models import Build
from learner.grammar import Grammar
from learner.prediction import Predictor

CAPACITY = 8


class _Loaded:
    """One build in memory. Of the threads that want a part, one makes it and the others wait."""

    def __init__(self, build: Build) -> None:
        self.language = build.language_id
        self.lock = threading.RLock()
        self.analyzer: Analyzer | None = None
        self.predictor: Predictor | None = None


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
    with _slot(build).lock:
        return analyzer(build).grammar


def predictor(build: Build) -> Predictor:
    loaded = _slot(build)
    with loaded.lock:
        if loaded.predictor is None:
            loaded.predictor = Predictor(grammar(build))
        return loaded.predictor


def remember(build: Build, compiled: Analyzer) -> None:
    """Spare the worker that made a build from reading it back for the next."""
    _slot(build).analyzer = compiled


def _slot(build: Build) -> _Loaded:
    with _lock:
        if build.stamp not in _loaded:
            # Two of a language are enough to compare builds, or to serve the published one.
            siblings = [key for key, held in _loaded.items() if held.language == build.language_id]
            for stamp in siblings[:-1]:
                del _loaded[stamp]
            if len(_loaded) >= CAPACITY:
                _loaded.popitem(last=False)
            _loaded[build.stamp] = _Loaded(build)
        _loaded.move_to_end(build.stamp)
        return _loaded[build.stamp]
