"""From a description to its grammar: the learner's one entry point.

1. Analogy completes the tables that are partly answered.
2. The tables are segmented, and those that no person grouped are sorted into paradigms.
3. Each paradigm gets its affixes and rules.
4. Each lexeme gets the paradigm that suits it, and an entry that lists what the rules miss.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from learner.analogy.ranking import choose_models
from learner.display.notation import show_rule
from learner.induction.problems import Problem, solve_in_turn
from learner.model import rule_cost
from learner.model.description import Description, DescriptionError, Grouping, Message
from learner.model.grammar import Grammar, Paradigm
from learner.model.rules import Rule
from learner.paradigms.adopted import sort_held
from learner.paradigms.inflection import Inflector
from learner.paradigms.membership import SPLIT, Sorted, propose_splits
from learner.paradigms.reuse import Keeper
from learner.paradigms.training_data import Lesson
from learner.prediction.choice import Chooser
from learner.prediction.expectations import Expectations
from learner.prediction.lexicon import Lexicon
from learner.segmentation.stems import shape_of
from learner.symbols import alphabet
from learner.symbols.checking import check
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table, table_of

Solver = Callable[[Sequence[Problem]], Sequence[tuple[Rule, ...]]]
_Taught = tuple[Paradigm, Sequence[Table]]


def learn(
    description: Description, previous: Grammar | None = None, solve_all: Solver = solve_in_turn
) -> Grammar:
    """The grammar of a description.

    Paradigms that Boas proposed keep their ids from `previous`, and what was learned from input
    that has not changed is taken from it. All else is the same with it and without. `solve_all`
    gets the searches for rules that are left, and may share them among workers.

    Raises `DescriptionError` if there is nothing to learn from.
    """
    description, messages = check(description)
    for grouping in description.groupings:
        _refuse_endless_rules(grouping)
    learner = _Learner(description, previous)
    paradigms = learner.paradigms(solve_all)
    messages += [message for paradigm in paradigms for message in learner.splits(paradigm)]
    return Grammar(
        learner.script.orthography,
        description.parts_of_speech,
        paradigms,
        tuple(messages),
        description.name,
    )


def _refuse_endless_rules(grouping: Grouping) -> None:
    """Nobody can write such rules, but an edited backup can bring them."""
    for number, rule in enumerate(grouping.fixed_rules, 1):
        # Two paradigms that were each within the limit on growth may have been merged.
        too_long = rule_cost.growth(grouping.fixed_rules[:number]) > rule_cost.MAX_GROWTH**2
        if too_long or rule_cost.repeated_places(rule) > rule_cost.MAX_REPEATED:
            reason = "could make words endlessly long" if too_long else "has too many stars"
            raise DescriptionError(
                f"The rule {show_rule(rule)} of the paradigm {grouping.name} {reason}. Withdraw it."
            )


class _Learner:
    def __init__(self, description: Description, previous: Grammar | None) -> None:
        self.script = Script(alphabet.complete(description))
        self._description = description
        self._columns = Columns(description.parts_of_speech)
        self._tables = [table_of(one, self._columns, self.script) for one in description.lexemes]
        self._models = choose_models(self._tables)
        self._expected = expected = Expectations(
            self._tables, self._models, self._columns, self.script
        )
        examples = self._examples()
        # Where a person chose a word's paradigm, only its answers bear on the rules.
        self._evidence = {
            table.lexeme.id: table if table.vouched else expected.completed(table, likely=True)
            for table in examples
        }
        inputs = [t if expected.is_closed(t) else expected.completed(t) for t in examples]
        self._keeper = Keeper(description, inputs, expected.closed, previous, self.script)
        shapes = [
            shape_of(expected.completed(t) if expected.is_closed(t) else t, self.script)
            for t in inputs
            if t.lexeme.paradigm not in self._keeper.paradigms
        ]
        found = sort_held(shapes, description, previous.paradigms if previous else (), self.script)
        self._sorted = {one.grouping.id: one for one in found}

    def paradigms(self, solve_all: Solver) -> tuple[Paradigm, ...]:
        taught = [*self._kept(), *self._learned(solve_all)]
        taught.sort(key=lambda pair: self._place(pair[0]))
        inflectors = [Inflector(paradigm, self._columns, self.script) for paradigm, _ in taught]
        chooser = Chooser(inflectors, {paradigm.id: members for paradigm, members in taught})
        lexicon = Lexicon(chooser, self._expected, self._models, self.script)
        for table in self._tables:
            entry = self._keeper.entry(table.lexeme)
            if entry and (
                self._expected.is_closed(table)
                or chooser.obeys_rules(table)
                or not self._columns.unanswered(table.lexeme)
            ):
                lexicon.entries[table.lexeme.paradigm].append(entry)
            else:
                lexicon.add(table)
        return tuple(replace(one, entries=tuple(lexicon.entries[one.id])) for one, _ in taught)

    def splits(self, paradigm: Paradigm) -> Iterable[Message]:
        if paradigm.id in self._sorted:
            return propose_splits(self._sorted[paradigm.id], paradigm)
        return self._keeper.messages(paradigm, SPLIT)

    def _kept(self) -> Iterator[_Taught]:
        for paradigm in self._keeper.paradigms.values():
            examples = self._evidence.values()
            yield paradigm, [table for table in examples if table.lexeme.paradigm == paradigm.id]

    def _learned(self, solve_all: Solver) -> Iterator[_Taught]:
        lessons = [(one, one.fingerprint()) for one in map(self._lesson, self._sorted.values())]
        rules = dict(self._keeper.rules)
        problems = {key: lesson.problem() for lesson, key in lessons if key not in rules}
        rules |= zip(problems, solve_all(list(problems.values())), strict=True)
        for lesson, key in lessons:
            fingerprint = self._keeper.fingerprint(lesson.grouping.id, key)
            yield lesson.paradigm(rules[key], fingerprint), lesson.evidence

    def _lesson(self, found: Sorted) -> Lesson:
        grouping, declared, group, _ = found
        cells = self._columns.of[grouping.pos]
        return Lesson.of(grouping, declared, group, cells, self._evidence, self.script)

    def _place(self, paradigm: Paradigm) -> tuple[int, int]:
        """By part of speech, with people's paradigms first, in their order."""
        named = [grouping.id for grouping in self._description.groupings]
        place = named.index(paradigm.id) if paradigm.declared else len(named)
        return list(self._columns.of).index(paradigm.pos), place

    def _examples(self) -> list[Table]:
        """The models, the primary examples, and a word for whatever has none of either."""
        examples = {table.lexeme.id for table in self._models}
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
                examples.add(lexeme.id)
                covered |= {(lexeme.pos, lexeme.paradigm), (lexeme.pos, "")}
        return [table for table in self._tables if table.lexeme.id in examples]
