"""Splits a text into sentences, by punctuation and line ends. Nothing depends on the language.

`Stoi na moście. Czeka.` is two sentences. A line end closes a sentence too, unless the line was
only wrapped, and a word that was hyphenated at the end of a line is joined again.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import regex

from analyzers.lookup.variation import LINE_END_HYPHEN, ZERO_WIDTH_SPACE
from learner.model.orthography import normalize

# A longer stretch without a full stop is cut at a space, so that an example stays readable.
MAX_SENTENCE = 1000
# A shorter line is a title or an item of a list, and was not wrapped by an editor.
WRAPPED = 40
# A hyphen between letters at the end of a line, as printed books and text from a PDF have it.
BROKEN_WORD = r"[-\u00ad\u2010¬⸗](?<=[\p{L}\p{M}].)[ \t]*+(?:\r\n?|\n)\f?[ \t]*+(?=\p{L})"
_BROKEN_WORD = regex.compile(BROKEN_WORD)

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


def tidy(text: str, clean: Callable[[str], str] = normalize) -> str:
    """Running text, cleaned as a word is, except for what tells where its words end.

    A zero-width space stays, since it parts the words of Khmer or Thai. A word that was broken at
    the end of a line comes together again, with `LINE_END_HYPHEN` inside it.
    """
    if not text.isprintable():
        text = _BROKEN_WORD.sub(_rejoined, text)
    if ZERO_WIDTH_SPACE not in text:
        return clean(text)
    stretches = (map(clean, stretch.split(ZERO_WIDTH_SPACE)) for stretch in text.split())
    joined = (ZERO_WIDTH_SPACE.join(filter(None, words)) for words in stretches)
    return " ".join(filter(None, joined))


def _rejoined(hyphen: regex.Match[str]) -> str:
    """A soft hyphen is never the word's own, and one before a capital always is: Nord-Amerika."""
    if hyphen[0].startswith("\u00ad"):
        return ""
    before, after = hyphen.string[hyphen.start() - 1], hyphen.string[hyphen.end()]
    return "-" if before.islower() and after.isupper() else LINE_END_HYPHEN


def _paragraphs(text: str) -> Iterator[str]:
    lines: list[str] = []
    for line in map(tidy, _BROKEN_WORD.sub(_rejoined, text).splitlines()):
        wrapped = lines and line and len(lines[-1]) >= WRAPPED and not _ENDS.search(lines[-1][-2:])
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
        if space <= 0:
            space = sentence.rfind(ZERO_WIDTH_SPACE, start, start + MAX_SENTENCE)
        space = space if space > 0 else sentence.find(" ", start)
        if space < 0:
            break
        yield sentence[start:space]
        start = space + 1
    yield sentence[start:]
