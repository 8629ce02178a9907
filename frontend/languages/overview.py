"""A language's front page."""

import re
from dataclasses import dataclass

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.builds import cache, cores
from boas.builds import operations as builds
from boas.builds.models import Build
from boas.elicitation.history.overruled import overruled
from boas.elicitation.labels import Label, Labels
from boas.elicitation.models import Language
from boas.server import example
from frontend.languages.progress import PartOfSpeechProgress, kinds_of, next_step
from frontend.site.notices import notice
from frontend.words.cellstate import isolated
from learner.model.orthography import normalize

_NOTICES_SHOWN = 8
_NEAR_SHOWN = 6


@dataclass(frozen=True)
class Notice:
    text: str
    lexeme: str
    lemma: str


@dataclass(frozen=True)
class ShownAnalysis:
    form: str
    lexeme: str
    lemma: str
    label: Label


@language_view(Action.VIEW)
def overview(request: SignedInRequest, language: Language) -> HttpResponse:
    kinds, status = kinds_of(language), builds.status(language)
    notices = _notices(language, request.user.get_username())
    evaluation = builds.latest_evaluation(language)
    context = {
        "language": language,
        "note": _note(language),
        "kinds": kinds,
        "step": next_step(language, kinds, may_set_up=Action.DESCRIBE in request.rights),
        "status": status,
        "words": sum(kind.words for kind in kinds),
        "answers": sum(kind.answers for kind in kinds),
        "typed": sum(kind.typed for kind in kinds),
        "imported": sum(kind.imported for kind in kinds),
        "gained": _gained(kinds, status.build),
        "evaluation": evaluation,
        "measuring": builds.is_evaluating(language) and not evaluation,
        "notices": notices[:_NOTICES_SHOWN],
        "more_notices": len(notices[_NOTICES_SHOWN:]),
    }
    return render(request, "overview.html", context)


@language_view(Action.VIEW)
def look_up(request: SignedInRequest, language: Language) -> HttpResponse:
    word, build = normalize(request.GET.get("word", "")), builds.latest(language)
    found, near = [], []
    if word and build:
        analyzer = cache.analyzer(build)
        small = analyzer.orthography.lower(word)
        found = analyzer.analyze(word) or analyzer.analyze(small)
        if not found:
            near = [miss.analyses[0] for miss in analyzer.near(small, 2)[:_NEAR_SHOWN]]
    labels = Labels.for_language(language)
    # A word may have been deleted since the build.
    words = language.lexemes.filter(pk__in=[a.lexeme for a in found or near])
    parts = {str(pk): labels[pos] for pk, pos in words.values_list("pk", "pos")}
    readings = [
        ShownAnalysis(a.form, a.lexeme, a.lemma, parts[a.lexeme].cell(a.cell))
        for a in found or near
        if a.lexeme in parts
    ]
    context = {"language": language, "word": word, "known": bool(found), "readings": readings}
    return render(request, "parts/readings.html", context)


@language_view(Action.ANSWER)
@require_POST
def relearn(request: SignedInRequest, language: Language) -> HttpResponse:
    builds.request_build(language)
    return redirect(language)


def _note(language: Language) -> list[tuple[str, str, int | None]]:
    """Each run of text, with the starred word after it and that word's id."""
    if not language.note:
        return []
    # The example's note is Boas's own, until someone rewrites it.
    note = _(example.NOTE) if language.note == example.NOTE else language.note
    pieces = re.split(r"\*([^*]+)\*", note)
    texts, words = pieces[::2], [*pieces[1::2], ""]
    ids = dict(language.lexemes.filter(lemma__in=words).values_list("lemma", "pk"))
    return [(text, word, ids.get(word)) for text, word in zip(texts, words, strict=True)]


def _gained(kinds: list[PartOfSpeechProgress], build: Build | None) -> int:
    """Cells that the analyzer fills and that nobody typed or imported."""
    given = sum(kind.typed + kind.imported for kind in kinds)
    return max(0, build.cells - given) if build else 0


def _notices(language: Language, reader: str) -> list[Notice]:
    changed = _("%(name)s changed a form that you wrote.")
    texts = [
        (changed % {"name": isolated(one.by)}, str(one.word)) for one in overruled(language, reader)
    ]
    if core := cores.latest(language):
        texts += [(notice(message), message.lexeme) for message in core.grammar.messages]
    words = language.lexemes.filter(pk__in={word for _text, word in texts if word})
    lemmas = {"": "", **{str(pk): lemma for pk, lemma in words.values_list("pk", "lemma")}}
    return [
        Notice(text, word, lemmas[word]) for text, word in dict.fromkeys(texts) if word in lemmas
    ]
