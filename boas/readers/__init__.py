"""Reads linguists' files into a description. Nothing here needs Django."""

from boas.readers.files import File, FileProblem, ReadError, ReadOptions
from boas.readers.orthography import read_orthography
from boas.readers.reading import ParsedFiles, read_description

__all__ = [
    "File",
    "FileProblem",
    "ParsedFiles",
    "ReadError",
    "ReadOptions",
    "read_description",
    "read_orthography",
]
