from boas.elicitation.describing import describe, describe_lexemes
from boas.elicitation.models import Answer
from learner.model.description import Cell
from tests.boas.review.language import LOC, LOC_PL, PL


def test_words_with_no_plural_keep_their_singular_and_their_answers(linguist):
    answers = Answer.objects.count()
    words = [linguist.id("pod"), linguist.id("tal")]
    linguist.decide("add-lexical-constraint", tags=["PL"], words=words)
    assert [linguist.forms("pod", cell) for cell in (LOC, PL, LOC_PL)] == [["pode"], [], []]
    assert (linguist.forms("tal", PL), linguist.forms("bit", PL)) == (["talu"], ["bitu"])
    assert Answer.objects.count() == answers
    linguist.decide("remove-lexical-constraint", tags=["PL"], words=words[:1])
    assert linguist.forms("pod", PL) == ["podu"]


def test_a_words_own_table_sees_its_constraints(linguist):
    linguist.decide("add-lexical-constraint", tags=["LOC", "PL"], words=[linguist.id("pod")])
    (pod,) = describe_lexemes(linguist.language.lexemes.filter(lemma="pod"))
    assert {cell: answer.forms for cell, answer in pod.answers.items()} == {Cell.parse(LOC_PL): ()}


def test_an_inherent_value_rules_cells_out_for_its_words_alone(linguist):
    linguist.decide("add-feature-constraint", pos="N", tags=["INAN", "PL"])
    assert (linguist.forms("pod", PL), linguist.forms("sal", PL)) == ([], ["salu"])


def test_a_banned_cell_is_left_out_once_it_holds_no_form(linguist):
    linguist.decide("add-feature-constraint", pos="N", tags=["LOC", "PL"])
    assert (linguist.forms("tal", LOC_PL), linguist.forms("pod", LOC_PL)) == (["talum"], [])
    for answer in Answer.objects.filter(cell__tags=LOC_PL):
        linguist.answer(answer.lexeme.lemma, LOC_PL)
    (nouns,) = describe(linguist.language).parts_of_speech
    assert Cell.parse(LOC_PL) not in (*nouns.cells, *linguist.paradigm().affixes)
    assert linguist.forms("pod", LOC_PL) == []
