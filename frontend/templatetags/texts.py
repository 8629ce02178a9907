"""Words of the language inside sentences of the interface: `{% load texts %}`."""

from collections.abc import Sequence

from django import template
from django.utils.formats import number_format
from django.utils.html import format_html, format_html_join

from analyzers.diagnosis.edits import Alignment
from analyzers.diagnosis.suggestions import Suggestion
from frontend.site import writing
from frontend.templatetags.pages import isolated

register = template.Library()
register.filter(writing.direction)
register.filter("parts", isolated)

_WORDS_SHOWN = 8


@register.filter
def cited(word: str) -> str:
    return format_html('<i class="form">{}</i>', word)


@register.filter
def some_words(words: Sequence[str]) -> str:
    shown = [*words[:_WORDS_SHOWN], *["…"] * (len(words) > _WORDS_SHOWN)]
    return format_html_join(", ", "<bdi>{}</bdi>", ((word,) for word in shown))


@register.filter
def percent(share: float) -> str:
    """A text with one unknown word never shows as wholly known."""
    rounded = min(round(100 * share, 1), 100 if share == 1 else 99.9)
    return f"{number_format(rounded, 1)}%"


@register.filter
def change(found: Suggestion) -> str:
    return isolated([letter(found.old) or "∅", "→", letter(found.new) or "∅"])


@register.filter
def letter(text: str) -> str:
    """A space, a joiner or a lone mark, in a shape that can be seen."""
    if text == " ":
        return "␣"
    return writing.visible(text) if len(text) == 1 else text


@register.filter
def unlike_marked(alignment: Alignment) -> str:
    """The near form, with the letters marked in which it differs from the word."""
    pieces = (
        old if old == new else format_html("<mark>{}</mark>", old or "·") for old, new in alignment
    )
    return format_html_join("", "{}", ((piece,) for piece in pieces))


@register.filter
def visible_marks(marks: str) -> str:
    return format_html_join(" ", '<bdi class="form">{}</bdi>', ((letter(mark),) for mark in marks))
