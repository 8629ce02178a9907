"""Input that is answered as it arrives, in bounded memory, and output files written whole."""

import argparse
import codecs
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import NamedTuple

from boas.cli import CommandError, say

_BATCH_BYTES = 1 << 18
_UNDECODED = re.compile("[\udc80-\udcff]")


class Batch(NamedTuple):
    first_line: int
    lines: list[str]


def add_input(parser: argparse.ArgumentParser, holds: str) -> None:
    parser.add_argument("analyzer", metavar="NAME.boas")
    parser.add_argument(
        "file", metavar="FILE", nargs="?", default="-", help=f"{holds} (default: standard input)"
    )
    parser.add_argument("--encoding", metavar="E", default="", help="the input's encoding")
    parser.add_argument(
        "--strict", action="store_true", help="if a line cannot be used, write nothing and fail"
    )


class Input:
    """The lines of a file or a pipe. A program that writes one word gets its answer at once."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self._path: str = arguments.file
        self._name = "<stdin>" if self._path == "-" else self._path
        self._encoding: str = arguments.encoding
        self._strict: bool = arguments.strict

    def skip(self, line: int, cause: str) -> None:
        if self._strict:
            raise CommandError(f"{self._name}:{line}: {cause}")
        say(f"{self._name}:{line}: {cause}")

    def answer(self, respond: Callable[[Batch], str]) -> None:
        if not self._strict:
            for batch in self._batches():
                sys.stdout.write(respond(batch))
                sys.stdout.flush()
            return
        from tempfile import TemporaryFile

        with TemporaryFile("w+", encoding="utf-8", newline="") as held:
            held.writelines(map(respond, self._batches()))
            held.seek(0)
            shutil.copyfileobj(held, sys.stdout)

    def _batches(self) -> Iterator[Batch]:
        line, pending, after_return = 1, "", False
        for text in self._texts():
            if after_return:
                text = text.removeprefix("\n")
            after_return = text.endswith("\r")
            text = pending + text.replace("\r\n", "\n").replace("\r", "\n")
            *lines, pending = text.split("\n")
            if len(pending) > 4 * _BATCH_BYTES:
                raise CommandError(f"{self._name}:{line + len(lines)}: the line is over 1 MB long.")
            yield self._batch(line, lines, text)
            line += len(lines)
        yield self._batch(line, [pending], pending)

    def _batch(self, first_line: int, lines: list[str], text: str) -> Batch:
        if _UNDECODED.search(text):
            cause = f"the line is not valid {self._encoding}; name the encoding (--encoding)."
            for index, line in enumerate(lines):
                if _UNDECODED.search(line):
                    self.skip(first_line + index, cause)
                    lines[index] = ""
        return Batch(first_line, lines)

    def _texts(self) -> Iterator[str]:
        with nullcontext(sys.stdin) if self._path == "-" else Path(self._path).open("rb") as stream:
            data = os.read(stream.fileno(), _BATCH_BYTES)
            self._encoding = self._detect(data)
            decoder = codecs.getincrementaldecoder(self._encoding)("surrogateescape")
            try:
                yield decoder.decode(data).removeprefix("\ufeff")
                while data := data and os.read(stream.fileno(), _BATCH_BYTES):
                    yield decoder.decode(data)
                yield decoder.decode(b"", final=True)
            except UnicodeError as error:
                raise CommandError(f"{self._name}: this is not valid {self._encoding}.") from error

    def _detect(self, start: bytes) -> str:
        text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(start)
        if not self._encoding and "\0" not in text and not _UNDECODED.search(text):
            return "utf-8"
        # The readers take a while to import, and plain UTF-8 does not need them.
        from boas.readers.decoding import detect_encoding
        from boas.readers.files import File

        encoding, notes = detect_encoding(File(self._name, start), self._encoding)
        for note in notes:
            say(note)
        return encoding


def check_output(path: Path, inputs: list[str]) -> None:
    """Refuses before the work is done, not after."""
    if not path.parent.is_dir():
        raise CommandError(f"{path}: the folder {path.parent} does not exist.")
    if path.is_dir():
        raise CommandError(f"{path}: this is a folder; name a file.")
    if path.exists() and any(Path(name).exists() and path.samefile(name) for name in inputs):
        raise CommandError(f"{path}: the output would overwrite an input.")


def write_whole(path: Path, data: bytes) -> None:
    """An older file stays as it is unless the new one is complete."""
    if str(path) == "-":
        sys.stdout.buffer.write(data)
    elif path.is_symlink() or (path.exists() and not path.is_file()):
        path.write_bytes(data)
    else:
        partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
        try:
            partial.write_bytes(data)
            partial.replace(path)
        except OSError as error:
            raise CommandError(f"{path}: {error.strerror}.") from error
        finally:
            partial.unlink(missing_ok=True)
