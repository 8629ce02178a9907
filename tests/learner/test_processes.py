"""Infixes, reduplication and vowel patterns, on words that the learner has not seen inflected."""

from dataclasses import replace

import pytest

from analyzers import load
from analyzers.compiling import compile_grammar
from analyzers.guesser.guessing import Guesser
from learner.learning import learn
from learner.model.description import Cell
from learner.model.processes import RADICALS, Process, ProcessKind, StemPosition
from learner.prediction.predictor import Predictor
from tests.analyzers import tools
from tests.learner.words import describe, in_one_paradigm, listed, polish, rules, table, word

VOWELS = frozenset("aeiou")

# Each language is its tables, then the unseen words with the forms that they should get.
LANGUAGES = {
    "first syllable copied": (
        ["tala: tala, tatala", "bilu: bilu, bibilu", "kome: kome, kokome"],
        ["suna: suna, susuna", "tepo: tepo, tetepo", "ligaya: ligaya, liligaya"],
    ),
    "whole word copied": (
        ["rumo: rumo, rumo-rumo", "anak: anak, anak-anak"],
        ["buku: buku, buku-buku", "perahu: perahu, perahu-perahu"],
    ),
    "one whole word copied": (["rumo: rumo, rumo-rumo"], ["sepeda: sepeda, sepeda-sepeda"]),
    "last syllable copied": (
        ["namal: namal, namalmal", "petuk: petuk, petuktuk", "sirano: sirano, siranono"],
        ["kolis: kolis, kolislis", "tabemu: tabemu, tabemumu"],
    ),
    "copy with a fixed vowel, after a prefix": (
        ["tulis: tulis, mitatulis", "kiru: kiru, mikakiru", "sepok: sepok, misasepok"],
        ["lomi: lomi, milalomi"],
    ),
    "infixes and a copy": (
        [
            "sulat: sumulat, sinulat, susulat, sumusulat, sulatan",
            "bilin: bumilin, binilin, bibilin, bumibilin, bilinan",
            "takot: tumakot, tinakot, tatakot, tumatakot, takotan",
            "alis: umalis, inalis, aalis, umaalis, alisan",
        ],
        [
            "kagat: kumagat, kinagat, kakagat, kumakagat, kagatan",
            "halukay: humalukay, hinalukay, hahalukay, humahalukay, halukayan",
            "upos: umupos, inupos, uupos, umuupos, uposan",
        ],
    ),
    "infix before the last syllable": (
        ["hofna: hofna, hoflina", "takapo: takapo, takalipo", "sumbet: sumbet, sumlibet"],
        ["wanokit: wanokit, wanolikit", "peso: peso, peliso"],
    ),
    "root and pattern": (
        [
            "kataba: katabtu, yaktubu, kutiba, kaatib, maktuub, kattaba",
            "darasa: darastu, yadrusu, durisa, daaris, madruus, darrasa",
            "šariba: šaribtu, yašrubu, šuriba, šaarib, mašruub, šarraba",
            "qatala: qataltu, yaqtulu, qutila, qaatil, maqtuul, qattala",
        ],
        [
            "hamala: hamaltu, yahmulu, humila, haamil, mahmuul, hammala",
            "labisa: labistu, yalbusu, lubisa, laabis, malbuus, labbasa",
        ],
    ),
}


def language(name):
    seen, unseen = LANGUAGES[name]
    expected = {line.split(": ")[0]: line.split(": ")[1].split(", ") for line in unseen}
    cells = [Cell.parse(f"N;C{n}") for n in range(seen[0].count(",") + 1)]
    return describe(*seen, cells=cells), expected, cells


def with_words(description, *lexemes):
    return replace(description, lexemes=(*description.lexemes, *lexemes))


@pytest.mark.parametrize("grouped", [False, True])
@pytest.mark.parametrize("name", LANGUAGES)
def test_unseen_words_are_predicted_live_and_built_without_listing(name, grouped):
    description, expected, cells = language(name)
    whole = with_words(description, *map(word, expected))
    if grouped:
        description, whole = in_one_paradigm(description), in_one_paradigm(whole)
    predictor, grammar = Predictor(learn(description)), learn(whole)
    for lemma, forms in expected.items():
        assert [predictor.table(word(lemma))[cell].form for cell in cells] == forms
        assert table(grammar, lemma) == forms
    assert (len(grammar.paradigms), rules(grammar), listed(grammar)) == (1, [], [])


@pytest.mark.parametrize(
    "name", ["first syllable copied", "infixes and a copy", "root and pattern"]
)
def test_the_saved_analyzer_and_foma_give_them_too(name, tmp_path):
    description, expected, cells = language(name)
    grammar = learn(with_words(description, *map(word, expected)))
    analyzer = load(compile_grammar(grammar).to_bytes())
    assert analyzer.grammar == grammar
    wanted = {
        (form, "+".join((lemma, *cell)))
        for lemma, forms in expected.items()
        for cell, form in zip(cells, forms, strict=True)
    }
    words = [*{form for form, _ in wanted}, "tasuna", "sukagat", "hamila"]
    assert {(w, str(found)) for w in words for found in analyzer.analyze(w)} == wanted
    for export in ("foma", "lexc"):
        tools.save(analyzer, export, tmp_path)
        assert tools.analyses(export, tmp_path, words) == wanted


@pytest.mark.parametrize(
    ("name", "form", "lemma"),
    [
        ("first syllable copied", "susuna", "suna"),
        ("whole word copied", "buku-buku", "buku"),
        ("infixes and a copy", "kumakagat", "kagat"),
        ("root and pattern", "mahmuul", "hamala"),
    ],
)
def test_an_unknown_form_is_guessed_by_undoing_its_processes(name, form, lemma):
    assert lemma in [guess.lemma for guess in Guesser(learn(language(name)[0])).guess(form)]


def test_a_partly_answered_word_does_not_take_another_words_copy():
    description, _, cells = language("infixes and a copy")
    grammar = learn(
        with_words(
            description, word("sagot: sumagot", cells), word("tulog: ?, ?, ?, ?, tulogan", cells)
        )
    )
    assert table(grammar, "sagot") == ["sumagot", "sinagot", "sasagot", "sumasagot", "sagotan"]
    assert table(grammar, "tulog")[2:4] == ["tutulog", "tumutulog"]
    assert (rules(grammar), listed(grammar)) == ([], [])


def test_words_that_copy_and_words_that_do_not_are_two_paradigms():
    copying, _ = LANGUAGES["first syllable copied"]
    plain = ["nirak: nirak, niraki", "posat: posat, posati", "mamut: mamut, mamuti"]
    grammar = learn(describe(*copying, *plain, "suna", "lemat"))
    assert (table(grammar, "suna")[1], table(grammar, "lemat")[1]) == ("susuna", "lemati")
    assert (len(grammar.paradigms), listed(grammar)) == (2, [])


def test_rules_work_on_the_changed_stem():
    lines = ["tala: tala, tatalan", "bilu: bilu, bibilun", "kome: kome, kokomen"]
    grammar = learn(describe(*lines, "sonek: sonek, sosonekin", "pulat: pulat, pupulatin", "mirak"))
    assert table(grammar, "mirak")[1] == "mimirakin"


def test_a_multigraph_is_copied_whole():
    lines = ["ngali: ngali, ngangali", "bilu: bilu, bibilu", "kome: kome, kokome", "nguna"]
    analyzer = compile_grammar(learn(describe(*lines, letters=("ng",))))
    assert analyzer.forms("nguna", "PL") == ["ngunguna"]


@pytest.mark.parametrize(
    "description",
    [
        polish("paper-nouns.tsv"),
        describe("tala: tala, tatala", "tabo: tabo, tatabo", "kome: kome, takome"),
        describe("sing: sing, sang", "ring: ring, rang", "sink: sink, sank", "swim: swim, swam"),
        describe("stop: stop, stopped", "beg: beg, begged", "pat: pat, patted"),
    ],
)
def test_no_process_is_seen_where_affixes_and_rules_are_as_short(description):
    affixes = [a for paradigm in learn(description).paradigms for a in paradigm.affixes.values()]
    assert affixes
    assert not any(affix.processes for affix in affixes)


@pytest.mark.parametrize(
    ("process", "stem", "changed", "shown"),
    [
        (
            Process(ProcessKind.INFIX, tuple("um"), StemPosition.BEFORE_FIRST_VOWEL, VOWELS),
            "gradwet",
            "grumadwet",
            "infix um before the first vowel",
        ),
        (
            Process(ProcessKind.REDUPLICATION, (), StemPosition.AFTER_FIRST_VOWEL, VOWELS),
            "ba\u0301li",
            "ba\u0301ba\u0301li",
            "copy of the stem's start, to after the first vowel",
        ),
        (
            Process(ProcessKind.REDUPLICATION, ("-",)),
            "rumo",
            "rumo-rumo",
            "copy of the stem, joined by “-”",
        ),
        (
            Process(
                ProcessKind.PATTERN, (RADICALS[0], "u", RADICALS[1], "i", RADICALS[2]), None, VOWELS
            ),
            "tarjam",
            "tarjam",
            "pattern C₁uC₂iC₃",
        ),
    ],
)
def test_what_a_process_does_and_how_it_reads(process, stem, changed, shown):
    assert ("".join(process.apply(tuple(stem))), str(process)) == (changed, shown)
