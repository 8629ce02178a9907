"""What the grammar's pages share: the latest build, its paradigms, and the words for its cells."""

from collections.abc import Callable, Iterable
from functools import cached_property, wraps
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from analyzers import Analyzer
from boas.accounts.permissions import SignedInRequest
from boas.builds import cache
from boas.builds import operations as builds
from boas.builds.models import Build
from boas.elicitation.errors import Refusal
from boas.elicitation.labels import Labels
from boas.elicitation.models import Cell, Language, PartOfSpeech
from boas.elicitation.models import Paradigm as ParadigmRow
from boas.review.evidence import exemptions_of, glance_at, primary_of, survey_of
from boas.review.finding import named_paradigm, paradigm_in
from frontend.site.layout import Pane, panes
from learner.display.evidence import Survey
from learner.model.grammar import Entry, Paradigm

View = Callable[..., HttpResponseBase]


class Terms:
    """Linguistic terms for one part of speech. A build may know one that has since been deleted."""

    def __init__(self, labels: Labels) -> None:
        self.labels = labels

    def name(self, tags: Iterable[str]) -> str:
        return self.labels.cell(tags).linguistic

    @cached_property
    def cells(self) -> list[Cell]:
        return list(self.labels.pos.cells.all()) if self.labels.pos.pk else []

    def panes(self, paradigm: Paradigm) -> list[Pane]:
        return panes(self.labels, [cell for cell in self.cells if cell.value in paradigm.affixes])


class Vocabulary:
    def __init__(self, language: Language) -> None:
        self.parts = {x.pos.tag: Terms(x) for x in Labels.for_language(language).values()}

    def __getitem__(self, pos: str) -> Terms:
        return self.parts.get(pos) or Terms(Labels(PartOfSpeech(tag=pos), ()))


class GrammarView:
    """One request's view of a build."""

    def __init__(self, language: Language, status: builds.BuildStatus, build: Build) -> None:
        self.language, self.status, self.build = language, status, build
        self.grammar = cache.grammar(build)
        self.terms = Vocabulary(language)

    def paradigm(self, request: SignedInRequest) -> Paradigm:
        """The one that the address names. Its id may hold any character, so it is in the query."""
        if paradigm := paradigm_in(self.grammar, request.GET.get("id", "")):
            return paradigm
        raise Refusal(_("There is no such paradigm. Boas may have regrouped the words since."))

    def row(self, paradigm: Paradigm) -> ParadigmRow | None:
        return named_paradigm(self.language, paradigm.id)

    def primary(self, paradigm: Paradigm) -> Entry | None:
        return primary_of(paradigm)

    def survey(self, paradigm: Paradigm) -> Survey:
        return survey_of(self.build, paradigm)

    def glance(self, paradigm: Paradigm) -> Survey:
        return glance_at(self.build, self.grammar, paradigm)

    def url(self, route: str, paradigm: Paradigm, **query: str) -> str:
        return paradigm_url(route, self.language, paradigm.id, **query)

    def render(self, request: SignedInRequest, name: str, /, **context: Any) -> HttpResponse:
        if paradigm := context.get("paradigm"):
            context["terms"] = self.terms[paradigm.pos]
        usual: dict[str, Any] = {
            "language": self.language,
            "status": self.status,
            "build": self.build,
        }
        usual |= {"vocabulary": self.terms, "orthography": self.grammar.orthography}
        return render(request, f"grammar/{name}.html", usual | context)


def paradigm_url(route: str, language: Language, paradigm: str, **query: str) -> str:
    path = reverse(f"grammar:{route}", args=[language.pk])
    return f"{path}?{urlencode({'id': paradigm, **query})}"


def shown_status(language: Language) -> builds.BuildStatus:
    """A large grammar is shown only once it has been read and surveyed, which takes seconds."""
    return cache.readable(builds.status(language), _survey_all)


def _survey_all(build: Build, analyzer: Analyzer) -> None:
    grammar = analyzer.grammar
    grammar.by_id  # noqa: B018
    for paradigm in grammar.paradigms:
        exemptions_of(build, paradigm)
        survey_of(build, paradigm)
        glance_at(build, grammar, paradigm)


def reads_grammar(view: View) -> View:
    """Gives the view a `GrammarView` in place of the language. What has gone leads to the index."""

    @wraps(view)
    def reading(request: SignedInRequest, language: Language, **kwargs: Any) -> HttpResponseBase:
        status = shown_status(language) if request.method == "GET" else builds.status(language)
        if status.build is None or not status.build.lexemes:
            return render(request, "grammar/nothing.html", {"language": language, "status": status})
        try:
            return view(request, GrammarView(language, status, status.build), **kwargs)
        except Refusal as refusal:
            messages.error(request, str(refusal))
            return redirect("grammar:index", language.pk)

    return reading
