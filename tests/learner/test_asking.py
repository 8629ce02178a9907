from itertools import product

from learner.asking import revealing_order
from learner.description import Cell

CELLS = [
    Cell(filter(None, ("N", *values)))
    for values in product(("NOM", "LOC", "ABL"), ("SG", "PL"), ("PSS1S", "PSS2S", ""))
]


def test_each_value_is_asked_alone_before_any_chain():
    order = revealing_order(CELLS)
    assert sorted(map(str, order)) == sorted(map(str, CELLS))
    assert str(order[0]) == "N;NOM;SG"
    assert [len(cell - order[0]) for cell in order[1:6]] == [1] * 5
    assert set().union(*order[:6]) == set().union(*CELLS)


def test_no_cells_have_no_order():
    assert revealing_order([]) == []
