"""A very small language, for tests that are about the server and not about learning."""

from boas.accounts.members import found_language
from boas.elicitation.answers import set_answer
from boas.elicitation.storing import store_description
from learner.model.description import Answer, Cell, Description, Lexeme, PartOfSpeech

SG, PL = Cell.parse("N;SG"), Cell.parse("N;PL")
PLURALS = {"tal": "talni", "rum": "rumni", "pon": "ponni", "sek": None, "mak": None}


def small_description():
    lexemes = tuple(
        Lexeme(lemma, lemma, "N", {SG: Answer((lemma,)), PL: Answer((plural,))} if plural else {})
        for lemma, plural in PLURALS.items()
    )
    return Description((PartOfSpeech("N", (SG, PL)),), lexemes)


def small_language(owner, name="Talian"):
    """Its first build is queued."""
    language = found_language(name, owner)
    store_description(language, small_description(), owner)
    language.refresh_from_db()
    return language


def answer_plural(language, lemma, form, user=None):
    lexeme = language.lexemes.get(lemma=lemma)
    set_answer(lexeme, lexeme.pos.cells.get(tags="N;PL"), user, [form])
    language.refresh_from_db()
