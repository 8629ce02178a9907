"""Text as people write it: optional marks, equivalents, capitals, elision and typesetting."""

import json
import unicodedata
import zipfile
from functools import cache
from io import BytesIO
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers import load
from analyzers.corpus.coverage import count, measure
from analyzers.diagnosis.suggestions import Cause
from analyzers.lookup.sentences import split_sentences
from learner.model.orthography import Orthography
from tests.analyzers.corpus.making import diagnose, listing

ACUTE, ZWSP = "\u0301", "\u200b"
PLAIN = Orthography()
STRESSED = {"за́мок": "за́мки", "замо́к": "замки́", "рука́": "ру́ки"}
FRENCH = {"eau": "eaux", "été": "étés", "homme": "hommes", "prud'homme": "prud'hommes"}
ITALIAN = {"l'": "gli", "dell'": "degli", "acqua": "acque", "anno": "anni", "ora": "ore"}
THAI = {"แมว": "แมวๆ", "โรง": "โรงๆ", "โรงเรียน": "โรงเรียนๆ", "น้ำ": "น้ำๆ", "แมวน้ำ": "แมวน้ำๆ"}
FINNISH = {"kala": "kalat", "vuosi": "vuodet", "n": "nt"}


def optional(marks):
    return Orthography(equivalents=dict.fromkeys(marks, ""))


# The lexicon, its orthography, a text, and its words. An unknown word has a `?` before it.
CASES = {
    "stress left out": (STRESSED, optional(ACUTE), "Замок за́мок РУКИ", "за́мок/замо́к|за́мок|ру́ки"),
    "stress put in": ({"нога": "ноги"}, optional(ACUTE), "нога́ Но́ги но́с", "нога|ноги|?но́с"),
    "a mark inside a letter": ({"rosā": "rosās"}, optional("\u0304"), "rosa rōsas", "rosā|rosās"),
    "harakat and tatweel": (
        {"قَلَم": "أَقْلَام", "باب": "أبواب"},
        optional("\u064e\u064f\u0650\u0651\u0652\u0640"),
        "قلم قَلم بَابُ بـــاب أقلام",
        "قَلَم|قَلَم|باب|باب|أَقْلَام",
    ),
    "points": ({"סוס": "סוסים"}, optional("\u05b4\u05bc"), "סוּסִים סוּס", "סוסים|סוס"),
    "an optional sign": ({"tala": "talani"}, optional("·"), "ta·la·ni ·tala", "talani|tala"),
    "sequences": (
        {"māja": "mājas", "ābols": "āboli"},
        Orthography(equivalents={"aa": "ā"}),
        "maajas Aaboli MAAJA",
        "mājas|āboli|māja",
    ),
    "a sequence that a form has": (
        {"ta": "taan"},
        Orthography(equivalents={"aa": "ā"}),
        "taan",
        "taan",
    ),
    "one for several": (
        {"taksi": "taksit", "ksylo": "ksylot"},
        Orthography(equivalents={"x": "ks"}),
        "TAXIT Xylo",
        "taksit|ksylo",
    ),
    "capitals of equivalents": (
        {"țară": "țări"},
        Orthography(equivalents={"ţ": "ț"}),
        "Ţară ŢĂRI",
        "țară|țări",
    ),
    "a letter without case": (
        {"ʔuma": "ʔumat", "ǃaro": "ǃarob"},
        PLAIN,
        "ʔUma ǃArob",
        "ʔuma|ǃarob",
    ),
    "two capitals": ({"ijs": "ijzen"}, PLAIN, "IJs IJZEN Ĳzen ĳs iJs", "ijs|ijzen|ijzen|ijs|?iJs"),
    "a capital after a mutation": (
        {"bád": "mbád", "uisce": "t-uisce", "fear": "bhfear", "Gaeilge": "nGaeilge"},
        PLAIN,
        "mBád tUisce t-uisce bhFEAR nGaeilge nGAEILGE bÁd mbÁd",
        "mbád|t-uisce|t-uisce|bhfear|nGaeilge|nGaeilge|?bÁd|?mbÁd",
    ),
    "Greek": (
        {"νόμος": "νόμοι", "νομός": "νομοί", "Μάιος": "Μάιοι", "άνεμος": "άνεμοι"},
        PLAIN,
        "ΝΟΜΟΣ ΝΌΜΟΙ ΜΑΪΟΣ Ανεμος νομος",
        "νομός/νόμος|νόμοι|Μάιος|άνεμος|?νομος",
    ),
    "sharp s": (
        {"Fuß": "Füße"},
        PLAIN,
        "FUSS FÜẞE FÜßE Fuss",
        "Fuß|Füße|Füße|?Fuss",
    ),
    "declared capitals with accents": (
        {"îma": "îmalar", "ip": "ipler"},
        Orthography(capitals={"I": "ı", "İ": "i"}),
        "ÎMA İPLER IP",
        "îma|ipler|?IP",
    ),
    "zero-width spaces": (
        THAI,
        PLAIN,
        ZWSP.join(["แมว", "น้ำ", "โรง", "เรียน", "หมา", "แมวๆ"]),
        "แมว|น้ำ|โรงเรียน|?หมา|แมวๆ",
    ),
    "elision": (
        FRENCH,
        PLAIN,
        "L'eau d’Eté, qu'un prud’homme d'prud'hommes",
        "?L|eau|?d|été|?qu|?un|prud'homme|?d|prud'hommes",
    ),
    "elided forms": (
        ITALIAN,
        PLAIN,
        "L’acqua dell'anno ‘ora’ l'uva un'ora",
        "l'|acqua|dell'|anno|ora|l'|?uva|?un|ora",
    ),
    "an apostrophe that inflects": (
        {"auto": "auto's", "foto": "fotos"},
        PLAIN,
        "auto’s foto's",
        "auto's|?foto's",
    ),
    "an apostrophe that is a letter": (
        {"k'an": "k'anob", "ab": "abob", "tun": "tunob"},
        Orthography(letters=("k'",)),
        "k'ab k’an",
        "?k'ab|?k’an",
    ),
    "endings of numbers": (
        FINNISH,
        PLAIN,
        "12:n 1990'larda 3rd 5-ös 7%-os 4.-nek ১০টি 2-vuosi 40 %:n EU:n kala:kalat",
        "vuosi|?EU|kala|kalat",
    ),
    "a digit that is a letter": ({"7a": "7ani"}, PLAIN, "7ani 7o 30th", "7ani|?7o"),
    "an editor's brackets": (
        FINNISH,
        PLAIN,
        "k[al]a [ka]lat vuo⟨det⟩ kala(t) kala[1] vuosi(sic) mu[ik]ku",
        "kala|kalat|vuodet|kalat|kala|vuosi|?sic|?mu[ik]ku",
    ),
    "Armenian": ({"տուն": "տներ"}, PLAIN, "Տո՞ւն տնե՜ր ծա՞ռ", "տուն|տներ|?ծա՞ռ"),
    "ligatures": ({"flauto": "flauti", "باب": "أبواب"}, PLAIN, "ﬂauti ﺑﺎﺏ", "flauti|باب"),
    "broken lines": (
        FINNISH,
        PLAIN,
        "vuo-\ndet ka\u00ad\r\nlat vuo- si kala-\nvuosi muik-\nku kala- vuosi",
        "vuodet|kalat|vuosi|kala|vuosi|?muik-\nku|kala|vuosi",
    ),
    "a hyphen of the word's own": (
        {"rumo": "rumo-rumo", "tal": "ma tal"},
        PLAIN,
        "rumo-\nrumo ru-\nmo rumo\u2011rumo\nma\ntal",
        "rumo-rumo|rumo|rumo-rumo|?ma|tal",
    ),
}


def shown(words):
    forms = ("/".join(dict.fromkeys(a.form for a in word.analyses)) for word in words)
    return "|".join(form or f"?{word.word}" for form, word in zip(forms, words, strict=True))


@pytest.mark.parametrize(("plurals", "orthography", "text", "expected"), CASES.values(), ids=CASES)
def test_a_text_is_read_as_its_writer_meant_it(plurals, orthography, text, expected):
    analyzer = listing(plurals, orthography)
    words = analyzer.analyze_text(text)
    assert shown(words) == expected
    assert shown(analyzer.analyze_text(unicodedata.normalize("NFD", text))).count("?") == sum(
        not word.analyses for word in words
    )
    coverage = measure(analyzer, count(analyzer.tokenizer, split_sentences(text)))
    assert (coverage.tokens, coverage.analyses) == (len(words), sum(len(w.analyses) for w in words))


def test_words_have_their_places_in_the_text_as_it_was_given():
    analyzer = listing({"été": "étés", "ān": "āni"}, Orthography(equivalents={"aa": "ā"}))
    words = ["e\u0301te\u0301", "aani", "[é]tés", "é\u00adté", "ā-\n ni", "ā[n]"]
    text = "\ufeff  «" + "»,\u200f\t(".join(words) + ")"
    found = analyzer.analyze_text(text)
    assert [text[word.start : word.end] for word in found if word.analyses] == words


def test_an_unknown_word_is_filed_without_what_interrupts_it():
    analyzer = listing({"kala": "kalat"}, optional(ACUTE))
    text = "ﬁlmi fil-\nmi f[il]mi fílmi ʻOla ʻola"
    tally = count(analyzer.tokenizer, split_sentences(text))
    assert tally.unknown == {"filmi": 4, "ʻola": 2}


@cache
def awkward():
    orthography = Orthography(equivalents={ACUTE: "", "aa": "ā", "x": "ks", "zz": ""})
    return listing(FRENCH | {"tá": "ma tá", "ß": "ā-ks"}, orthography)


PIECES = [*"aEx'’-[]\n 3:ßSﬁ\u0301\u00ad\u200b\u200c\ud800", "eau", "ma", "ta", "zz", "prud"]


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_gives_its_words_in_order(text):
    done = 0
    for start, end, word, analyses in awkward().analyze_text(text):
        assert done <= start < end and word == text[start:end]
        assert all(analysis in awkward().analyze(analysis.form) for analysis in analyses)
        done = start


def test_look_up_passes_over_optional_marks_and_is_exact_about_case():
    analyzer = listing(STRESSED, optional(ACUTE))
    words = ["руки", "ру́ки", "замок", "Руки", "ру[к]и"]
    analyses = [analyzer.analyze(word) for word in words]
    assert [len(found) for found in analyses] == [1, 1, 2, 0, 0]
    assert analyzer.analyze_many(words) == analyses
    assert analyzer.flookup(["руки"]) == "руки\tрука́+N+PL\n\n"
    assert analyzer.forms("рука", "PL") == ["ру́ки"]
    assert analyzer.forms("замо́к", "PL") == ["замки́"]
    assert {found.lemma for found in analyzer.table("замок")} == {"за́мок", "замо́к"}


def test_a_capital_that_is_a_letter_of_its_own_has_no_equivalent():
    assert Orthography(equivalents={"n": "ŋ"}).unify("Nan") == "Ŋaŋ"
    assert Orthography(letters=("N",), equivalents={"n": "ŋ"}).unify("Nan") == "Naŋ"
    assert Orthography(equivalents={"ſ": "z"}).unify("Sſ") == "Sz"


def test_only_a_file_that_an_older_reader_would_misread_has_version_2():
    def version(equivalents):
        data = listing({"ta": "tani"}, Orthography(equivalents=equivalents)).to_bytes()
        return json.loads(zipfile.ZipFile(BytesIO(data)).read("manifest.json"))["version"]

    assert [version(one) for one in ({"x": "ks"}, {"aa": "ā"}, {ACUTE: ""})] == [1, 2, 2]


def test_a_file_of_format_version_2_still_opens():
    analyzer = load(Path(__file__).parents[1] / "version-2.boas")
    assert shown(analyzer.analyze_text("Руки maajas")) == "ру́ки|mājas"


@pytest.mark.parametrize(
    ("plurals", "text", "marks"),
    [
        (STRESSED, "руки", ACUTE),
        ({"нога": "ноги"}, "но́ги", ACUTE),
        ({"باب": "أبواب", "قلم": "أقلام"}, "بَاب قـلمُ", "\u0640\u064e\u064f"),
        ({"rosā": "rosās", "viā": "viās"}, "rosas via", "\u0304"),
    ],
)
def test_marks_that_a_text_treats_as_optional_are_proposed(plurals, text, marks):
    firsts = [found.suggestions[0] for found in diagnose(listing(plurals), text).values()]
    assert {(first.cause, first.marks) for first in firsts} == {(Cause.MARKS, marks)}
    assert "?" not in shown(listing(plurals, optional(marks)).analyze_text(text))


@pytest.mark.parametrize(
    ("plurals", "text"),
    [
        ({"koń": "konie"}, "kon"),
        ({"koń": "konie", "ćma": "ćmy"}, "kon cma ćmy śnieg źle"),
        ({"कमरा": "कमरे"}, "कमर"),
        ({"بَابُ": "بَابَانِ"}, "بَابِ"),
    ],
)
def test_a_slip_or_another_ending_is_no_reason_to_overlook_a_mark(plurals, text):
    diagnoses = diagnose(listing(plurals), text).values()
    assert diagnoses and not any(one.marks for found in diagnoses for one in found.suggestions)


def test_an_elided_article_is_not_offered_as_a_noun():
    found = diagnose(listing(FRENCH), "l'eau d'été lac")
    assert {word for word in found if not found[word].suggestions} == {"l", "d"}
    assert diagnose(listing(FINNISH), "k")["k"].suggestions


def test_words_stored_before_equivalents_covered_capitals_are_still_found():
    orthography = Orthography(equivalents={"ţ": "ț"})
    analyzer = listing({"Ţuț": "Ţuți", "Țeț": "Țeți", "țap": "țapi"}, orthography)
    found = analyzer.analyze_many(["Ţuţi", "Ţeţi", "Ţapi"])
    assert [[analysis.form for analysis in each] for each in found] == [["Ţuți"], ["Țeți"], []]
    assert [analysis.form for analysis in analyzer.table("Ţuţ")] == ["Ţuț", "Ţuți"]
