"""Counts the exemplars' edit actions, and turns the counts into features for a draft's next one.

The draft `gözler` of the locative plural might write `d`, write `i`, or end. Under the template
`cell before2 edge`, all the exemplars with this cell that had just written `er` went on with `d`.
That share, and its like under some sixty other templates, are the features of writing `d`. They
name no letter or tag, so one set of weights can score them in every language.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice, repeat
from typing import NamedTuple

import numpy as np

from learner.arrays import Flags, Numbers, Reals
from learner.edit_model import templates
from learner.edit_model.actions import DROP, END, KEEP, Context, Draft, Tape
from learner.edit_model.count_tables import Counts, NearbyCounts
from learner.symbols.script import VOWEL, Script
from learner.symbols.tables import CITATION, Columns, Table

SHORTLIST = 6
"""So many actions are scored for each draft."""

# The numbers of the actions that write nothing. Those that write a symbol follow.
_KEEP, _DROP, _END = range(3)
# Rarer symbols than the commonest so many are never written, only kept.
_MAX_SYMBOLS = 120
# Of more forms than this, a sample is counted.
_MAX_FORMS = 2000
# Keeping, dropping and ending are worth scoring before any symbol that little speaks for.
_HEAD_START = 0.3
# A symbol is kept unscored where no greater share of the exemplars than this does otherwise.
_ALERT = 0.02
_VOCALIC = slice(len(templates.SCORED) - len(templates.VOCALIC), len(templates.SCORED))

# A draft's state is a row of numbers: its `Context`; the actions that would write its last symbol,
# its last vowel and the next symbol to keep; and these facts, each with its usual size.
_FACTS = {"at end": 1, "at start": 1, "dropping": 1, "written": 4, "after vowel": 1, "unread": 4}
_ECHOES = slice(len(Context._fields), len(Context._fields) + 3)
STATE_SIZE = _ECHOES.stop + len(_FACTS)

Target = tuple[Table, int]
"""A word, and the column of one of its cells."""


class Steps(NamedTuple):
    """A row for each step in spelling some known forms."""

    states: Numbers
    tags: Numbers
    actions: Numbers
    forms: Numbers
    """Which of the forms it belongs to."""


class Options(NamedTuple):
    """For each draft, the actions worth scoring, whether each is possible, and its features."""

    actions: Numbers
    possible: Flags
    features: Reals


class ActionCounts:
    """What the exemplars do, read in one direction."""

    def __init__(
        self, exemplars: Sequence[Table], columns: Columns, script: Script, *, backwards: bool
    ) -> None:
        self._columns, self._script, self.backwards = columns, script, backwards
        forms = [(table, c) for table in exemplars for c in table.forms if c != CITATION]
        chosen = np.random.RandomState(0).permutation(len(forms))[:_MAX_FORMS]
        self.forms = forms = [forms[number] for number in sorted(chosen)]
        symbols = Counter(symbol for table, c in forms for symbol in table.forms[c])
        self.actions = [KEEP, DROP, END, *(one for one, _ in symbols.most_common(_MAX_SYMBOLS))]
        self.numbers = {action: number for number, action in enumerate(self.actions)}
        self._vowels = np.array([script.skeleton(action) == VOWEL for action in self.actions])
        self._support = np.bincount([column for _, column in forms], minlength=len(columns))
        self._values: dict[object, int] = {}
        """A number for each value that a field or tag has in the exemplars. 1 stands for others."""
        self._count(self._steps(forms, learning=True))

    def tapes(self, tables: Iterable[Table]) -> dict[str, Tape]:
        """By citation form."""
        words = dict.fromkeys(table.citation for table in tables)
        return {word: Tape(word, self._script, backwards=self.backwards) for word in words}

    def state(self, tape: Tape, draft: Draft, *, learning: bool = False) -> list[int]:
        context = tape.context(draft)
        vowel = context.last_vowel if self.backwards else context.vowel
        unread = min(len(tape.text) - draft.at, 6)
        return [
            *self._numbered(context, learning=learning),
            *[self.numbers.get(one, _END) for one in (context.before1, vowel, context.ahead1)],
            *(unread == 0, draft.at == 0, context.doing == DROP, context.run_size),
            *(context.before_shape[-1:] == VOWEL, unread),
        ]

    def tags(self, targets: Sequence[Target], *, learning: bool = False) -> Numbers:
        """A row for each target: the part of speech, the column, and all the tags, padded."""
        rows = []
        for table, column in targets:
            tags = sorted({*self._columns.tags[column], *table.lexeme.features})
            row = self._numbered([table.lexeme.pos, *tags], learning=learning)
            rows.append([row[0], column, *row])
        width = max(map(len, rows))
        return np.array([row + [0] * (width - len(row)) for row in rows])

    def alerts(self, tapes: Collection[Tape]) -> dict[Tape, list[bool]]:
        """For each place in each citation form, whether the exemplars edit any places like it."""
        states = [
            self.state(tape, Draft(at, tape.text[:at]))
            for tape in tapes
            for at in range(len(tape.text))
        ]
        plain, _, _ = _keys(np.array(states), np.zeros((len(states), 2), dtype=np.int64))
        shares = self._counts.shares(self._counts.find(plain[:, len(templates.SCORED) :]))
        alerts = iter((shares[:, :, _DROP:].sum(axis=2).max(axis=1) > _ALERT).tolist())
        return {tape: list(islice(alerts, len(tape.text))) for tape in tapes}

    def steps(self, forms: Sequence[Target]) -> Steps:
        """The steps of known forms at which a search would score its options."""
        return self._steps(forms, learning=False)

    def options(self, states: Numbers, tags: Numbers, favour: Reals) -> Options:
        """`favour` adds to each action's claim to be on the shortlist."""
        counts = self._counts
        plain, by_tag, nearby = _keys(states, tags)
        rows = counts.find(plain[:, : len(templates.SCORED)])
        near = self._nearby.shares(nearby, tags[:, 1])
        claims = favour + counts.shares(rows[:, : templates.PROPOSING]).sum(axis=1)
        claims += near[:, :, 0].sum(axis=1) + near[:, :, 1].sum(axis=1) / 2
        claims += counts.shares(rows[:, _VOCALIC.start])
        claims[:, : _END + 1] += _HEAD_START
        claims[~is_possible(states[:, None], counts.exact)] = -1
        actions = (-claims).argsort(axis=1, kind="stable")[:, :SHORTLIST]

        # Arrays from here on are by draft, action and feature.
        drafts = np.arange(len(actions))[:, None]
        shares, logarithms = counts.features(rows[:, None, :], self._scored_columns[actions])
        silent = ~self._vowels[actions]
        shares[silent, _VOCALIC] = logarithms[silent, _VOCALIC] = 0
        kinds = actions[:, :, None] == np.array([_KEEP, _DROP, _END])
        echoes = (actions[:, :, None] == states[:, None, _ECHOES]) & (actions[:, :, None] > _END)
        features = (
            *(shares, logarithms, kinds, echoes, ~silent[:, :, None]),
            *self._tag_features(counts.find(by_tag), tags, actions),
            near.reshape(len(actions), -1, len(self.actions))[drafts, :, actions],
            self._draft_features(states, tags[:, 1])[:, None, :].repeat(actions.shape[1], axis=1),
        )
        possible = is_possible(states[:, None], actions)
        return Options(actions, possible, np.concatenate(features, axis=2, dtype=np.float32))

    def _tag_features(self, rows: Numbers, tags: Numbers, actions: Numbers) -> tuple[Reals, ...]:
        """The tag most in favour of each action, the one most against, and the means."""
        shares, logs = self._counts.features(rows[:, :, None, :], self._tag_columns[actions])
        count = (tags[:, 2:] > 0).sum(axis=1).astype(np.float32)[:, None, None]
        return shares.max(0), shares.sum(0) / count, logs.min(0), logs.sum(0) / count

    def _draft_features(self, states: Numbers, cells: Numbers) -> Reals:
        facts, support = states[:, _ECHOES.stop :] / [*_FACTS.values()], self._support[cells]
        return np.column_stack([facts, np.log1p(support) / 2, support == 0]).astype(np.float32)

    def _numbered(self, values: Sequence[object], *, learning: bool) -> list[int]:
        known = self._values
        if learning:
            return [known.setdefault(value, len(known) + 2) for value in values]
        return list(map(known.get, values, repeat(1)))

    def _steps(self, forms: Sequence[Target], *, learning: bool) -> Steps:
        """While `learning` there are no alerts yet, and every step counts."""
        states, owners, actions = [], [], []
        tapes = self.tapes(table for table, _ in forms)
        alerts = {} if learning else self.alerts(tapes.values())
        for number, (table, column) in enumerate(forms):
            tape = tapes[table.citation]
            for draft, action in _spelling(tape, table.forms[column]):
                if action in self.numbers and (learning or not is_kept(draft, alerts[tape])):
                    states.append(self.state(tape, draft, learning=learning))
                    owners.append(number)
                    actions.append(self.numbers[action])
        tags = self.tags(forms, learning=learning)[owners]
        return Steps(np.array(states), tags, np.array(actions), np.array(owners))

    def _count(self, steps: Steps) -> None:
        _, words = np.unique([table.lexeme.id for table, _ in self.forms], return_inverse=True)
        plain, by_tag, nearby = _keys(steps.states, steps.tags)
        keys, vowels = np.hstack([plain, *by_tag]), self._vowels
        self._counts = Counts(keys, _VOCALIC, steps.actions, words[steps.forms], vowels)
        self._nearby = NearbyCounts(nearby, steps.tags[:, 1], steps.actions, self._columns, vowels)
        exact, framed = self._counts.exact, self._counts.framed
        self._scored_columns = np.column_stack(
            [exact] * len(templates.EXACT)
            + [framed] * len(templates.FRAMED)
            + [exact] * len(templates.VOCALIC)
        )
        framed_by_tag = len(templates.BY_TAG) - templates.EXACT_BY_TAG
        self._tag_columns = np.column_stack(
            [exact] * templates.EXACT_BY_TAG + [framed] * framed_by_tag
        )


def is_kept(draft: Draft, alerts: Sequence[bool]) -> bool:
    """Whether the next symbol is kept without any action being scored, as most of a stem is."""
    return (
        draft.last == KEEP and not draft.run and 0 < draft.at < len(alerts) and not alerts[draft.at]
    )


def is_possible(states: Numbers, actions: Numbers) -> Flags:
    """A form ends only when the citation form is used up; nothing is kept or dropped then."""
    return np.where(states[..., _ECHOES.stop] > 0, actions >= _END, actions != _END)


def _spelling(tape: Tape, form: str) -> Iterator[tuple[Draft, str]]:
    draft = Draft()
    for action in tape.actions(form):
        yield draft, action
        draft = tape.after(draft, action)


def _keys(states: Numbers, tags: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    fields = np.hstack([states[:, : _ECHOES.start], tags[:, :2]], dtype=np.float64)
    return templates.keys(fields, tags[:, 2:])
