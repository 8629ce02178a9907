"""The one history: every change is recorded with who and when, and can be undone.

    with recording(language, user, gettext_noop("Added the word %(word)s"), word="kot") as journal:
        journal.create(Lexeme(...))

A recording is one transaction, and writers to one language take turns. A recording inside another
joins it, so that a whole import is one entry.
"""

import hashlib
import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from boas.elicitation.actions import Action
from boas.elicitation.errors import Blocked, LosesLaterWork, Refusal
from boas.elicitation.history import particulars
from boas.elicitation.history.journal import Journal, RowEdit
from boas.elicitation.history.reverting import Obstructed, revert
from boas.elicitation.labels import Labels
from boas.elicitation.models import Change, Language, UndoWarning

Author = AbstractBaseUser | None

description_changed = Signal()
"""Sent with `language` inside the transaction, so that a change never lacks its build."""

# How many rows an entry spells out, and how many the warning before an undo. The rest are counted.
_LISTED, _WARNED_OF = 20, 100
# What an entry's details say of its own rows, which its undo does not inherit.
_OF_ITS_ROWS = ("particulars", "unlisted", "spared", "lost")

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


def undo(
    change: Change,
    user: Author,
    *,
    confirmed: bool = False,
    seen: str = "",
    limit: int | None = None,
) -> Change:
    """Take a change back. That is a change too, and undoing it does the first one again.

    If later work would go with it, `LosesLaterWork` names that work, and nothing is done.
    `confirmed` goes ahead, unless the work is no longer what the person was told: by the warning
    whose digest is `seen`, or else by the last one that they got. `limit` is the journal's.
    """
    username = user.get_username() if user else ""
    warning = UndoWarning.objects.filter(change=change, username=username)
    seen = seen or warning.values_list("digest", flat=True).first() or ""
    try:
        return _undo(change, user, seen if confirmed else None, limit)
    except Obstructed as obstructed:
        raise _blocked(obstructed.by) from None
    except LosesLaterWork as loss:
        warning.update_or_create(change=change, username=username, defaults={"digest": loss.digest})
        raise


def wording(
    change: Change, kinds: Mapping[str, Labels] | None = None, isolate: Callable[[str], str] = str
) -> str:
    """What was done, in the reader's language.

    With `kinds`, from `Labels.by_tag`, everyday words stand for tags. `isolate` wraps each value.
    """
    filled = {name: str(value) for name, value in change.details.items()}
    if kinds and filled.get("pos") in kinds:
        filled["pos"] = kinds[filled["pos"]].name
    if kinds and "cell" in filled:
        filled["cell"] = particulars.cell_name(filled["cell"], kinds)
    # Not the % operator: a summary may come from a backup, and must not be able to raise.
    text = re.sub(r"%\((\w+)\)[sd]", lambda at: isolate(filled.get(at[1], "")), _(change.summary))
    if change.details.get("undoing"):
        return _("Undone: %(change)s") % {"change": text}
    return _("Done again: %(change)s") % {"change": text} if change.undoes_id else text


def spelled_out(
    change: Change, kinds: Mapping[str, Labels] | None = None, isolate: Callable[[str], str] = str
) -> list[str]:
    """What the change did to each row, where `wording` does not say it all."""
    details = change.details
    lines = [particulars.worded(p, kinds or {}, isolate) for p in details.get("particulars", ())]
    if details.get("unlisted"):
        lines.append(_("… and %(count)s more") % {"count": details["unlisted"]})
    if details.get("lost"):
        lines.insert(0, _("Later work went with it, after a warning."))
    if details.get("spared"):
        lines.append(_("The tables and groups that it made stay, because later work uses them."))
    return lines


def exact_wording(change: Change, kinds: Mapping[str, Labels] | None = None) -> str:
    """One line that tells it from others: a summary that names no row gets its particulars."""
    text = wording(change, kinds)
    if change.details.keys() - {"pos", "undoing", *_OF_ITS_ROWS}:
        return text
    lines = spelled_out(change, kinds)
    return f"{text} ({'; '.join([*lines[:3], *['…'] * (len(lines) > 3)])})" if lines else text


def _undo(change: Change, user: Author, accepted: str | None, limit: int | None) -> Change:
    """`accepted` is the digest of the work that may be lost: empty for any, and None for none."""
    details = {name: value for name, value in change.details.items() if name not in _OF_ITS_ROWS}
    reverse = Change(
        language=change.language,
        summary=change.summary,
        details=details | {"undoing": not details.get("undoing")},
        describes=change.describes,
        right=change.right,
        undoes=change,
    )
    with _recording(reverse, user) as journal:
        if Change.objects.filter(undoes=change).exists():
            raise Refusal(_("That change has already been undone."))
        journal.word, journal.limit = change.word, limit
        kinds = Labels.by_tag(change.language)
        reverted = revert(change, journal)
        if losses := reverted.losses:
            digest = hashlib.sha256(json.dumps(losses, sort_keys=True).encode()).hexdigest()
            if accepted not in ("", digest):
                raise _warning(journal, losses, kinds, digest, again=accepted is not None)
            reverse.describes = journal.details["lost"] = True
        if reverted.spared:
            journal.details["spared"] = True
    return reverse


def _warning(
    journal: Journal,
    losses: list[RowEdit],
    kinds: Mapping[str, Labels],
    digest: str,
    *,
    again: bool,
) -> LosesLaterWork:
    rows = list({edit.key: edit for edit in losses}.values())
    text = _("Undoing this also takes back later work on %(things)s.")
    text %= {"things": particulars.counted(rows)}
    if again:
        text = f"{_('More has changed since you were asked, so nothing was undone.')} {text}"
    named = particulars.record(rows, journal.edits, _WARNED_OF)
    return LosesLaterWork(text, [particulars.worded(p, kinds) for p in named], len(rows), digest)


def _blocked(by: Change | None) -> Blocked:
    if by is None:
        return Blocked(_("A later change stands in the way. Undo that one first."), None)
    text = _("A later change stands in the way: %(change)s (%(who)s). Undo that one first.")
    who = ", ".join(filter(None, [by.author, f"{by.time:%Y-%m-%d %H:%M} UTC"]))
    change = exact_wording(by, Labels.by_tag(by.language))
    return Blocked(text % {"change": change, "who": who}, by.pk)


def _add_particulars(change: Change, edits: Sequence[RowEdit]) -> None:
    """Unless the summary has the old and new values, or names the one row that came or went."""
    details = change.details
    exact = any(details.get(f"old{of}") != details.get(f"new{of}") for of in ("", "_note"))
    if exact and not details.get("lost"):
        return
    rows = particulars.net(edits)
    listed = particulars.record(rows, edits, _LISTED)
    if len(listed) != 1 or listed[0]["fields"] or listed[0]["name"] not in details.values():
        details |= {"particulars": listed, "unlisted": len(rows) - len(listed)}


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
        _add_particulars(change, journal.edits)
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
