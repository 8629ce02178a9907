"""Sorts words into paradigms where a person has *adopted* a paradigm that Boas proposed.

Suppose that Boas groups `telefon`, `most` and `bank`, and a person names that paradigm or approves
one of its rules. That adopts it, but says nothing about its words, and should change no form. So
these words, which are marked `Lexeme.held`, are clustered as freely as before. Each cluster whose
primary example is one of them then becomes the adopted paradigm, together with the words that
people have put there since.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from learner.model.description import Description, Grouping
from learner.model.grammar import Paradigm
from learner.paradigms.clustering import Group
from learner.paradigms.membership import ParadigmMembers, sort
from learner.segmentation.stems import SegmentedTable
from learner.symbols.script import Script


def sort_with_adopted(
    shapes: Sequence[SegmentedTable],
    description: Description,
    previous: Sequence[Paradigm],
    script: Script,
) -> Iterator[ParadigmMembers]:
    lexemes = (shape.table.lexeme for shape in shapes if shape.table.lexeme.held)
    homes = {lexeme.id: lexeme.paradigm for lexeme in lexemes if lexeme.paradigm}
    adopted = set(homes.values())
    free = [
        _placed(shape, "") if _id(shape) in homes else shape
        for shape in shapes
        if _id(shape) in homes or shape.table.lexeme.paradigm not in adopted
    ]
    others = tuple(grouping for grouping in description.groupings if grouping.id not in adopted)
    earlier = [replace(one, declared=False) if one.id in adopted else one for one in previous]
    sorting = list(sort(free, replace(description, groupings=others), earlier, script))
    taken = adopted | {found.grouping.id for found in sorting}

    led: dict[str, list[Group]] = defaultdict(list)
    for found in sorting:
        if home := homes.get(_id(found.group.members[0])):
            led[home].append(found.group)
        elif found.grouping.id in adopted:
            yield found._replace(grouping=_apart(found.grouping, taken))
        else:
            yield found
    for grouping in description.groupings:
        if grouping.id in adopted:
            own = [shape for shape in shapes if shape.table.lexeme.paradigm == grouping.id]
            yield _gathered(grouping, led[grouping.id], own, description, script)


def _gathered(
    grouping: Grouping,
    groups: Sequence[Group],
    own: Sequence[SegmentedTable],
    description: Description,
    script: Script,
) -> ParadigmMembers:
    """If none of its words leads a group, it is learned from them all."""
    members = {_id(shape): shape for group in groups for shape in group.members}
    joining = [
        shape
        for shape in own
        if _id(shape) not in members
        if shape.table.lexeme.vouched or not groups or _id(shape) == grouping.primary
    ]
    if len(groups) == 1 and not joining and grouping.primary in ("", next(iter(members))):
        return ParadigmMembers(grouping, True, groups[0])
    placed = [_placed(shape, grouping.id) for shape in (*members.values(), *joining)]
    (found,) = sort(placed, description, (), script)
    return found


def _apart(grouping: Grouping, taken: set[str]) -> Grouping:
    while grouping.id in taken:
        grouping = replace(grouping, id=f"{grouping.id}-new")
    taken.add(grouping.id)
    return grouping


def _id(shape: SegmentedTable) -> str:
    return shape.table.lexeme.id


def _placed(shape: SegmentedTable, paradigm: str) -> SegmentedTable:
    lexeme = replace(shape.table.lexeme, paradigm=paradigm)
    return replace(shape, table=replace(shape.table, lexeme=lexeme))
