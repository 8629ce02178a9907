"""What became of each cell of a sheet, or each field of a dictionary.

A reader first counts what the file holds, and then says of every item that it was read, or why it
was left out:

    contents.account.found += 3
    contents.account.read += 2
    contents.account.leave_out(gettext("the column “Speaker”"), line=2, text="Ana")

Items with one reason are reported together, once. The two counts are kept apart on purpose: if a
reader drops something and forgets to say so, they differ, and the person is told.
"""

from dataclasses import dataclass, field

from analyzers.translation import gettext
from boas.readers.files import FileProblem

_EXAMPLES = 3
_EXAMPLE_LENGTH = 40


@dataclass
class Omission:
    """Everything in one file that was left out for one reason."""

    reason: str
    """Words that can follow “left out:”, such as “titles and notes”."""
    line: int
    """Where the first item stands, or 0."""
    count: int = 0
    examples: list[str] = field(default_factory=list)
    reported: bool = False
    """The reader has said so in words of its own, and only the count is wanted."""

    def __str__(self) -> str:
        examples = ", ".join(f"“{example}”" for example in self.examples)
        more = "…" if self.count > len(self.examples) else ""
        return gettext(
            "left out: %(reason)s (%(count)s).",
            reason=self.reason,
            count=f"{self.count:,}: {examples}{more}" if examples else f"{self.count:,}",
        )


@dataclass
class Account:
    """The counts for one file, or for one sheet of a workbook."""

    found: int = 0
    """The cells or fields that hold anything. A reader that keeps no count leaves it at 0."""
    read: int = 0
    unusable: int = 0
    """Those that were reported one by one, through `FileContents.skip`."""
    omissions: dict[str, Omission] = field(default_factory=dict)

    def leave_out(self, reason: str, line: int = 0, text: str = "", count: int = 1) -> None:
        """Counts items that are sound, but that Boas has no use for. `text` is one of them."""
        if (omission := self.omissions.get(reason)) is None:
            omission = self.omissions[reason] = Omission(reason, line)
        omission.count += count
        if text and len(omission.examples) < _EXAMPLES:
            example = " ".join(text[:_EXAMPLE_LENGTH].split()) + "…" * (len(text) > _EXAMPLE_LENGTH)
            if example not in omission.examples:
                omission.examples.append(example)

    def take_back(self, reason: str, text: str, count: int) -> None:
        """Counts as read some items that were left out, where a use was found for them later."""
        omission = self.omissions[reason]
        omission.count -= count
        omission.examples = [example for example in omission.examples if example != text]
        self.read += count
        if not omission.count:
            del self.omissions[reason]

    @property
    def left_out(self) -> int:
        return sum(omission.count for omission in self.omissions.values())

    @property
    def unexplained(self) -> int:
        """How many items were found, and neither read nor reported. It should always be 0."""
        return self.found - self.read - self.unusable - self.left_out if self.found else 0

    def problems(self, file: str) -> list[FileProblem]:
        """A remark for each reason. None of them fails a strict build, unless the sums differ."""
        problems = [
            FileProblem(file, omission.line, str(omission), skipped=False)
            for omission in self.omissions.values()
            if not omission.reported
        ]
        if self.unexplained > 0:
            cause = gettext(
                "cells or fields that were not read: %(count)s.", count=self.unexplained
            )
            problems.append(FileProblem(file, 0, cause))
        return problems
