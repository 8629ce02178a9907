"""A grammar as JSON lines: first the grammar without its paradigms, then each paradigm.

A paradigm's line depends on nothing else, so its hash tells whether it must be compiled again.
"""

from dataclasses import replace

from analyzers import plain
from learner.grammar import Grammar, Paradigm


def lines(grammar: Grammar) -> list[bytes]:
    return [plain.dumps(part) for part in (replace(grammar, paradigms=()), *grammar.paradigms)]


def dumps(grammar: Grammar) -> bytes:
    return b"\n".join(lines(grammar))


def loads(data: bytes) -> Grammar:
    """Raises `ValueError` if the data is no grammar."""
    head, *rest = data.split(b"\n")
    paradigms = tuple(plain.loads(Paradigm, line) for line in rest)
    return replace(plain.loads(Grammar, head), paradigms=paradigms)
