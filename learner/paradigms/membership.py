"""Decides which lexemes make up each paradigm, and gives proposed paradigms their names and ids.

If a person has put `telefon` and `most` in one paradigm, they stay together, however they inflect.
A word that nobody placed, such as `bank` or `strona`, joins that paradigm or starts a new one,
whichever `clustering` finds cheaper. A new paradigm is named after its primary example, `strona`,
and keeps its id from one build to the next.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from learner.model.description import Description, Grouping, Message
from learner.model.grammar import Entry, Paradigm, Why
from learner.paradigms.clustering import Group, group
from learner.segmentation.process_choice import with_processes
from learner.segmentation.stems import SegmentedTable
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns

SPLIT = "split"

# A second pattern within a person's paradigm is worth a message once it has this many words.
_SPLIT_SIZE = 3
_NAMED_IN_MESSAGE = 8


class ParadigmMembers(NamedTuple):
    grouping: Grouping
    declared: bool
    group: Group
    strays: tuple[Group, ...] = ()
    """Members of a person's paradigm that Boas would have kept apart."""

    @property
    def lexemes(self) -> list[str]:
        """The members' ids."""
        return [member.table.lexeme.id for member in self.group.members]


def sort(
    shapes: Sequence[SegmentedTable],
    description: Description,
    previous: Sequence[Paradigm],
    script: Script,
) -> Iterator[ParadigmMembers]:
    placed: dict[tuple[str, str], list[SegmentedTable]] = defaultdict(list)
    for shape in shapes:
        placed[shape.table.lexeme.pos, shape.table.lexeme.paradigm].append(shape)
    names = Counter(grouping.name for grouping in description.groupings)
    ids = _Ids(description.groupings, previous)
    columns = Columns(description.parts_of_speech)
    for pos in description.parts_of_speech:
        cells = columns.of[pos.tag]
        declared = [
            _declared(grouping, with_processes(members, cells, script), script)
            for grouping in description.groupings
            if grouping.pos == pos.tag and (members := placed[pos.tag, grouping.id])
        ]
        # People's paradigms rest on their own words, and are evidence for the others' processes.
        if unsorted := placed[pos.tag, ""]:
            others = [
                s for s in shapes if s.table.lexeme.paradigm and s.table.lexeme.pos == pos.tag
            ]
            unsorted = with_processes([*unsorted, *others], cells, script)[: len(unsorted)]
        proposed = group(unsorted, script, [found.group for found in declared])
        yield from declared
        for found in proposed:
            name = found.members[0].table.lexeme.lemma
            names[name] += 1
            name += f" ({names[name]})" * (names[name] > 1)
            yield ParadigmMembers(Grouping(ids.claim(found), name, pos.tag), False, found)


def _declared(
    grouping: Grouping, members: Sequence[SegmentedTable], script: Script
) -> ParadigmMembers:
    """A person's paradigm, whole, with any other patterns that it holds."""
    cited = Counter(shape.frames[CITATION] for shape in members)

    def claim_to_be_primary(shape: SegmentedTable) -> tuple[bool, int, int]:
        lexeme = shape.table.lexeme
        chosen = lexeme.id == grouping.primary and bool(lexeme.answers)
        return chosen, len(lexeme.answers), cited[shape.frames[CITATION]]

    primary = max(members, key=claim_to_be_primary)
    others = [shape for shape in members if shape is not primary]
    enough = min(_SPLIT_SIZE, max(len(members) / 3, 2))
    groups = group(others, script, [Group(script, [primary])])
    strays = tuple(stray for stray in groups if len(stray.members) >= enough)
    return ParadigmMembers(grouping, True, Group(script, [primary, *others]), strays)


def propose_splits(found: ParadigmMembers, paradigm: Paradigm) -> Iterator[Message]:
    """A message on each stray word, where most affixes differ or the rules miss most strays."""
    primary = found.group.members[0]
    missed = {entry.id for entry in paradigm.entries if found.strays and _escapes(entry)}
    for stray in found.strays:
        frames, lexemes = stray.members[0].frames, [shape.table.lexeme for shape in stray.members]
        unlike = sum(primary.frames.get(column, f) != f for column, f in frames.items())
        if 2 * unlike >= len(frames) or 2 * sum(x.id in missed for x in lexemes) >= len(lexemes):
            words = ", ".join(lexeme.lemma for lexeme in lexemes[:_NAMED_IN_MESSAGE])
            text = (
                f"In {paradigm.name}, some words take other affixes than "
                f"{primary.table.lexeme.lemma} does, and may be a paradigm of their own: {words}."
            )
            yield from (Message(SPLIT, text, lexeme.id) for lexeme in lexemes)


def _escapes(entry: Entry) -> bool:
    irregular = any(listed.why is Why.IRREGULAR for listed in entry.listed.values())
    return irregular or not entry.answered.isdisjoint(entry.other_stems)


class _Ids:
    """Gives a proposed paradigm the id of the earlier one that had most of its words."""

    def __init__(self, groupings: Sequence[Grouping], previous: Sequence[Paradigm]) -> None:
        self._taken = {grouping.id for grouping in groupings}
        self._earlier = {paradigm.id for paradigm in previous}
        proposed = [paradigm for paradigm in previous if not paradigm.declared]
        self._homes = {e.id: p.id for p in proposed for e in p.entries if e.answered}
        self._homes |= {paradigm.primary: paradigm.id for paradigm in proposed}

    def claim(self, found: Group) -> str:
        lexemes = [member.table.lexeme.id for member in found.members]
        homes = Counter(self._homes[lexeme] for lexeme in lexemes if lexeme in self._homes)
        free = [home for home, _ in homes.most_common() if home not in self._taken]
        chosen = free[0] if free else f"like-{lexemes[0]}"
        while not free and (chosen in self._taken or chosen in self._earlier):
            chosen += "-new"
        self._taken.add(chosen)
        return chosen
