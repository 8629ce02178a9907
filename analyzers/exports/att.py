"""Exports the compiled transducer as AT&T text, for foma, HFST or lttoolbox.

Each line is an arc (source, target, upper symbol, lower symbol) or a final state. An arc from state
7 to 8 that pairs `t` with `c` is `7⇥8⇥t⇥c`, and `@0@` is the empty string. The tools differ in how
they spell tags, spaces and accented letters, so each has its own writer.
"""

import re
from collections.abc import Iterable, Mapping

from analyzers.exports.request import Request, as_file
from analyzers.storage.symbols import FINAL, Arc, Symbols, symbol_arcs, tag_symbols
from analyzers.translation import gettext

_EMPTY = "@0@"
_LTTOOLBOX_RESERVED = frozenset("^$/<>[]{}@\\")


def for_foma(request: Request) -> bytes:
    return _text(request, _with_plus_tags(request, whole_letters=True), {})


def for_hfst(request: Request) -> bytes:
    return _text(request, _with_plus_tags(request, whole_letters=False), {" ": "@_SPACE_@"})


def for_lttoolbox(request: Request) -> bytes:
    """The forms are in column 3, and tags look like `<N>`."""
    renamed: set[str] = set()

    def spell(tags: Symbols) -> Symbols:
        names = [re.sub(r"[\s<>^$/\\]", "_", tag) for tag in tags]
        renamed.update(tag for tag, name in zip(tags, names, strict=True) if tag != name)
        return tuple(f"<{name}>" for name in names)

    contents = request.analyzer.contents
    arcs = symbol_arcs(contents, spell, whole_letters=False)
    request.note(gettext("Spaces and lttoolbox's own signs are written as _ in the tags"), renamed)
    request.note(
        gettext("lt-proc reads these letters only with a backslash before them"),
        _LTTOOLBOX_RESERVED.intersection(contents.index.letters),
    )
    request.note(
        gettext("lt-proc lets a capital match its small letter unless it is given -c"),
        [letter for letter in contents.index.letters if letter.isupper()],
    )
    inverted = ((source, target, lower, upper) for source, target, upper, lower in arcs)
    return _text(request, inverted, {" ": "@_SPACE_@"})


def _with_plus_tags(request: Request, *, whole_letters: bool) -> list[Arc]:
    contents = request.analyzer.contents
    return symbol_arcs(
        contents,
        lambda tags: tag_symbols(tags, contents.index.letters),
        whole_letters=whole_letters,
    )


def _text(request: Request, arcs: Iterable[Arc], spellings: Mapping[str, str]) -> bytes:
    request.note_equivalents()
    if request.notice:
        notice = " ".join(request.notice.split())
        request.notes.append(
            gettext(
                "AT&T text has no comments. Pass this on with the file: %(notice)s", notice=notice
            )
        )
    spell = {"": _EMPTY, **spellings}.get
    lines = [f"{a}\t{b}\t{spell(one, one)}\t{spell(two, two)}" for a, b, one, two in arcs]
    return as_file([*lines, str(FINAL)] if lines else [])
