"""Samples the unfinished words that the "What next" page ranks by how unsure their predictions are.

A page has time to predict only a few tables, and fewer as Boas learns from more. By then most words
are predicted well, too, so a small random sample seldom holds a doubtful one. Once many words are
answered, a worker therefore predicts a larger sample and shortlists its most doubtful words, and
pages sample from that shortlist.
"""

from django.db.models import Count, F, QuerySet

from boas.builds.cores import Learned
from boas.elicitation import queue
from boas.elicitation.describing import excerpt
from boas.elicitation.lexicon import unfinished
from boas.elicitation.models import Language, Lexeme
from boas.jobs import jobs
from boas.jobs.models import Job
from learner.model.grammar import Grammar

SHORTLIST = "shortlist"
MANY_ANSWERED = 50
# The shortlist waits for a pause in the typing.
_DELAY_SECONDS = 5
# In pages' samples: how many the worker weighs, and how many it keeps.
_WEIGHED, _KEPT = 8, 1.5
# Shortlisted words are all doubtful, so a page needs no more than it shows.
_SHOWN = 6
# Multiplying ids by a large number modulo a prime shuffles them, alike on every database.
_STRIDE, _PRIME = 618_041, 1_000_003


def doubts(language: Language, core: Learned, skipped: int = 0) -> list[queue.Doubt]:
    """Unfinished words, the most doubtful first. Each edit and each skip gives a new sample."""
    words, sampled = unfinished(language).exclude(pk=skipped), []
    done = language.jobs.filter(kind=SHORTLIST, state=Job.State.DONE)
    if listed := done.values_list("result", flat=True).first():
        sampled = _sample(language, words.filter(pk__in=listed["lexemes"]), _SHOWN, skipped)
    if len(sampled) < _SHOWN:
        sampled = _sample(language, words, _pool_size(language), skipped)
    return queue.by_doubt(core.predictor, excerpt(sampled))


def request_shortlist(language: Language, grammar: Grammar) -> None:
    if sum(bool(entry.answered) for _, entry in grammar.entries()) > MANY_ANSWERED:
        jobs.enqueue(SHORTLIST, language, delay=_DELAY_SECONDS)


def shortlist(language: Language, core: Learned) -> list[int]:
    size = _pool_size(language)
    sampled = _sample(language, unfinished(language), _WEIGHED * size)
    doubtful = queue.by_doubt(core.predictor, excerpt(sampled))
    return [int(doubt.lexeme.id) for doubt in doubtful[: int(_KEPT * size)]]


def _pool_size(language: Language) -> int:
    sizes = language.parts_of_speech.annotate(size=Count("cells")).values_list("size", flat=True)
    return queue.pool_size(max(sizes, default=0))


def _sample(language: Language, words: QuerySet[Lexeme], size: int, shift: int = 0) -> list[Lexeme]:
    lot = (F("pk") + language.revision * size + shift) * _STRIDE % _PRIME
    return list(words.order_by(lot).only("language")[:size])
