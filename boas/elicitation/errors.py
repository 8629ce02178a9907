"""Why an operation changed nothing. Each text is for a person, in their language."""

from collections.abc import Sequence

from boas.elicitation.models import Answer


class Refusal(ValueError):
    """The input cannot be used."""


class Conflict(Refusal):
    """Someone changed the cell in between. `current` is what it holds now."""

    def __init__(self, text: str, current: Answer | None) -> None:
        super().__init__(text)
        self.current = current


class NoteConflict(Refusal):
    """Someone changed the cell's note in between. `current` is the note's text now."""

    def __init__(self, text: str, current: str) -> None:
        super().__init__(text)
        self.current = current


class NeedsConfirmation(Refusal):
    """It would take away people's work. Repeat it with `confirmed=True` to go ahead."""

    def __init__(self, text: str, examples: tuple[str, ...] = ()) -> None:
        super().__init__(text)
        self.examples = examples


class LosesLaterWork(NeedsConfirmation):
    """An undo would take `count` later things with it, of which `examples` names the first.

    `digest` stands for exactly those. Passed back as `seen`, it confirms them and no others.
    """

    def __init__(self, text: str, examples: Sequence[str], count: int, digest: str) -> None:
        super().__init__(text, tuple(examples))
        self.count, self.digest = count, digest


class Blocked(Refusal):
    """A change cannot be undone before the later one whose id is `by`."""

    def __init__(self, text: str, by: int | None) -> None:
        super().__init__(text)
        self.by = by
