"""Results as the templates want them: with everyday labels, and with their sentences."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.shortcuts import get_object_or_404

from analyzers.diagnosis.suggestions import Suggestion
from analyzers.lookup.tokens import Tokenizer, WordToken
from boas.corpora.decisions import WordDecision, choice_of
from boas.corpora.models import Text
from boas.corpora.texts import texts_of
from boas.elicitation.labels import Label, Labels
from boas.elicitation.models import Cell, Language

# A list of cells longer than this is no help; the word's own table is.
_CELLS_OFFERED = 300

CellChoices = list[tuple[str, Label, bool]]


def get_text(language: Language, text_id: int) -> Text:
    return get_object_or_404(texts_of(language), pk=text_id)


@dataclass(frozen=True)
class OfferedSuggestion:
    suggestion: Suggestion
    choice: WordDecision
    cell: Label
    kind: str
    """The part of speech and inherent features, in words."""


class SentencePiece(NamedTuple):
    """A word of a sentence, or what stands between two."""

    text: str
    token: WordToken | None = None


class ResultLabels:
    def __init__(self, language: Language) -> None:
        self.parts = Labels.by_tag(language)
        self._cells: dict[str, list[Cell]] = {}

    def label(self, tags: Iterable[str], pos: str | None = None) -> Label:
        """Without `pos`, the tags are those of an analysis, which lead with it."""
        tags = list(tags)
        head = tags[0] if tags else ""
        for tag in (head, head.partition(".")[0], "") if pos is None else (pos,):
            if tag in self.parts:
                return self.parts[tag].cell(tags)
        return Label(";".join(tags), ";".join(tags))

    def cells(self, found: Suggestion) -> CellChoices:
        """The cells that a person may choose instead, each with whether it is the suggested one."""
        if (labels := self.parts.get(found.pos)) is None:
            return []
        if found.pos not in self._cells:
            self._cells[found.pos] = list(labels.pos.cells.all()[: _CELLS_OFFERED + 1])
        if len(rows := self._cells[found.pos]) > _CELLS_OFFERED:
            return []
        return [(row.tags, labels.cell(row), row.value == found.cell) for row in rows]

    def offer(self, word: str, found: Suggestion) -> OfferedSuggestion:
        labels = self.parts.get(found.pos)
        kind = [labels.name, str(labels.tags(found.features))] if labels else [found.pos]
        cell = self.label(found.cell, found.pos)
        return OfferedSuggestion(
            found, choice_of(word, found), cell, " · ".join(filter(None, kind))
        )


def pieces(tokenizer: Tokenizer, sentence: str) -> Iterator[SentencePiece]:
    sentence, done = tokenizer.prepare(sentence), 0
    for token in tokenizer.tokens(sentence):
        if done < token.start:
            yield SentencePiece(sentence[done : token.start])
        yield SentencePiece(sentence[token.start : token.end], token)
        done = token.end
    yield SentencePiece(sentence[done:])


def marked(tokenizer: Tokenizer, sentence: str, word: str) -> list[tuple[str, bool]]:
    """The sentence piece by piece, each with whether it is the word."""
    key = tokenizer.key(word)
    return [
        (text, token is not None and tokenizer.key(token.word) == key)
        for text, token in pieces(tokenizer, sentence)
    ]
