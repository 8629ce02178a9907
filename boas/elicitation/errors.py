"""Why an operation changed nothing. Each text is for a person, in their language."""

from boas.elicitation.models import Answer


class Refusal(ValueError):
    """The input cannot be used."""


class Conflict(Refusal):
    """Someone changed the cell in between. `current` is what it holds now."""

    def __init__(self, text: str, current: Answer | None) -> None:
        super().__init__(text)
        self.current = current


class NeedsConfirmation(Refusal):
    """It would take away people's work. Repeat it with `confirmed=True` to go ahead."""

    def __init__(self, text: str, examples: tuple[str, ...] = ()) -> None:
        super().__init__(text)
        self.examples = examples
