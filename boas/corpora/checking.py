"""Analyses that people approved or rejected, checked at each build, and two builds compared."""

from collections import Counter
from collections.abc import Iterable

from django.db.models import Count, Max
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from analyzers.corpus.checks import AnalyzerComparison, compare
from boas.accounts.models import User
from boas.accounts.permissions import Action
from boas.builds import comparisons
from boas.builds.models import Build
from boas.corpora import runs, tools
from boas.corpora.models import Checkup, Run, Verdict
from boas.elicitation.cleaning import clean_tag, clean_text, clean_word
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.history import recording
from boas.elicitation.models import Language
from boas.jobs.models import Job

COMPARE = "compare-analyses"
# Two look-ups of each take a few seconds.
MAX_COMPARED = 50_000
# The words of so many sentences are compared in about a tenth of a second.
_FEW_SENTENCES = 100

_SUMMARIES = {
    True: gettext_noop("Approved %(form)s as %(lemma)s, %(cell)s"),
    False: gettext_noop("Rejected %(form)s as %(lemma)s, %(cell)s"),
    None: gettext_noop("Stopped checking %(form)s as %(lemma)s, %(cell)s"),
}


def judge(
    language: Language,
    user: User | None,
    word: str,
    lemma: str,
    tags: Iterable[str],
    approved: bool | None,
) -> None:
    """Say that an analysis is right or wrong, or with None take that back. Nothing is relearned."""
    orthography = orthography_of(language)
    word, lemma = clean_word(word, orthography), clean_word(lemma, orthography)
    cleaned = list(dict.fromkeys(map(clean_tag, tags)))
    if not cleaned:
        raise Refusal(_("An analysis needs at least one tag."))
    joined = clean_text(";".join(cleaned))
    with recording(
        language,
        user,
        _SUMMARIES[approved],
        describes=False,
        right=Action.ANSWER,
        form=word,
        lemma=lemma,
        cell=joined,
    ) as journal:
        rows = language.verdicts.filter(word=word, lemma=lemma)
        old = next((row for row in rows if row.value.tags == set(cleaned)), None)
        if old and approved is None:
            journal.delete(old)
        elif old:
            journal.update(old, approved=approved)
        elif approved is not None:
            journal.create(
                Verdict(language=language, word=word, lemma=lemma, tags=joined, approved=approved)
            )


def failures(build: Build) -> list[Verdict]:
    """The verdicts, as they are now, that the build goes against."""
    verdicts = build.language.verdicts.all()
    return [verdict for verdict in verdicts if not tools.reader(build).holds(verdict.value)]


def check_build(build: Build, **kwargs: object) -> None:
    if total := build.language.verdicts.count():
        failed = [verdict.word for verdict in failures(build)]
        Checkup.objects.update_or_create(build=build, defaults={"total": total, "failed": failed})


def request_comparison(old: Build, new: Build, *, whole: bool = False) -> Job:
    """The job that does `compare_builds`. Unless it is `whole`, it lists only the first words."""
    tested = Run.objects.filter(complete=True).values("text")
    texts = new.language.texts.filter(deleted=False, pk__in=tested).order_by("pk")
    sizes = dict(texts.values_list("pk", "sentences"))
    verdicts = new.language.verdicts.aggregate(count=Count("pk"), last=Max("pk"))
    small = sum(sizes.values()) + verdicts["count"] <= _FEW_SENTENCES
    asked = {"texts": list(sizes), "verdicts": verdicts, "whole": whole}
    return comparisons.comparison(COMPARE, old, new, asked, small=small)


def compare_builds(old: Build, new: Build) -> AnalyzerComparison:
    """On the commonest words of the language's texts, and the words with a verdict."""
    words = Counter[str]()
    for text in new.language.texts.filter(deleted=False):
        if found := runs.results(text):
            words.update(found[1].words)
    judged = dict.fromkeys(new.language.verdicts.values_list("word", flat=True), 0)
    chosen = judged | dict(words.most_common(MAX_COMPARED))
    return compare(tools.reader(old), tools.reader(new), chosen)
