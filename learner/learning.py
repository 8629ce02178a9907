"""From a description to its grammar: the learner's one entry point.

1. Analogy completes the tables that are partly answered.
2. The tables are segmented, and those that no person grouped are sorted into paradigms.
3. Each paradigm gets its affixes and rules.
4. Each lexeme gets the paradigm that suits it, and an entry that lists what the rules miss.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from learner import alphabet
from learner.analogy import Analogy, choose_models
from learner.checking import check
from learner.choice import Candidates, Chooser
from learner.description import Description, Message
from learner.grammar import Grammar, Paradigm
from learner.inflection import Inflector
from learner.lexicon import Lexicon
from learner.paradigms import Lesson
from learner.problems import Problem, solve_in_turn
from learner.rules import Rule
from learner.script import Script
from learner.segmentation import shape_of
from learner.sorting import sort
from learner.tables import Columns, Table, table_of

# A form that analogy fills in helps to shape the rules only if it is likelier than this.
_EVIDENCE = 0.5

Solver = Callable[[Sequence[Problem]], Sequence[tuple[Rule, ...]]]


def learn(
    description: Description, previous: Grammar | None = None, solve_all: Solver = solve_in_turn
) -> Grammar:
    """The grammar of a description.

    Paradigms that Boas proposed keep their ids from `previous`, and rules whose examples have not
    changed are taken from it. All else is the same with it and without. `solve_all` gets the
    searches for rules that are left, and may share them among workers.

    Raises `DescriptionError` if there is nothing to learn from.
    """
    description, messages = check(description)
    learner = _Learner(description, previous.paradigms if previous else ())
    paradigms = learner.paradigms(solve_all)
    return Grammar(
        learner.script.orthography,
        description.parts_of_speech,
        paradigms,
        (*messages, *learner.messages),
        description.name,
    )


class _Learner:
    def __init__(self, description: Description, previous: Sequence[Paradigm]) -> None:
        self.messages: list[Message] = []
        self.script = Script(alphabet.complete(description))
        self._description, self._previous = description, previous
        self._columns = Columns(description.parts_of_speech)
        self._tables = [table_of(one, self._columns, self.script) for one in description.lexemes]
        self._models = choose_models(self._tables)
        self._candidates: dict[str, Candidates] = {}

    def paradigms(self, solve_all: Solver) -> tuple[Paradigm, ...]:
        lessons = [(lesson, lesson.fingerprint()) for lesson in self._lessons()]
        rules = {paradigm.fingerprint: paradigm.rules for paradigm in self._previous}
        problems = {key: lesson.problem() for lesson, key in lessons if key not in rules}
        rules |= zip(problems, solve_all(list(problems.values())), strict=True)
        inflectors = [
            Inflector(lesson.paradigm(rules[key], key), self._columns, self.script)
            for lesson, key in lessons
        ]
        members = {lesson.grouping.id: lesson.evidence for lesson, _ in lessons}
        lexicon = Lexicon(Chooser(inflectors, members), self._predict, self._models, self.script)
        for table in self._tables:
            lexicon.add(table)
        paradigms = (inflector.paradigm for inflector in inflectors)
        return tuple(replace(one, entries=tuple(lexicon.entries[one.id])) for one in paradigms)

    def _lessons(self) -> Iterator[Lesson]:
        examples = self._examples()
        self._candidates = {table.lexeme.id: self._predict(table) for table in examples}
        shapes = [shape_of(self._completed(table, 0), self.script) for table in examples]
        # The rules of a person's paradigm rest on people's answers alone.
        evidence = {
            table.lexeme.id: table if table.lexeme.paradigm else self._completed(table, _EVIDENCE)
            for table in examples
        }
        for grouping, declared, group, messages in sort(
            shapes, self._description, self._previous, self.script
        ):
            self.messages += messages
            cells = self._columns.of[grouping.pos]
            yield Lesson.of(grouping, declared, group, cells, evidence, self.script)

    def _examples(self) -> list[Table]:
        """The models, the primary examples, and a word for whatever has none of either."""
        examples = {table.lexeme.id: table for table in self._models}
        primaries = {grouping.primary for grouping in self._description.groupings}
        covered = {
            (model.lexeme.pos, home)
            for model in self._models
            for home in (model.lexeme.paradigm, "")
        }
        for table in sorted(
            self._tables, key=lambda t: (t.lexeme.id not in primaries, -len(t.forms))
        ):
            lexeme = table.lexeme
            if (lexeme.pos, lexeme.paradigm) not in covered or (
                lexeme.id in primaries and len(table.forms) > 1
            ):
                examples[lexeme.id] = table
                covered |= {(lexeme.pos, lexeme.paradigm), (lexeme.pos, "")}
        return list(examples.values())

    @cached_property
    def _analogy(self) -> Analogy:
        return Analogy(self._models, self._columns, self.script)

    def _predict(self, table: Table) -> Candidates:
        if table.lexeme.id in self._candidates:
            return self._candidates[table.lexeme.id]
        targets = self._columns.unanswered(table.lexeme)
        return self._analogy.predict(table, targets) if targets else {}

    def _completed(self, table: Table, threshold: float) -> Table:
        likely = {
            column: found[0].form
            for column, found in self._candidates[table.lexeme.id].items()
            if found[0].probability > threshold
        }
        return Table(table.lexeme, {**table.forms, **likely})
