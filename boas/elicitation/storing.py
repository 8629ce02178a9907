"""Merges a whole `Description` into a language: the example, and every import."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from uuid import uuid4

from django.utils.translation import gettext_noop

from boas.elicitation.cleaning import clean_forms, clean_tag, clean_text, search_text
from boas.elicitation.combinations import check_size, infer_features
from boas.elicitation.describing import orthography_of
from boas.elicitation.features import features_of, new_cell, write_features
from boas.elicitation.history import Author, recording
from boas.elicitation.journal import Journal
from boas.elicitation.languages import set_orthography
from boas.elicitation.lexicon import NewWord, new_lexeme
from boas.elicitation.models import MAX_NAME, Answer, Language, Lexeme, Paradigm, PartOfSpeech
from learner import description
from learner.orthography import MAX_WORD_LENGTH, Orthography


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
    ids: dict[str, int] = field(default_factory=dict)
    """The row of each of the description's lexemes."""


def store_description(
    language: Language,
    given: description.Description,
    user: Author,
    *,
    name: str = "",
    overwrite: bool = False,
) -> Stored:
    """Add what is new, as one entry of the history. `name` says where it came from."""
    stored = Stored()
    summary = gettext_noop("Imported %(name)s (words: %(lexemes)s, answers: %(answers)s)")
    with recording(language, user, summary, name=clean_text(name or given.name)) as journal:
        language.refresh_from_db()
        if not language.orthography:
            set_orthography(language, user, given.orthography)
        cells = {part.tag: part.cells for part in given.parts_of_speech}
        for tag in dict.fromkeys([*cells, *(lexeme.pos for lexeme in given.lexemes)]):
            pos = language.parts_of_speech.filter(tag=tag).first()
            pos = pos or journal.create(PartOfSpeech(language=language, tag=tag and clean_tag(tag)))
            lexemes = [lexeme for lexeme in given.lexemes if lexeme.pos == tag]
            merger = _Merger(journal, pos, orthography_of(language), stored)
            merger.add_cells(cells.get(tag, ()), lexemes)
            merger.add_lexemes(lexemes, [g for g in given.groupings if g.pos == tag])
            merger.add_answers(lexemes, overwrite)
        journal.details |= {"lexemes": stored.lexemes, "answers": stored.answers}
    return stored


class _Merger:
    """Merges one part of speech."""

    def __init__(
        self, journal: Journal, pos: PartOfSpeech, orthography: Orthography, stored: Stored
    ) -> None:
        self.journal, self.pos, self.orthography, self.stored = journal, pos, orthography, stored
        self.cells = {cell.value: cell for cell in pos.cells.all()}
        self.answers = {
            (answer.lexeme_id, answer.cell_id): answer
            for answer in Answer.objects.filter(cell__pos=pos)
        }

    def add_cells(
        self, cells: Sequence[description.Cell], lexemes: Sequence[description.Lexeme]
    ) -> None:
        pos, bare = self.pos, description.Cell(filter(None, [self.pos.tag]))
        wanted = dict.fromkeys([*cells, *(cell for lexeme in lexemes for cell in lexeme.answers)])
        if wanted and bare not in wanted and list(self.cells) == [bare] and not self.answers:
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
        self, lexemes: Sequence[description.Lexeme], groupings: Sequence[description.Grouping]
    ) -> None:
        paradigms = {grouping.id: self._paradigm(grouping) for grouping in groupings}
        led = set(self.pos.lexemes.filter(primary=True).values_list("paradigm", flat=True))
        primaries = {g.primary for g in groupings if paradigms[g.id].pk not in led}
        unclaimed: dict[str, list[Lexeme]] = defaultdict(list)
        for row in self.pos.lexemes.all():
            unclaimed[row.lemma].append(row)
        rows = {}
        for lexeme in lexemes:
            word = NewWord(lexeme.lemma, lexeme.gloss, lexeme.features)
            word = replace(word, paradigm=paradigms.get(lexeme.paradigm))
            new = new_lexeme(self.pos, word, self.orthography)
            new.primary = lexeme.id in primaries and word.paradigm is not None
            rows[lexeme.id] = self._claim(unclaimed[new.lemma], new, lexeme) or new
        created = self.journal.create_many([row for row in rows.values() if row.pk is None])
        self.stored.lexemes += len(created)
        self.stored.ids |= {key: row.pk for key, row in rows.items()}

    def add_answers(self, lexemes: Sequence[description.Lexeme], overwrite: bool) -> None:
        rows = []
        for lexeme in lexemes:
            for cell, answer in lexeme.answers.items():
                word, place = self.stored.ids[lexeme.id], self.cells[cell].pk
                forms = clean_forms(answer.forms, self.orthography)
                said = {
                    "forms": forms,
                    "unsure": answer.unsure,
                    "source": answer.source.value,
                    "author": clean_text(answer.author, 150) or self.journal.author,
                }
                old = self.answers.get((word, place))
                if old is None:
                    rows.append(Answer(lexeme_id=word, cell_id=place, **said))
                elif set(old.forms) != set(forms):
                    clash = Clash(lexeme.lemma, cell, tuple(old.forms), tuple(forms))
                    self.stored.clashes.append(clash)
                    if overwrite:
                        self.journal.update(old, **said)
                        self.stored.answers += 1
        self.stored.answers += len(self.journal.create_many(rows))

    def _paradigm(self, grouping: description.Grouping) -> Paradigm:
        name = clean_text(grouping.name or grouping.id, MAX_WORD_LENGTH + MAX_NAME)
        if paradigm := self.pos.paradigms.filter(name=name).first():
            return paradigm
        taken = Paradigm.objects.filter(pos__language=self.pos.language, key=grouping.id).exists()
        key = uuid4().hex[:12] if taken or not 0 < len(grouping.id) <= MAX_NAME else grouping.id
        return self.journal.create(Paradigm(pos=self.pos, name=name, key=key))

    def _claim(self, rows: list[Lexeme], new: Lexeme, lexeme: description.Lexeme) -> Lexeme | None:
        """The stored word with this lemma that fits best, with its blanks filled in."""

        def fit(row: Lexeme) -> tuple[int, bool, bool]:
            pairs = [
                (self.answers.get((row.pk, self.cells[cell].pk)), answer.forms)
                for cell, answer in lexeme.answers.items()
            ]
            agreed = sum(1 if set(old.forms) == set(forms) else -1 for old, forms in pairs if old)
            return agreed, set(row.features) == set(new.features), row.gloss == new.gloss

        if not rows:
            return None
        row = max(rows, key=fit)
        rows.remove(row)
        gloss = row.gloss or new.gloss
        self.journal.update(
            row,
            gloss=gloss,
            search=search_text(row.lemma, gloss),
            features=row.features or new.features,
        )
        if new.paradigm and row.paradigm_id is None:
            self.journal.update(row, paradigm=new.paradigm, primary=new.primary)
        return row
