"""The readers' messages name options of the command line, for which pages have fields instead."""

import re

_OPTION_HINT = re.compile(
    r" \(--(?:column|row|cuts|marks|encoding|variants|writing-system)(?: '.*?')?\)"
)


def without_options(message: str) -> str:
    """“Name the encoding (--encoding).” becomes “Name the encoding.”"""
    return _OPTION_HINT.sub("", message)
