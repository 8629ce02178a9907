"""Exports an analyzer in the formats of other tools. `FORMATS` is the one table of them.

    export(analyzer, "foma", "polish").file_name    # polish.foma

Each writer takes a `request.Request` and returns the file's bytes. `script` and `lexc` write the
grammar as source that people can edit, `att` writes the compiled transducer, and `hunspell` a
spelling dictionary.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from analyzers.compiling import require_pynini
from analyzers.errors import AnalyzerError
from analyzers.exports import att, hunspell, lexc, script
from analyzers.exports.request import Credit, Request
from analyzers.lookup.analyzer import Analyzer
from analyzers.storage import archive
from analyzers.translation import gettext_noop

__all__ = ["FORMATS", "Credit", "Export", "Format", "export"]

Source = TypeVar("Source")

_TEXT, _BINARY = "text/plain; charset=utf-8", "application/octet-stream"


@dataclass(frozen=True)
class Export:
    """A file to hand over, and what its tool cannot express."""

    data: bytes
    file_name: str
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Format(Generic[Source]):
    """One way out, for an analyzer or for data. `stem` is a file's name without its ending."""

    name: str
    title: str
    purpose: str
    ending: str
    media_type: str
    commands: tuple[str, str]
    write: Callable[[Source], bytes]

    def file_name(self, stem: str) -> str:
        return _safe(stem) + self.ending

    def usage(self, stem: str) -> tuple[str, str]:
        """The two lines that load the file and look words up in it."""
        first, second = (line.replace("NAME", _safe(stem)) for line in self.commands)
        return first, second


def export(
    analyzer: Analyzer, name: str, stem: str = "analyzer", credit: Credit | None = None
) -> Export:
    """The analyzer in the format of that name, with this credit or else its file's own."""
    if name not in FORMATS:
        raise AnalyzerError(f"There is no format {name!r}. Choose from {', '.join(FORMATS)}.")
    notice = (credit.notice() if credit else "") or analyzer.contents.notice
    request = Request(analyzer, _safe(stem), notice)
    data = FORMATS[name].write(request)
    return Export(data, FORMATS[name].file_name(stem), tuple(request.notes))


def _safe(stem: str) -> str:
    """A name that a shell, foma and a zip archive all take as it is."""
    return re.sub(r"[\x00-,./:-@\[-^`{-\x9f\s]+", "-", stem).strip("-") or "analyzer"


def _boas(request: Request) -> bytes:
    return archive.write(replace(request.analyzer.contents, notice=request.notice))


def _far(request: Request) -> bytes:
    require_pynini()
    from analyzers.compiling.far import far

    request.note_equivalents()
    return far(request.analyzer, request.notice, request.notes.append)


_FLOOKUP = "flookup NAME.bin < words.txt"
_FORMATS = (
    Format(
        "boas",
        gettext_noop("Boas analyzer"),
        gettext_noop("The analyzer with its grammar, for the boas command and for Python."),
        ".boas",
        _BINARY,
        ("boas analyze NAME.boas words.txt", "boas rules NAME.boas"),
        _boas,
    ),
    Format(
        "foma-att",
        gettext_noop("AT&T text for foma"),
        gettext_noop("The finished transducer, for looking words up with foma."),
        ".foma.att",
        _TEXT,
        (
            "foma -e 'read att NAME.foma.att' -e 'minimize net' -e 'save stack NAME.bin' -s",
            _FLOOKUP,
        ),
        att.for_foma,
    ),
    Format(
        "hfst-att",
        gettext_noop("AT&T text for HFST"),
        gettext_noop("The finished transducer, for HFST and the GiellaLT tools."),
        ".hfst.att",
        _TEXT,
        (
            "hfst-txt2fst NAME.hfst.att | hfst-invert | hfst-fst2fst -O -o NAME.hfstol",
            "hfst-optimized-lookup NAME.hfstol < words.txt",
        ),
        att.for_hfst,
    ),
    Format(
        "lttoolbox-att",
        gettext_noop("AT&T text for lttoolbox"),
        gettext_noop("The finished transducer, for machine translation with Apertium."),
        ".lt.att",
        _TEXT,
        ("lt-comp -H lr NAME.lt.att NAME.automorf.bin", "lt-proc NAME.automorf.bin < words.txt"),
        att.for_lttoolbox,
    ),
    Format(
        "far",
        gettext_noop("OpenFst archive"),
        gettext_noop(
            "The analyzer, and each paradigm's lexicon and rules, for pynini and OpenGrm."
        ),
        ".far",
        _BINARY,
        (
            "analyzer = pynini.Far('NAME.far')['analyzer']",
            "list((analyzer @ pynini.accep(pynini.escape(word), token_type='utf8'))"
            ".paths(analyzer.input_symbols()).istrings())",
        ),
        _far,
    ),
    Format(
        "foma",
        gettext_noop("foma script"),
        gettext_noop("The lexicon and the rules as commented source, to carry on with by hand."),
        ".foma",
        _TEXT,
        ("foma -e 'source NAME.foma' -e 'save stack NAME.bin' -s", _FLOOKUP),
        script.whole,
    ),
    Format(
        "lexc",
        gettext_noop("lexc lexicon"),
        gettext_noop(
            "The stems and affixes as lexc source. The foma rules turn it into the analyzer."
        ),
        ".lexc",
        _TEXT,
        (
            "foma -e 'read lexc NAME.lexc' -e 'source NAME.rules.foma' -e 'save stack NAME.bin' -s",
            _FLOOKUP,
        ),
        lexc.write,
    ),
    Format(
        "foma-rules",
        gettext_noop("foma rules for the lexc lexicon"),
        gettext_noop("The rules alone, as a script that applies them to the lexc lexicon."),
        ".rules.foma",
        _TEXT,
        (
            "foma -e 'read lexc NAME.lexc' -e 'source NAME.rules.foma' -e 'save stack NAME.bin' -s",
            _FLOOKUP,
        ),
        script.rules_only,
    ),
    Format(
        "hunspell",
        gettext_noop("Hunspell dictionary"),
        gettext_noop("A spell checker for LibreOffice, Firefox and other programs."),
        ".hunspell.zip",
        "application/zip",
        ("python3 -m zipfile -e NAME.hunspell.zip .", "hunspell -i utf-8 -d ./NAME -l words.txt"),
        hunspell.write,
    ),
)
FORMATS = {format.name: format for format in _FORMATS}
