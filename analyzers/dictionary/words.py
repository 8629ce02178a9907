"""Splits an example sentence into words, before there is an analyzer to ask.

A sign is a letter if the alphabet or a headword has it: beside the headword `ka:n`, the sentence
`ka:ne, t7a:` is `ka:ne` and `t7a`. It stays at an edge only where some headword has it there.
"""

from collections.abc import Collection, Iterator

import regex

from analyzers.lookup.variation import APOSTROPHES, JOINERS
from learner.model.orthography import MAX_WORD_LENGTH, Orthography

Span = tuple[int, int]

_CORE = rf"\p{{L}}\p{{M}}\p{{N}}{JOINERS}"
_SIGN = regex.compile(rf"[^{_CORE}\s]")
# Headwords have these as abbreviations, phrases and bound stems, and not as letters.
_NEVER_AT_AN_EDGE = frozenset(".,-=()?!¿¡…")


class Splitter:
    def __init__(self, headwords: Collection[str], orthography: Orthography) -> None:
        declared = "".join(orthography.letters)
        inner = _signs(declared + "".join(headwords))
        first = _signs(declared + "".join(word[:1] for word in headwords)) - _NEVER_AT_AN_EDGE
        last = _signs(declared + "".join(word[-1:] for word in headwords)) - _NEVER_AT_AN_EDGE
        self._words = regex.compile(
            f"{_one_of(first)}?[{_CORE}]++(?:{_one_of(inner)}[{_CORE}]++)*+{_one_of(last)}?"
        )

    def words(self, sentence: str) -> list[Span]:
        return [found.span() for found in self._words.finditer(sentence)]

    def phrases(self, sentence: str, size: int) -> Iterator[list[Span]]:
        """Each run of so many words with only spaces between them, if it could be a form."""
        run: list[Span] = []
        for start, end in self.words(sentence) if size else ():
            joins = run and sentence[run[-1][1] : start] == " "
            run = [*run, (start, end)][-size:] if joins else [(start, end)]
            if len(run) == size and end - run[0][0] <= MAX_WORD_LENGTH:
                yield run


def _signs(text: str) -> set[str]:
    """People type whichever apostrophe their keyboard has, so one of them brings in all."""
    signs = set(_SIGN.findall(text))
    return signs if APOSTROPHES.isdisjoint(text) else signs | APOSTROPHES


def _one_of(signs: set[str]) -> str:
    return f"(?:{'|'.join(map(regex.escape, sorted(signs))) or '(?!)'})"
