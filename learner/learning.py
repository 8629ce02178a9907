"""From a description to its grammar: the learner's one entry point.

1. Analogy completes the tables that are partly answered.
2. The tables are segmented, and those that no person grouped are sorted into paradigms.
3. Each paradigm gets its affixes and rules.
4. Each lexeme gets the paradigm that suits it, and an entry that lists what the rules miss.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from learner import alphabet
from learner.analogy import Analogy, choose_models
from learner.checking import check
from learner.choice import Candidates, Chooser, decide, fit
from learner.description import Description, Message
from learner.grammar import Entry, Grammar, Paradigm
from learner.grouping import Group, group
from learner.inflection import Inflector
from learner.paradigms import learn_paradigm
from learner.script import Script
from learner.segmentation import Shape, shape_of
from learner.tables import Columns, Table, table_of

# A form that analogy fills in helps to shape the rules only if it is likelier than this.
_EVIDENCE = 0.6
# A second pattern within a person's paradigm is worth a message once it has this many words.
_SPLIT_SIZE = 2


def learn(description: Description, previous: Grammar | None = None) -> Grammar:
    """The grammar of a description.

    Paradigms that Boas proposed keep their ids from `previous`, and rules whose examples have not
    changed are taken from it. The forms are the same with it and without.

    Raises `DescriptionError` if there is nothing to learn from.
    """
    description, messages = check(description)
    learner = _Learner(description, previous)
    paradigms = learner.paradigms()
    return Grammar(
        learner.script.orthography,
        description.parts_of_speech,
        paradigms,
        (*messages, *learner.messages),
        description.name,
    )


class _Learner:
    def __init__(self, description: Description, previous: Grammar | None) -> None:
        self.messages: list[Message] = []
        self.script = Script(alphabet.complete(description))
        self._description = description
        self._previous = previous.paradigms if previous else ()
        self._columns = Columns(description.parts_of_speech)
        self._tables = [
            table_of(lexeme, self._columns, self.script) for lexeme in description.lexemes
        ]
        self._analogy = Analogy(choose_models(self._tables), self._columns, self.script)
        self._candidates: dict[str, Candidates] = {}

    def paradigms(self) -> tuple[Paradigm, ...]:
        examples = self._examples()
        self._candidates = {table.lexeme.id: self._predict(table) for table in examples}
        evidence = {table.lexeme.id: self._completed(table, _EVIDENCE) for table in examples}
        shapes = [shape_of(self._completed(table, 0), self.script) for table in examples]
        known_rules = {paradigm.fingerprint: paradigm.rules for paradigm in self._previous}
        inflectors, members = [], {}
        for blank, found in self._groups(shapes):
            cells = self._columns.of[blank.pos]
            paradigm = learn_paradigm(blank, found, cells, evidence, self.script, known_rules)
            inflectors.append(Inflector(paradigm, self._columns, self.script))
            members[paradigm.id] = [member.table for member in found.members]
        entries = self._entries(
            Chooser(inflectors, members), {i.paradigm.primary: i for i in inflectors}
        )
        return tuple(replace(i.paradigm, entries=tuple(entries[i.paradigm.id])) for i in inflectors)

    def _examples(self) -> list[Table]:
        """The models, and a word for each paradigm and part of speech that has none among them."""
        examples = {table.lexeme.id: table for table in self._analogy.models}
        primaries = {grouping.primary for grouping in self._description.groupings}
        covered = {(table.lexeme.pos, table.lexeme.paradigm) for table in examples.values()}
        covered |= {(pos, "") for pos, _ in covered}
        for table in sorted(
            self._tables, key=lambda table: (table.lexeme.id not in primaries, -len(table.forms))
        ):
            lexeme = table.lexeme
            if (lexeme.pos, lexeme.paradigm) not in covered or (
                lexeme.id in primaries and len(table.forms) > 1
            ):
                examples[lexeme.id] = table
                covered |= {(lexeme.pos, lexeme.paradigm), (lexeme.pos, "")}
        return list(examples.values())

    def _predict(self, table: Table) -> Candidates:
        if table.lexeme.id in self._candidates:
            return self._candidates[table.lexeme.id]
        return self._analogy.predict(table, self._columns.unanswered(table.lexeme))

    def _completed(self, table: Table, threshold: float) -> Table:
        likely = {
            column: found[0].form
            for column, found in self._candidates[table.lexeme.id].items()
            if found[0].probability > threshold
        }
        return Table(table.lexeme, {**table.forms, **likely})

    def _groups(self, shapes: Sequence[Shape]) -> Iterator[tuple[Paradigm, Group]]:
        """Each paradigm with nothing in it yet, and its members."""
        sorted_by_people: dict[tuple[str, str], list[Shape]] = defaultdict(list)
        for shape in shapes:
            sorted_by_people[shape.table.lexeme.pos, shape.table.lexeme.paradigm].append(shape)
        names = Counter(grouping.name for grouping in self._description.groupings)
        taken = {grouping.id for grouping in self._description.groupings}
        for pos in self._description.parts_of_speech:
            declared = [
                (grouping, self._declared(grouping.name, grouping.primary, members))
                for grouping in self._description.groupings
                if grouping.pos == pos.tag and (members := sorted_by_people[pos.tag, grouping.id])
            ]
            proposed = group(sorted_by_people[pos.tag, ""], self.script, [g for _, g in declared])
            for grouping, found in declared:
                primary = found.members[0].table.lexeme
                blank = Paradigm(grouping.id, grouping.name, pos.tag, primary.id, {}, (), ())
                yield replace(blank, declared=True), found
            for found in proposed:
                primary = found.members[0].table.lexeme
                names[primary.lemma] += 1
                name = primary.lemma + f" ({names[primary.lemma]})" * (names[primary.lemma] > 1)
                yield (
                    Paradigm(self._lasting_id(found, taken), name, pos.tag, primary.id, {}, (), ()),
                    found,
                )

    def _declared(self, name: str, primary: str, members: Sequence[Shape]) -> Group:
        """A person's paradigm, whole. If it holds two patterns, a message proposes the split."""
        first = max(
            members,
            key=lambda s: (
                s.table.lexeme.id == primary and bool(s.table.lexeme.answers),
                len(s.table.lexeme.answers),
            ),
        )
        declared = Group(self.script)
        for shape in [first, *(shape for shape in members if shape is not first)]:
            declared.add(shape)
        core = Group(self.script)
        core.add(first)
        for other in group(declared.members[1:], self.script, [core]):
            lexemes = [member.table.lexeme for member in other.members]
            if len(lexemes) >= _SPLIT_SIZE:
                words = ", ".join(lexeme.lemma for lexeme in lexemes[:8])
                text = (
                    f"In {name}, some words take other affixes than {first.table.lexeme.lemma} "
                    f"does, and may be a paradigm of their own: {words}."
                )
                self.messages.append(Message("split", text, lexemes[0].id))
        return declared

    def _lasting_id(self, found: Group, taken: set[str]) -> str:
        """The id of the earlier proposed paradigm that had most of these words, or a new one."""
        ids = {member.table.lexeme.id for member in found.members}
        overlaps = Counter(
            paradigm.id
            for paradigm in self._previous
            if not paradigm.declared and paradigm.id not in taken
            for entry in paradigm.entries
            if entry.id in ids and entry.answered
        )
        id = overlaps.most_common(1)[0][0] if overlaps else ""
        if not id:
            id = f"like-{found.members[0].table.lexeme.id}"
            while id in taken or any(id == paradigm.id for paradigm in self._previous):
                id += "'"
        taken.add(id)
        return id

    def _entries(
        self, chooser: Chooser, primaries: Mapping[str, Inflector]
    ) -> dict[str, list[Entry]]:
        entries: dict[str, list[Entry]] = defaultdict(list)
        for table in self._tables:
            fixed = chooser.declared(table) or primaries.get(table.lexeme.id)
            candidates: Candidates = {}
            chosen = fixed and fit(table, fixed, candidates)
            if not (
                chosen
                and chooser.declared(table)
                and not chosen.misses
                and len(chosen.regular) == len(self._columns.of[table.lexeme.pos])
            ):
                candidates = self._predict(table)
                chosen = chosen or chooser.best(table, candidates)
            assert chosen, "every part of speech with a word has a paradigm"
            entry = chosen.inflector.entry(table, chosen.regular, decide(table, chosen, candidates))
            entries[chosen.inflector.paradigm.id].append(entry)
        return entries
