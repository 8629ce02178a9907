"""Rules, affixes and derivations for the grammar's pages: `{% load grammar %}`."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django import template
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import mark_safe
from django.utils.translation import gettext

from frontend.grammar.reading import Terms, paradigm_url
from learner.grammar import Why
from learner.notation import in_order, show_affix, show_rule, show_segmented
from learner.orthography import Word, join
from learner.rules import Rule, Step
from learner.sentences import Wording, sentence
from learner.support import untouched

register = template.Library()
register.simple_tag(paradigm_url)
register.filter("affix", show_affix)
register.filter(in_order)
register.filter("segmented", show_segmented)
register.filter("spelled", join)
register.filter("written", show_rule)

# Control characters, which no word holds. They stand for tags until the sentence is escaped.
_OPEN, _CLOSE = "\x0e", "\x0f"


class Line(NamedTuple):
    rule: Rule
    html: str


@register.filter
def at(mapping: Mapping[Any, Any], key: object) -> Any:
    return mapping.get(key)


@register.filter
def term(tags: Sequence[str] | str, terms: Terms) -> str:
    """A cell or some values in linguistic terms."""
    return terms.name(tags.split(";") if isinstance(tags, str) else tags)


@register.filter
def said(rule: Rule, terms: Terms) -> str:
    """The rule as a sentence, its letters set apart and isolated from the text's direction."""
    text = escape(sentence(rule, Wording(gettext, f"{_OPEN}{{}}{_CLOSE}".format, terms.name)))
    return mark_safe(text.replace(_OPEN, '<bdi class="cited">').replace(_CLOSE, "</bdi>"))


@register.filter
def pieces(parts: Sequence[str]) -> str:
    """A rule that comes as its parts, shown as `notation` shows one."""
    isolated = format_html_join(" ", "<bdi>{}</bdi>", ((part,) for part in parts))
    return format_html('<span class="rule">{}</span>', isolated)


@register.filter
def variants(forms: Sequence[str]) -> str:
    isolated = format_html_join(" / ", '<bdi class="form">{}</bdi>', ((form,) for form in forms))
    return isolated or "—"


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
def highlighted(steps: Sequence[Step], start: Word) -> list[Line]:
    """Each step's result, with what its rule put in marked; ∅ where it only took out."""
    lines = []
    for step in steps:
        rule = step.rule
        change = format_html("<mark>{}</mark>", show_segmented(rule.replacement) or "∅")
        first, *others = untouched(rule, start)
        # Only at the very start does an empty prefix go without its boundary.
        runs = [show_segmented(first), *(show_segmented(("-", *run))[1:] for run in others)]
        lines.append(Line(rule, mark_safe(change.join(map(escape, runs)))))
        start = step.result
    return lines
