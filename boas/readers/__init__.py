"""Reads linguists' files into a description. Nothing here needs Django."""

from boas.readers.files import File, Options, Problem, ReadError
from boas.readers.orthography import read_orthography
from boas.readers.reading import Reading, read_description

__all__ = [
    "File",
    "Options",
    "Problem",
    "ReadError",
    "Reading",
    "read_description",
    "read_orthography",
]
