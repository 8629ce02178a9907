"""Regrouping: merging and splitting paradigms, and choosing names and primary examples."""

from collections.abc import Sequence

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from boas.elicitation import lexicon
from boas.elicitation.errors import Refusal
from boas.elicitation.history import Author, recording
from boas.elicitation.history.journal import Journal
from boas.elicitation.models import Answer, Language, Lexeme, Paradigm
from boas.review.finding import find_words, own_paradigm
from boas.review.models import RuleDecision, RuleVerdict
from boas.review.rules import check_together


def rename_paradigm(language: Language, user: Author, *, paradigm: str, name: str) -> None:
    with recording(language, user, gettext_noop("Named the paradigm %(name)s")) as journal:
        row = own_paradigm(language, user, paradigm)
        lexicon.rename_paradigm(row, user, name)
        journal.details["name"] = row.name


def dissolve_paradigm(language: Language, user: Author, *, paradigm: str) -> None:
    """Let Boas group its words again. The decisions on its rules and affixes go with it."""
    with recording(language, user, gettext_noop("Dissolved the paradigm %(name)s")) as journal:
        row = own_paradigm(language, user, paradigm)
        journal.details["name"] = row.name
        lexicon.delete_paradigm(row, user)


def choose_primary(language: Language, user: Author, *, paradigm: str, word: int) -> None:
    """The primary example gives the paradigm its affixes."""
    summary = gettext_noop("Made %(word)s the primary example of %(name)s")
    with recording(language, user, summary) as journal:
        row = own_paradigm(language, user, paradigm)
        (lexeme,) = find_words(language, [word])
        if not _forms().filter(lexeme=lexeme).exists():
            raise Refusal(_("A primary example needs forms that a person gave."))
        lexicon.move_lexeme(lexeme, user, row, primary=True)
        journal.about(lexeme, name=row.name)


def merge_paradigms(language: Language, user: Author, *, paradigm: str, into: str) -> None:
    """`into` keeps its name, primary example and affixes, and gains the other's rule decisions."""
    with recording(language, user, gettext_noop("Merged %(name)s into %(other)s")) as journal:
        source, target = (own_paradigm(language, user, key) for key in (paradigm, into))
        if source == target or source.pos_id != target.pos_id:
            raise Refusal(_("Choose another paradigm of the same part of speech."))
        journal.details |= {"name": source.name, "other": target.name}
        for lexeme in source.lexemes.all():
            journal.update(lexeme, paradigm=target, primary=False, held=False)
        if _copy_decisions(journal, source, target):
            fixed = target.rule_decisions.exclude(verdict=RuleVerdict.REJECTED)
            check_together(language, target, fixed.values_list("notation", flat=True))
        journal.delete(source)


def split_paradigm(
    language: Language, user: Author, *, paradigm: str, words: Sequence[int], name: str
) -> None:
    """Move some of its words to a new paradigm, which starts with the same rule decisions."""
    with recording(language, user, gettext_noop("Split %(name)s off from %(other)s")) as journal:
        source = own_paradigm(language, user, paradigm)
        target = lexicon.create_paradigm(source.pos, user, name)
        journal.details |= {"name": target.name, "other": source.name}
        for lexeme in find_words(language, words):
            _check_member(lexeme, source)
            journal.update(lexeme, paradigm=target, primary=False, held=False)
        if not all(_forms().filter(lexeme__paradigm=row).exists() for row in (source, target)):
            raise Refusal(
                _("Each of the two paradigms needs a word with forms that a person gave.")
            )
        _copy_decisions(journal, source, target)


def _forms() -> QuerySet[Answer]:
    return Answer.objects.exclude(forms=[])


def _check_member(lexeme: Lexeme, paradigm: Paradigm) -> None:
    if lexeme.pos_id != paradigm.pos_id or lexeme.paradigm_id not in (None, paradigm.pk):
        text = _("%(word)s is not in the paradigm %(name)s.")
        raise Refusal(text % {"word": lexeme.lemma, "name": paradigm.name})


def _copy_decisions(journal: Journal, source: Paradigm, target: Paradigm) -> int:
    """Say how many. Where the two disagree about a rule, the target's verdict stands."""
    decided = dict(target.rule_decisions.values_list("notation", "position"))
    first = max(decided.values(), default=-1) + 1
    copies = [
        RuleDecision(
            paradigm=target,
            notation=decision.notation,
            verdict=decision.verdict,
            position=first + decision.position,
            author=decision.author,
        )
        for decision in source.rule_decisions.all()
        if decision.notation not in decided
    ]
    return len(journal.create_many(copies))
