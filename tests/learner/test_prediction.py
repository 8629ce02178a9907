from dataclasses import replace

import pytest

from benchmarks.accuracy.protocols import Replay
from learner.display.notation import show_rule
from learner.display.parsing import parse_rule
from learner.evaluation import evaluate, show
from learner.learning import learn
from learner.model.description import Answer, Cell, DescriptionError
from learner.model.orthography import Orthography
from learner.prediction.predictor import Predictor
from tests.learner.words import describe, in_one_paradigm, polish, table, word

NOUNS = polish("paper-nouns.tsv")
BY_LEMMA = {lexeme.lemma: lexeme for lexeme in NOUNS.lexemes}
GEN, LOC, INS = (Cell.parse(f"N;{case};SG") for case in ("GEN", "LOC", "INS"))


def knowing(lemma, *cells, grouped=True):
    lexeme = BY_LEMMA[lemma]
    answers = {cell: lexeme.answers[cell] for cell in cells}
    return replace(lexeme, answers=answers, paradigm=lexeme.paradigm * grouped)


def of(*lemmas, grouped=True):
    lexemes = (knowing(lemma, *BY_LEMMA[lemma].answers, grouped=grouped) for lemma in lemmas)
    return replace(NOUNS, lexemes=tuple(lexemes), groupings=NOUNS.groupings * grouped)


@pytest.mark.parametrize(
    ("exemplars", "lemma", "cell", "grouped"),
    [
        (("telefon", "sklep", "grób"), "nawóz", GEN, True),
        (("telefon", "sklep", "grób"), "nawóz", GEN, False),
        (("telefon", "sklep", "klub"), "sad", LOC, True),
        # Analogy needs one exemplar to show that a change in the locative stays there.
        (("telefon", "sklep", "klub", "akcent"), "sad", LOC, False),
    ],
)
def test_one_correction_carries_the_table_and_the_next_build_agrees(
    exemplars, lemma, cell, grouped
):
    description, corrected = of(*exemplars, grouped=grouped), knowing(lemma, cell, grouped=grouped)
    live = Predictor(learn(description)).table(corrected)
    right = {other: answer.forms[0] for other, answer in BY_LEMMA[lemma].answers.items()}
    assert {other: found.form for other, found in live.items()} | {cell: right[cell]} == right
    built = learn(replace(description, lexemes=(*description.lexemes, corrected)))
    assert table(built, lemma) == list(right.values())


@pytest.mark.parametrize("grouped", [True, False])
@pytest.mark.parametrize("lemma", ["most", "wykład", "pociąg", "stół"])
def test_after_a_first_answer_the_page_shows_what_the_next_build_gets(lemma, grouped):
    others = of("telefon", "akcent", "sklep", "grób", "bank", "kolor", grouped=grouped)
    before = replace(others, lexemes=(*others.lexemes, knowing(lemma, grouped=grouped)))
    word = knowing(lemma, LOC, grouped=grouped)
    shown = Predictor(learn(before)).table(word)
    paradigm, entry = learn(replace(others, lexemes=(*others.lexemes, word))).by_id[word.id]
    assert len(shown) == len(BY_LEMMA[lemma].answers) - 1
    assert {cell: paradigm.forms(entry, cell) for cell in shown} == {
        cell: (prediction.form,) for cell, prediction in shown.items()
    }


def test_a_word_that_boas_put_in_a_persons_paradigm_is_not_taken_for_the_persons_choice():
    description = of("telefon", "sklep")
    joining = knowing("klub", *BY_LEMMA["klub"].answers, grouped=False)
    grammar = learn(replace(description, lexemes=(*description.lexemes, joining)))
    assert len(grammar.paradigms) == 1
    assert [entry.lemma for _, entry in grammar.entries() if entry.placed_by_boas] == ["klub"]


def test_a_prediction_gives_its_reason():
    prediction = Predictor(learn(of("telefon", "akcent", "sklep"))).table(knowing("bilet"))[LOC]
    assert (prediction.form, prediction.like) == ("bilecie", "akcent")
    assert [show_rule(rule) for rule in prediction.rules] == ["t → c / _ + i"]


def test_a_form_that_all_exemplars_agree_on_is_confident_and_a_disputed_one_is_not():
    others = [lemma for lemma in BY_LEMMA if lemma != "kolor"]
    predictions = Predictor(learn(of(*others, grouped=False))).table(
        knowing("kolor", grouped=False)
    )
    assert predictions[Cell.parse("N;NOM;SG")].confident
    lines = ("tal: tal, tali", "pal: pal, pale", "mal: mal, malu")
    assert not Predictor(learn(describe(*lines))).table(word("sal"))[Cell.parse("N;PL")].confident


def test_paradigms_are_ranked_and_the_telling_cell_settles_it():
    cells = [Cell(["N", case]) for case in ("NOM", "DAT", "GEN")]
    lines = {f"{s}: {s}, {s}owi, {s}u": "things" for s in ("tom", "sad", "klub")}
    lines |= {f"{s}: {s}, {s}owi, {s}a": "beings" for s in ("kot", "drab")}
    description = describe(
        *(word(line, cells, paradigm=p) for line, p in lines.items()), cells=cells
    )
    groupings = [
        replace(NOUNS.groupings[0], id=p, name=p, primary="") for p in ("things", "beings")
    ]
    predictor = Predictor(learn(replace(description, groupings=tuple(groupings))))
    ranking = predictor.rank_paradigms(word("lis"))
    assert ranking.telling_cell == cells[2]
    assert sum(chance for _, chance in ranking.choices) == pytest.approx(1)
    settled = predictor.rank_paradigms(word("lis", answers={cells[2]: Answer(("lisa",))}))
    assert (settled.choices[0][0].name, settled.choices[0][1] > 0.95) == ("beings", True)


@pytest.mark.parametrize("paradigm", ["Paradigm 1", "Paradigm 2"])
def test_the_papers_paradigms_take_at_most_twenty_corrections(paradigm):
    (chosen,) = [grouping.id for grouping in NOUNS.groupings if grouping.name == paradigm]
    replay = Replay(of(*(one.lemma for one in NOUNS.lexemes if one.paradigm == chosen)))
    assert 0 < sum(list(replay.typed.values())[1:]) <= 20


def test_a_large_lexicon_is_inflected_like_a_small_one():
    stems = [
        a + b + c + d
        for a in "ptkmnsl"
        for b in "aeiou"
        for c in "lmnr"
        for d in ("ok", "am", "it")
    ]
    lines = (
        "tom: tom, tomy",
        "kit: kit, kity",
        "bok: bok, boki",
        "rak: rak, raki",
        "sad: sad, sady",
    )
    grammar = learn(describe(*lines, *stems))
    assert len(stems) > 400
    assert [table(grammar, s)[1] for s in stems] == [s + "yi"[s.endswith("k")] for s in stems]


def test_evaluation_counts_what_cannot_be_known_from_other_words():
    regular = [f"{stem}: {stem}, {stem}ni" for stem in ("tal", "rum", "pos", "sek", "mak")]
    evaluation = evaluate(describe(*regular, "bo: bo, wenta"))
    assert (evaluation.right, evaluation.total, evaluation.lexemes) == (11, 12, 6)
    assert evaluation.by_cell == {"N;SG": (6, 6), "N;PL": (5, 6)}
    assert "boni for wenta (bo, N;PL)" in show(evaluation)
    with pytest.raises(DescriptionError, match="at least two words"):
        evaluate(describe(regular[0]))


def test_a_short_word_that_loses_its_vowel_gives_no_other_word_a_prefix():
    description = of("sen")
    description = replace(description, lexemes=(*description.lexemes, knowing("pozór")))
    assert all(form.startswith("poz") for form in table(learn(description), "pozór"))


def test_of_equally_full_tables_an_odd_one_is_not_the_primary_example():
    nouns = describe("pies: pies, psy", "kot: kot, koty", "las: las, lasy", "dom")
    grammar = learn(in_one_paradigm(nouns))
    assert grammar.paradigms[0].primary == "kot"
    assert table(grammar, "dom") == ["dom", "domy"]


def test_one_exception_to_a_fixed_rule_does_not_undo_it_in_the_words_other_cells():
    cells = [Cell(["N", case]) for case in ("NOM", "LOC", "DAT")]
    lines = [f"{stem}: {stem}, {stem}ie, {stem}iu" for stem in ("dom", "las", "sen")]
    rule = parse_rule("t → c / _ + i", Orthography())
    description = in_one_paradigm(
        describe(*lines, "mat: ?, matie", cells=cells), fixed_rules=(rule,)
    )
    grammar = learn(description)
    assert table(grammar, "mat") == ["mat", "matie", "maciu"]
    assert Predictor(grammar).table(description.lexemes[-1])[cells[2]].form == "maciu"
