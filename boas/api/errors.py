"""The one shape of every error: {"error": {"code", "message", "details"}}."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ObjectDoesNotExist, PermissionDenied
from django.http import Http404, JsonResponse
from rest_framework import exceptions, serializers

from analyzers import AnalyzerError
from boas.elicitation.errors import Blocked, Conflict, LosesLaterWork, NeedsConfirmation, Refusal
from boas.jobs.jobs import Failure
from boas.jobs.waiting import NoWorker
from boas.readers import ReadError
from boas.review.rules import NotationMistake
from learner.model.description import DescriptionError

MAX_FAULTS = 20


class Error(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()
    details = serializers.DictField()


class ErrorResponse(serializers.Serializer[Any]):
    error = Error()


class NotReady(exceptions.APIException):
    status_code = 409
    default_code = "not_ready"


class TooLarge(exceptions.APIException):
    status_code = 413
    default_code = "too_large"


def error(status: int, code: str, message: object, **details: object) -> JsonResponse:
    body = {"error": {"code": code, "message": str(message), "details": details}}
    return JsonResponse(body, status=status, json_dumps_params={"ensure_ascii": False})


def handle(exception: Exception, context: dict[str, Any]) -> JsonResponse | None:
    """What is not recognised here is a fault of the server's own, and is raised again."""
    match exception:
        case Conflict(current=current):
            held = current and {"forms": current.forms, "author": current.author}
            version = current.version if current else 0
            return error(409, "conflict", exception, current=held, version=version)
        case LosesLaterWork(examples=examples, count=count, digest=seen):
            named = {"examples": examples, "count": count, "seen": seen}
            return error(409, "needs_confirmation", exception, **named)
        case Blocked(by=by):
            return error(400, "invalid", exception, change=by)
        case NeedsConfirmation(examples=examples):
            return error(409, "needs_confirmation", exception, examples=examples)
        case NotationMistake(position=position):
            return error(400, "invalid", exception, position=position)
        case Refusal() | AnalyzerError() | DescriptionError() | ReadError():
            return error(400, "invalid", exception)
        case exceptions.ValidationError(detail=detail):
            faults = dict(list(_faults(detail, ()))[:MAX_FAULTS])
            message = " ".join(f"{at}: {text}" if at else text for at, text in faults.items())
            return error(400, "invalid", message, fields=faults)
        case Failure():
            return error(503, "unavailable", exception)
        case NoWorker():
            response = error(503, "unavailable", "The server is busy. Send fewer words, or wait.")
            response["Retry-After"] = "5"
            return response
        case Http404():
            return error(404, "not_found", exception)
        case ObjectDoesNotExist():
            return error(404, "not_found", "It has just been deleted.")
        case PermissionDenied():
            return error(403, "permission_denied", exception)
        case exceptions.APIException():
            return _with_headers(exception)
    return None


def _with_headers(exception: exceptions.APIException) -> JsonResponse:
    response = error(exception.status_code, exception.default_code, exception.detail)
    if exception.status_code == 401:
        response["WWW-Authenticate"] = "Bearer"
    if wait := getattr(exception, "wait", None):
        response["Retry-After"] = str(wait)
    return response


def _faults(detail: Any, at: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """Each message, with a path such as `words.3.lemma`."""
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _faults(inner, at if name == "non_field_errors" else (*at, str(name)))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _faults(inner, at if isinstance(inner, str) else (*at, str(index)))
    else:
        yield ".".join(at), str(detail)
