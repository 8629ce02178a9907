"""Whether a word in a file is the stored word with the same lemma, or a homonym of it."""

from dataclasses import dataclass
from enum import StrEnum

from boas.elicitation.models import Lexeme


@dataclass(frozen=True)
class NamesakeDifference:
    """A word to which the language and the description give different glosses or features."""

    lemma: str
    stored: str
    given: str
    """Each is a gloss, with the inherent features in brackets after it."""


class Namesakes(StrEnum):
    """What becomes of such a word: *el* 'stranger', where the language has *el* 'hand'."""

    KEEP = "keep"
    """It is the same word, and stays 'hand'."""
    REPLACE = "replace"
    """It is the same word, and becomes 'stranger'."""
    ADD = "add"
    """It is a homonym, with a table of its own."""


def agree(row: Lexeme, new: Lexeme) -> bool:
    """Both have the same gloss, so they are surely one word."""
    return bool(new.gloss) and row.gloss == new.gloss and not differ(row, new)


def differ(row: Lexeme, new: Lexeme) -> bool:
    """A blank on either side differs from nothing."""
    if row.gloss and new.gloss and row.gloss != new.gloss:
        return True
    return bool(row.features and new.features) and set(row.features) != set(new.features)


def sense(row: Lexeme) -> str:
    return f"{row.gloss} ({';'.join(row.features)})".strip() if row.features else row.gloss
