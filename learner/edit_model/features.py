"""How many models make each move, under each view, and what that says for a draft's next move."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import islice, repeat
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from learner.analogy.harmony import Harmony
from learner.analogy.similarity import Numbers, Reals
from learner.edit_model import templates
from learner.edit_model.actions import DROP, END, KEEP, Circumstances, Draft, Reading
from learner.edit_model.count_tables import Counts, Neighbours
from learner.symbols.script import VOWEL, Script
from learner.symbols.tables import CITATION, Columns, Table

WEIGHED = 6
"""So many moves are weighed for each draft."""

_KEEP, _DROP, _END = range(3)
# Rarer symbols than the commonest so many are never written, only kept.
_MAX_SYMBOLS = 120
# Of more forms than this, a sample is taken.
_MAX_FORMS = 2000
# Keeping, dropping and ending are worth weighing before any symbol that little speaks for.
_HEAD_START = 0.3
# A place where no greater share of the models than this does anything is passed over.
_ALERT = 0.02
_ALERTING = [templates.PLAIN.index(view) for view in templates.ALERTING]
_FRAMED = len(templates.EXACT)
_VOCALIC = len(templates.PLAIN) - len(templates.VOCALIC)
_ECHOING = slice(_FRAMED, _FRAMED + templates.ECHOING)
# Views whose vowels are taken to stand in for each other, as those of one harmonising affix do.
_ALTERNATING = [_FRAMED + templates.FRAMED.index(view) for view in templates.FRAMED[2:7]]

# A draft's standing is its circumstances in numbers; the moves that write its last symbol, its last
# vowel and the next symbol to keep; and these facts, each with its usual size.
_FACTS = {"at end": 1, "at start": 1, "dropping": 1, "written": 4, "after vowel": 1, "unread": 4}
_SEEN = len(Circumstances._fields)
STANDING = _SEEN + 3 + len(_FACTS)

Question = tuple[Table, int]
"""A word, and the column of a cell."""


class Steps(NamedTuple):
    """For each step of some forms, the draft's standing, the question's tags and the move made."""

    standings: Numbers
    tags: Numbers
    moves: Numbers
    forms: Numbers
    """Which of the forms it belongs to."""


class Options(NamedTuple):
    """For each draft, the moves worth weighing, whether each is possible, and its cues."""

    moves: Numbers
    possible: NDArray[np.bool_]
    cues: Reals


class Tallies:
    def __init__(
        self, models: Sequence[Table], columns: Columns, script: Script, *, backwards: bool
    ) -> None:
        self._columns, self._script, self._backwards = columns, script, backwards
        self._harmony = Harmony(models, script)
        forms = [(model, c) for model in models for c in model.forms if c != CITATION]
        chosen = np.random.RandomState(0).permutation(len(forms))[:_MAX_FORMS]
        forms = [forms[number] for number in sorted(chosen)]
        symbols = Counter(symbol for model, c in forms for symbol in model.forms[c])
        self.moves = [KEEP, DROP, END, *(symbol for symbol, _ in symbols.most_common(_MAX_SYMBOLS))]
        self.numbers = {move: number for number, move in enumerate(self.moves)}
        self._vowels = np.array([script.skeleton(move) == VOWEL for move in self.moves])
        self._support = np.bincount([column for _, column in forms], minlength=len(columns))
        self._values: dict[object, int] = {}
        self._count(forms)
        self.forms = forms

    def readings(self, tables: Iterable[Table]) -> dict[str, Reading]:
        """By the lexeme's id."""
        script, words = self._script, {table.lexeme.id: table.citation for table in tables}
        return {
            id: Reading(
                word, self._harmony.of(script.vowels(word)), script, backwards=self._backwards
            )
            for id, word in words.items()
        }

    def standing(self, reading: Reading, draft: Draft, *, learning: bool = False) -> list[int]:
        seen, numbers = reading.circumstances(draft), self.numbers
        vowel = seen.last_vowel if self._backwards else seen.vowel
        unread = min(len(reading.text) - draft.at, 6)
        return [
            *self._numbered(seen, learning=learning),
            *[numbers.get(symbol, _END) for symbol in (seen.before1, vowel, seen.ahead1)],
            *(unread == 0, draft.at == 0, seen.doing == DROP, seen.run_size),
            *(seen.before_shape[-1:] == VOWEL, unread),
        ]

    def tags(self, questions: Sequence[Question], *, learning: bool = False) -> Numbers:
        """A row for each question: the part of speech, the column, and all the tags, padded."""
        rows = []
        for table, column in questions:
            tags = sorted({*self._columns.tags[column], *table.lexeme.features})
            row = self._numbered([table.lexeme.pos, *tags], learning=learning)
            rows.append([row[0], column, *row])
        width = max(map(len, rows))
        return np.array([row + [0] * (width - len(row)) for row in rows])

    def alerts(self, readings: Collection[Reading]) -> list[list[float]]:
        """For each place in each citation form, the share of like places that are not kept."""
        standings = [
            self.standing(reading, Draft(at, reading.text[:at]))
            for reading in readings
            for at in range(len(reading.text))
        ]
        plain, _, _ = _keys(np.array(standings), np.zeros((len(standings), 2), dtype=np.int64))
        counts = self._counts.rows(self._counts.find(plain[:, _ALERTING]))
        others = counts[:, :, _DROP:].sum(axis=2) / (counts.sum(axis=2) + 1)
        shares = iter(others.max(axis=1).tolist())
        return [list(islice(shares, len(reading.text))) for reading in readings]

    def steps(self, forms: Sequence[Question]) -> Steps:
        """The steps of known forms at which a search would stop to think."""
        standings, owners, made = [], [], []
        readings = self.readings(table for table, _ in forms)
        alerts = dict(zip(readings, self.alerts(readings.values()), strict=True))
        for number, (table, column) in enumerate(forms):
            reading, draft = readings[table.lexeme.id], Draft()
            for move in reading.moves(table.forms[column]):
                if move in self.numbers and not is_plain_sailing(draft, alerts[table.lexeme.id]):
                    standings.append(self.standing(reading, draft))
                    owners.append(number)
                    made.append(self.numbers[move])
                draft = reading.after(draft, move)
        return Steps(np.array(standings), self.tags(forms)[owners], *np.array([made, owners]))

    def options(self, standings: Numbers, tags: Numbers, favour: Reals) -> Options:
        """`favour` adds to each move's claim to be weighed."""
        counts, facts = self._counts, standings[:, _SEEN:]
        plain, by_tag, nearby = _keys(standings, tags)
        plain = counts.find(plain)
        near = self._neighbours.shares(nearby, tags[:, 1])
        alternating = counts.shares(plain[:, _ALTERNATING]) @ self._alternation
        echoes = counts.echoes(plain[:, _ECHOING])
        merit = counts.shares(plain[:, : templates.SUGGESTING]).sum(axis=1) + alternating.sum(
            axis=1
        )
        merit += near[:, :, 0].sum(axis=1) + near[:, :, 1].sum(axis=1) / 2
        moves, possible = _shortlist(merit + favour, echoes, facts)

        # Arrays from here on are by draft, move and cue.
        drafts = np.arange(len(moves))[:, None]
        repeats = [(moves > _END) & (moves == facts[:, [kind]]) for kind in range(3)]
        share, odds = counts.cues(plain[:, None, :], self._plain_columns[moves])
        silent = ~self._vowels[moves]
        share[silent, _VOCALIC:] = odds[silent, _VOCALIC:] = 0
        cues = (
            share,
            odds,
            *self._tag_cues(counts.find(by_tag), tags, moves),
            near.reshape(len(moves), -1, len(self.moves))[drafts, :, moves],
            alternating[drafts, :, moves],
            *(repeats[kind][:, :, None] * echoes[:, None, :, kind] for kind in (0, 1)),
            np.stack([moves == _KEEP, moves == _DROP, moves == _END, *repeats], axis=2),
            self._sound_cues(moves, facts),
            self._draft_cues(facts, tags[:, 1])[:, None, :].repeat(moves.shape[1], axis=1),
        )
        return Options(moves, possible, np.concatenate(cues, axis=2, dtype=np.float32))

    def _tag_cues(self, rows: Numbers, tags: Numbers, moves: Numbers) -> tuple[Reals, ...]:
        """The tag most in favour of each move, the one most against, and the means."""
        share, odds = self._counts.cues(rows[:, :, None, :], self._tag_columns[moves])
        count = (tags[:, 2:] > 0).sum(axis=1).astype(np.float32)[:, None, None]
        return share.max(0), share.sum(0) / count, odds.min(0), odds.sum(0) / count

    def _sound_cues(self, moves: Numbers, facts: Numbers) -> Reals:
        """Whether a move gives a vowel, and how well it follows the last symbol and vowel."""
        symbol = np.where(moves == _KEEP, facts[:, [2]], moves)
        after_symbol = self._pairs[0][facts[:, [0]], symbol] * (moves != _DROP)
        after_vowel = self._pairs[1][facts[:, [1]], symbol] * self._vowels[moves]
        return np.stack([self._vowels[symbol], after_symbol, after_vowel], axis=2)

    def _draft_cues(self, facts: Numbers, cells: Numbers) -> Reals:
        support = self._support[cells]
        cues = facts[:, 3:] / [*_FACTS.values()], np.log1p(support) / 2, support == 0
        return np.column_stack(cues).astype(np.float32)

    def _numbered(self, values: Sequence[object], *, learning: bool) -> list[int]:
        known = self._values
        if learning:
            return [known.setdefault(value, len(known) + 2) for value in values]
        return list(map(known.get, values, repeat(1)))

    def _count(self, forms: Sequence[Question]) -> None:
        standings, made, owners = [], [], []
        readings = self.readings(model for model, _ in forms)
        words = {id: number for number, id in enumerate(readings)}
        for number, (model, column) in enumerate(forms):
            reading, word, draft = readings[model.lexeme.id], words[model.lexeme.id], Draft()
            for move in reading.moves(model.forms[column]):
                if move in self.numbers:
                    standings.append(self.standing(reading, draft, learning=True))
                    made.append(self.numbers[move])
                    owners.append((number, word))
                draft = reading.after(draft, move)
        (form, word), moves = np.array(owners).T, np.array(made)
        rows = self.tags(forms, learning=True)[form]
        values = np.array(standings)
        facts = values[:, _SEEN:]
        plain, by_tag, nearby = _keys(values, rows)
        echoed = (facts[:, :2] == moves[:, None]) & (moves[:, None] > _END)
        every = np.hstack([plain, *by_tag])
        vocalic = np.arange(every.shape[1])[_VOCALIC : len(templates.PLAIN)]
        self._counts = Counts(every, vocalic, moves, word, echoed, self._vowels)
        self._neighbours = Neighbours(nearby, rows[:, 1], moves, self._columns, self._vowels)
        self._alternation = self._alternations(self._counts.find(plain[:, _ALTERNATING[::4]]))
        self._pairs = [
            _association(facts[:, kind], moves, facts[:, 2], len(self.moves)) for kind in (0, 1)
        ]
        exact, framed, rough = self._counts.columns
        self._plain_columns = np.column_stack(
            [exact] * len(templates.EXACT)
            + [framed] * len(templates.FRAMED)
            + [rough] * len(templates.ROUGH)
            + [exact] * len(templates.VOCALIC)
        )
        self._tag_columns = np.column_stack(
            [exact] * templates.EXACT_BY_TAG
            + [framed] * (len(templates.BY_TAG) - templates.EXACT_BY_TAG)
        )

    def _alternations(self, rows: Numbers) -> Reals:
        """Spreads a vowel's share over those that the models write in the same places."""
        found = np.sqrt(self._counts.rows(np.unique(rows)) * self._vowels)
        found /= np.maximum(found.sum(axis=1, keepdims=True), 1)
        together = found.T @ found
        np.fill_diagonal(together, 0)
        together /= together.sum(axis=1, keepdims=True) + 0.3
        together += np.diag(np.where(self._vowels, 0.5, 1))
        return np.asarray(together / together.sum(axis=1, keepdims=True), dtype=np.float32)


def is_plain_sailing(draft: Draft, alerts: Sequence[float]) -> bool:
    """Whether the next symbol is kept without any move being weighed."""
    return (
        draft.last == KEEP
        and not draft.run
        and 0 < draft.at < len(alerts)
        and alerts[draft.at] <= _ALERT
    )


def allowed(standings: Numbers, moves: Numbers) -> NDArray[np.bool_]:
    """A form ends only when the citation form is used up; nothing is kept or dropped then."""
    return np.where(standings[:, _SEEN + 3] > 0, moves >= _END, moves != _END)


def _shortlist(merit: Reals, echoes: Reals, facts: Numbers) -> tuple[Numbers, NDArray[np.bool_]]:
    """The moves worth weighing, and whether each is possible."""
    drafts, at_end = np.arange(len(merit)), facts[:, 3] > 0
    for kind in (0, 1):
        merit[drafts, facts[:, kind]] += echoes[:, :, kind].sum(axis=1) * (facts[:, kind] > _END)
    merit[:, : _END + 1] += _HEAD_START
    merit[at_end, :_END] = merit[~at_end, _END] = -1
    moves = (-merit).argsort(axis=1, kind="stable")[:, :WEIGHED]
    return moves, merit[drafts[:, None], moves] > -1


def _keys(standings: Numbers, tags: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    return templates.keys(
        np.hstack([standings[:, :_SEEN], tags[:, :2]], dtype=np.float64), tags[:, 2:]
    )


def _association(earlier: Numbers, moves: Numbers, kept: Numbers, size: int) -> Reals:
    """For two symbols, how much more often than by chance the second is put after the first."""
    later = np.where(moves == _KEEP, kept, moves)
    seen = np.bincount(earlier * size + later, moves != _DROP, size * size).reshape(size, size)
    expected = np.outer(seen.sum(axis=1), seen.sum(axis=0)) / (seen.sum() + 1)
    return np.asarray(np.log((seen + 0.5) / (expected + 0.5)) / 2, dtype=np.float32)
