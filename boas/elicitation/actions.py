"""The kinds of thing that can be done to a language.

Each entry of the history names the one that it takes to undo it. `boas.accounts.permissions` says
which roles may do each.
"""

from enum import StrEnum


class Action(StrEnum):
    USE = "use"
    """Look words up in the published analyzer, and download it. Open to all if it is public."""
    VIEW = "view"
    """Read the words, rules, texts and builds, and export them."""
    ANSWER = "answer"
    """Add and change words, answers and texts; accept suggestions; undo; rebuild."""
    DESCRIBE = "describe"
    """Change the alphabet, features, paradigms and rules; import; publish a build."""
    MANAGE = "manage"
    """Choose the members, the licence and who may see it; back up and delete the language."""
