"""Reads a text: plain, a word list with counts, CoNLL-U, or annotated. Nothing needs Django."""

from dataclasses import dataclass
from enum import StrEnum

import regex

from analyzers.lookup.sentences import Gold, Sentence, split_sentences
from analyzers.lookup.variation import ZERO_WIDTH_SPACE
from analyzers.translation import gettext
from boas.corpora.tiers import Tiers, text_tier
from boas.readers import File, ReadError, conllu
from boas.readers.decoding import decode
from boas.readers.files import FileProblem
from learner.model.orthography import MAX_WORD_LENGTH, normalize

# About three million words.
MAX_TEXT_BYTES = 20 * 2**20
MAX_COUNT = 10**12

_COUNT = r"(?P<count>[0-9]{1,3}(?:[,. \u00a0\u202f][0-9]{3})++|[0-9]++)"
_WORD = r"(?P<word>[^\t]{1,2000}?)"
_BETWEEN = r"(?: *+[\t,;] *+| ++)"
_ENTRIES = [
    regex.compile(rf'"?{_WORD}"?{_BETWEEN}"?{_COUNT}"?[,;]*'),
    regex.compile(rf'"?{_COUNT}"?{_BETWEEN}"?{_WORD}"?[,;]*'),
]
# Lines that decide whether a file is a word list, and the most words that its entries may have.
_SAMPLE_LINES, _ENTRY_WORDS = 200, 3
_TIERS_NAMED = 30
_NO_WORDS = frozenset({"PUNCT", "SYM"})


class TextFormat(StrEnum):
    PLAIN = "plain"
    COUNTS = "counts"
    CONLLU = "conllu"


@dataclass(frozen=True)
class ParsedText:
    format: TextFormat
    sentences: list[Sentence]
    problems: list[FileProblem]


def read_text(file: File, encoding: str = "", tier: str = "") -> ParsedText:
    """The format is told from the contents. Raises `ReadError` for a file with no word in it.

    `tier` names the tiers that hold the text of an ELAN, FLEx or Toolbox file.
    """
    if len(file.data) > MAX_TEXT_BYTES:
        raise ReadError(
            file.name,
            gettext("the text is over the limit of %(limit)s MB.", limit=MAX_TEXT_BYTES >> 20),
        )
    if file.data.startswith((b"PK\x03\x04", b"%PDF-", b"{\\rtf", b"\xd0\xcf\x11\xe0")):
        raise ReadError(file.name, gettext("this is not plain text. Save it as a .txt file first."))
    decoded = decode(file, encoding)
    text, problems = decoded.text, list(decoded.problems)
    # The readers of these formats normalise, which would run the words of Khmer or Thai together.
    spaced = text.replace(ZERO_WIDTH_SPACE, " ")
    if (tiers := text_tier(file.name, spaced, tier)) is not None:
        reading = ParsedText(TextFormat.PLAIN, _annotated(file.name, tiers, problems), problems)
    elif conllu.is_conllu(text):
        reading = ParsedText(TextFormat.CONLLU, _treebank(file.name, spaced, problems), problems)
    elif entry := _entry_pattern(text):
        reading = ParsedText(
            TextFormat.COUNTS, _word_list(file.name, text, entry, problems), problems
        )
    else:
        reading = ParsedText(TextFormat.PLAIN, list(split_sentences(text)), problems)
    if not any(regex.search(r"\p{L}", sentence.text) for sentence in reading.sentences):
        raise ReadError(file.name, gettext("there are no words in this text."))
    return reading


def _annotated(name: str, tiers: Tiers, problems: list[FileProblem]) -> list[Sentence]:
    if not tiers.read and tiers.left_out:
        raise ReadError(
            name,
            gettext(
                "name the tier that holds the text (--tier on the command line): %(tiers)s.",
                tiers=_listed(tiers.left_out),
            ),
        )
    if tiers.left_out:
        note = gettext(
            "the text was read from %(read)s. Tiers left out: %(others)s.",
            read=_listed(tiers.read),
            others=_listed(tiers.left_out),
        )
        problems.append(FileProblem(name, 0, note, skipped=False))
    return [sentence for line in tiers.lines for sentence in split_sentences(line)]


def _listed(tiers: list[str]) -> str:
    shown = [normalize(tier[:MAX_WORD_LENGTH]) for tier in tiers[:_TIERS_NAMED]]
    return ", ".join(shown + ["…"] * (len(tiers) > _TIERS_NAMED))


def _treebank(name: str, text: str, problems: list[FileProblem]) -> list[Sentence]:
    sentences = []
    for sentence in conllu.read_sentences(text):
        problems += [FileProblem(name, line, cause) for line, cause in sentence.faults]
        gold = tuple(
            Gold(token.form, token.lemma, token.pos)
            for token in sentence.tokens
            if token.lemma and not token.fused and token.pos not in _NO_WORDS
        )
        if sentence.text:
            sentences.append(Sentence(sentence.text, gold=gold))
    return sentences


def _entry_pattern(text: str) -> regex.Pattern[str] | None:
    """The order of word and count that most lines have, if they have one."""
    start = text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    lines = [line.strip() for line in start if line.strip(",; \t")]
    for pattern in _ENTRIES:
        words = [found["word"] for found in map(pattern.fullmatch, lines) if found]
        short = sum(len(word.split()) <= _ENTRY_WORDS and word[-1] not in ".!?" for word in words)
        # A title, a header and one bad line in ten are allowed for. One line alone may be prose.
        if short >= max(len(lines) / 2, 0.9 * len(lines) - 2, 1 if "\t" in start[0] else 2):
            return pattern
    return None


def _word_list(
    name: str, text: str, entry: regex.Pattern[str], problems: list[FileProblem]
) -> list[Sentence]:
    sentences: list[Sentence] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not (found := entry.fullmatch(line)):
            if line.strip(",;") and (sentences or number > 3):
                problems.append(
                    FileProblem(name, number, gettext("expected a word and its count."))
                )
            continue
        digits = regex.sub(r"[^0-9]", "", found["count"]).lstrip("0")
        if len(digits) >= len(str(MAX_COUNT)):
            problems.append(
                FileProblem(
                    name,
                    number,
                    gettext("the count is not below %(limit)s.", limit=f"{MAX_COUNT:,}"),
                )
            )
        elif digits and (word := normalize(found["word"])):
            sentences.append(Sentence(word, int(digits)))
    return sentences
