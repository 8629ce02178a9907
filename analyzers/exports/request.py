"""What every writer of an export format is given, and helpers that the writers share.

A `Request` holds the analyzer, the file's name and the data's licence. A writer adds a note to it
for whatever its format cannot express, such as "lexc cannot hold rules", and the person who asked
sees those notes with the file.
"""

from collections.abc import Collection
from dataclasses import dataclass, field

from analyzers.diagnosis.edits import name
from analyzers.lookup.analyzer import Analyzer
from analyzers.translation import gettext
from learner.model.orthography import normalize

_EXAMPLES = 3


@dataclass(frozen=True)
class Credit:
    """On what terms the language's data may be used, and whom to name for it."""

    licence: str = ""
    credit: str = ""

    def notice(self) -> str:
        parts = (("Licence", self.licence.strip()), ("Credit", self.credit.strip()))
        return "\n".join(f"{label}: {text}" for label, text in parts if text)


@dataclass(frozen=True)
class Request:
    """A writer returns its file, and adds to `notes` whatever it had to leave out or change."""

    analyzer: Analyzer
    stem: str
    notice: str
    notes: list[str] = field(default_factory=list)

    def heading(self, what: str) -> str:
        name = f"{self.analyzer.name}: " if self.analyzer.name else ""
        return f"{name}{what}, made with Boas.\n{self.notice}".strip()

    def note(self, text: str, cases: Collection[str]) -> None:
        """A note with a few of the cases that it is about, if there are any."""
        if cases:
            shown, more = ", ".join(sorted(cases)[:_EXAMPLES]), len(cases) - _EXAMPLES
            if more > 0:
                shown = gettext("%(some)s and %(count)s more", some=shown, count=f"{more:,}")
            self.notes.append(f"{text}: {shown}.")

    def note_equivalents(self) -> None:
        orthography = self.analyzer.orthography
        self.note(
            gettext(
                "This tool does not know which characters count as the same. Replace them first"
            ),
            [
                gettext("%(old)s by %(new)s", old=old, new=new or "∅")
                for old, new in orthography.equivalents.items()
                if old not in orthography.optional
            ],
        )
        self.note(
            gettext("This tool has no optional marks. It needs these just as the tables have them"),
            [name(mark) for mark in orthography.optional],
        )


def comment(sign: str, text: str) -> list[str]:
    """Comment lines, out of which no text can break."""
    return [f"{sign} {normalize(line)}".rstrip() for line in text.splitlines()]


def as_file(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()
