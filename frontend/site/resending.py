"""Makes every form of the site safe to send twice: by a double tap, a reload, or Back and Send.

Django masks the CSRF token anew for each page that it serves, and no form is accepted without one.
So the token, the address and the fields together tell one sending of a form from all others, and
neither a template nor a view has to do anything. The first sending leaves a `Receipt` if it wrote
to the database. One that was refused, or only asked a question, leaves none and can be tried again.

A second sending never reaches the view. If it follows at once, it gets the reply to the first,
which after a double tap the browser has thrown away. Later it gets a page that says what happened,
and offers to do the same again on purpose.
"""

import hashlib
import json
import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, TypeVar

from django.contrib import auth, messages
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from boas.accounts.models import Receipt, User
from boas.elicitation.models import UndoWarning
from boas.jobs.models import Job
from frontend.site.shared import resent

View = TypeVar("View", bound=Callable[..., Any])

# A phone reloads a tab that has lain unused for weeks, and sends its form again as it does.
REMEMBERED = timedelta(days=90)
# A reply may show a secret, or sign someone in, so it is repeated only to a quick second try.
REPLAYED = timedelta(minutes=2)
# Asking for the same job twice makes one, and a warning is only a question.
_BOOKKEEPING = tuple(f'"{model._meta.db_table}"' for model in (Job, UndoWarning))
_WRITE = re.compile(r"(?:INSERT(?: OR IGNORE)? INTO|UPDATE|DELETE FROM) (\S+)")
_PATIENCE_SECONDS = 30
_POLL_SECONDS = 0.05


def repeatable(view: View) -> View:
    """Mark a view whose form creates nothing, and must be judged anew each time that it is sent."""
    vars(view)["repeatable"] = True
    return view


class SendOnce:
    """The middleware. It stands after those for CSRF, users and messages."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if sending := vars(request).pop("sending", None):
            connection.execute_wrappers.remove(sending.watch)
            with suppress(DatabaseError):
                sending.finish(response)
        return response

    def process_view(self, request: HttpRequest, view: object, *_: object) -> HttpResponse | None:
        if not _is_form(request) or getattr(view, "repeatable", False):
            return None
        sending = _Sending(request, _key(request), request.user.pk)
        try:
            earlier = sending.begin()
        except DatabaseError:  # The view meets the same fault, and there it is explained.
            return None
        if earlier:
            return sending.answer_again(earlier)
        vars(request)["sending"] = sending
        connection.execute_wrappers.append(sending.watch)
        return None


@dataclass
class _Sending:
    request: HttpRequest
    key: bytes
    """Only the browser can supply it: the database holds its digest."""
    user_id: int | None
    committed: bool = False

    def __post_init__(self) -> None:
        self.digest = hashlib.sha256(self.key).hexdigest()
        self.browser = hashlib.sha256(self.request.META.get("CSRF_COOKIE", "").encode()).hexdigest()

    def begin(self) -> Receipt | None:
        """Claim the form, or else give the receipt of whoever has, once they have finished."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while True:
            receipt, first = Receipt.objects.get_or_create(
                digest=self.digest, defaults={"browser": self.browser}
            )
            if first:
                return None
            if receipt.done or _is_old(receipt) or time.monotonic() > deadline:
                return receipt
            time.sleep(_POLL_SECONDS)

    def watch(self, execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        """Runs each of the view's queries, and notes a write unless it is rolled back."""
        result = execute(sql, *arguments)
        if (write := _WRITE.match(sql)) and write[1] not in _BOOKKEEPING and not self._wrote():
            connection.on_commit(self._note_commit)
        return result

    def finish(self, response: HttpResponse) -> None:
        receipt, now = Receipt.objects.filter(digest=self.digest), timezone.now()
        if not self._wrote() or response.status_code >= 400:
            receipt.delete()
            return
        # Once this browser has done something else, an earlier reply may no longer be true.
        replies = Receipt.objects.exclude(reply=None)
        stale = replies.filter(browser=self.browser) | replies.filter(time__lt=now - REPLAYED)
        stale.update(reply=None)
        Receipt.objects.filter(time__lt=now - REMEMBERED).delete()
        reply = None if response.streaming else self._cipher(self._pack(response))
        receipt.update(done=True, time=now, reply=reply)

    def answer_again(self, receipt: Receipt) -> HttpResponse:
        if receipt.reply is None or _is_old(receipt):
            response = self._explain(receipt)
        else:
            response = self._replay(self._cipher(bytes(receipt.reply)))
        add_never_cache_headers(response)
        return response

    def _note_commit(self) -> None:
        self.committed = True

    def _wrote(self) -> bool:
        pending = (hook[1] for hook in connection.run_on_commit)
        return self.committed or self._note_commit in pending

    def _pack(self, response: HttpResponse) -> bytes:
        user_id = self.request.user.pk
        signed_in = user_id if user_id != self.user_id else None
        head = [response.status_code, dict(response.headers), signed_in]
        return json.dumps(head).encode() + b"\n" + response.content

    def _replay(self, packed: bytes) -> HttpResponse:
        head, content = packed.split(b"\n", 1)
        status, headers, signed_in = json.loads(head)
        if user := User.objects.filter(pk=signed_in, is_active=True).first():
            auth.login(self.request, user, backend="django.contrib.auth.backends.ModelBackend")
        if "Location" in headers:
            messages.info(self.request, _("That was sent twice, and done only once."))
        return HttpResponse(content, status=status, headers=headers)

    def _explain(self, receipt: Receipt) -> HttpResponse:
        """A page cannot send files again, and must not hold a password."""
        request = self.request
        whole = not request.FILES and not any("password" in name for name in request.POST)
        context = {"receipt": receipt, "again": whole, "fields": resent(request) if whole else ()}
        return render(request, "already_sent.html", context)

    def _cipher(self, data: bytes) -> bytes:
        """Encrypts and decrypts alike. Each key serves for one reply."""
        pad = hashlib.shake_256(self.key).digest(len(data))
        return (int.from_bytes(data) ^ int.from_bytes(pad)).to_bytes(len(data))


def _is_form(request: HttpRequest) -> bool:
    """Scripts send the token as a header, and see to their own repeats, as the API's callers do."""
    if request.method != "POST" or request.path_info.startswith("/api/"):
        return False
    return "X-CSRFToken" not in request.headers and "csrfmiddlewaretoken" in request.POST


def _is_old(receipt: Receipt) -> bool:
    return receipt.time < timezone.now() - REPLAYED


def _key(request: HttpRequest) -> bytes:
    files = []
    for field, uploads in request.FILES.lists():
        for upload in uploads:
            digest = hashlib.sha256()
            for chunk in upload.chunks():
                digest.update(chunk)
            upload.seek(0)
            files.append([field, upload.name, digest.hexdigest()])
    sent = [request.user.pk, request.get_full_path(), sorted(request.POST.lists()), files]
    return salted_hmac(__name__, json.dumps(sent), algorithm="sha256").digest()
