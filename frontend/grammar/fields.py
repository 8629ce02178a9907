"""Form fields for letters, words, cells and values."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from boas.elicitation.describing import orthography_of
from boas.elicitation.labels import feature_label
from boas.elicitation.models import Feature, PartOfSpeech
from frontend.grammar.grammar_view import Terms
from learner.display.notation import STAND_INS
from learner.model.orthography import Word, join

_UNCORRECTED = {
    "dir": "auto",
    "autocomplete": "off",
    "autocapitalize": "off",
    "autocorrect": "off",
    "spellcheck": "false",
}
_MISSING_NAMED = 10


def typed(word: Word) -> str:
    """Part of a word as a field holds it, where a space at its edge would be lost."""
    return join(word).replace(" ", STAND_INS[" "])


def letters_field(label: str, hint: str = "", *, required: bool = False) -> forms.CharField:
    """For text in the language, which a phone must not "correct"."""
    widget = forms.TextInput(_UNCORRECTED)
    return forms.CharField(label=label, help_text=hint, required=required, widget=widget)


def ticks_field(
    label: str, choices: Iterable[tuple[str, str]], hint: str = ""
) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label=label,
        help_text=hint,
        choices=list(choices),
        required=False,
        widget=forms.CheckboxSelectMultiple({"class": "ticks"}),
    )


def value_field(terms: Terms, feature: Feature) -> forms.ChoiceField:
    values = [(v.tag, terms.labels.value(v).linguistic) for v in feature.values.all() if v.tag]
    return forms.ChoiceField(
        label=feature_label(feature).linguistic, choices=[("", _("any")), *values], required=False
    )


class WordsField(forms.CharField):
    """Citation forms, one a line, which it turns into ids. A line stands for all its homonyms."""

    def __init__(self, pos: PartOfSpeech, label: str, *, required: bool = True) -> None:
        widget = forms.Textarea({**_UNCORRECTED, "rows": 4})
        super().__init__(label=label, help_text=_("One a line."), required=required, widget=widget)
        self._pos = pos

    def clean(self, value: Any) -> list[int]:
        unify = orthography_of(self._pos.language).unify
        lemmas = dict.fromkeys(filter(None, map(unify, super().clean(value).splitlines())))
        rows = self._pos.lexemes.values_list("pk", "lemma") if lemmas else ()
        found = {pk: lemma for pk, lemma in rows if lemma in lemmas}
        known = set(found.values())
        if missing := [lemma for lemma in lemmas if lemma not in known]:
            words = ", ".join(lemma[:40] for lemma in missing[:_MISSING_NAMED])
            raise ValidationError(_("Not in the lexicon: %(words)s") % {"words": words})
        return list(found)
