"""Lets any page ask whether there is a dictionary to start from: `{% load dictionary %}`."""

from django import template

from boas.dictionary.searching import examples_of
from boas.elicitation.models import Language

register = template.Library()


@register.filter
def has_examples(language: Language) -> bool:
    return examples_of(language).exists()
