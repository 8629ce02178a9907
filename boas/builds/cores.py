"""A language's core: its grammar with the words that it is learned from, and few others.

Nearly all of a dictionary's build goes on words that nobody has answered. The core leaves those
out, so it is relearned within a second of a correction and read in milliseconds. It predicts any
word's table, and every build renews it. Each process keeps the cores that it used last.
"""

import threading
from collections import OrderedDict

from analyzers import grammar_json
from boas.builds.models import Core
from boas.elicitation.models import Language
from learner.grammar import Grammar
from learner.prediction import Predictor

CAPACITY = 32


class Learned:
    """A core in memory. Of the threads that want its predictor, one makes it and the rest wait."""

    def __init__(self, core: Core) -> None:
        self.number, self.revision, self.stamp = core.number, core.revision, core.stamp
        self.grammar: Grammar = grammar_json.loads(bytes(core.grammar))
        self._predictor: Predictor | None = None
        self._lock = threading.Lock()

    @property
    def predictor(self) -> Predictor:
        with self._lock:
            self._predictor = self._predictor or Predictor(self.grammar)
            return self._predictor


_held: OrderedDict[int, Learned] = OrderedDict()
_lock = threading.Lock()


def latest(language: Language) -> Learned | None:
    """None until something has been learned."""
    row = Core.objects.filter(language=language)
    held = _held.get(language.pk)
    if held and row.filter(stamp=held.stamp).exists():
        return held
    core = row.first()
    try:
        learned = Learned(core) if core else None
        if learned and held:
            # Saves go on with the core in memory, and do not wait while the next is made ready.
            _ = learned.predictor
        return _keep(language, learned) if learned else None
    except ValueError:  # It is damaged, and the next change replaces it.
        return None


def at_hand(language: Language, number: int) -> Learned | None:
    """A core with this number or a later one: that in memory if it will do, or else the latest."""
    held = _held.get(language.pk)
    return held if held and held.number >= number else latest(language)


def _keep(language: Language, learned: Learned) -> Learned:
    with _lock:
        held = _held.pop(language.pk, None)
        _held[language.pk] = held if held and held.stamp == learned.stamp else learned
        if len(_held) > CAPACITY:
            _held.popitem(last=False)
        return _held[language.pk]
