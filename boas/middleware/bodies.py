"""How large a request's body may be, and reading one that comes in chunks.

A client that does not know a body's length in advance sends it in chunks, with no `Content-Length`.
Django would read such a body as empty, so `read_in_chunks` gives the request a stream that reads
to the last chunk.
"""

import io
import time
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import BadRequest, RequestDataTooBig
from django.http import HttpRequest

# The forms that need no sign-in hold a few names and passwords.
STRANGERS_FORM_BYTES = 64 * 2**10
# The web server takes each chunk apart in Python, so millions of tiny ones would take a minute.
# A body may take this much CPU time, and as much again for each 10 MB that its limit allows.
_READING_SECONDS = 0.2
# The time is looked at after each piece of this size.
_PIECE_BYTES = 1024


class BodyTooLarge(RequestDataTooBig):
    def __init__(self, limit: int) -> None:
        super().__init__(f"The body is over the limit of {limit} bytes.")
        self.limit = limit


class BadChunks(BadRequest):
    """The chunks are malformed, cut short, or too small to be read in good time."""


def declared_length(request: HttpRequest) -> int:
    length = request.META.get("CONTENT_LENGTH") or ""
    return int(length[:30]) if length.isdecimal() else 0


def is_chunked(request: HttpRequest) -> bool:
    return "chunked" in request.META.get("HTTP_TRANSFER_ENCODING", "").lower()


def usual_limit(request: HttpRequest) -> int:
    """Only a body with files in it may be as large as an upload."""
    if request.content_type == "multipart/form-data":
        return int(settings.MAX_UPLOAD_BYTES)
    return int(min(settings.MAX_UPLOAD_BYTES, settings.DATA_UPLOAD_MAX_MEMORY_SIZE))


def read_in_chunks(request: HttpRequest, limit: int) -> None:
    """Nothing is read yet, so a request that is refused for another reason costs nothing."""
    # Parsers skip a body of no length. They stop at the stream's end if that comes sooner.
    request.META["CONTENT_LENGTH"] = str(limit)
    vars(request)["_stream"] = io.BufferedReader(_Chunks(request.META["wsgi.input"], limit))


class _Chunks(io.RawIOBase):
    def __init__(self, source: IO[bytes], limit: int) -> None:
        self._source, self._limit, self._bytes = source, limit, 0
        self._seconds_left = _READING_SECONDS * (1 + limit / (10 * 2**20))

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        started = time.thread_time()
        try:
            piece = self._source.read(min(len(buffer), _PIECE_BYTES))
        except Exception as error:  # Each web server has its own kinds.
            raise BadChunks from error
        self._bytes += len(piece)
        self._seconds_left -= time.thread_time() - started
        if self._bytes > self._limit:
            raise BodyTooLarge(self._limit)
        if self._seconds_left < 0:
            raise BadChunks
        buffer[: len(piece)] = piece
        return len(piece)
