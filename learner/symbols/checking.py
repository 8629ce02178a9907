"""Validates a description before learning, so that a mistake in the data is a message, not a crash.

A lexeme with an empty lemma is left out, with a `Message` that names it, and learning goes on. Only
a description that is of no use at all, such as one with no inflected form, raises
`DescriptionError`.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from learner.model.description import (
    MAX_CELLS,
    Answer,
    Cell,
    Description,
    DescriptionError,
    Lexeme,
    Message,
    PartOfSpeech,
)
from learner.model.orthography import MAX_WORD_LENGTH, Orthography
from learner.symbols import spelling

# More warnings of one kind than this are a matter of settings, and would bury the other messages.
_MAX_WARNINGS = 100


def check(description: Description) -> tuple[Description, list[Message]]:
    """The description as the learner needs it, and what people should know about it.

    In the result every lexeme has a citation form, a declared part of speech that has all its
    answered cells, and either no paradigm or one of its own part of speech.
    """
    _refuse_unusable(description)
    orthography = description.orthography
    groupings = {(grouping.id, grouping.pos) for grouping in description.groupings}
    cells = {pos.tag: dict.fromkeys(pos.cells) for pos in description.parts_of_speech}
    messages, lexemes = [], []
    for lexeme in description.lexemes:
        if not 0 < len(orthography.unify(lexeme.lemma)) <= MAX_WORD_LENGTH:
            text = f"“{lexeme.lemma[:30]}” is left out: a word has 1 to {MAX_WORD_LENGTH} letters."
            messages.append(Message("length", text, lexeme.id))
            continue
        cells.setdefault(lexeme.pos, {}).update(dict.fromkeys(lexeme.answers))
        if lexeme.paradigm and (lexeme.paradigm, lexeme.pos) not in groupings:
            lexeme = replace(lexeme, paradigm="")
        lexemes.append(lexeme)
    for tag, found in cells.items():
        if len(found) > MAX_CELLS:
            raise DescriptionError(f"{tag} has {len(found):,} cells; the limit is {MAX_CELLS:,}.")
    parts = tuple(PartOfSpeech(tag, tuple(found)) for tag, found in cells.items())
    checked = replace(description, parts_of_speech=parts, lexemes=tuple(lexemes))
    messages += _unanswered(checked)
    counts: Counter[str] = Counter()
    for message in _spelling(lexemes, orthography):
        counts[message.code] += 1
        if counts[message.code] <= _MAX_WARNINGS:
            messages.append(message)
    return checked, messages


def _refuse_unusable(description: Description) -> None:
    ids = Counter(lexeme.id for lexeme in description.lexemes)
    if repeated := [id for id, count in ids.items() if count > 1]:
        raise DescriptionError(f"Two words have the same id, “{repeated[0]}”.")
    if not any(answer.forms for _, _, answer in _answers(description.lexemes)):
        raise DescriptionError("There is nothing to learn from: no word has an inflected form yet.")


def _unanswered(description: Description) -> Iterator[Message]:
    answered = [lexeme for lexeme in description.lexemes if lexeme.answers]
    paradigms = {lexeme.paradigm for lexeme in answered}
    for grouping in description.groupings:
        if grouping.id not in paradigms:
            text = f"The paradigm {grouping.name} has no forms yet: fill in a table for it."
            yield Message("empty-paradigm", text, grouping.primary)
    parts = {lexeme.pos for lexeme in answered}
    for lexeme in description.lexemes:
        if lexeme.pos not in parts:
            parts.add(lexeme.pos)
            text = f"No word of the part of speech of “{lexeme.lemma}” has a form yet."
            yield Message("empty-part-of-speech", text, lexeme.id)


def _spelling(lexemes: list[Lexeme], orthography: Orthography) -> Iterator[Message]:
    doubtful = (lexeme for lexeme in lexemes if lexeme.answers and _has_slip(lexeme, orthography))
    for lexeme, cell, answer in _answers(tuple(doubtful)):
        for form in answer.forms:
            for message in spelling.check(form, lexeme.lemma, orthography):
                text = f"{lexeme.lemma}, {cell}: {message.text}"
                yield Message(message.code, text, lexeme.id, cell)


def _has_slip(lexeme: Lexeme, orthography: Orthography) -> bool:
    forms = " ".join(form for answer in lexeme.answers.values() for form in answer.forms)
    return bool(spelling.check(forms, lexeme.lemma, orthography))


def _answers(lexemes: tuple[Lexeme, ...]) -> Iterator[tuple[Lexeme, Cell, Answer]]:
    return ((lexeme, *answer) for lexeme in lexemes for answer in lexeme.answers.items())
