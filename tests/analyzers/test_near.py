import pytest
from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA

from analyzers import MAX_DISTANCE, AnalyzerError
from analyzers.compiling import compile_grammar
from learner.model.grammar import Affix
from tests.analyzers.grammars import PL, SG, defined, entry, examples, grammar, paradigm, sample


@examples(150)
@given(
    st.lists(st.text("abc", min_size=1, max_size=6), min_size=1, max_size=25, unique=True),
    st.lists(st.text("abcd", max_size=8), min_size=5, max_size=10),
)
def test_near_misses_are_what_brute_force_finds(lemmas, words):
    affixes = {SG: Affix(), PL: Affix(("c",), ("a", "b"))}
    source = grammar(paradigm("p", affixes, [entry(lemma) for lemma in lemmas]))
    analyzer = compile_grammar(source)
    for word in words:
        distances = {form: OSA.distance(word, form) for form, *_ in defined(source)}
        for limit in range(MAX_DISTANCE + 1):
            found = [(miss.distance, miss.form) for miss in analyzer.near(word, limit)]
            assert sorted(found) == sorted((d, f) for f, d in distances.items() if d <= limit)
            assert [d for d, _ in found] == sorted(d for d, _ in found)


@pytest.mark.parametrize("word", ["mośccie", "mośie", "moscie", "omście", "mośice"])
def test_each_kind_of_edit_counts_once(word):
    [miss] = compile_grammar(sample()).near(word)
    assert (miss.form, miss.distance) == ("moście", 1)
    assert [str(analysis) for analysis in miss.analyses] == ["most+N+MASC+LOC+SG"]


def test_limits():
    analyzer = compile_grammar(sample())
    assert analyzer.near("most" * 500, 2) == []
    for distance in (-1, MAX_DISTANCE + 1):
        with pytest.raises(AnalyzerError, match="from 0 to 3"):
            analyzer.near("most", distance)
