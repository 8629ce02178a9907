"""Rules, affixes and derivations for the grammar's pages: `{% load grammar %}`."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from django import template
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import mark_safe
from django.utils.translation import gettext

from boas.review.layers import Trace
from frontend.grammar.grammar_view import Terms, Vocabulary, paradigm_url
from frontend.templatetags.pages import isolated
from learner.display.evidence import untouched
from learner.display.notation import (
    in_order,
    show_affix,
    show_morpheme,
    show_process,
    show_rule,
    show_segmented,
)
from learner.display.sentences import Wording, process_sentence, sentence
from learner.model.description import Cell
from learner.model.grammar import Entry, Paradigm, Why
from learner.model.orthography import Word, join
from learner.model.processes import Process
from learner.model.rules import Rule, Step

register = template.Library()
register.simple_tag(paradigm_url)
register.filter("affix", show_affix)
register.filter(in_order)
register.filter("morpheme", show_morpheme)
register.filter("pieces", isolated)
register.filter("process", show_process)
register.filter("glosses", Trace.glosses)
register.filter("segmented", show_segmented)
register.filter("spelled", join)
register.filter("written", show_rule)

# Control characters, which no word holds. They stand for tags until the sentence is escaped.
_OPEN, _CLOSE = "\x0e", "\x0f"


class DerivationLine(NamedTuple):
    change: Rule | Process
    html: str


@register.filter
def at(mapping: Mapping[Any, Any], key: object) -> Any:
    return mapping.get(key)


@register.filter
def term(tags: Sequence[str] | str, terms: Terms) -> str:
    """A cell or some values in linguistic terms."""
    return terms.name(tags.split(";") if isinstance(tags, str) else tags)


@register.filter
def terms_for(vocabulary: Vocabulary, pos: str) -> Terms:
    return vocabulary[pos]


@register.filter
def said(change: Rule | Process, terms: Terms) -> str:
    """It as a sentence, its letters set apart and isolated from the text's direction."""
    wording = Wording(gettext, f"{_OPEN}{{}}{_CLOSE}".format, terms.name)
    if isinstance(change, Rule):
        text = escape(sentence(change, wording))
    else:
        text = escape(process_sentence(change, wording))
    return mark_safe(text.replace(_OPEN, '<bdi class="cited">').replace(_CLOSE, "</bdi>"))


@register.filter
def variants(forms: Sequence[str]) -> str:
    return format_html_join(" / ", '<bdi class="form">{}</bdi>', ((form,) for form in forms)) or "—"


@register.simple_tag
def forms_of(paradigm: Paradigm, entry: Entry, cell: Cell) -> str:
    return variants(paradigm.forms(entry, cell))


@register.filter
def why(reason: Why) -> str:
    return {
        Why.IRREGULAR: gettext("the rules give another form"),
        Why.VARIANTS: gettext("has variants"),
        Why.ABSENT: gettext("does not exist"),
        Why.UNSURE: gettext("unsure"),
        Why.PREDICTED: gettext("predicted by analogy"),
    }.get(reason, str(reason))


@register.filter
def highlighted(steps: Sequence[Step], start: Word) -> list[DerivationLine]:
    """Each step's result, with what its rule put in marked; ∅ where it only took out."""
    lines = []
    for step in steps:
        rule = step.rule
        change = format_html("<mark>{}</mark>", show_segmented(rule.replacement) or "∅")
        first, *others = untouched(rule, start)
        # Only at the very start does an empty prefix go without its boundary.
        runs = [show_segmented(first), *(show_segmented(("-", *run))[1:] for run in others)]
        lines.append(DerivationLine(rule, mark_safe(change.join(map(escape, runs)))))
        start = step.result
    return lines


@register.filter
def process_steps(processes: Sequence[Process], stem: Word) -> list[DerivationLine]:
    """The stem after each process, with what that put in marked."""
    lines = []
    for process in processes:
        runs = groupby(process.traced(stem), lambda traced: traced[1] is None)
        texts = [(added, join(symbol for symbol, _ in run)) for added, run in runs]
        marked = (format_html("<mark>{}</mark>", t) if added else escape(t) for added, t in texts)
        lines.append(DerivationLine(process, mark_safe("".join(marked))))
        stem = process.apply(stem)
    return lines
