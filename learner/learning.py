"""From a description to its grammar: the learner's one entry point.

Given the whole tables of `telefon` and `most`, and `bilet` with only its genitive:

1. The symbols and the vowels are found.
2. The tables that are partly answered are completed by analogy: `bilecie`, `biletem`, …
3. Each table is cut into a stem and affixes: `most` and `ie`.
4. The tables are sorted into paradigms, and each paradigm's affixes into slots.
5. Each paradigm learns the rules that turn stem and affix into a form: `t → c / _ + i`.
6. Every word's table is predicted, and its entry lists the forms that the rules do not give.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from learner.candidates import Candidates, choose_exemplars
from learner.display.notation import show_rule
from learner.model import rule_cost
from learner.model.description import Description, DescriptionError, Grouping
from learner.model.grammar import Entry, Grammar, Paradigm
from learner.paradigms.adopted import sort_with_adopted
from learner.paradigms.membership import ParadigmMembers, propose_splits
from learner.paradigms.training_data import TrainingData
from learner.prediction.lexicon import LexiconWriter
from learner.prediction.paradigm_choice import ParadigmChooser
from learner.prediction.sources import CandidateFinder, train
from learner.segmentation.stems import segment
from learner.symbols import alphabet
from learner.symbols.checking import check
from learner.symbols.script import Script
from learner.symbols.tables import Columns, Table, table_of

# A form that analogy fills in helps to shape the rules only if it is likelier than this.
_LIKELY = 0.5


def learn(description: Description, previous: Grammar | None = None) -> Grammar:
    """The grammar of a description. Raises `DescriptionError` if there is nothing to learn from.

    Paradigms that Boas proposed keep their ids from `previous`, and one whose examples have not
    changed takes its rules from there, to save time. All else is the same with it and without.
    """
    description, messages = check(description)
    for grouping in description.groupings:
        _refuse_endless_rules(grouping)
    learner = _Learner(description)
    memberships = learner.sort(previous.paradigms if previous else ())
    known = {one.fingerprint: one for one in previous.paradigms} if previous else {}
    paradigms = [learner.paradigm(membership, known) for membership in memberships]
    entries = learner.entries(paradigms, memberships)
    paradigms = [replace(one, entries=tuple(entries[one.id])) for one in paradigms]
    for membership, paradigm in zip(memberships, paradigms, strict=True):
        messages += propose_splits(membership, paradigm)
    return Grammar(
        learner.script.orthography,
        description.parts_of_speech,
        tuple(paradigms),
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
    """The steps of `learn`, and what they share."""

    def __init__(self, description: Description) -> None:
        self._description = description
        self.script = script = Script(alphabet.complete(description))
        self._columns = columns = Columns(description.parts_of_speech)
        self._tables = [table_of(lexeme, columns, script) for lexeme in description.lexemes]
        self._exemplars = exemplars = choose_exemplars(self._tables)
        answered = [lexeme for lexeme in description.lexemes if lexeme.answers]
        self._described = {lexeme.pos for lexeme in answered}
        networks = train(exemplars, columns, script)
        self._finder = CandidateFinder(exemplars, len(answered), networks, columns, script)
        self._examples = {table.lexeme.id: table for table in self._choose_examples()}
        found = self._finder.find(list(self._examples.values()))
        self._candidates: dict[str, Candidates] = dict(zip(self._examples, found, strict=True))

    def sort(self, previous: Sequence[Paradigm]) -> list[ParadigmMembers]:
        """The examples in paradigms: by part of speech, with people's first, in their order."""
        tables = [segment(self._completed(one), self.script) for one in self._examples.values()]
        named = [grouping.id for grouping in self._description.groupings]
        parts_of_speech = list(self._columns.of)

        def place(found: ParadigmMembers) -> tuple[int, int]:
            turn = named.index(found.grouping.id) if found.declared else len(named)
            return parts_of_speech.index(found.grouping.pos), turn

        return sorted(
            sort_with_adopted(tables, self._description, previous, self.script), key=place
        )

    def paradigm(self, membership: ParadigmMembers, known: Mapping[str, Paradigm]) -> Paradigm:
        """With its affixes and rules, and no entries yet. `known` are earlier ones by
        fingerprint."""
        evidence = {id: self._evidence(self._examples[id]) for id in membership.lexemes}
        cells = self._columns.of[membership.grouping.pos]
        data = TrainingData.of(membership, cells, evidence, self.script)
        same = known.get(data.fingerprint)
        return data.paradigm(same.rules if same else data.learn_rules())

    def entries(
        self, paradigms: Sequence[Paradigm], memberships: Sequence[ParadigmMembers]
    ) -> dict[str, list[Entry]]:
        """Each paradigm's lexicon, by its id.

        The answered words are placed first. The others then see the exemplars in the paradigms
        where the finished grammar has them, as a page does.
        """
        homes = {id: one.grouping.id for one in memberships for id in one.lexemes}
        homes |= {one.id: one.paradigm for one in self._description.lexemes if one.paradigm}
        placed: dict[str, Entry] = {}
        for answered in (True, False):
            tables = [table for table in self._tables if bool(table.lexeme.answers) == answered]
            theirs = {table.lexeme.id: homes[table.lexeme.id] for table in self._exemplars}
            chooser = ParadigmChooser(
                paradigms, self._exemplars, theirs, self._columns, self.script
            )
            writer = LexiconWriter(chooser, self._finder, self._exemplars, self.script)
            for home, entry in writer.entries(tables, self._candidates):
                homes[entry.id], placed[entry.id] = home, entry
        entries = defaultdict(list)
        for lexeme in self._description.lexemes:
            entries[homes[lexeme.id]].append(placed[lexeme.id])
        return entries

    def _choose_examples(self) -> Iterator[Table]:
        """The tables that paradigms are learned from: the exemplars, the primary examples, and a
        word for each part of speech or person's paradigm that has none of either."""
        chosen = {table.lexeme.id for table in self._exemplars}
        primaries = {grouping.primary for grouping in self._description.groupings}
        lexemes = [table.lexeme for table in self._exemplars]
        covered = {(lexeme.pos, home) for lexeme in lexemes for home in (lexeme.paradigm, "")}
        by_claim = sorted(self._tables, key=lambda t: (t.lexeme.id not in primaries, -len(t.forms)))
        for table in by_claim:
            lexeme = table.lexeme
            is_primary = lexeme.id in primaries and len(table.forms) > 1
            if is_primary or (lexeme.pos, lexeme.paradigm) not in covered:
                chosen.add(lexeme.id)
                covered |= {(lexeme.pos, lexeme.paradigm), (lexeme.pos, "")}
        return (table for table in self._tables if table.lexeme.id in chosen)

    def _completed(self, table: Table) -> Table:
        """An example with the likeliest candidate in each unanswered cell."""
        forms = {c: found[0].form for c, found in self._candidates[table.lexeme.id].items()}
        if table.lexeme.pos not in self._described:
            # Until one of them is answered, words are taken not to change, and so are recognised.
            forms = {c: forms.get(c, table.citation) for c in self._finder.targets(table)}
        return Table(table.lexeme, {**table.forms, **forms})

    def _evidence(self, table: Table) -> Table:
        """The forms of an example that rules are learned from.

        Where a person chose its paradigm, those are its answers. Otherwise likely completions count
        too, in cells that more than one word has.
        """
        if table.lexeme.vouched:
            return table
        likely = {
            column: found[0].form
            for column, found in self._candidates[table.lexeme.id].items()
            if found[0].probability > _LIKELY and self._finder.support[column] > 1
        }
        return Table(table.lexeme, {**table.forms, **likely})
