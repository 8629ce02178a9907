import pytest

from analyzers.compiling import compile_grammar
from boas.readers import File, read_description
from boas.review.layers import Layer, follow
from learner.display.notation import show_segmented
from learner.learning import learn
from tests.boas.review.language import TABLE

MORE = "a+b,INAN,a+b,a+be,a+bu,a+bum\ngon,ANIM,gon,gone,wik,—\n"


@pytest.fixture(scope="module")
def analyzer():
    description = read_description([File("nouns.csv", (TABLE + MORE).encode())]).description
    return compile_grammar(learn(description))


def levels(trace):
    return {
        Layer.ANALYSIS: trace.analysis,
        Layer.SEGMENTED: show_segmented(trace.segmented),
        Layer.REWRITTEN: show_segmented(trace.rewritten),
        Layer.FORM: trace.forms[0],
    }


@pytest.mark.parametrize("layer", Layer)
@pytest.mark.parametrize(
    "path",
    [
        ("mat+N+INAN+LOC+SG", "mat+e", "mac+e", "mace"),
        ("a+b+N+INAN+NOM+PL", "a%+b+u", "a%+b+u", "a+bu"),
    ],
)
def test_any_layer_leads_to_all_the_others(analyzer, layer, path):
    expected = dict(zip(Layer, path, strict=True))
    assert [levels(found) for found in follow(analyzer, layer, expected[layer])] == [expected]


def test_tags_may_be_left_out_or_written_otherwise(analyzer):
    found = follow(analyzer, Layer.ANALYSIS, "gon pl;N")
    assert [(trace.forms, trace.listed.why) for trace in found] == [
        (("wik",), "irregular"),
        ((), "absent"),
    ]


def test_a_stem_outside_the_lexicon_goes_through_the_rules_both_ways(analyzer):
    down, *_ = follow(analyzer, Layer.SEGMENTED, "zut+e")
    assert (down.entry, down.forms) == (None, ("zuce",))
    assert down in follow(analyzer, Layer.FORM, "zuce")


@pytest.mark.parametrize("layer", Layer)
def test_an_endless_word_has_no_path(analyzer, layer):
    assert follow(analyzer, layer, "a" * 2000) == []
