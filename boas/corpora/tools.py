"""Each process keeps what it made to test the builds that it used last."""

from functools import lru_cache

from analyzers import Analyzer
from analyzers.corpus.checks import Reader
from analyzers.diagnosis.ranking import Ranker
from boas.builds import cache
from boas.builds.models import Build

_reader = lru_cache(maxsize=2)(Reader)
_ranker = lru_cache(maxsize=2)(Ranker)


def reader(build: Build) -> Reader:
    return _reader(cache.analyzer(build))


def ranker(build: Build) -> Ranker:
    """`.guesser` is the build's guesser."""
    return _ranker(cache.analyzer(build))


def has_ranker(build: Build) -> bool:
    """Whether a page can ask for it. A large build's takes seconds, and is begun by this."""
    return cache.is_prepared(build, _make_ranker)


def _make_ranker(build: Build, analyzer: Analyzer) -> None:
    _ranker(analyzer)
