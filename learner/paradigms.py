"""Learns one paradigm from its members: the affixes, the example pairs, and the rules (§5).

`telefon` gives the locative the suffix `-ie`. With `most` and its answer `moście` that makes the
pair `most+ie`, `mość+ie`, and such pairs are what the rules are learned from.
"""

import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from rapidfuzz.distance import Indel

from learner.decisions import Rulings
from learner.description import Cell, Grouping
from learner.grammar import Affix, Paradigm
from learner.grouping import Group
from learner.induction import induce
from learner.inflection import stems_of
from learner.occurrences import Example
from learner.orthography import Orthography
from learner.problems import Pair, Problem
from learner.rules import Cascade, Rule
from learner.script import Script
from learner.segmentation import Frame, Parts, Shape, cut
from learner.tables import CITATION, Table

# A form that keeps less of the stem than this is another word, like `went`, and teaches no rule.
_KINSHIP = 0.5
# Pairs beyond this many repeat what the others say, and only cost time.
_MAX_PAIRS = 8000
_BYSTANDING_PAIRS = 300


@dataclass(frozen=True)
class Lesson:
    """All that one paradigm is learned from."""

    grouping: Grouping
    declared: bool
    cells: Mapping[Cell, int]
    citation_frames: Sequence[Frame]
    frames: Mapping[Cell, Frame]
    evidence: Sequence[Table]
    """The members, with the forms that may support a rule."""
    script: Script

    @classmethod
    def of(
        cls,
        grouping: Grouping,
        declared: bool,
        group: Group,
        cells: Mapping[Cell, int],
        evidence: Mapping[str, Table],
        script: Script,
    ) -> "Lesson":
        citation_frames = group.citation_frames()
        frames = {
            cell: Frame(*map(script.encode, grouping.affixes[cell]))
            if cell in grouping.affixes
            else _frame(group, citation_frames, cell, column)
            for cell, column in cells.items()
        }
        found = {cell: frame for cell, frame in frames.items() if frame is not None}
        members = group.members if len(group.members) * len(found) <= _MAX_PAIRS else _varied(group)
        tables = [evidence[member.table.lexeme.id] for member in members]
        return cls(grouping, declared, cells, citation_frames, found, tables, script)

    def fingerprint(self) -> str:
        """The same for two lessons only if they teach the same, to words with the same entries."""
        text = self.script.coding.text
        parts = [
            setting(self.grouping, self.script.orthography),
            repr([tuple(map(text, frame)) for frame in self.citation_frames]),
            repr([(str(cell), *map(text, self.frames.get(cell, ()))) for cell in self.cells]),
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

    def problem(self) -> Problem:
        rulings = Rulings(self.grouping.fixed_rules, self.grouping.rejected_rules, self.script)
        decode = self.script.coding.decode
        pairs = (
            Pair(lexeme, tags, decode(segmented), decode(goal), answered)
            for lexeme, tags, segmented, goal, answered in self.examples(rulings)
        )
        return Problem(self.script.orthography, tuple(pairs), self.grouping.fixed_rules)

    def paradigm(self, rules: tuple[Rule, ...], fingerprint: str) -> Paradigm:
        """The paradigm with these rules, and no entries yet."""
        grouping, decode = self.grouping, self.script.coding.decode
        return Paradigm(
            grouping.id,
            grouping.name,
            grouping.pos,
            self.evidence[0].lexeme.id,
            {
                cell: Affix(decode(frame.prefix), decode(frame.suffix))
                for cell, frame in self.frames.items()
            },
            rules,
            (),
            tuple(
                Affix(decode(frame.prefix), decode(frame.suffix)) for frame in self.citation_frames
            ),
            self.declared,
            grouping.fixed_rules,
            grouping.rejected_rules,
            frozenset(cell for cell in self.frames if cell in grouping.affixes),
            fingerprint,
        )

    def examples(self, rulings: Rulings) -> Iterator[Example]:
        count = 0
        for number, table in enumerate(self.evidence):
            lexeme = table.lexeme
            stem, further = stems_of(table, self.citation_frames, self.cells, self.script)
            for cell, frame in self.frames.items():
                if (form := table.forms.get(self.cells[cell])) is None:
                    continue
                segmented = frame.around(further.get(self.cells[cell], stem))
                goal, tags = _surface(segmented, form, self.script), cell.union(lexeme.features)
                if Indel.normalized_similarity(segmented.stem, goal.stem) >= _KINSHIP:
                    goal = rulings.allowed(segmented, goal, tags)
                    yield Example(number, tags, str(segmented), str(goal), cell in lexeme.answers)
                    count += 1
            if count > _MAX_PAIRS:
                return


def setting(grouping: Grouping, orthography: Orthography) -> str:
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


def extended(
    paradigm: Paradigm,
    table: Table,
    members: Sequence[Table],
    cells: Mapping[Cell, int],
    script: Script,
) -> Paradigm:
    """The paradigm with the further rules that one word's answers call for.

    A foretaste of the next build, made in milliseconds: the old rules stay as they are, and a few
    members stand by as counterexamples.
    """

    def frame(affix: Affix) -> Frame:
        return Frame(*map(script.coding.encode, (affix.prefix, affix.suffix)))

    others = [member for member in members if member.lexeme.id != table.lexeme.id]
    lesson = Lesson(
        Grouping(paradigm.id, paradigm.name, paradigm.pos),
        paradigm.declared,
        cells,
        [frame(affix) for affix in paradigm.citation_affixes],
        {cell: frame(affix) for cell, affix in paradigm.affixes.items()},
        [table, *others[: _BYSTANDING_PAIRS // max(len(cells), 1)]],
        script,
    )
    cascade = Cascade(paradigm.rules, script.coding)
    examples = [
        example._replace(segmented=cascade.rewrite(example.segmented, example.tags))
        for example in lesson.examples(
            Rulings(paradigm.fixed_rules, paradigm.rejected_rules, script)
        )
    ]
    examples = [one for one in examples if one.lexeme == 0 or one.segmented == one.goal]
    return (
        replace(paradigm, rules=paradigm.rules + induce(examples, (), script))
        if examples
        else paradigm
    )


def _varied(group: Group) -> list[Shape]:
    """The members, one of each kind first, for when not all of them can be examples."""
    seen: Counter[object] = Counter()
    turns = []
    for member in group.members:
        regular = all(member.stem in form for form in member.table.forms.values())
        kind = frozenset(member.frames.items()), regular or member.stem[-2:]
        turns.append(seen[kind])
        seen[kind] += 1
    return [group.members[at] for at in sorted(range(len(turns)), key=turns.__getitem__)]


def _frame(group: Group, citation_frames: Sequence[Frame], cell: Cell, column: int) -> Frame | None:
    """The primary example's affixes; for a cell that it has no answer in, the members' commonest.

    A cell that several members lack, and that none has, gets no affix.
    """
    primary = group.members[0]
    if column in primary.frames and cell in primary.table.lexeme.answers:
        return primary.frames[column]
    having = [member for member in group.members if column in member.frames]
    answering = [member for member in having if cell in member.table.lexeme.answers]
    lacking = sum(cell in member.table.lexeme.answers for member in group.members) - len(answering)
    if not having or (not answering and lacking > 1):
        return None
    alike = [member for member in answering or having if member.frames[CITATION] in citation_frames]
    return Counter(member.frames[column] for member in alike or having).most_common(1)[0][0]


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
