"""Pieces that any page of a language may use: `{% load pages %}`."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html, format_html_join

from boas.elicitation.labels import Label
from boas.elicitation.models import Language
from boas.jobs import failures
from frontend.site.writing import direction, keys_of
from learner.display.notation import rule_parts
from learner.model.rules import Rule

register = template.Library()
register.filter("failure", failures.translated)


@register.simple_tag(takes_context=True)
def tab(context: template.Context, route: str, text: str, exact: bool = False) -> str:
    """A link in the language's navigation, marked on its own page and those below it."""
    url, path = reverse(route, args=[context["language"].pk]), context["request"].path
    current = path == url if exact else path.startswith(url)
    link = '<a href="{}" aria-current="page">{}</a>' if current else '<a href="{}">{}</a>'
    return format_html(link, url, text)


@register.simple_tag(takes_context=True)
def page_url(context: template.Context, number: int, name: str, anchor: str) -> str:
    """This address with another page number."""
    query = context["request"].GET.copy()
    query[name or "page"] = str(number)
    return f"?{query.urlencode()}{f'#{anchor}' if anchor else ''}"


@register.simple_tag(takes_context=True)
def answered_form(context: template.Context) -> list[tuple[str, str]]:
    """The fields of the form that this page answers; none if it held a file or a password."""
    request = context["request"]
    if request.FILES or any("password" in name for name in request.POST):
        return []
    return [(name, value) for name, values in request.POST.lists() for value in values]


@register.inclusion_tag("parts/keys.html")
def character_bar(language: Language, word: str = "") -> dict[str, Any]:
    """Keys that type into the text field used last. `word` gets a key of its own."""
    keys = keys_of(language)
    return {
        "keys": keys,
        "word": word,
        "cased": any(key.capital != key.text for key in keys),
        "direction": direction(word + "".join(key.text for key in keys)),
    }


@register.filter
def worded(label: Label) -> str:
    """Everyday words, which give way to linguistic terms when the reader asks for those."""
    return format_html(
        '<span class="everyday">{}</span><span class="linguistic">{}</span>',
        label.everyday,
        label.linguistic or label.everyday,
    )


@register.filter
def notation(rule: Rule) -> str:
    return isolated(rule_parts(rule))


def isolated(parts: Iterable[str]) -> str:
    """A rule's parts, each set apart so that right-to-left letters do not reorder them."""
    joined = format_html_join(" ", "<bdi>{}</bdi>", ((part,) for part in parts))
    return format_html('<span class="rule">{}</span>', joined)


@register.simple_tag
def spelling(way: str = "auto") -> str:
    """Attributes for a field that holds the language, which a phone must not "correct"."""
    return format_html(
        'dir="{}" autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false"',
        way,
    )
