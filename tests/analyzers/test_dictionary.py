"""Finding affixes in example sentences."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.dictionary.affixes import MAX_SENTENCE_LENGTH, HeadwordExample, find_affixes
from learner.model.orthography import Orthography, normalize


def findings(*entries, orthography=None):
    """An entry is `headword: sentence`."""
    pairs = (normalize(entry).split(": ", 1) for entry in entries)
    examples = [HeadwordExample(headword, headword, sentence) for headword, sentence in pairs]
    return find_affixes(examples, orthography or Orthography())


def found(*entries, **options):
    return {
        str(finding.affix): [each.form for each in finding.occurrences]
        for finding in findings(*entries, **options)
    }


@pytest.mark.parametrize(
    ("entry", "affix", "kind", "form"),
    [
        ("tal: Bo talni, e rum.", "-ni", "suffix", "talni"),
        ("doka: Mi kudoka.", "ku-", "prefix", "kudoka"),
        ("abtik: Naabtikan ku.", "na-…-an", "circumfix", "naabtikan"),
        ("sulat: Siya ay sumulat.", "-um-", "infix", "sumulat"),
        ("tal: talnimbora, talni", "-ni", "suffix", "talni"),
        ("tal-: «TALNI!»", "-ni", "suffix", "talni"),
        ("Oslo: Oslossa on.", "-ssa", "suffix", "Oslossa"),
        ("ka:n: Bo ka:ne:", "-e", "suffix", "ka:ne"),
        ("ba'a: 'Ba'añ bo.'", "-ñ", "suffix", "ba'añ"),
        ("'ana: Bo 'anak.", "-k", "suffix", "'anak"),
        ("کتاب: این کتاب\u200cها است", "-\u200cها", "suffix", "کتاب\u200cها"),
        ("घर: घरों में", "-ों", "suffix", "घरों"),
        ("mak bo: Mi mak boni.", "-ni", "suffix", "mak boni"),
        ("mak bo: Mi makni bo.", "-ni", "suffix", "makni bo"),
    ],
)
def test_one_exact_match_gives_an_affix(entry, affix, kind, form):
    (finding,) = findings(entry)
    assert (str(finding.affix), finding.affix.kind, finding.exact) == (affix, kind, 1)
    assert finding.occurrences[0].form == form


@pytest.mark.parametrize(
    "entry",
    [
        "tal: Tal e talni.",
        "a: Bo ani.",
        "tal: Bo rumni.",
        "kitap: Bo kitabı.",
        "mak bo: Mak, boni.",
        "mak bo: Mak e boni.",
        "?!: Bo tal.",
        f"tal: tal{'ni' * 100}",
        f"tal: talni {'bo ' * MAX_SENTENCE_LENGTH}",
    ],
    ids=lambda entry: entry[:20],
)
def test_what_gives_no_affix(entry):
    assert found(entry) == {}


def test_an_approximate_match_counts_once_the_affix_has_been_found_exactly():
    (finding,) = findings("ad: Onun adı.", "kitap: Bo kitabu.", "alın: Bo alnı.")
    assert [(o.form, o.exact) for o in finding.occurrences] == [("adı", True), ("alnı", False)]


def test_headwords_with_endings_of_their_own_need_three_witnesses():
    entries = ["cantar: Yo canto.", "hablar: No hablo así.", "mirar: Te miro."]
    assert found(*entries[:2], entries[0]) == {}
    assert found(*entries) == {"-o": ["canto", "hablo", "miro"]}


def test_one_verb_in_three_phrases_is_one_witness():
    assert found("a tomar: a tomo", "be tomar: be tomo", "ce tomar: ce tomo") == {}


def test_an_accent_may_move_without_becoming_an_affix():
    entries = ["buṭ: buṭá", "kitáb: kitabá", "áṛuk: aṛuká", "sáma: samá", "dáar: dará"]
    assert found(*entries) == {"-á": ["buṭá", "kitabá", "aṛuká", "samá", "dará"]}


def test_the_other_words_decide_between_an_infix_and_a_suffix():
    assert found("basa: bumasa", "sulat: sumulat", "bili: bumili") == {
        "-um-": ["bumasa", "sumulat", "bumili"]
    }
    assert list(found("darba: darbuta", "kesa: kesuta", "mino: minuta")) == ["-uta"]


def test_a_declared_letter_is_never_cut_in_two():
    assert list(found("kos: kosze")) == ["-ze"]
    assert found("kos: kosze", orthography=Orthography(letters=("sz",))) == {}


def test_the_languages_own_capitals_and_equivalents_hold():
    turkish = Orthography(capitals={"I": "ı"}, equivalents={"’": "ꞌ"})
    assert found("ılık: Ilıktı.", "baꞌa: Ba’atı.", orthography=turkish) == {
        "-tı": ["ılıktı", "baꞌatı"]
    }


def test_affixes_are_counted_by_part_of_speech_with_the_commonest_first():
    rows = [("1", "wa", "wani", "V"), ("2", "tal", "talni", "N"), ("2", "tal", "bo talni", "N")]
    examples = [HeadwordExample(*row) for row in [*rows, ("3", "rum", "rumni", "N")]]
    counts = [(f.pos, f.lexemes, f.exact) for f in find_affixes(examples, Orthography())]
    assert counts == [("N", 2, 3), ("V", 1, 1)]


TEXT = st.text("abáA\u0301İß-'. ", min_size=1, max_size=12).map(normalize)


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.tuples(TEXT, TEXT, TEXT), max_size=5))
def test_each_form_stands_in_its_sentence_and_holds_its_affix(rows):
    examples = [HeadwordExample(word, word, normalize(a + word[1:] + b)) for word, a, b in rows]
    lower = Orthography().lower
    for finding in find_affixes(examples, Orthography()):
        assert any(finding.affix)
        for example, start, end, form, _ in finding.occurrences:
            assert lower(example.sentence[start:end]) == lower(form) != lower(example.headword)
            assert all(part in lower(form) for part in finding.affix)
