"""How Django REST framework identifies and reads every request."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from itertools import count
from typing import IO, Any

from django.conf import settings
from django.db import OperationalError
from django.utils import timezone
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import authentication, exceptions, negotiation, parsers
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from boas.accounts.models import Token, User
from boas.api.errors import TooLarge

# Reading JSON costs by the value, not by the byte. Every batch within its own limit fits.
MAX_JSON_VALUES = 250_000
# Reading a number takes time that grows with the square of its digits.
_MAX_DIGITS = 100
# No route takes a fraction, and each takes as long to read and check as a hundred letters.
_MAX_FRACTIONS = 1000
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)


class TokenAuthentication(authentication.TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        tokens = Token.objects.filter(digest=Token.hash(key), user__is_active=True)
        token = tokens.select_related("user").first()
        if token is None:
            raise exceptions.AuthenticationFailed("This token is unknown, or has been revoked.")
        # A date and no time, so that reading does not turn into writing on every request.
        if token.last_used != (today := timezone.localdate()):
            with suppress(OperationalError):  # A full disk is no reason to refuse a look-up.
                tokens.update(last_used=today)
        return token.user, token


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class JSONParser(parsers.JSONParser):
    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        raw = stream.read(limit + 1)
        if len(raw) > limit:
            raise TooLarge(f"A JSON request may have at most {limit // 2**20} MB.")
        try:
            text = raw.decode(json.detect_encoding(raw)) or "{}"
            if _has_too_many_values(text):
                raise TooLarge(f"A JSON request may have at most {MAX_JSON_VALUES:,} values.")
            data = json.loads(text, parse_int=_integer, parse_float=partial(_fraction, count(1)))
            # Half a surrogate pair is valid JSON, but is not text and could not be sent back.
            json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
        except (ValueError, RecursionError) as error:
            raise exceptions.ParseError(f"The body is not JSON text: {error}") from error
        return data


def _has_too_many_values(text: str) -> bool:
    def signs(text: str) -> int:
        """Each value but the outermost follows one of these."""
        return sum(map(text.count, ",[{"))

    if signs(text) <= MAX_JSON_VALUES:
        return False
    # Those inside strings do not count. Each value may have a string for its key too.
    return signs(_STRING.sub("", text, count=2 * MAX_JSON_VALUES + 1)) > MAX_JSON_VALUES


def _integer(digits: str) -> int:
    if len(digits) > _MAX_DIGITS:
        raise ValueError(f"a number has over {_MAX_DIGITS} digits")
    return int(digits)


def _fraction(numbering: Iterator[int], digits: str) -> float:
    if next(numbering) > _MAX_FRACTIONS:
        raise ValueError(f"it has over {_MAX_FRACTIONS} fractions")
    return float(digits)


class AlwaysJSON(negotiation.DefaultContentNegotiation):
    """`Accept` is ignored: a download has its own type, and everything else is JSON."""

    def select_renderer(
        self,
        request: Request,
        renderers: Iterable[BaseRenderer],
        format_suffix: str | None = None,
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type
