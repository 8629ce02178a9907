"""A text as a list of sentences. Nothing here depends on the language."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from learner.orthography import normalize

# A longer stretch without a full stop is cut at a space, so that an example stays readable.
MAX_SENTENCE = 1000
# A shorter line is a title or an item of a list, and was not wrapped by an editor.
_WRAPPED = 40

_STOP = r"\p{Sentence_Terminal}…"
_BETWEEN = regex.compile(rf"(?<=[{_STOP}][\"”’»)]?) (?!\p{{Ll}})")
_ENDS = regex.compile(rf"[{_STOP}][\"”’»)]?$")


class Gold(NamedTuple):
    """What a treebank says about one word of a sentence."""

    form: str
    lemma: str
    pos: str


class Sentence(NamedTuple):
    text: str
    times: int = 1
    """How often it occurs: an entry of a word list is a sentence of one word."""
    gold: tuple[Gold, ...] = ()


def split_sentences(text: str) -> Iterator[Sentence]:
    """The sentences of a plain text. A line end closes one, unless the line was only wrapped."""
    for paragraph in _paragraphs(text):
        for sentence in _BETWEEN.split(paragraph):
            yield from map(Sentence, _bounded(sentence))


def _paragraphs(text: str) -> Iterator[str]:
    lines: list[str] = []
    for line in map(normalize, text.splitlines()):
        wrapped = lines and line and len(lines[-1]) >= _WRAPPED and not _ENDS.search(lines[-1][-2:])
        if lines and not wrapped:
            yield " ".join(lines)
            lines = []
        if line:
            lines.append(line)
    if lines:
        yield " ".join(lines)


def _bounded(sentence: str) -> Iterator[str]:
    start = 0
    while len(sentence) - start > MAX_SENTENCE:
        space = sentence.rfind(" ", start, start + MAX_SENTENCE)
        space = space if space > 0 else sentence.find(" ", start)
        if space < 0:
            break
        yield sentence[start:space]
        start = space + 1
    yield sentence[start:]
