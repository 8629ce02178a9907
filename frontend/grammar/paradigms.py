"""Reading the grammar: its paradigms, each one's affixes and rules, and its weak spots."""

from dataclasses import dataclass
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import HttpResponse

from boas.accounts.permissions import Action, SignedInRequest, language_view
from boas.elicitation.models import Language
from boas.review import evidence
from boas.review.amending import read_rule
from boas.review.finding import writing
from boas.review.models import RuleDecision
from boas.review.rules import decisions_on
from frontend.grammar.affixes import Affixes
from frontend.grammar.grammar_view import GrammarView, reads_grammar, shown_status
from frontend.site.shared import reload_unless
from learner.display.evidence import Support
from learner.display.notation import show_rule
from learner.model.grammar import Paradigm
from learner.model.rules import Rule

PAGE = 100
_PANES = 4
_EXCEPTIONS_SHOWN = 20


@dataclass(frozen=True)
class RuleView:
    number: int
    support: Support
    decision: RuleDecision | None

    @property
    def rule(self) -> Rule:
        return self.support.rule


class SetAside(NamedTuple):
    """A decision on a rule that the build does not have. `rule` is None if it cannot be read."""

    notation: str
    decision: RuleDecision
    rule: Rule | None


@language_view(Action.VIEW)
@reads_grammar
def index(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    grammar = reading.grammar
    rows = [
        {
            "paradigm": paradigm,
            "terms": reading.terms[paradigm.pos],
            "primary": reading.primary(paradigm),
            "listed": sum(len(entry.listed) for entry in paradigm.entries),
        }
        for paradigm in grammar.paradigms
    ]
    splits: dict[str, list[str]] = {}
    for message in grammar.messages:
        if message.code == "split" and message.lexeme in grammar.by_id:
            splits.setdefault(message.text, []).append(message.lexeme)
    proposals = [(text, grammar.by_id[words[0]][0], words) for text, words in splits.items()]
    return reading.render(request, "index", rows=rows, splits=proposals)


@language_view(Action.VIEW)
@reads_grammar
def paradigm(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    shown = reading.paradigm(request)
    row, primary = reading.row(shown), reading.primary(shown)
    rules, set_aside = rules_of(reading, shown)
    exemptions = list(islice(evidence.exemptions(shown), _EXCEPTIONS_SHOWN + 1))
    entries = sorted(shown.entries, key=attrgetter("lemma"))
    entries.sort(key=lambda entry: not entry.answered)
    return reading.render(
        request,
        "paradigm",
        paradigm=shown,
        row=row,
        mergeable=sum(other.pos == shown.pos for other in reading.grammar.paradigms) > 1,
        primary=primary,
        affixes=Affixes(shown, primary),
        panes=Paginator(reading.terms[shown.pos].panes(shown), _PANES).get_page(
            request.GET.get("panes")
        ),
        affix_url=reading.url("affix", shown),
        rules=rules,
        set_aside=set_aside,
        surveyed=reading.survey(shown).entries,
        exemptions=exemptions[:_EXCEPTIONS_SHOWN],
        more_exemptions=len(exemptions) > _EXCEPTIONS_SHOWN,
        page=Paginator(entries, PAGE).get_page(request.GET.get("page")),
    )


@language_view(Action.VIEW)
@reads_grammar
def weak(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    """Rules that few answers support, the weakest and most relied on first."""
    decided = RuleDecision.objects.filter(paradigm__pos__language=reading.language)
    vouched = set(decided.values_list("paradigm__key", "notation"))
    paradigms = reading.grammar.paradigms
    surveys = list(map(reading.glance, paradigms))
    rows = [
        (paradigm, reading.terms[paradigm.pos], RuleView(number, support, None))
        for paradigm, survey in zip(paradigms, surveys, strict=True)
        for number, support in enumerate(survey.rules, 1)
        if support.weak and (paradigm.id, show_rule(support.rule)) not in vouched
    ]
    rows.sort(key=lambda row: (row[2].support.words, -len(row[2].support.dependent)))
    page = Paginator(rows, PAGE).get_page(request.GET.get("page"))
    surveyed = sum(survey.entries for survey in surveys)
    return reading.render(
        request, "weak", page=page, surveyed=surveyed, words=reading.build.lexemes
    )


@language_view(Action.VIEW)
@reads_grammar
def listed(request: SignedInRequest, reading: GrammarView) -> HttpResponse:
    only = reading.paradigm(request) if "id" in request.GET else None
    paradigms = [only] if only else reading.grammar.paradigms
    found = [one for p in paradigms for one in evidence.exemptions_of(reading.build, p)]
    reasons = list(dict.fromkeys(exemption.reason for exemption in found if exemption.reason))
    if (wanted := request.GET.get("why")) in reasons:
        found = [exemption for exemption in found if exemption.reason == wanted]
    page = Paginator(found, PAGE).get_page(request.GET.get("page"))
    return reading.render(request, "listed", page=page, only=only, reasons=reasons, wanted=wanted)


@language_view(Action.VIEW)
def progress(request: SignedInRequest, language: Language) -> HttpResponse:
    return reload_unless(shown_status(language).working)


def rules_of(reading: GrammarView, paradigm: Paradigm) -> tuple[list[RuleView], list[SetAside]]:
    row, orthography = reading.row(paradigm), writing(reading.language)
    decisions = decisions_on(row, orthography) if row else {}
    rules = [
        RuleView(number, support, decisions.pop(show_rule(support.rule), None))
        for number, support in enumerate(reading.survey(paradigm).rules, 1)
    ]
    return rules, [SetAside(n, d, read_rule(n, orthography)) for n, d in decisions.items()]
