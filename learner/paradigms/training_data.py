"""Learns one paradigm from its members: its affixes, its example pairs, and then its rules (§5).

The primary example `telefon` gives the locative the suffix `-ie`. Attached to another member, that
makes the segmented string `most+ie`, where the speaker's answer is `mość+ie`. From all such pairs,
`learner.induction` learns the rules that turn the one into the other.
"""

import hashlib
import random
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from rapidfuzz.distance import Indel

from learner.induction.decisions import Ruling, Rulings
from learner.induction.occurrences import TrainingPair
from learner.induction.training import learn_rules
from learner.model.description import Cell, Grouping
from learner.model.grammar import Paradigm
from learner.model.orthography import Orthography
from learner.model.rules import Cascade, Rule
from learner.model.slots import Slot
from learner.paradigms.clustering import Group
from learner.paradigms.inflection import stems_of
from learner.paradigms.membership import ParadigmMembers
from learner.segmentation.charts import SeenAffix, find_chart, given_chart
from learner.segmentation.stems import Frame, Parts, SegmentedTable, cut
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Table

# A form that keeps less of the stem than this is another word, like `went`, and teaches no rule.
_KINSHIP = 0.5
# Pairs beyond this many repeat what the others say, and only cost time.
_MAX_PAIRS = 8000
# Two vast tables would use them up, so a word then gives a sample of at least this many.
_PAIRS_OF_A_WORD = 400
# So many pairs of other words keep the rules that are learned for one word from being too wide.
_COUNTEREXAMPLES = 300
# So many words are enough to tell whether a chain or a whole affix serves a cell better.
_JUDGING_WORDS = 30


@dataclass(frozen=True)
class TrainingData:
    """All that one paradigm is learned from."""

    grouping: Grouping
    declared: bool
    cells: Mapping[Cell, int]
    citation_frames: Sequence[Frame]
    frames: Mapping[Cell, Frame]
    evidence: Sequence[Table]
    """The members, with the forms that may support a rule."""
    script: Script
    slots: tuple[Slot, ...] = ()
    wholes: Mapping[Cell, Frame] = field(default_factory=dict)
    """The affixes as they were seen, where the frames are chains that rules must change."""

    @classmethod
    def of(
        cls,
        membership: ParadigmMembers,
        cells: Mapping[Cell, int],
        evidence: Mapping[str, Table],
        script: Script,
    ) -> "TrainingData":
        """`evidence` has each member's table, with the forms that may support a rule."""
        grouping, declared, group, _ = membership
        citation_frames = group.citation_frames()
        wholes = {cell: _whole(group, citation_frames, cell, at) for cell, at in cells.items()}
        found = {cell: seen for cell, seen in wholes.items() if seen}
        members = group.members if len(group.members) * len(found) <= _MAX_PAIRS else _varied(group)
        tables = [evidence[member.table.lexeme.id] for member in members]
        attested = _attested(cells, tables)
        seen = {c: one for c, one in found.items() if c in attested and c not in grouping.affixes}
        chart = (
            find_chart(seen, cells, group.changes(), script)
            if grouping.slots is None
            else given_chart(grouping.slots, seen, cells, script)
        )
        chains = {
            cell: frame
            for cell, frame in chart.frames.items()
            if cell in found or not _is_lacked(group, cell)
        }
        given = {cell: _encoded(*sides, script) for cell, sides in grouping.affixes.items()}
        frames = {cell: one.frame for cell, one in found.items()} | chains | given
        return cls(
            grouping,
            declared,
            cells,
            citation_frames,
            {cell: frames[cell] for cell in cells if cell in frames},
            tables,
            script,
            chart.slots,
            {cell: one.frame for cell, one in seen.items() if one.frame != frames[cell]},
        )

    @cached_property
    def fingerprint(self) -> str:
        """A digest that two builds share only if they would learn the same rules."""
        text = self.script.coding.text
        parts = [
            _setting(self.grouping, self.script.orthography),
            repr([self._plain_frame(frame) for frame in self.citation_frames]),
            repr([(str(cell), self._plain_frame(self.frames.get(cell))) for cell in self.cells]),
        ]
        for table in self.evidence:
            lexeme = table.lexeme
            forms = [table.forms.get(column, "") for column in self.cells.values()]
            parts.append(text("\n".join(forms)))
            answered = [cell in lexeme.answers for cell in self.cells]
            parts.append(
                repr((lexeme.lemma, lexeme.features, lexeme.stem, lexeme.citations, answered))
            )
        return hashlib.sha256("\n".join(parts).encode("utf-8", "surrogatepass")).hexdigest()[:32]

    def _plain_frame(self, frame: Frame | None) -> object:
        if frame is None:
            return None
        affix = frame.affix(self.script.coding)
        return affix.prefix, affix.suffix, [*map(str, affix.processes)]

    def learn_rules(self) -> tuple[Rule, ...]:
        # Ties are broken by code, so a coding of its own keeps other paradigms from having a say.
        own = Script(self.script.orthography)

        def recoded(text: str) -> str:
            return own.coding.encode(self.script.coding.decode(text))

        examples = [
            example._replace(segmented=recoded(example.segmented), goal=recoded(example.goal))
            for example in self.examples()
        ]
        return learn_rules(examples, [Ruling(rule, own) for rule in self.grouping.fixed_rules], own)

    def paradigm(self, rules: tuple[Rule, ...]) -> Paradigm:
        """The paradigm with these rules, and no entries yet."""
        grouping, coding = self.grouping, self.script.coding
        frames = {**self.frames, **self._exceptions(rules)}
        return Paradigm(
            grouping.id,
            grouping.name,
            grouping.pos,
            self.evidence[0].lexeme.id,
            {cell: frame.affix(coding) for cell, frame in frames.items()},
            rules,
            (),
            tuple(frame.affix(coding) for frame in self.citation_frames),
            self.declared,
            grouping.fixed_rules,
            grouping.rejected_rules,
            frozenset(cell for cell in self.frames if cell in grouping.affixes),
            self.fingerprint,
            self.slots,
            grouping.slots is not None,
            frozenset(_attested(self.cells, self.evidence) if self.slots else ()),
        )

    def _exceptions(self, rules: tuple[Rule, ...]) -> dict[Cell, Frame]:
        """The whole affixes from which the rules make more of the right forms than from chains."""
        cascade, gains = Cascade(rules, self.script.coding), Counter[Cell]()
        for table in self.evidence[:_JUDGING_WORDS] if self.wholes else ():
            stem, further = stems_of(table, self.citation_frames, self.cells, self.script)
            for cell, whole in self.wholes.items():
                column, tags = self.cells[cell], cell.union(table.lexeme.features)
                for frame, sign in (
                    ((whole, 1), (self.frames[cell], -1)) if column in table.forms else ()
                ):
                    made = cascade.rewrite(str(frame.around(further.get(column, stem))), tags)
                    gains[cell] += sign * ("".join(Parts.parse(made)) == table.forms[column])
        return {cell: whole for cell, whole in self.wholes.items() if gains[cell] > 0}

    def examples(self) -> Iterator[TrainingPair]:
        """The pairs of a segmented string and its surface form, word by word."""
        rulings = Rulings(self.grouping.fixed_rules, self.grouping.rejected_rules, self.script)
        count, share = 0, max(_MAX_PAIRS // len(self.evidence), _PAIRS_OF_A_WORD)
        for number, table in enumerate(self.evidence):
            lexeme = table.lexeme
            stem, further = stems_of(table, self.citation_frames, self.cells, self.script)
            cells = [cell for cell in self.frames if self.cells[cell] in table.forms]
            if len(cells) > share:
                cells = random.Random(number).sample(cells, share)
            for cell in cells:
                frame, form = self.frames[cell], table.forms[self.cells[cell]]
                segmented = frame.around(further.get(self.cells[cell], stem))
                if frame.processes and cell not in lexeme.answers and segmented.stem not in form:
                    continue  # Analogy has missed the process.
                goal, tags = _surface(segmented, form, self.script), cell.union(lexeme.features)
                if Indel.normalized_similarity(segmented.stem, goal.stem) >= _KINSHIP:
                    goal = rulings.allowed(segmented, goal, tags)
                    yield TrainingPair(
                        number, tags, str(segmented), str(goal), cell in lexeme.answers
                    )
                    count += 1
            if count > _MAX_PAIRS:
                return


def _setting(grouping: Grouping, orthography: Orthography) -> str:
    """The letters and the decisions that rules are learned under, as text for a digest."""
    letters = sorted(orthography.vowels), orthography.letters, sorted(orthography.marks)
    classes = sorted((name, sorted(symbols)) for name, symbols in orthography.classes.items())
    equivalents = sorted(orthography.equivalents.items()), sorted(orthography.capitals.items())
    rules = [list(map(_plain, some)) for some in (grouping.fixed_rules, grouping.rejected_rules)]
    chart = grouping.slots and [
        (slot.side, [(one.tags, one.form, str(one.process)) for one in slot.morphemes])
        for slot in grouping.slots
    ]
    return repr((letters, classes, equivalents, rules, chart))


def with_rules_for(
    table: Table,
    paradigm: Paradigm,
    members: Sequence[Table],
    cells: Mapping[Cell, int],
    script: Script,
) -> Paradigm:
    """The paradigm with the further rules that one word's answers call for.

    Given `sadzie`, the paradigm of `telefon` gains `d → d z / _ + i`. This takes milliseconds: the
    old rules stay as they are, and a few `members` stand by as counterexamples.
    """
    others = [member for member in members if member.lexeme.id != table.lexeme.id]
    data = TrainingData(
        Grouping(
            paradigm.id,
            paradigm.name,
            paradigm.pos,
            "",
            paradigm.fixed_rules,
            paradigm.rejected_rules,
        ),
        paradigm.declared,
        cells,
        [Frame.of(affix, script.coding) for affix in paradigm.citation_affixes],
        {cell: Frame.of(affix, script.coding) for cell, affix in paradigm.affixes.items()},
        [table, *others[: _COUNTEREXAMPLES // (len(cells) + 1) + 1]],
        script,
    )
    cascade = Cascade(paradigm.rules, script.coding)
    examples = [
        example._replace(segmented=cascade.rewrite(example.segmented, example.tags))
        for example in data.examples()
    ]
    examples = [one for one in examples if one.lexeme == 0 or one.segmented == one.goal]
    rules = learn_rules(examples, (), script) if examples else ()
    return replace(paradigm, rules=paradigm.rules + rules)


def _varied(group: Group) -> list[SegmentedTable]:
    """The members, one of each kind first, for when not all of them can be examples."""
    seen: Counter[object] = Counter()
    turns = []
    for member in group.members:
        regular = all(member.stem in form for form in member.table.forms.values())
        kind = frozenset(member.frames.items()), regular or member.stem[-2:]
        turns.append(seen[kind])
        seen[kind] += 1
    return [group.members[at] for at in sorted(range(len(turns)), key=turns.__getitem__)]


def _whole(
    group: Group, citation_frames: Sequence[Frame], cell: Cell, column: int
) -> SeenAffix | None:
    """The primary example's affixes; where it has no answer, the members' commonest."""
    primary = group.members[0]
    if column in primary.frames and cell in primary.table.lexeme.answers:
        return SeenAffix(primary.frames[column], primary.stem)
    having = [member for member in group.members if column in member.frames]
    answering = [member for member in having if cell in member.table.lexeme.answers]
    if not having or (not answering and _is_lacked(group, cell)):
        return None
    alike = [member for member in answering or having if member.frames[CITATION] in citation_frames]
    frame = Counter(member.frames[column] for member in alike or having).most_common(1)[0][0]
    return SeenAffix(
        frame, next(one.stem for one in alike or having if one.frames[column] == frame)
    )


def _attested(cells: Mapping[Cell, int], tables: Sequence[Table]) -> set[Cell]:
    columns = set().union(*(table.forms for table in tables))
    return {cell for cell, column in cells.items() if column in columns}


def _is_lacked(group: Group, cell: Cell) -> bool:
    """A cell that several members lack, and that none has a sure form in, gets no affix."""
    return sum(cell in member.table.lexeme.answers for member in group.members) > 1


def _encoded(prefix: str, suffix: str, script: Script) -> Frame:
    return Frame(script.encode(prefix), script.encode(suffix))


def _surface(segmented: Parts, form: str, script: Script) -> Parts:
    """The form with boundaries in it. A multigraph that only seems to span one is two symbols."""
    if script.orthography.letters and script.decode(str(segmented)) == script.decode(form):
        return segmented
    return cut(segmented, form, script)


def _plain(rule: Rule) -> object:
    places = [
        [(sorted(p.symbols), p.negated, p.repeated, p.name) for p in side]
        for side in (rule.left, rule.right)
    ]
    return rule.target, rule.replacement, places, sorted(rule.tags)
