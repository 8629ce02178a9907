"""Which reader a file needs, judged by what it holds and not by its name."""

from collections.abc import Sequence

import regex

from analyzers.translation import gettext, gettext_noop
from boas.readers import conllu, paralex
from boas.readers.archives import is_archive
from boas.readers.contents import FileContents
from boas.readers.decoding import decode
from boas.readers.files import ColumnsError, File, NoTableError, ReadError, ReadOptions
from boas.readers.giella import read_giella
from boas.readers.lift import read_lift
from boas.readers.sfm import read_sfm
from boas.readers.tables import read_text_table

_START = 100_000
_DECLARED = regex.compile(rb"""<\?xml[^>]{0,100}encoding=["']([\w-]+)""")
_XML = regex.compile(r"\s*<(?:\?xml|!|lift)")
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": gettext_noop(
        "this is an old or encrypted Office file; save it as xlsx or CSV."
    ),
    b"%PDF-": gettext_noop("this is a PDF; save the table as xlsx or CSV."),
    b"\x1f\x8b": gettext_noop("this is compressed with gzip; unpack it first."),
}


def read_files(files: Sequence[File], options: ReadOptions) -> list[FileContents]:
    texts = {file: _text(file, options) for file in files if not is_archive(file)}
    package = [source for source in texts.values() if paralex.is_package_table(source[1])]
    if not any(paralex.is_forms_table(text) for _, text in package):
        if part := next((each for each, text in package if paralex.lacks_forms(text)), None):
            raise ReadError(
                part.name,
                gettext(
                    "a Paralex package needs a forms table, with the columns lexeme, cell, and "
                    "orth_form or phon_form."
                ),
            )
        package = []
    found = [paralex.read_paralex(package)] if package else []
    strays: list[NoTableError] = []
    for file in dict.fromkeys(files):
        if file in texts and any(texts[file] is source for source in package):
            continue
        try:
            found += _read_file(file, texts.get(file), options, len(files) > 1, bool(package))
        except NoTableError as error:
            # A spreadsheet only needs its columns named, but a .txt may well be something else.
            meant = isinstance(error, ColumnsError) and not file.name.lower().endswith(".txt")
            if meant or not file.bundled:
                raise
            strays.append(error)
            cause = str(error).removeprefix(file.name).lstrip(":0123456789 ")
            found.append(FileContents(file.name, options, left_out=True))
            found[-1].skip(0, gettext("this file is left out: %(cause)s", cause=cause))
    if all(each.left_out for each in found):
        if strays:
            raise strays[0]
        return []
    return found


def _read_file(
    file: File,
    source: paralex.Source | None,
    options: ReadOptions,
    with_others: bool,
    in_package: bool,
) -> list[FileContents]:
    """`source` is its text, unless it is a workbook."""
    if source is None:
        # openpyxl takes longer to import than most tables take to read.
        from boas.readers.workbook import read_workbook

        return read_workbook(file, options)
    contents, text = source
    if in_package and file.name.lower().endswith((".json", ".md", ".bib")):
        return []
    if with_others and "<lift-ranges" in text[:1000]:
        contents.left_out = True
        contents.note(0, gettext("a dictionary’s ranges hold no words, and are left out."))
    else:
        _read_text(text, contents)
        contents.require_words()
    return [contents]


def _text(file: File, options: ReadOptions) -> tuple[FileContents, str]:
    for start, cause in _UNREADABLE.items():
        if file.data.startswith(start):
            raise ReadError(file.name, gettext(cause))
    declared = _DECLARED.match(file.data)
    named = declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else ""
    decoded = decode(file, options.encoding or named)
    contents = FileContents(file.name, options, encoding=decoded.encoding)
    contents.problems += decoded.problems
    return contents, decoded.text


def _read_text(text: str, contents: FileContents) -> None:
    start = text[:_START]
    if _XML.match(start) and "\t" not in start.lstrip().partition("\n")[0]:
        if not regex.search(r"<lift[\s>]|<!ENTITY", start):
            raise ReadError(contents.name, gettext("this XML file is not a LIFT dictionary."))
        read_lift(text, contents)
    elif regex.search(r"(?mi)^[ \t]*\\lx(?:_\S+)?(?:\s|$)", start):
        read_sfm(text, contents)
    elif regex.search(r"(?mi)^Tests *: *(?:#.*)?$", start):
        read_giella(text, contents)
    elif conllu.is_conllu(start):
        conllu.read_conllu(text, contents)
    elif regex.match(r'\s*\{\s*"', start):
        raise ReadError(
            contents.name, gettext("this is JSON. For Paralex, give the CSV tables too.")
        )
    else:
        read_text_table(text, contents)
