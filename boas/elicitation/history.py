"""The one history: every change is recorded with who and when, and can be undone.

    with recording(language, user, gettext_noop("Added the word %(word)s"), word="kot") as journal:
        journal.create(Lexeme(...))

A recording is one transaction, and writers to one language take turns. A recording inside another
joins it, so that a whole import is one entry.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import IntegrityError, transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from boas.accounts.permissions import Action
from boas.elicitation.errors import NeedsConfirmation, Refusal
from boas.elicitation.journal import Edit, Journal, orphans
from boas.elicitation.models import Cell, Change, Feature, Language, Value

Author = AbstractBaseUser | None

description_changed = Signal()
"""Sent with `language` inside the transaction, so that a change never lacks its build."""

_open: ContextVar[tuple[Change, Journal] | None] = ContextVar("recording", default=None)


@contextmanager
def recording(
    language: Language,
    user: Author,
    summary: str,
    *,
    describes: bool = True,
    right: Action = Action.DESCRIBE,
    **details: str | int,
) -> Iterator[Journal]:
    """Record what is written through the journal. Nothing written makes no entry.

    `describes=False` is for changes that learning does not see: they start no build. `right` is
    what it takes to undo this one; those who call `undo` check it.
    """
    outer = _open.get()
    if outer and outer[0].language_id == language.pk:
        change, journal = outer
        inner = Journal(journal.revision, journal.author)
        with transaction.atomic(), _opened(change, inner):
            yield inner
        journal.edits += inner.edits
        change.describes |= describes and bool(inner.edits)
        return
    change = Change(
        language=language, summary=summary, details=details, describes=describes, right=right
    )
    with _recording(change, user) as journal:
        yield journal


def undo(change: Change, user: Author, *, confirmed: bool = False) -> Change:
    """Take a change back. That is a change too, and undoing it does the first one again."""
    details = {**change.details, "undoing": not change.details.get("undoing")}
    reverse = Change(
        language=change.language,
        summary=change.summary,
        details=details,
        describes=change.describes,
        right=change.right,
        undoes=change,
    )
    blocked = _("A later change stands in the way. Undo that one first.")
    with _recording(reverse, user) as journal:
        if Change.objects.filter(undoes=change).exists():
            raise Refusal(_("That change has already been undone."))
        if _reshaped_since(change):
            raise Refusal(blocked)
        journal.word = change.word
        try:
            clean = journal.revert(Edit(*edit) for edit in change.edits)
        except IntegrityError as error:
            raise Refusal(blocked) from error
        if not journal.edits or orphans(journal.edits):
            raise Refusal(blocked)
        if not clean and not confirmed:
            raise NeedsConfirmation(_("Undoing this also takes back later work that builds on it."))
    return reverse


def wording(change: Change, details: Mapping[str, str] | None = None) -> str:
    """What was done, in the reader's language. `details` stand in for the change's own."""
    filled = {**change.details, **(details or {})}
    # Not the % operator: a summary may come from a backup, and must not be able to raise.
    text = re.sub(r"%\((\w+)\)[sd]", lambda place: str(filled.get(place[1], "")), _(change.summary))
    if change.details.get("undoing"):
        return _("Undone: %(change)s") % {"change": text}
    return _("Done again: %(change)s") % {"change": text} if change.undoes_id else text


def _reshaped_since(change: Change) -> bool:
    """Features and cells only make sense together, so their changes come off in order."""
    pos = change.details.get("pos")
    if pos is None or not _reshapes(change):
        return False
    later = change.language.changes.filter(pk__gt=change.pk, right=Action.DESCRIBE, describes=True)
    in_force: dict[int, Change] = {}
    for other in later.order_by("pk"):
        if not in_force.pop(other.undoes_id or 0, None):
            in_force[other.pk] = other
    return any(_reshapes(c) and c.details.get("pos", pos) == pos for c in in_force.values())


def _reshapes(change: Change) -> bool:
    shape = {model._meta.label_lower for model in (Feature, Value, Cell)}
    return change.describes and any(edit[0] in shape for edit in change.edits)


@contextmanager
def _recording(change: Change, user: Author) -> Iterator[Journal]:
    language = change.language
    row = Language.with_deleted.filter(pk=language.pk)
    with transaction.atomic():
        revision = row.select_for_update(no_key=True).values_list("revision", flat=True).get()
        journal = Journal(revision + 1, user.get_username() if user else "")
        with _opened(change, journal):
            yield journal
        if not journal.edits:
            return
        change.author, change.word, change.edits = journal.author, journal.word, journal.edits
        change.summary = journal.summary or change.summary
        change.details |= journal.details
        change.save()
        if change.describes:
            row.update(revision=journal.revision)
            language.revision = journal.revision
            description_changed.send(Language, language=language)


@contextmanager
def _opened(change: Change, journal: Journal) -> Iterator[None]:
    token = _open.set((change, journal))
    try:
        yield
    finally:
        _open.reset(token)
