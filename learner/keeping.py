"""Which of the last build's paradigms can be kept without being looked at again.

A person's paradigm follows from its own words, as long as no other table may be sorted into it.
So a correction to `most` leaves the paradigm of `ryba` as it was, with all those of its entries in
which analogy has no say.
"""

import hashlib
from collections import defaultdict
from collections.abc import Sequence

from learner.description import Description, Grouping, Lexeme, Message
from learner.grammar import Entry, Grammar, Paradigm
from learner.paradigms import setting
from learner.script import Script
from learner.tables import Table


class Keeper:
    def __init__(
        self,
        description: Description,
        examples: Sequence[Table],
        previous: Grammar | None,
        script: Script,
    ) -> None:
        """`examples` are the tables that paradigms are learned from, completed by analogy."""
        earlier = previous.paradigms if previous else ()
        self._inputs = _digests(description, examples, script)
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


def _digests(description: Description, examples: Sequence[Table], script: Script) -> dict[str, str]:
    members: dict[str, list[object]] = defaultdict(list)
    for lexeme in description.lexemes:
        members[lexeme.paradigm] += [_said(lexeme)] if lexeme.paradigm else []
    for table in examples:
        forms = script.coding.text("\n".join(table.forms.values()))
        members[table.lexeme.paradigm].append((table.lexeme.id, [*table.forms], forms))
    cells = {pos.tag: [cell.tags for cell in pos.cells] for pos in description.parts_of_speech}
    unsorted = {table.lexeme.pos for table in examples if not table.lexeme.paradigm}
    return {
        grouping.id: _digest(grouping, script, cells.get(grouping.pos), members[grouping.id])
        for grouping in description.groupings
        if grouping.pos not in unsorted
    }


def _said(lexeme: Lexeme) -> object:
    answers = [(cell.tags, answer.forms, answer.unsure) for cell, answer in lexeme.answers.items()]
    word = lexeme.id, lexeme.lemma, lexeme.gloss, lexeme.features, lexeme.stem, lexeme.citations
    return word, answers


def _digest(grouping: Grouping, script: Script, *contents: object) -> str:
    named = grouping.name, grouping.pos, grouping.primary, grouping.affixes
    text = repr((setting(grouping, script.orthography), named, contents))
    return hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:32]
