"""Merges a whole `Description` into a language: the example, and every import."""

import json
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple
from uuid import uuid4

from django.db.models import TextField
from django.db.models.functions import Cast
from django.utils.translation import gettext_noop

from boas.elicitation import limits
from boas.elicitation.bulk import Values, chunks
from boas.elicitation.cleaning import clean_forms, clean_morphs, clean_tag, clean_text, search_text
from boas.elicitation.combinations import check_size, infer_features
from boas.elicitation.describing import orthography_of
from boas.elicitation.features import features_of, new_cell, write_features
from boas.elicitation.history import Author, mentions, recording
from boas.elicitation.history.journal import Journal, preparer
from boas.elicitation.languages import set_orthography
from boas.elicitation.lexicon import NewWord, new_lexeme
from boas.elicitation.models import (
    MAX_NAME,
    Answer,
    Language,
    Lexeme,
    Paradigm,
    PartOfSpeech,
    answer_text,
)
from boas.elicitation.namesakes import NamesakeDifference, Namesakes, agree, differ, sense
from learner.model import description
from learner.model.orthography import MAX_WORD_LENGTH, Orthography

IMPORTED = gettext_noop("Imported %(name)s (words: %(lexemes)s, answers: %(answers)s)")


@dataclass(frozen=True)
class Clash:
    """A cell for which the language and the description give different forms."""

    lemma: str
    cell: description.Cell
    stored: tuple[str, ...]
    given: tuple[str, ...]


@dataclass
class Stored:
    lexemes: int = 0
    answers: int = 0
    """How many were added; for answers, overwritten ones too."""
    clashes: list[Clash] = field(default_factory=list)
    avoided: list[Clash] = field(default_factory=list)
    """The clashes that there would have been, had some words not been added as homonyms."""
    differences: list[NamesakeDifference] = field(default_factory=list)
    ids: dict[str, int] = field(default_factory=dict)
    """The row of each of the description's lexemes."""
    repeated: dict[int, list[str]] = field(default_factory=dict)
    """Those of the rows that were there before, each with the answers that were the same."""


class _Said(NamedTuple):
    fields: dict[str, Any]
    prepared: Values


class _CheckedWord(NamedTuple):
    """A given lexeme and its answers, checked and ready to insert."""

    given: description.Lexeme
    row: Lexeme
    prepared: Values
    answers: Mapping[description.Cell, _Said]


def store_description(
    language: Language,
    given: description.Description,
    user: Author,
    *,
    name: str = "",
    overwrite: bool = False,
) -> Stored:
    """Add what is new, as one entry of the history. `name` says where it came from."""
    return Merge(language, given, user).store(name=name, overwrite=overwrite)


class Merge:
    """Making one does most of the work, and holds up nobody. Only `store` needs a transaction."""

    def __init__(self, language: Language, given: description.Description, user: Author) -> None:
        self._language, self._given, self._user = language, given, user
        self._prepare(orthography_of(language) if language.orthography else given.orthography)

    def store(
        self, *, name: str = "", overwrite: bool = False, namesakes: str = Namesakes.KEEP
    ) -> Stored:
        language, given, stored = self._language, self._given, Stored()
        name = clean_text(name or given.name)
        with recording(language, self._user, IMPORTED, name=name) as journal:
            language.refresh_from_db()
            if not language.orthography:
                set_orthography(language, self._user, given.orthography)
            if (orthography := orthography_of(language)).equivalents != self._equivalents:
                self._prepare(orthography)
            cells = {part.tag: part.cells for part in given.parts_of_speech}
            for tag in dict.fromkeys([*cells, *self._words]):
                merger = _Merger(journal, _part_of_speech(journal, language, tag), stored)
                words = self._words.get(tag, [])
                merger.add_cells(cells.get(tag, ()), [word.given for word in words])
                merger.add_lexemes(words, [g for g in given.groupings if g.pos == tag], namesakes)
                merger.add_answers(words, overwrite)
            mentions.record(journal, language, name, stored.repeated)
            journal.details |= {"lexemes": stored.lexemes, "answers": stored.answers}
        return stored

    def _prepare(self, orthography: Orthography) -> None:
        self._equivalents = orthography.equivalents
        self._words: dict[str, list[_CheckedWord]] = defaultdict(list)
        pos, prepare = PartOfSpeech(language=self._language), preparer(Lexeme)
        say = _sayer(orthography, self._user.get_username() if self._user else "")
        for given in self._given.lexemes:
            row = new_lexeme(pos, NewWord(given.lemma, given.gloss, given.features), orthography)
            answers = {cell: say(answer) for cell, answer in given.answers.items()}
            self._words[given.pos].append(_CheckedWord(given, row, prepare(row), answers))


def _sayer(orthography: Orthography, author: str) -> Callable[[description.Answer], _Said]:
    prepare = preparer(Answer)

    # Cells that share a form share the work.
    @cache
    def say(answer: description.Answer) -> _Said:
        forms = clean_forms(answer.forms, orthography)
        fields = {
            "forms": forms,
            "morphs": clean_morphs(answer.morphs, forms, orthography) if answer.morphs else [],
            "unsure": answer.unsure,
            "source": answer.source.value,
            "author": clean_text(answer.author, 150) or author,
        }
        return _Said(fields, prepare(Answer(**fields)))

    return say


def _part_of_speech(journal: Journal, language: Language, tag: str) -> PartOfSpeech:
    pos = language.parts_of_speech.filter(tag=tag).first()
    if pos is None:
        limits.check_new_part_of_speech(language)
    return pos or journal.create(PartOfSpeech(language=language, tag=tag and clean_tag(tag)))


class _Merger:
    """Merges one part of speech."""

    def __init__(self, journal: Journal, pos: PartOfSpeech, stored: Stored) -> None:
        self.journal, self.pos, self.stored = journal, pos, stored
        self.cells = {cell.value: cell for cell in pos.cells.all()}
        # The forms of the stored words that may be meant, by the ids of lexeme and cell.
        self.forms: dict[tuple[int, int], list[str]] = {}

    def add_cells(
        self, cells: Sequence[description.Cell], lexemes: Sequence[description.Lexeme]
    ) -> None:
        pos, bare = self.pos, description.Cell(filter(None, [self.pos.tag]))
        wanted = dict.fromkeys([*cells, *(cell for lexeme in lexemes for cell in lexeme.answers)])
        only = self.cells[bare] if list(self.cells) == [bare] else None
        unused = only is not None and not only.answers.exists() and not only.notes.exists()
        if unused and wanted and bare not in wanted:
            self.journal.delete(self.cells.pop(bare))
        new = [cell for cell in wanted if cell not in self.cells]
        if not new and not self.cells:
            new = [bare]
        check_size(len(self.cells) + len(new))
        rows = [new_cell(pos, cell, place) for place, cell in enumerate(new, len(self.cells))]
        self.cells |= zip(new, self.journal.create_many(rows), strict=True)
        inherent = list(dict.fromkeys(description.Cell(lexeme.features) for lexeme in lexemes))
        for tags in (*new, *inherent):
            for tag in tags:
                clean_tag(tag)
        old = features_of(pos)
        features = infer_features(pos.tag, list(self.cells), old, inherent=False) if new else old
        features = infer_features(pos.tag, inherent, features, inherent=True)
        if set(features) != set(old):
            write_features(self.journal, pos, features)

    def add_lexemes(
        self,
        words: Sequence[_CheckedWord],
        groupings: Sequence[description.Grouping],
        namesakes: str,
    ) -> None:
        paradigms = {grouping.id: self._paradigm(grouping).pk for grouping in groupings}
        led = set(self.pos.lexemes.filter(primary=True).values_list("paradigm", flat=True))
        primaries = {g.primary for g in groupings if paradigms[g.id] not in led}
        matches = self._match(words)
        new: dict[str, tuple[Values, int | None]] = {}
        for word in words:
            paradigm = paradigms.get(word.given.paradigm)
            primary = word.given.id in primaries and paradigm is not None
            row = matches.get(word.given.id)
            if row and differ(row, word.row):
                self.stored.differences.append(
                    NamesakeDifference(row.lemma, sense(row), sense(word.row))
                )
                if namesakes == Namesakes.ADD:
                    self.stored.avoided += self._clashes(row.pk, word)
                    row = None
            if row:
                self._fill(row, word.row, replace=namesakes == Namesakes.REPLACE)
                if paradigm and row.paradigm_id is None:
                    self.journal.update(row, paradigm_id=paradigm, primary=primary)
                self.stored.ids[word.given.id] = row.pk
                self.stored.repeated[row.pk] = self._repeated(row.pk, word)
            else:
                new[word.given.id] = _as_primary(word.row) if primary else word.prepared, paradigm
        limits.check_new_lemmas(
            self.pos.language_id, (w.row.lemma for w in words if w.given.id in new)
        )
        ids = self.journal.create_prepared(
            Lexeme,
            [prepared for prepared, _ in new.values()],
            language_id=repeat(self.pos.language_id),
            pos_id=repeat(self.pos.pk),
            paradigm_id=[paradigm for _, paradigm in new.values()],
        )
        self.stored.lexemes += len(ids)
        self.stored.ids |= zip(new, ids, strict=True)

    def add_answers(self, words: Sequence[_CheckedWord], overwrite: bool) -> None:
        places = {value: cell.pk for value, cell in self.cells.items()}
        rows, lexemes, cells = [], [], []
        for word in words:
            lexeme = self.stored.ids[word.given.id]
            for cell, said in word.answers.items():
                if (lexeme, places[cell]) not in self.forms:
                    rows.append(said.prepared)
                    lexemes.append(lexeme)
                    cells.append(places[cell])
            for clash in self._clashes(lexeme, word):
                self.stored.clashes.append(clash)
                if overwrite:
                    answer = Answer.objects.get(lexeme=lexeme, cell=places[clash.cell])
                    self.journal.update(answer, **word.answers[clash.cell].fields)
                    self.stored.answers += 1
        self.journal.create_prepared(Answer, rows, lexeme_id=lexemes, cell_id=cells)
        self.stored.answers += len(rows)

    def _clashes(self, lexeme: int, word: _CheckedWord) -> list[Clash]:
        return [
            Clash(word.given.lemma, cell, tuple(old), tuple(said.fields["forms"]))
            for cell, said in word.answers.items()
            if (old := self.forms.get((lexeme, self.cells[cell].pk))) is not None
            and not _same(old, said.fields["forms"])
        ]

    def _repeated(self, lexeme: int, word: _CheckedWord) -> list[str]:
        same = (
            answer_text(old)
            for cell, said in word.answers.items()
            if (old := self.forms.get((lexeme, self.cells[cell].pk))) is not None
            and _same(old, said.fields["forms"])
        )
        return list(dict.fromkeys(same))

    def _match(self, words: Sequence[_CheckedWord]) -> dict[str, Lexeme]:
        """The stored word that each given one stands for, if any, by the given one's id.

        Those that agree in gloss and features are paired first, so that a file's *el* 'stranger'
        does not take the stored *el* 'hand' from the file's own *el* 'hand' further down.
        """
        unclaimed, matches = self._namesakes(words), {}
        for suits in (agree, lambda row, new: not differ(row, new), lambda row, new: True):
            for word in words:
                rows = () if word.given.id in matches else unclaimed.get(word.row.lemma, ())
                if suitable := [row for row in rows if suits(row, word.row)]:
                    matches[word.given.id] = best = self._best(suitable, word)
                    unclaimed[best.lemma].remove(best)
        return matches

    def _namesakes(self, words: Sequence[_CheckedWord]) -> dict[str, list[Lexeme]]:
        """The stored words that have the lemma of one of these. Their forms are read too."""
        found, read = defaultdict(list), cache(json.loads)
        stored = Lexeme.objects.filter(language=self.pos.language_id).order_by()
        for lemmas in chunks(dict.fromkeys(word.row.lemma for word in words)):
            rows = [row for row in stored.filter(lemma__in=lemmas) if row.pos_id == self.pos.pk]
            for row in sorted(rows, key=lambda row: row.pk):
                found[row.lemma].append(row)
            answers = Answer.objects.filter(lexeme__in=[row.pk for row in rows])
            texts = answers.values_list("lexeme", "cell", Cast("forms", TextField()))
            self.forms |= {(lexeme, cell): read(forms) for lexeme, cell, forms in texts}
        return found

    def _paradigm(self, grouping: description.Grouping) -> Paradigm:
        name = clean_text(grouping.name or grouping.id, MAX_WORD_LENGTH + MAX_NAME)
        if paradigm := self.pos.paradigms.filter(name=name).first():
            return paradigm
        taken = Paradigm.objects.filter(pos__language=self.pos.language, key=grouping.id).exists()
        key = uuid4().hex[:12] if taken or not 0 < len(grouping.id) <= MAX_NAME else grouping.id
        return self.journal.create(Paradigm(pos=self.pos, name=name, key=key))

    def _best(self, rows: list[Lexeme], word: _CheckedWord) -> Lexeme:
        new = word.row

        def fit(row: Lexeme) -> tuple[int, bool, bool]:
            pairs = [
                (self.forms.get((row.pk, self.cells[cell].pk)), said.fields["forms"])
                for cell, said in word.answers.items()
            ]
            agreed = sum(1 if _same(old, forms) else -1 for old, forms in pairs if old is not None)
            return agreed, set(row.features) == set(new.features), row.gloss == new.gloss

        return max(rows, key=fit) if len(rows) > 1 else rows[0]

    def _fill(self, row: Lexeme, new: Lexeme, *, replace: bool) -> None:
        """Fill a stored word's blank gloss and features, or with `replace` overwrite them."""
        if new.gloss and (replace or not row.gloss):
            self.journal.update(row, gloss=new.gloss, search=search_text(row.lemma, new.gloss))
        if new.features and (
            not row.features or (replace and not _same(row.features, new.features))
        ):
            self.journal.update(row, features=new.features)


def _as_primary(row: Lexeme) -> Values:
    row = copy(row)
    row.primary = True
    return preparer(Lexeme)(row)


def _same(forms: Sequence[str], others: Sequence[str]) -> bool:
    return forms == others or set(forms) == set(others)
