"""Messages of the code that runs without Django: English, until a server lends its catalogue."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def translate_with(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


def gettext(message: str, **values: object) -> str:
    """The message in the reader's language, with its `%(name)s` places filled."""
    return _translate(message) % values


def gettext_noop(message: str) -> str:
    """Marks a message that is translated later, where it is shown."""
    return message
