"""Saves each edit from a browser's outbox once, however often and however late it arrives.

A browser sends an edit again when the reply is lost, and two tabs may both send it. A copy that
came late would otherwise bring back a form that the person has since removed.
"""

import hashlib
from collections.abc import Callable

from django.db import transaction

from boas.accounts.models import Receipt, User


def save_once(user: User, edit_id: str, save: Callable[[], object]) -> None:
    """Call `save`, unless it has succeeded for this id before. With no id it is always called."""
    digest = hashlib.sha256(f"edit {user.pk} {edit_id}".encode(errors="replace")).hexdigest()
    with transaction.atomic():
        if not edit_id or Receipt.objects.get_or_create(digest=digest, defaults={"done": True})[1]:
            save()
