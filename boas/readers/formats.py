"""Which reader a file needs."""

from collections.abc import Sequence

from boas.readers.contents import Contents
from boas.readers.decoding import decode
from boas.readers.files import File, Options
from boas.readers.tables import read_text_table


def read_files(files: Sequence[File], options: Options) -> list[Contents]:
    found = []
    for file in files:
        decoded = decode(file, options.encoding)
        contents = Contents(file.name, options, encoding=decoded.encoding)
        contents.problems += decoded.problems
        read_text_table(decoded.text, contents)
        found.append(contents)
    return found
