"""Drawing the words that "What next" weighs.

A page has time to predict only a few tables, and fewer as Boas learns from more. By then most words
are predicted well, too. So once many are answered, a worker weighs a larger draw and shortlists the
most doubtful words, and pages draw from those.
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
# In pages' draws: how many the worker weighs, and how many it keeps.
_WEIGHED, _KEPT = 8, 1.5
# Shortlisted words are all doubtful, so a page needs no more than it shows.
_SHOWN = 6
# Multiplying ids by a large number modulo a prime shuffles them, alike on every database.
_STRIDE, _PRIME = 618_041, 1_000_003


def doubts(language: Language, core: Learned, skipped: int = 0) -> list[queue.Doubt]:
    """Unfinished words, the most doubtful first. The draw changes with each edit and each skip."""
    words, drawn = unfinished(language).exclude(pk=skipped), []
    done = language.jobs.filter(kind=SHORTLIST, state=Job.State.DONE)
    if listed := done.values_list("result", flat=True).first():
        drawn = _draw(language, words.filter(pk__in=listed["lexemes"]), _SHOWN, skipped)
    if len(drawn) < _SHOWN:
        drawn = _draw(language, words, _pool_size(language), skipped)
    return queue.by_doubt(core.predictor, excerpt(drawn))


def request_shortlist(language: Language, grammar: Grammar) -> None:
    if sum(bool(entry.answered) for _, entry in grammar.entries()) > MANY_ANSWERED:
        jobs.enqueue(SHORTLIST, language, delay=_DELAY_SECONDS)


def shortlist(language: Language, core: Learned) -> list[int]:
    size = _pool_size(language)
    drawn = _draw(language, unfinished(language), _WEIGHED * size)
    doubtful = queue.by_doubt(core.predictor, excerpt(drawn))
    return [int(doubt.lexeme.id) for doubt in doubtful[: int(_KEPT * size)]]


def _pool_size(language: Language) -> int:
    sizes = language.parts_of_speech.annotate(size=Count("cells")).values_list("size", flat=True)
    return queue.pool_size(max(sizes, default=0))


def _draw(language: Language, words: QuerySet[Lexeme], size: int, shift: int = 0) -> list[Lexeme]:
    lot = (F("pk") + language.revision * size + shift) * _STRIDE % _PRIME
    return list(words.order_by(lot).only("language")[:size])
