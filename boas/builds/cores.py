"""A language's core: its grammar with the words that it is learned from, and few others.

Nearly all of a dictionary's build goes on words that nobody has answered. The core leaves those
out, so it is relearned within a second of a correction and read in milliseconds. It predicts any
word's table, and every build renews it. Each process keeps the cores that it loaded last.
"""

import threading
from collections import OrderedDict

from analyzers.storage import grammar_json
from boas.builds.models import Core
from boas.elicitation.models import Language
from learner.edit_model.source import load_networks
from learner.model.grammar import Grammar
from learner.prediction.predictor import Predictor

CAPACITY = 32


class Learned:
    """A core in memory. Of the threads that want its predictor, one makes it and the rest wait."""

    def __init__(self, core: Core, before: "Learned | None") -> None:
        self.number, self.revision, self.stamp = core.number, core.revision, core.stamp
        self.grammar: Grammar = grammar_json.loads(bytes(core.grammar))
        self._networks = load_networks(bytes(core.networks))
        self._predictor: Predictor | None = None
        self._earlier: Learned | None = before.ready if before else None
        self._lock = threading.Lock()

    @property
    def predictor(self) -> Predictor:
        with self._lock:
            if self._predictor is None:
                self._predictor, self._earlier = Predictor(self.grammar, self._networks), None
            return self._predictor

    @property
    def ready(self) -> "Learned | None":
        """The last core whose predictor has been made: this one or an earlier one."""
        return self._earlier or (self if self._predictor else None)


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
        return _keep(language, Learned(core, held)) if core else None
    except ValueError:  # It is damaged, and the next change replaces it.
        return None


def at_hand(language: Language, number: int) -> Learned | None:
    """A core with this number or a later one: one that is ready if it will do, else the latest."""
    held = _held.get(language.pk)
    ready = held.ready if held else None
    return ready if ready and ready.number >= number else latest(language)


def _keep(language: Language, learned: Learned) -> Learned:
    with _lock:
        held = _held.pop(language.pk, None)
        _held[language.pk] = held if held and held.stamp == learned.stamp else learned
        if len(_held) > CAPACITY:
            _held.popitem(last=False)
        return _held[language.pk]
