"""Every decision by name, with arguments that are plain JSON, to be made or only tried out."""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import transaction

from boas.accounts.models import User
from boas.elicitation.history import Author, wording
from boas.elicitation.models import Language
from boas.jobs import jobs
from boas.jobs.models import Job
from boas.review import charts, classes, constraints, overrides, paradigms, rules
from boas.review.finding import built_paradigm

PREVIEW = "preview"
Arguments = Mapping[str, Any]

_OPERATIONS: tuple[Callable[..., None], ...] = (
    rules.approve_rule,
    rules.reject_rule,
    rules.write_rule,
    rules.move_rule,
    rules.withdraw_rule,
    classes.set_class,
    classes.delete_class,
    charts.set_slots,
    charts.reset_slots,
    overrides.set_affix,
    overrides.reset_affix,
    overrides.set_stem,
    overrides.set_citation,
    paradigms.rename_paradigm,
    paradigms.choose_primary,
    paradigms.merge_paradigms,
    paradigms.split_paradigm,
    paradigms.dissolve_paradigm,
    constraints.add_lexical_constraint,
    constraints.remove_lexical_constraint,
    constraints.add_feature_constraint,
    constraints.remove_feature_constraint,
)
DECISIONS = {operation.__name__.replace("_", "-"): operation for operation in _OPERATIONS}


def decide(language: Language, user: Author, decision: str, arguments: Arguments) -> None:
    """Make a decision: one entry in the history, which starts a build. Raises `Refusal`."""
    _read_grammar(language, arguments)
    DECISIONS[decision](language, user, **arguments)


@contextmanager
def supposing(
    language: Language, user: Author, decision: str, arguments: Arguments
) -> Iterator[Language]:
    """The language as the decision would leave it. Nothing of it is kept, and others wait."""
    _read_grammar(language, arguments)
    with transaction.atomic():
        supposed = Language.objects.get(pk=language.pk)
        DECISIONS[decision](supposed, user, **arguments)
        yield supposed
        transaction.set_rollback(True)


def request_preview(language: Language, user: User, decision: str, arguments: Arguments) -> Job:
    """Have a worker relearn as if the decision were made. Raises `Refusal` at once if it cannot be.

    The job's result is a `comparing.Comparison` as JSON.
    """
    with supposing(language, user, decision, arguments) as supposed:
        change = supposed.changes.defer("edits").first()
        summary = wording(change) if change and supposed.revision > language.revision else ""
    asked = {"decision": decision, "arguments": _storable(arguments), "summary": summary}
    key = hashlib.sha256(json.dumps([user.pk, asked], sort_keys=True).encode()).hexdigest()
    return jobs.enqueue(PREVIEW, language, asked, key=key, user=user, lane=Job.Lane.QUICK)


def _read_grammar(language: Language, arguments: Arguments) -> None:
    """Load the build that a decision will look into, before saves have to wait for it."""
    if "paradigm" in arguments:
        built_paradigm(language, arguments["paradigm"])


def _storable(value: object) -> object:
    """PostgreSQL's JSON cannot hold the null character, which every operation passes over."""
    if isinstance(value, Mapping):
        return {name: _storable(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_storable, value))
    return value.replace("\0", "") if isinstance(value, str) else value
