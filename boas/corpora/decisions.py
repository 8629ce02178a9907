"""Acting on a suggestion. Each decision is one entry in the history, and is undone as one."""

from dataclasses import dataclass, replace

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from analyzers.diagnosis.marks import could_be_optional
from analyzers.diagnosis.suggestions import Cause, Remedy, Suggestion
from boas.accounts import permissions
from boas.accounts.models import User
from boas.corpora.models import Decision
from boas.elicitation import history
from boas.elicitation.answers import add_variant
from boas.elicitation.cleaning import clean_word
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.features import find_cell
from boas.elicitation.history.journal import Journal
from boas.elicitation.languages import set_orthography
from boas.elicitation.lexicon import NewWord, add_lexemes, move_lexeme
from boas.elicitation.models import Change, Language, Lexeme
from boas.review.finding import built_paradigm
from learner.model.orthography import Orthography, normalize

_SUMMARIES = {
    Remedy.ACCEPT: gettext_noop("%(word)s, %(cell)s: accepted %(form)s from a text"),
    Remedy.MOVE: gettext_noop("Put %(word)s in the group %(name)s, for %(form)s in a text"),
    Remedy.ADD: gettext_noop("Added the word %(word)s, for %(form)s in a text"),
    Remedy.TYPO: gettext_noop("Marked %(form)s in a text as a typo"),
    Remedy.IGNORE: gettext_noop("Chose to ignore %(form)s in texts"),
}
_MADE_OPTIONAL = gettext_noop("Made marks optional, for %(form)s in a text")
_SET_ASIDE = (Remedy.TYPO, Remedy.IGNORE)


@dataclass(frozen=True)
class WordDecision:
    """What to do about a word. It spells everything out, so a rerun cannot change its meaning."""

    word: str
    action: Remedy
    lexeme: str = ""
    """Accept, move: the lexeme's id."""
    cell: str = ""
    """Accept, add: the tags of the cell that holds the word."""
    beside: str = ""
    """Accept: a predicted form that is right too. An answered form is always kept."""
    paradigm: str = ""
    """Move, add: the paradigm's id in the latest build."""
    lemma: str = ""
    pos: str = ""
    features: tuple[str, ...] = ()
    """These three are for add."""
    marks: str = ""
    """Accept: make these marks optional, and leave the tables as they are."""

    @property
    def makes_optional(self) -> bool:
        return self.action is Remedy.ACCEPT and bool(self.marks)

    @property
    def right(self) -> permissions.Action:
        """What it takes to make this choice, and to undo it. Marks are part of the alphabet."""
        return permissions.Action.DESCRIBE if self.makes_optional else permissions.Action.ANSWER


def choice_of(word: str, suggestion: Suggestion) -> WordDecision:
    """The suggestion's own action."""
    return WordDecision(
        suggestion.recased or word,
        suggestion.action,
        suggestion.lexeme,
        str(suggestion.cell),
        suggestion.form if suggestion.cause is Cause.VARIANT else "",
        suggestion.paradigm,
        suggestion.lemma,
        suggestion.pos,
        suggestion.features,
        suggestion.marks,
    )


@transaction.atomic
def decide(language: Language, user: User | None, choice: WordDecision) -> Decision:
    """Do it. Accepting, moving and adding make Boas relearn, and test the texts again."""
    word = orthography_of(language).unify(choice.word)
    if not word:
        raise Refusal(_("A word cannot be empty."))
    aside = choice.action in _SET_ASIDE
    with history.recording(
        language,
        user,
        _MADE_OPTIONAL if choice.makes_optional else _SUMMARIES[choice.action],
        describes=False,
        right=choice.right,
        form=word,
    ) as journal:
        earlier = language.decisions.filter(word=word)
        if choice.makes_optional:
            _make_optional(language, user, choice.marks)
        elif not aside:
            _ACTS[choice.action](language, user, choice, journal)
        if not journal.edits and (same := earlier.filter(action=choice.action).first()):
            return same
        journal.delete(earlier.filter(action__in=_SET_ASIDE))
        decision = journal.create(Decision(language=language, word=word, action=choice.action))
    decision.change = language.changes.defer("edits").first()
    decision.save(update_fields=["change"])
    return decision


def change_of(decision: Decision) -> Change:
    """The entry of the history to undo: the decision's own, or the last that did it again."""
    change = decision.change
    if change is None:
        raise Refusal(_("This decision is no longer in the history."))
    while later := Change.objects.filter(undoes=change).first():
        change = later
    return change


def undo(decision: Decision, user: User | None, *, confirmed: bool = False) -> None:
    history.undo(change_of(decision), user, confirmed=confirmed)


def settled(language: Language, revision: int) -> dict[str, Remedy]:
    """The words that need no suggestion under a build of this revision, in either capitalisation.

    A word that is still rejected after Boas has learned from the decision is open again.
    """
    orthography = orthography_of(language)
    return {
        spelling: Remedy(action)
        for word, action, version in language.decisions.values_list("word", "action", "version")
        if action in _SET_ASIDE or version > revision
        for spelling in (word, orthography.lower(word), word[:1].upper() + word[1:])
    }


def _accept(language: Language, user: User | None, choice: WordDecision, journal: Journal) -> None:
    lexeme = _lexeme(language, choice.lexeme)
    cell = find_cell(lexeme.pos, choice.cell)
    add_variant(lexeme, cell, user, choice.word, choice.beside)
    journal.about(lexeme, cell=cell.tags)


def _make_optional(language: Language, user: User | None, marks: str) -> None:
    if not all(map(could_be_optional, marks)):
        raise Refusal(_("Only marks can be made optional here. Use the alphabet page."))
    language.refresh_from_db()
    orthography = orthography_of(language)
    equivalents = {**orthography.equivalents, **dict.fromkeys(marks, "")}
    set_orthography(language, user, replace(orthography, equivalents=equivalents))


def _move(language: Language, user: User | None, choice: WordDecision, journal: Journal) -> None:
    lexeme, paradigm = _lexeme(language, choice.lexeme), built_paradigm(language, choice.paradigm)
    if paradigm is None:
        raise Refusal(_("That group is gone. Look at the new suggestions."))
    move_lexeme(lexeme, user, paradigm)
    journal.about(lexeme, name=paradigm.name)


def _add(language: Language, user: User | None, choice: WordDecision, journal: Journal) -> None:
    """A second form of a word that has just been added joins that word, and makes no homonym."""
    pos = language.parts_of_speech.filter(tag=normalize(choice.pos)).first()
    if pos is None:
        raise Refusal(_("That kind of word is gone. Look at the new suggestions."))
    orthography = orthography_of(language)
    lemma = clean_word(choice.lemma, orthography)
    homonyms = pos.lexemes.filter(lemma=lemma)
    lexeme = next((one for one in homonyms if set(one.features) == set(choice.features)), None)
    if lexeme is None:
        named = pos.paradigms.filter(key=normalize(choice.paradigm)).first()
        (lexeme,) = add_lexemes(pos, user, [NewWord(lemma, "", choice.features, named)])
    if choice.cell or choice.word != lemma:
        form = _cased_like(choice.word, lemma, orthography)
        add_variant(lexeme, find_cell(pos, choice.cell), user, form, choice.beside)
    journal.about(lexeme)


def _cased_like(word: str, lemma: str, orthography: Orthography) -> str:
    """Whoever corrects the lemma's capital, `Boluma` to `boluma`, means the form's too."""
    same_letter = orthography.lower(word[:1]) == orthography.lower(lemma[:1])
    return lemma[:1] + word[1:] if same_letter else word


def _lexeme(language: Language, key: str) -> Lexeme:
    usable = key.isascii() and key.isdigit() and len(key) < 10
    if usable and (lexeme := language.lexemes.filter(pk=key).first()):
        return lexeme
    raise Refusal(_("This word has been deleted."))


_ACTS = {Remedy.ACCEPT: _accept, Remedy.MOVE: _move, Remedy.ADD: _add}
