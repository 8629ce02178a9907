"""Learning again with the last grammar at hand: less work, and the same result."""

from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from learner.description import Answer, Cell, Description, Grouping, Lexeme, PartOfSpeech
from learner.learning import learn
from learner.orthography import Orthography
from learner.parsing import parse_rule
from learner.problems import solve_in_turn
from tests.learner.words import word

CELLS = tuple(map(Cell.parse, ["N;SG", "N;PL", "N;LOC"]))
PARADIGMS = {
    "hard": ["tal: tal, talu, tale", "mat: mat, matu, mace", "kot: ?, ?, koce", "bit"],
    "soft": ["mira: mira, miry, miroj", "soba: soba, soby / sobi, soboj", "fena"],
    "mixed": ["ron: ron, roni, rone", "gul: gul, guli, —", "ses: kases, meses, tuses", "dom"],
}
START = Description(
    (PartOfSpeech("N", CELLS),),
    (
        *(word(line, CELLS, paradigm=id) for id, lines in PARADIGMS.items() for line in lines),
        word("lek: lek, leki, leke", CELLS, paradigm="mixed"),
        word("pup: kapup, mepup, tupup", CELLS, paradigm="mixed"),
        Lexeme("unplaced", "vit", "N"),
    ),
    tuple(Grouping(id, id, "N") for id in PARADIGMS),
)
RULE = parse_rule("t → c / _ + e", Orthography())

forms = st.sampled_from(["bite", "talom", "miri", "kocu"])
answers = st.builds(
    Answer, st.lists(forms, max_size=2, unique=True).map(tuple), unsure=st.booleans()
)
FIELDS = {
    "lexemes": {
        "lemma": forms,
        "gloss": forms,
        "stem": forms,
        "features": st.just(("ANIM",)),
        "paradigm": st.sampled_from(["", *PARADIGMS]),
        "citations": st.dictionaries(st.sampled_from(CELLS), forms),
        "answers": st.dictionaries(st.sampled_from(CELLS), answers),
    },
    "groupings": {
        "name": forms,
        "primary": st.sampled_from(["mat", "soba", "pup"]),
        "fixed_rules": st.just((RULE,)),
        "rejected_rules": st.just((RULE,)),
        "affixes": st.just({CELLS[1]: ("", "H")}),
    },
}


@st.composite
def edited(draw):
    kind = draw(st.sampled_from(["lexemes"] * 4 + ["groupings"] * 2 + ["letters", "cells", "gone"]))
    if kind == "letters":
        declared = [Orthography(letters=("ob",)), Orthography(classes={"T": frozenset("tl")})]
        return replace(START, orthography=draw(st.sampled_from(declared)))
    if kind == "cells":
        cells = draw(st.permutations([*CELLS, Cell.parse("N;DU")]))
        return replace(START, parts_of_speech=(PartOfSpeech("N", tuple(cells)),))
    if kind == "gone":
        gone = draw(st.sampled_from(START.lexemes))
        return replace(START, lexemes=tuple(one for one in START.lexemes if one is not gone))
    items, name = getattr(START, kind), draw(st.sampled_from(list(FIELDS[kind])))
    chosen, change = draw(st.sampled_from(items)), {name: draw(FIELDS[kind][name])}
    items = tuple(replace(item, **change) if item is chosen else item for item in items)
    return replace(START, **{kind: items})


def test_after_any_edit_and_its_undoing_the_grammar_is_that_of_a_full_build():
    before = learn(START)
    assert {message.lexeme for message in before.messages} == {"ses", "pup"}

    @settings(max_examples=50, derandomize=True, deadline=None, database=None)
    @given(edited())
    def check(description):
        after = learn(description, before)
        assert after == learn(description)
        assert learn(START, after) == before

    check()


def test_only_the_paradigm_that_changed_is_learned_again():
    before, searches = learn(START), []

    def solve_all(problems):
        searches.extend(problems)
        return solve_in_turn(problems)

    corrected = word("tal: tal, talu, tali", CELLS, paradigm="hard")
    after = learn(replace(START, lexemes=(corrected, *START.lexemes[1:])), before, solve_all)
    assert len(searches) == 1
    assert after.by_id["mira"][1] is before.by_id["mira"][1]
