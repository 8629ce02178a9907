"""The analyzer of a learned grammar says what people said, and so do its exports."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.compiling import compile_grammar
from boas.readers import read_description
from learner.learning import learn
from learner.model.description import Answer, Description, Lexeme, PartOfSpeech
from learner.model.orthography import Orthography, join
from tests.analyzers import tools
from tests.analyzers.grammars import CELLS, PLAIN, STRANGE, defined, examples
from tests.analyzers.test_compiling import assert_agrees
from tests.analyzers.test_exports import TWO_WAY, assert_same_results


@st.composite
def descriptions(draw):
    """Tables with a suffix for each cell and an alternation, and then every sort of exception."""
    alphabet = draw(st.sampled_from([PLAIN, PLAIN, STRANGE]))
    letters = st.sampled_from(alphabet)
    pieces = st.lists(letters, max_size=2).map("".join)
    words = st.lists(letters, min_size=1, max_size=5).map(join)
    affixes = {cell: (draw(st.just("") | pieces), draw(pieces)) for cell in CELLS}
    old, new = draw(letters), draw(letters)
    lexemes = []
    for number, lemma in enumerate(draw(st.lists(words, min_size=1, max_size=8))):
        answers = {}
        for cell, (prefix, suffix) in affixes.items():
            stem = lemma.removesuffix(old) + new if suffix and lemma.endswith(old) else lemma
            regular = st.just(Answer((join([prefix, stem, suffix]),)))
            odd = st.builds(
                Answer, st.lists(words, max_size=2, unique=True).map(tuple), unsure=st.booleans()
            )
            if number == 0 or draw(st.booleans()):
                answers[cell] = draw(odd if number and draw(st.integers(0, 4)) == 0 else regular)
        features = draw(st.sampled_from([(), ("FEM",)]))
        lexemes.append(Lexeme(str(number), lemma, "N", answers, features))
    orthography = draw(
        st.sampled_from([Orthography(), Orthography(("sz",), marks=frozenset("\u0301"))])
    )
    return Description((PartOfSpeech("N", tuple(CELLS)),), tuple(lexemes), (), orthography)


def assert_answers_hold(description, analyzer):
    for lexeme in description.lexemes:
        for cell, answer in lexeme.answers.items():
            found = analyzer.generate(lexeme.lemma, cell)
            assert tuple(each.form for each in found if each.lexeme == lexeme.id) == answer.forms


@examples(60)
@given(descriptions())
def test_the_transducer_agrees_with_the_answers_and_the_interpreter(description):
    analyzer = assert_agrees(learn(description))
    assert_answers_hold(description, analyzer)
    assert compile_grammar(learn(description)).to_bytes() == analyzer.to_bytes()


@pytest.fixture(scope="module")
def polish(pytestconfig):
    path = pytestconfig.rootpath / "fixtures" / "polish" / "nouns.tsv"
    description = read_description([path]).description
    analyzer = assert_agrees(learn(description))
    assert_answers_hold(description, analyzer)
    return analyzer


@pytest.mark.parametrize("name", [*TWO_WAY, "lttoolbox-att", "far"])
def test_each_tool_gives_the_same_polish(polish, name, tmp_path):
    assert_same_results(polish, name, tmp_path)


def test_hunspell_checks_polish(polish, tmp_path):
    forms = sorted({form for form, *_ in defined(polish.grammar)})
    tools.save(polish, "hunspell", tmp_path)
    assert tools.look_up("hunspell", tmp_path, [*forms, "mostie"]).split() == ["mostie"]
    assert "moście" in tools.run("hunspell -i utf-8 -d ./test -a", tmp_path, "moscie\n")
