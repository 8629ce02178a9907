"""The order in which a first table's cells reveal most.

Once `ev`, `evde`, `evler` and `evim` are known, every further case, number or owner needs one
answer, and what is left is how they join. So the plainest cell comes first, then for each value the
plainest cell that has it, then each pair of values, and last the cells that those let Boas predict.
"""

from collections.abc import Sequence
from itertools import combinations

from learner.model.description import Cell

# The UniMorph values that languages most often leave without an affix.
_UNMARKED = frozenset({"SG", "NOM", "ABS", "INDF", "NFIN", "3", "PRS", "IND", "ACT", "POS", "DECL"})


def revealing_order(cells: Sequence[Cell]) -> list[Cell]:
    """All the cells of a part of speech, the most revealing first."""
    if not cells:
        return []
    plainest = min(cells, key=lambda cell: len(cell - _UNMARKED))
    by_distance = sorted(cells, key=lambda cell: len(cell - plainest))
    order: dict[Cell, None] = {plainest: None}
    for size in (1, 2):
        seen = {frozenset(some) for cell in order for some in combinations(cell - plainest, size)}
        for cell in by_distance:
            if news := set(map(frozenset, combinations(cell - plainest, size))) - seen:
                order[cell] = None
                seen |= news
    return list(order | dict.fromkeys(by_distance))
