"""From a description to its grammar: the learner's one entry point.

1. Analogy completes the tables that are partly answered.
2. The tables are segmented, and those that no person grouped are sorted into paradigms.
3. Each paradigm gets its affixes and rules.
4. Each lexeme gets the paradigm that suits it, and an entry that lists what the rules miss.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate

from learner import alphabet
from learner.analogy import Analogy, Candidate, choose_models, support_of
from learner.checking import check
from learner.choice import Candidates, Chooser
from learner.description import Description, Message
from learner.grammar import Grammar, Paradigm
from learner.holding import sort_held
from learner.inflection import Inflector
from learner.keeping import Keeper, closed_paradigms
from learner.lexicon import Lexicon
from learner.paradigms import Lesson
from learner.problems import Problem, solve_in_turn
from learner.rules import Rule
from learner.scattered import Scattered, are_scattered
from learner.script import Script
from learner.segmentation import shape_of
from learner.sorting import SPLIT, Sorted, propose_splits
from learner.tables import Columns, Table, table_of

# A form that analogy fills in helps to shape the rules only if it is likelier than this, and
# more than one word has its cell.
_EVIDENCE = 0.5
# A treebank has thousands of words with one answer and hundreds of cells each. Past this many
# questions in all, analogy is asked only about the cells that most models have, and the rules
# alone give the others.
_MAX_QUESTIONS = 160_000
_MIN_QUESTIONS = 16
# Nor is it asked about more cells than this for a word with no answers: 4,096 take a second.
_MAX_BARE_QUESTIONS = 400
# So many unanswered words are each put to analogy on their own, in about a second. Rules learned
# from scattered answers are less to be relied on, so there it is worth waiting for more.
_ONE_BY_ONE, _ONE_BY_ONE_IF_SCATTERED = 300, 1000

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


class _Learner:
    def __init__(self, description: Description, previous: Grammar | None) -> None:
        self.script = Script(alphabet.complete(description))
        self._description = description
        self._columns = Columns(description.parts_of_speech)
        self._tables = [table_of(one, self._columns, self.script) for one in description.lexemes]
        self._models = choose_models(self._tables)
        self._candidates: dict[str, Candidates] = {}
        self._support = support_of(self._models)
        answered = [lexeme for lexeme in description.lexemes if lexeme.answers]
        self._allowance = max(_MAX_QUESTIONS // max(len(answered), 1), _MIN_QUESTIONS)
        examples = self._examples()
        self._closed = closed_paradigms(self._models, self._columns, self._allowance)
        self._analogies: dict[str, Analogy] = {}
        self._described = {lexeme.pos for lexeme in answered}
        self._one_by_one = _ONE_BY_ONE
        if are_scattered(self._models, self._columns):
            self._foresee()
        # Where a person chose a word's paradigm, only its answers bear on the rules.
        self._evidence = {
            table.lexeme.id: table if table.vouched else self._completed(table, likely=True)
            for table in examples
        }
        completed = partial(self._completed, likely=False)
        inputs = [table if self._is_closed(table) else completed(table) for table in examples]
        self._keeper = Keeper(description, inputs, self._closed, previous, self.script)
        relearned = [t for t in examples if t.lexeme.paradigm not in self._keeper.paradigms]
        shapes = [shape_of(completed(table), self.script) for table in relearned]
        found = sort_held(shapes, description, previous.paradigms if previous else (), self.script)
        self._sorted = {one.grouping.id: one for one in found}

    def paradigms(self, solve_all: Solver) -> tuple[Paradigm, ...]:
        taught = [*self._kept(), *self._learned(solve_all)]
        taught.sort(key=lambda pair: self._place(pair[0]))
        inflectors = [Inflector(paradigm, self._columns, self.script) for paradigm, _ in taught]
        chooser = Chooser(inflectors, {paradigm.id: members for paradigm, members in taught})
        lexicon = Lexicon(chooser, self._predict, self._models, self.script, self._one_by_one)
        for table in self._tables:
            entry = self._keeper.entry(table.lexeme)
            if entry and (
                self._is_closed(table)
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

    def _is_closed(self, table: Table) -> bool:
        return table.lexeme.paradigm in self._closed

    def _analogy(self, table: Table) -> Analogy:
        home = table.lexeme.paradigm if self._is_closed(table) else ""
        if home not in self._analogies:
            models = self._closed.get(home, self._models)
            self._analogies[home] = Analogy(models, self._columns, self.script)
        return self._analogies[home]

    def _predict(self, table: Table) -> Candidates:
        if table.lexeme.id in self._candidates:
            return self._candidates[table.lexeme.id]
        targets = self._targets(table)
        candidates = self._analogy(table).predict(table, targets) if targets else {}
        if table.lexeme.pos in self._described:
            return candidates
        # Until one of them is answered, words are taken not to change, and so are recognised.
        return {t: candidates.get(t) or [Candidate(table.citation, 0.0, table)] for t in targets}

    def _targets(self, table: Table) -> list[int]:
        targets = self._columns.unanswered(table.lexeme)
        most = self._allowance
        if not table.lexeme.answers:
            most = min(most, _MAX_BARE_QUESTIONS)
        if most < len(targets):
            return sorted(targets, key=lambda column: -self._support[column])[:most]
        return targets

    def _foresee(self) -> None:
        """Has analogy among scattered answers take on all its words at once."""
        answered = [t for t in self._tables if t.lexeme.answers and not self._is_closed(t)]
        plain = [t for t in self._tables if not (t.lexeme.answers or t.lexeme.paradigm)]
        asked = accumulate(len(self._targets(t)) for t in plain[:_ONE_BY_ONE_IF_SCATTERED])
        self._one_by_one = max(sum(count <= _MAX_QUESTIONS for count in asked), _ONE_BY_ONE)
        self._analogies[""] = analogy = Scattered(self._models, self._columns, self.script)
        analogy.foresee((t, self._targets(t)) for t in (*answered, *plain[: self._one_by_one]))

    def _completed(self, table: Table, *, likely: bool) -> Table:
        candidates = self._candidates[table.lexeme.id] = self._predict(table)
        forms = {
            column: found[0].form
            for column, found in candidates.items()
            if not likely or (found[0].probability > _EVIDENCE and self._support[column] > 1)
        }
        return Table(table.lexeme, {**table.forms, **forms})
