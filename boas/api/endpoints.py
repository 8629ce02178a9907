"""How an endpoint is declared. One declaration drives its permission check, parsing and schema.

@endpoint(Action.ANSWER, body=NewAnswer, returns=Answer)
def set_answer(call: Call, lexeme_id: int) -> models.Answer: ...

route("lexemes/<int:lexeme_id>/answers/", put=set_answer)
"""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, cast

from django.http import Http404, HttpResponseBase
from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from boas.accounts.models import Token, User
from boas.accounts.permissions import READING_METHODS, Action, Need, authorize, declare
from boas.api import paging
from boas.api.errors import ErrorResponse
from boas.api.fields import Shape
from boas.elicitation.models import Language

ERROR_STATUSES = (400, 401, 403, 404, 409, 413, 415, 429, 503)
FILE = {"type": "string", "format": "binary"}


@dataclass
class Call:
    """A request that has passed its permission check, with its input validated."""

    request: Request
    body: dict[str, Any] = field(default_factory=dict)
    query: dict[str, Any] = field(default_factory=dict)
    rights: frozenset[Action] = frozenset()
    language: Language = field(init=False)
    started: float = field(default_factory=time.thread_time)
    """The thread's CPU time before the body was read."""

    @property
    def user(self) -> User:
        """Signed in, unless the endpoint needs only `Action.USE`."""
        return cast(User, self.request.user)


@dataclass(frozen=True)
class Endpoint:
    function: Callable[..., Any]
    need: Need
    body: Shape | None = None
    query: Shape | None = None
    returns: Shape | None = None
    """What the function's value is shown as. A function that returns a response is left alone."""
    status: int = 200
    paged: bool = False
    upload: bool = False
    download: bool = False
    deleted: bool = False
    """It is about a deleted language."""
    harmless: bool = False
    """It changes nothing whatever its method, so a read-only token may call it."""

    def __call__(self, request: Request, **ids: Any) -> HttpResponseBase:
        call = Call(request)
        self._check(call, ids.pop("language_id", 0))
        if self.query:
            call.query = _validated(self.query, request.query_params.dict())
        if self.body:
            call.body = _validated(self.body, request.data)
        value = self.function(call, **ids)
        if isinstance(value, HttpResponseBase):
            return value
        if self.returns is None:
            return Response(status=204)
        if self.paged:
            return Response(paging.page(request, value, self.returns))
        return Response(self.returns(value, context={"request": request}).data, self.status)

    def _check(self, call: Call, language_id: int) -> None:
        request = call.request
        if isinstance(self.need, Action):
            try:
                call.language, call.rights = authorize(
                    request.user, self.need, language_id, deleted=self.deleted
                )
            except Http404:
                if request.user.is_authenticated:
                    raise
                raise exceptions.NotAuthenticated from None
        elif self.need != "anyone" and not request.user.is_authenticated:
            raise exceptions.NotAuthenticated
        writes = request.method not in READING_METHODS and not self.harmless
        if writes and isinstance(request.auth, Token) and request.auth.read_only:
            raise exceptions.PermissionDenied("This token is read-only.")

    def schema(self) -> dict[str, Any]:
        summary, _, details = (self.function.__doc__ or "").partition("\n")
        queries = [self.query, paging.Window if self.paged else None]
        return {
            "operation_id": self.function.__name__,
            "summary": summary,
            "description": " ".join([*details.split(), f"Needs: {self.need}."]),
            "tags": [self.function.__module__.rpartition(".")[2]],
            "request": {"multipart/form-data": self.body} if self.upload else self.body,
            "parameters": [shape for shape in queries if shape],
            "responses": self._successes() | dict.fromkeys(ERROR_STATUSES, ErrorResponse),
        }

    def _successes(self) -> dict[Any, Any]:
        if self.download:
            return {(200, "*/*"): FILE, 304: None, 412: None}
        if self.returns is None:
            return {204: None}
        return {self.status: paging.shape(self.returns) if self.paged else self.returns}


def endpoint(need: Need, **declared: Any) -> Callable[[Callable[..., Any]], Endpoint]:
    return partial(Endpoint, need=need, **declared)


def route(pattern: str, **endpoints: Endpoint) -> URLPattern:
    """One address, with an endpoint for each of its methods. It takes the first one's name."""
    methods = {method: _method(declared) for method, declared in endpoints.items()}
    kind = cast(type[APIView], type("Route", (APIView,), methods))
    if any(each.upload for each in endpoints.values()):
        kind.parser_classes = [MultiPartParser]
    view = kind.as_view(http_method_names=[*methods, *(["head"] if "get" in methods else [])])
    declare(view, **{method.upper(): each.need for method, each in endpoints.items()})
    return path(pattern, view, name=next(iter(endpoints.values())).function.__name__)


def _method(declared: Endpoint) -> Callable[..., HttpResponseBase]:
    @extend_schema(**declared.schema())
    def method(view: APIView, request: Request, **ids: Any) -> HttpResponseBase:
        return declared(request, **ids)

    return method


def _validated(shape: Shape, data: Any) -> dict[str, Any]:
    serializer = shape(data=data)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
