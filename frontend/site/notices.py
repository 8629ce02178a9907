"""The learner's messages, worded for speakers in their own language."""

import unicodedata
from collections.abc import Iterable

from django.utils.translation import gettext as _

from learner.model.description import Message
from learner.model.grammar import Grammar
from learner.model.orthography import Orthography
from learner.symbols import spelling

_SPELLING = {spelling.LOOK_ALIKE, spelling.OUTSIDE_ALPHABET}


def spelling_warnings(forms: Iterable[str], lemma: str, orthography: Orthography) -> list[str]:
    warnings = []
    for form in forms:
        twins = spelling.look_alikes(form, lemma, orthography)
        warnings += [
            _("“%(letter)s” here is from the %(script)s alphabet, and only looks like “%(twin)s”.")
            % {"letter": letter, "twin": twin, "script": _script(letter)}
            for letter, twin in twins
        ]
        if odd := missing_letters([form], lemma, orthography):
            warnings.append(_("Not in the alphabet: %(letters)s") % {"letters": "  ".join(odd)})
    return list(dict.fromkeys(warnings))


def missing_letters(forms: Iterable[str], lemma: str, orthography: Orthography) -> list[str]:
    """The forms' letters that the alphabet lacks. A look-alike is a slip, and not one of them."""
    symbols = dict.fromkeys(
        symbol
        for form in forms
        if spelling.check(form, lemma, orthography)
        if not spelling.look_alikes(form, lemma, orthography)
        for symbol in orthography.split(form)
    )
    return [symbol for symbol in symbols if spelling.check(symbol, symbol, orthography)]


def word_notices(grammar: Grammar, lexeme: str) -> list[str]:
    """Spelling is checked afresh for each cell, so the grammar's word on it is not repeated."""
    return [notice(m) for m in grammar.messages if m.lexeme == lexeme and m.code not in _SPELLING]


def notice(message: Message) -> str:
    """To stand beside the message's word. One of an unknown kind keeps the learner's wording."""
    worded = {
        spelling.LOOK_ALIKE: _("A letter is from another alphabet, and only looks right."),
        spelling.OUTSIDE_ALPHABET: _("A letter is not in the alphabet."),
        "split": _(
            "It changes otherwise than most of its group, and may start a group of its own."
        ),
        "empty-paradigm": _("Its group has no forms yet. Fill in one table for it."),
        "empty-part-of-speech": _("No word of this kind has a form yet. Fill in one table."),
    }
    if message.code == "empty-paradigm" and not message.lexeme:
        return _("One of the groups has no forms yet. Fill in one table for it.")
    return worded.get(message.code, message.text)


def _script(letter: str) -> str:
    names = {"LATIN": _("Latin"), "CYRILLIC": _("Cyrillic"), "GREEK": _("Greek")}
    script = unicodedata.name(letter, "").partition(" ")[0]
    return names.get(script, script.capitalize())
