"""Which of the last build's paradigms can be kept without being looked at again.

A person's paradigm follows from its own words, as long as no other table may be sorted into it.
So a correction to `most` leaves the paradigm of `ryba` as it was, with all those of its entries in
which analogy has no say. Once it has enough models to be *closed*, analogy looks no further than
those, and all its entries stay.
"""

import hashlib
import marshal
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain, count
from typing import Any

from learner.model.description import Cell, Description, Grouping, Lexeme, Message
from learner.model.grammar import Entry, Grammar, Paradigm
from learner.paradigms.training_data import setting
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table

# With this many answers in each cell, a paradigm's own models predict as well as the language's.
_CLOSING_ANSWERS = 10
# The last version of `marshal` that writes equal values alike, however they are shared in memory.
_PLAIN = 2


def closed_paradigms(
    models: Sequence[Table], columns: Columns, allowance: int
) -> dict[str, list[Table]]:
    """The models of each closed paradigm. Analogy is asked about `allowance` cells of a word."""
    members: dict[str, list[Table]] = defaultdict(list)
    for model in models:
        members[model.lexeme.paradigm].append(model)

    def is_closed(tables: Sequence[Table]) -> bool:
        own = columns.of[tables[0].lexeme.pos].values()
        if len(own) > allowance or not all(table.vouched for table in tables):
            return False
        answers = Counter(chain.from_iterable(table.forms for table in tables))
        return all(answers[column] >= _CLOSING_ANSWERS for column in own)

    return {home: tables for home, tables in members.items() if is_closed(tables)}


class Keeper:
    def __init__(
        self,
        description: Description,
        examples: Sequence[Table],
        closed: Mapping[str, Sequence[Table]],
        previous: Grammar | None,
        script: Script,
    ) -> None:
        """`examples` are the tables that paradigms are learned from.

        Those of paradigms that are not `closed` have been completed by analogy.
        """
        earlier = previous.paradigms if previous else ()
        self._inputs = _digests(description, examples, closed, script)
        self.rules = {one.fingerprint.partition(" ")[0]: one.rules for one in earlier}
        """Rules by the fingerprint of their lesson. These serve for proposed paradigms too."""
        self.paradigms = {
            one.id: one
            for one in earlier
            if one.fingerprint.partition(" ")[2] == self._inputs.get(one.id)
        }
        self._entries = {e.id: (p.id, e) for p in self.paradigms.values() for e in p.entries}
        self._messages = previous.messages if previous else ()

    def fingerprint(self, paradigm: str, lesson: str) -> str:
        """The lesson's fingerprint and, if the paradigm can be kept whole, that of its input."""
        return f"{lesson} {self._inputs.get(paradigm, '')}".rstrip()

    def entry(self, lexeme: Lexeme) -> Entry | None:
        """The entry that a member of a kept paradigm had."""
        home, entry = self._entries.get(lexeme.id, (None, None))
        return entry if home == lexeme.paradigm else None

    def messages(self, paradigm: Paradigm, code: str) -> list[Message]:
        members = {entry.id for entry in paradigm.entries}
        return [one for one in self._messages if one.code == code and one.lexeme in members]


def _digests(
    description: Description,
    examples: Sequence[Table],
    closed: Mapping[str, Sequence[Table]],
    script: Script,
) -> dict[str, str]:
    unsorted = {table.lexeme.pos for table in examples if not table.vouched}
    groupings = [grouping for grouping in description.groupings if grouping.pos not in unsorted]
    contents: dict[str, list[object]] = {
        grouping.id: [[model.lexeme.id for model in closed.get(grouping.id, ())]]
        for grouping in groupings
    }
    places = {pos.tag: dict(zip(pos.cells, count())) for pos in description.parts_of_speech}
    for lexeme in description.lexemes:
        if lexeme.paradigm in contents:
            contents[lexeme.paradigm].append(_said(lexeme, places[lexeme.pos]))
    for table in examples:
        if table.lexeme.paradigm in contents:
            # The codes count as well as the text, since analogy breaks ties by them.
            coded = "\n".join(table.forms.values())
            text = script.coding.text(coded)
            example = table.lexeme.id, [*table.forms], coded, text != coded and text
            contents[table.lexeme.paradigm].append(example)
    cells = {pos.tag: [cell.tags for cell in pos.cells] for pos in description.parts_of_speech}
    return {g.id: _digest(g, script, cells.get(g.pos), contents[g.id]) for g in groupings}


def _said(lexeme: Lexeme, places: Mapping[Cell, int]) -> object:
    word = lexeme.id, lexeme.lemma, lexeme.gloss, lexeme.features, lexeme.stem, lexeme.held
    if not (lexeme.answers or lexeme.citations):
        return word
    answers = [(places[cell], one.forms, one.unsure) for cell, one in lexeme.answers.items()]
    return word, answers, repr(lexeme.citations)


def _digest(grouping: Grouping, script: Script, *contents: Any) -> str:
    named = grouping.name, grouping.pos, grouping.primary, repr(grouping.affixes)
    data = marshal.dumps((setting(grouping, script.orthography), named, contents), _PLAIN)
    return hashlib.sha256(data).hexdigest()[:32]
