from itertools import product

from learner.learning import learn
from learner.model.description import Cell
from learner.prediction.predictor import Predictor
from learner.prediction.question_order import revealing_order
from tests.learner.words import describe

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


def test_the_first_cell_is_the_one_least_likely_to_have_an_affix():
    assert str(revealing_order(CELLS[::-1])[0]) == "N;NOM;SG"


def test_a_first_words_chains_follow_the_harmony_of_its_own_forms():
    cells = [f"N;{number};{owner}" for owner in ("", "1P", "2P") for number in ("SG", "PL")]
    description = describe("göz: göz, gözler, gözümüz, gözlerimiz, ?, gözleriniz", cells=cells)
    predictions = Predictor(learn(description)).table(description.lexemes[0])
    assert predictions[Cell.parse("N;SG;2P")].form == "gözünüz"
