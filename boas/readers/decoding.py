"""Bytes to text: the one place where a file's encoding is worked out."""

import codecs
from collections import Counter
from dataclasses import dataclass

import regex

from analyzers.translation import gettext
from boas.readers.files import File, FileProblem, ReadError

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WINDOWS_PAGES = tuple(f"windows-{page}" for page in (1252, 1250, 1251, *range(1253, 1258)))
# Spreadsheets seldom write these, so one is taken only where it beats every Windows page.
_RARER_PAGES = ("iso-8859-2", "koi8-r", "mac-roman", "cp850", "cp852")
_SAMPLE_BYTES = 2_000_000
_SAMPLE_WORDS = 2000

_HIGH_WORD = regex.compile(rb"[A-Za-z\x80-\xff]+")
_UNDECODED = regex.compile("[\udc80-\udcff]")
_DECODED = regex.compile("[^\x00-\x7f\udc80-\udcff]")
# Without its `\lx`, the fields of a Toolbox entry would be taken for those of the entry before.
_MARKER = regex.compile(r"\s*\\[!-~]+(?=\s)")
_SCRIPTS = "|".join(
    rf"[\p{{{name}}}&&\p{{L}}][[\p{{{name}}}&&\p{{L}}]\p{{M}}’]*"
    for name in ("Latin", "Cyrillic", "Greek", "Hebrew", "Arabic")
)
_WORD = regex.compile(rf"[„“‘«¿¡\xa0]*(?:{_SCRIPTS}|[—–]|)[”“’»…\xa0]*", regex.V1)
_ODD = regex.compile(r"\p{Ll}\p{Lu}|[ªºµƒ]|[\p{Latin}--\p{ASCII}]{4}", regex.V1)


@dataclass(frozen=True)
class Decoded:
    """Text whose lines end in LF. A line that could not be decoded is emptied, and reported."""

    text: str
    encoding: str
    problems: tuple[FileProblem, ...] = ()


def detect_encoding(file: File, named: str = "") -> tuple[str, list[FileProblem]]:
    """The encoding, with a note if it is a guess. A byte-order mark outranks a named one."""
    named = _check_encoding(file, named) if named else ""
    marked = next((name for mark, name in _MARKS if file.data.startswith(mark)), "")
    if encoding := marked or named or _unmarked_utf16(file.data):
        return encoding, []
    if _is_mostly_utf8(file.data):
        return "utf-8", []
    _refuse_binary(file, file.data.count(0))
    try:
        encoding, sample = _code_page(file)
    except ReadError:
        # One damaged line should not sink a file that is plain ASCII otherwise.
        if sum(not line.isascii() for line in file.data.splitlines()) == 1:
            return "utf-8", []
        raise
    cause = gettext(
        "the file is not UTF-8, and was read as %(encoding)s, which gives "
        "“%(sample)s”. If that is wrong, name the encoding (--encoding).",
        encoding=encoding,
        sample=sample,
    )
    return encoding, [FileProblem(file.name, 0, cause, skipped=False)]


def decode(file: File, named: str = "") -> Decoded:
    encoding, problems = detect_encoding(file, named)
    text = _text(file, encoding).replace("\r\n", "\n").replace("\r", "\n")
    encoding = encoding.removesuffix("-sig")
    if _UNDECODED.search(text):
        lines = text.split("\n")
        for index, line in enumerate(lines):
            if _UNDECODED.search(line):
                lines[index] = marker[0] if (marker := _MARKER.match(line)) else ""
                cause = gettext(
                    "the line is not valid %(encoding)s; name the encoding (--encoding).",
                    encoding=encoding,
                )
                problems.append(FileProblem(file.name, index + 1, cause))
        text = "\n".join(lines)
    return Decoded(text, encoding, tuple(problems))


def _check_encoding(file: File, name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError) as error:
        raise ReadError(
            file.name, gettext("“%(name)s” is not an encoding, as windows-1250 is.", name=name)
        ) from error
    return name.lower()


def _unmarked_utf16(data: bytes) -> str:
    """Tabs, line ends and tags leave zero bytes, all on one side."""
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) <= max(10 * min(even, odd), len(data[:4096]) // 40):
        return ""
    return "utf-16-be" if even > odd else "utf-16-le"


def _is_mostly_utf8(data: bytes) -> bool:
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(data[:_SAMPLE_BYTES])
    return len(_UNDECODED.findall(text)) <= len(_DECODED.findall(text))


def _text(file: File, encoding: str) -> str:
    try:
        text = file.data.decode(encoding, "surrogateescape")
    except ValueError as error:
        raise ReadError(
            file.name, gettext("the file is not valid %(encoding)s.", encoding=encoding)
        ) from error
    _refuse_binary(file, text.count("\0"))
    return text.replace("\0", "").removeprefix("\ufeff").removesuffix("\x1a")


def _refuse_binary(file: File, zeros: int) -> None:
    if zeros > len(file.data) // 1000 + 1:
        raise ReadError(file.name, gettext("this is not a text file, or not in this encoding."))


def _code_page(file: File) -> tuple[str, str]:
    """The one code page in which the words look most like words, and some of them."""
    found = _HIGH_WORD.findall(file.data[:_SAMPLE_BYTES])
    words = [word[:60] for word in Counter(found) if not word.isascii()][:_SAMPLE_WORDS]
    readings = {
        page: tuple(word.decode(page, "replace") for word in words)
        for page in _WINDOWS_PAGES + _RARER_PAGES
    }
    ranks = {page: (_oddness(readings[page]), page in _RARER_PAGES) for page in readings}
    best: dict[tuple[str, ...], str] = {}
    for page in readings:
        if ranks[page] == min(ranks.values()):
            best.setdefault(readings[page], page)
    telling = [row for row in zip(*best, strict=True) if len(best) == 1 or len(set(row)) > 1]
    telling.sort(key=lambda row: -len(set(row)))
    samples = {
        page: ", ".join(row[i] for row in telling[:3]) for i, page in enumerate(best.values())
    }
    if len(best) == 1 and min(ranks.values())[0] <= len(words) // 4:
        return samples.popitem()
    choices = "; ".join(
        gettext("%(page)s gives “%(sample)s”", page=page, sample=sample)
        for page, sample in samples.items()
    )
    raise ReadError(
        file.name,
        gettext(
            "the file is not UTF-8, and its encoding is ambiguous: %(choices)s. Name the "
            "encoding (--encoding), or save the file as UTF-8.",
            choices=choices,
        ),
    )


def _oddness(words: tuple[str, ...]) -> int:
    """How many words mix scripts, hold signs, or change case in the middle."""
    return sum(not _WORD.fullmatch(word) or bool(_ODD.search(word)) for word in words)
