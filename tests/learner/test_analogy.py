"""The parts of analogy that are written for speed, against plain statements of what they do."""

import math
from collections import Counter
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from learner.analogy.neighbours import EXEMPLAR_FEATURES
from learner.analogy.phonotactics import SOUND_FEATURES, Phonotactics
from learner.analogy.ranking import Analogy
from learner.analogy.voting import VOTE_FEATURES
from learner.analogy.weights import weights_of
from learner.candidates import Question
from learner.model.description import Cell
from learner.model.orthography import Orthography
from learner.symbols.alignment import align
from learner.symbols.script import Script
from learner.symbols.tables import CITATION, Columns, Table, table_of
from tests.learner.words import describe, polish, word

SCRIPT = Script(Orthography(vowels=frozenset("aąeęioóuy")))
NOUNS = polish("paper-nouns.tsv")
seeded = settings(max_examples=300, derandomize=True, deadline=None, database=None)
strings = st.text("aekt", max_size=7)


def tables_of(description):
    columns = Columns(description.parts_of_speech)
    return [table_of(lexeme, columns, SCRIPT) for lexeme in description.lexemes], columns


@cache
def least_cost(old, new, editing):
    """A gap costs 10, a substitution 13, and starting a run of them 4."""
    if not (old or new):
        return 0
    opening = 0 if editing else 4
    costs = []
    if old:
        costs.append(opening + 10 + least_cost(old[1:], new, True))
    if new:
        costs.append(opening + 10 + least_cost(old, new[1:], True))
    if old and SCRIPT.skeleton(old[:1]) == SCRIPT.skeleton(new[:1]):
        costs.append(opening + 13 + least_cost(old[1:], new[1:], True))
    if old and old[:1] == new[:1]:
        costs.append(least_cost(old[1:], new[1:], False))
    return min(costs)


@seeded
@given(strings, strings)
def test_an_alignment_gives_the_new_string_at_the_least_cost(old, new):
    # A start that both share is kept whatever it costs.
    old, new = "k" + old, "t" + new
    made, cost, end = "", 0, 0
    for edit in align(old, new, SCRIPT):
        made += old[end : edit.start] + edit.new
        cost += 4 * (edit.start > end)
        cost += 13 if edit.old and edit.new else 10 * len(edit.old + edit.new)
        end = edit.end
    assert (made + old[end:], cost) == (new, least_cost(old, new, True))


@pytest.mark.parametrize("exemplars", [3, 40])
@pytest.mark.parametrize("known", [0, 1, 9])
def test_a_votes_score_is_the_sum_of_the_features_that_are_fitted(exemplars, known):
    (*others, last), columns = tables_of(NOUNS)
    table = Table(last.lexeme, dict(list(last.forms.items())[: known + 1]))
    targets = [column for column in last.forms if column not in table.forms]
    trace = []
    polls = Analogy(others[-exemplars:], columns, SCRIPT).voting.poll(table, targets, trace)
    votes = [vote for _, votes in polls for vote in votes]
    assert len(votes) >= len(targets)
    for vote, (voters, features) in zip(votes, trace, strict=True):
        weight = np.exp(voters @ weights_of(EXEMPLAR_FEATURES)).sum()
        score = math.log(weight) + np.dot(features, weights_of(VOTE_FEATURES))
        assert vote.score == pytest.approx(score, abs=1e-4)


def test_exemplars_that_differ_alike_cast_one_vote():
    (*exemplars, asked), columns = tables_of(
        describe("kot: ?, koty", "las: ?, lasy", "dom: ?, domy", "koń: ?, końe", "sad")
    )
    trace = []
    ((_, votes),) = Analogy(exemplars, columns, SCRIPT).voting.poll(asked, [2], trace)
    assert {vote.form: len(one.exemplars) for vote, one in zip(votes, trace, strict=True)} == {
        "sady": 3,
        "sade": 1,
    }


def many_patterns(endings):
    """Each exemplar has its own ending in each of 200 cells, and the word has one known form."""
    cells = [Cell(["N", f"C{number}"]) for number in range(201)]
    lines = [f"ta{old}: ta{old}, " + ", ".join([f"ta{new}"] * 200) for old, new in endings]
    lexemes = [word(line, cells, id=str(number)) for number, line in enumerate(lines)]
    (*exemplars, asked), columns = tables_of(describe(*lexemes, "tak: tak", cells=cells))
    targets = columns.unanswered(asked.lexeme)
    return Analogy(exemplars, columns, SCRIPT), asked, targets


def test_patterns_that_do_not_fit_the_word_leave_no_cell_without_a_vote():
    unfit = [("sk", "o" * size) for size in range(1, 6) for _ in range(6)]
    analogy, asked, targets = many_patterns([*unfit, ("lin", "linu")])
    (found,) = analogy.candidates([Question(asked, targets)])
    assert Counter(ranked[0].form for ranked in found.values()) == {"taku": 200}


def test_a_sequence_is_rare_unless_the_words_own_forms_have_it():
    exemplars, _ = tables_of(NOUNS)
    phonotactics = Phonotactics(exemplars, SCRIPT)

    def scored(citation):
        scorer = phonotactics.scorer(Table(word(citation), {CITATION: citation}))
        return dict(zip(SOUND_FEATURES, scorer("kroky"), strict=True))

    strange, own = scored("krok"), scored("kroky")
    assert strange["rarest pair"] < own["rarest pair"] == own["rarest triple"] == 0
    assert strange["log probability"] == own["log probability"]


def test_a_word_takes_its_ending_from_one_exemplar_and_its_stem_vowel_from_others():
    lines = [f"{c}ół: ?, {c}oły" for c in ("d", "st", "w", "k")] + ["pak: ?, paki", "sek: ?, seki"]
    (*exemplars, asked), columns = tables_of(describe(*lines, "tók"))
    (found,) = Analogy(exemplars, columns, SCRIPT).candidates([Question(asked, [2])])
    assert "toki" in [candidate.form for candidate in found[2]]
