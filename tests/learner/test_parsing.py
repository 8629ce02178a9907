from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from learner.display.notation import in_order, show_rule, show_segmented
from learner.display.parsing import NotationError, parse_rule, parse_segmented
from learner.model.orthography import Orthography
from learner.model.rules import (
    EDGE,
    PREFIX_END,
    SUFFIX_START,
    Cascade,
    Letters,
    Rule,
    overlaps_itself,
)
from learner.symbols.letter_classes import named_letters

ACUTE = "\u0301"
WRITING = Orthography(
    letters=("sz", "ch", "Ch", "->"),
    vowels=frozenset("aeiouı"),
    marks=frozenset({ACUTE}),
    equivalents={"’": "ꞌ"},
    classes={
        "front vowels": frozenset("ei"),
        "velars": frozenset({"k", "g", "ch"}),
        "a": frozenset("ao"),
        "{odd}, 100%": frozenset("x"),
    },
)
SYMBOLS = [
    *'aeiktszHVC0#<>+_/→∅{}[]*?,^%"␣◌‹-=;\\ ꞌמ𞤀\u200c\u200d',
    *("sz", "ch", "Ch", "->", "x̌", "V̌", ACUTE, "े"),
]

symbols = st.sampled_from(SYMBOLS)
words = st.lists(symbols, max_size=3).map(tuple)
sets = st.frozensets(symbols | st.sampled_from([PREFIX_END, SUFFIX_START]), min_size=1, max_size=3)
places = st.builds(
    lambda place, negated, repeated: replace(
        place, negated=place.negated != negated, repeated=repeated
    ),
    st.builds(Letters, sets) | st.sampled_from(list(named_letters(WRITING).values())),
    st.booleans(),
    st.booleans(),
)


@st.composite
def rules(draw):
    target, replacement = draw(words), draw(words)
    assume(target != replacement and not overlaps_itself(target))
    left, right = (tuple(draw(st.lists(places, max_size=3))) for _ in range(2))
    before, after = ((Letters.of(EDGE),) * draw(st.booleans()) for _ in range(2))
    tags = draw(st.frozensets(st.sampled_from(["LOC", "IN+ESS", "a]b", "my tag", "V"]), max_size=2))
    return Rule(target, replacement, before + left, right + after, tags)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(rules())
def test_a_shown_rule_reads_back(rule):
    assert parse_rule(show_rule(rule), WRITING) == rule
    assert parse_rule(in_order(show_rule(rule)), WRITING) == rule


def test_right_to_left_letters_are_pinned_in_plain_text():
    assert in_order("ך → כ / _ + i") == "ך\u200e → כ\u200e / _ + i"


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.sampled_from(["", "a → ", "a → e / "]), st.text("aV→->/_ {},[];^*#+%0∅◌\u0301\u200f\x01"))
def test_any_text_is_a_rule_or_a_mistake_within_it(start, rest):
    text = start + rest
    try:
        rule = parse_rule(text, WRITING)
    except NotationError as error:
        assert 0 <= error.position <= len(text)
    else:
        assert parse_rule(show_rule(rule), WRITING) == rule


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("st->šc/_+ie", "s t → š c / _ + i e"),
        ("0 > i / {k,g}+ __ e", "∅ → i / {g, k} + _ e"),
        ("sz --> s z / _#", "sz → s z / _ #"),
        ("e => 0 / VC*_", "e → ∅ / V C* _"),
        ("y -> i / velars + _", "y → i / {velars} + _"),
        ("y -> i / {velars, j} _ ^{ front vowels }", "y → i / {ch, g, j, k} _ ^{front vowels}"),
        ("a -> o [ SG ; LOC ]", "a → o [LOC;SG]"),
        ("C\u030c -> ’ / _ e\u0301", "Č → ꞌ / _ e ◌́"),
        ("\u200fמ\u200f → ם\u00a0/ _ + #\u200e", "מ → ם / _ + #"),
        ("%V%0 -> a-", "%V %0 → a -"),
    ],
)
def test_rules_may_be_typed_on_any_keyboard(typed, shown):
    assert show_rule(parse_rule(typed, WRITING)) == shown


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("¦", "Letters are missing"),
        ("t c¦", "arrow"),
        ("t → ¦/ _ a", "Letters are missing"),
        ("¦t → t", "changes nothing"),
        ("¦a a → a", "begin as it ends"),
        ("¦V → a", "only in its context"),
        ("t ¦+ → c", "only in its context"),
        ("t → c ¦_ a", "context follows /"),
        ("t → c / a + i¦", "needs a _"),
        ("t → c / _ a ¦_", "does not belong"),
        ("t → c / ¦* _", "does not belong"),
        ("t → c / _ ^¦", "is missing"),
        ("t → c / a ¦# _", "edge of the word"),
        ("t → c / _ ¦#*", "stands alone"),
        ("t → c / _ {a, ¦#}", "stands alone"),
        ("t → c / _ ¦{a, e", "never closed"),
        ("t → c / _ {a, ¦}", "is missing"),
        ("t → c / _ {a, ¦C}", "member of a set"),
        ("t → c / _ {¦back vowels}", "neither one letter nor a class"),
        ("t → c ¦[LOC", "never closed"),
        ("t → c [LOC; ¦PLURAL]", "not a tag"),
        ("t → c [LOC] ¦x", "does not belong"),
        ("¦__import__('os')", "Letters are missing"),
    ],
)
def test_a_mistake_is_reported_at_its_position(marked, cause):
    with pytest.raises(NotationError, match=cause) as caught:
        parse_rule(marked.replace("¦", ""), WRITING, {"LOC"})
    assert caught.value.position == marked.index("¦")


def test_what_looks_like_a_regular_expression_is_only_letters():
    cascade = Cascade([parse_rule(r"a -> \1 / (.|b) _", WRITING)])
    assert cascade.surface(parse_segmented("ba", WRITING), frozenset()) == "ba"
    assert cascade.surface(parse_segmented("(.|b)a", WRITING), frozenset()) == r"(.|b)\1"


@pytest.mark.parametrize("shown", ["kosz+ie", "ge<mach+t", "a%+b+ni", "ma␣<tal+", "bá+"])
def test_a_segmented_string_reads_back(shown):
    word = parse_segmented(shown, WRITING)
    assert word.count(PREFIX_END) == word.count(SUFFIX_START) == 1
    assert show_segmented(word) == shown
