"""Which rows belong to a language: those of every model that foreign keys lead to it from.

A model opts out with `backed_up = False`, and takes with it those that cannot exist without it.
"""

from functools import cache
from typing import Any

from django.apps import apps
from django.contrib.auth import get_user_model
from django.db import models

from boas.elicitation.bulk import Model
from boas.elicitation.models import Language

# Members belong to one installation, and builds are made again from the description.
_LEFT_OUT = frozenset({"accounts", "builds"})


def foreign_keys(model: Model) -> "list[models.ForeignKey[Any, Any]]":
    return [field for field in model._meta.concrete_fields if isinstance(field, models.ForeignKey)]


@cache
def paths() -> dict[Model, str]:
    """Each model with the look-up that leads to its language's id."""
    found: dict[Model, str] = {Language: "pk"}
    waiting = [
        m for m in apps.get_models(include_auto_created=True) if _wanted(m) and m is not Language
    ]
    while steps := [
        (key.null, found[key.related_model].count("__"), model._meta.label, key.name, key)
        for model in waiting
        for key in foreign_keys(model)
        if key.related_model in found
    ]:
        key = min(steps)[-1]
        found[key.model] = f"{key.name}__{found[key.related_model]}"
        waiting.remove(key.model)
    return found


@cache
def labelled() -> dict[str, Model]:
    """The same models, by the names that backups and the history give them."""
    return {model._meta.label_lower: model for model in paths()}


def _wanted(model: Model) -> bool:
    if model._meta.app_label in _LEFT_OUT or not getattr(model, "backed_up", True):
        return False
    needed = {key.related_model for key in foreign_keys(model) if not key.null}
    return not model._meta.proxy and all(map(_wanted, needed - {model, get_user_model()}))
