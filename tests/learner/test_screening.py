from hypothesis import given

from learner.induction.screening import screen
from tests.analyzers.grammars import examples, grammars


@examples(15)
@given(grammars())
def test_no_form_that_a_rule_changes_is_screened_out(grammar):
    for paradigm in grammar.paradigms:
        screened = screen(paradigm, paradigm.entries, paradigm.rules)
        for entry, cells in zip(paradigm.entries, screened, strict=True):
            assert {c for c in paradigm.affixes if paradigm.derivation(entry, c)} <= set(cells)
