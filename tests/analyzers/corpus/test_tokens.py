"""Sentences, tokens and coverage, in awkward orthographies."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.corpus.coverage import Tally, count, measure
from analyzers.lookup.sentences import MAX_SENTENCE, Sentence, split_sentences
from analyzers.lookup.tokens import Tokenizer
from learner.model.orthography import Orthography
from tests.analyzers.corpus.making import listing

PLAIN = Orthography()
TURKISH = {"ılık": "ılıklar", "ilik": "ilikler"}
COLON = {"ka:n": "ka:ne:", "t7a": "t7ani"}
SALTILLO = {"ꞌana": "ꞌanaꞌ", "ana": "anani"}
RESERVED = ["ma0", "!xa", "a+b", "a#", "k@t", "a%", "a;b", "a[97]", "[EOS]", "a\\b"]
SPACED = {"tal": "ma tal", "rumo": "rumo-rumo", "ma": "mani", "lu": "ka ma lu"}

# The lexicon, its orthography, a text, and its words. An unknown word has a `?` before it.
CASES = {
    "decomposed": ({"kél": "kéli"}, PLAIN, "ke\u0301li.", "kéli"),
    "mark with no composed form": ({"tax̌": "tax̌i"}, PLAIN, "tax̌i, taxi", "tax̌i|?taxi"),
    "vowel signs": ({"कमरा": "कमरे"}, PLAIN, "कमरे बेटे।", "कमरे|?बेटे"),
    "modifier letters": ({"kʷa²": "kʷa²ni"}, PLAIN, "kʷa² kwa2", "kʷa²|?kwa2"),
    "beyond the BMP": ({"𞤀𞤣": "𞤀𞤣𞤤"}, PLAIN, "𞤀𞤣𞤤 m😀t", "𞤀𞤣𞤤|?m|?t"),
    "apostrophes": (SALTILLO, PLAIN, "'ana' ’ana’ ʼanaʼ ana", "?'ana'|?’ana’|?ʼanaʼ|ana"),
    "equal apostrophes": (
        SALTILLO,
        Orthography(equivalents=dict.fromkeys("'’ʼ", "ꞌ")),
        "'ana' ’ana’ ʼanaʼ",
        "ꞌanaꞌ|ꞌanaꞌ|ꞌanaꞌ",
    ),
    "quotation marks": ({"ana": "anani"}, PLAIN, "‘ana’ 'anani' «bo»", "ana|anani|?bo"),
    "an apostrophe only inside": ({"a'a": "a'ani"}, PLAIN, "'a'ani' 'o’o'", "a'ani|?o’o"),
    "punctuation": (COLON, PLAIN, "ka:ne: t7a, ka:n:", "ka:ne:|t7a|ka:n"),
    "unknown with punctuation": (COLON, PLAIN, "(ka:na:), 12:30", "?ka:na:"),
    "an abbreviation": ({"dr.": "drs."}, PLAIN, "dr. Who.", "dr.|?Who"),
    "Turkish": (TURKISH, PLAIN, "Ilık İlik ILIKLAR İLİKLER", "ılık|ilik|ılıklar|ilikler"),
    "declared capitals": (
        TURKISH,
        Orthography(capitals={"I": "ı", "İ": "i"}),
        "Ilık İlik ILIK Ilik",
        "ılık|ilik|ılık|?Ilik",
    ),
    "capitals as letters": (
        {"taN": "taNi", "tan": "tani"},
        PLAIN,
        "taN tan TaN Tan TAN tAn",
        "taN|tan|taN|tan|tan|?tAn",
    ),
    "names": ({"Haus": "Häuser"}, PLAIN, "HÄUSER Haus haus", "Häuser|Haus|?haus"),
    "final sigma": ({"λογος": "λογοι"}, PLAIN, "ΛΟΓΟΣ", "λογος"),
    "joiners": ({"کتاب": "کتاب\u200cها"}, PLAIN, "کتاب\u200cها، کتابها", "کتاب\u200cها|?کتابها"),
    "invisible extras": ({"tal": "talni"}, PLAIN, "\ufefftal\u00adni\u00a0tal\u200f ", "talni|tal"),
    "reserved symbols": (
        {lemma: f"{lemma}ni" for lemma in RESERVED},
        PLAIN,
        ", ".join(RESERVED) + ".",
        "|".join(RESERVED),
    ),
    "spaces": (SPACED, PLAIN, "Ma tal, ma, tal ka ma lu ka ma", "ma tal|ma|tal|ka ma lu|?ka|ma"),
    "no half of a word in a phrase": (SPACED, PLAIN, "ma talo", "ma|?talo"),
    "hyphens": (SPACED, PLAIN, "rumo-rumo - tal-rumo sek-sek-", "rumo-rumo|tal|rumo|?sek-sek"),
}


@pytest.mark.parametrize(("plurals", "orthography", "text", "words"), CASES.values(), ids=CASES)
def test_words_follow_the_language(plurals, orthography, text, words):
    tokens = Tokenizer(listing(plurals, orthography)).tokens(orthography.unify(text))
    assert "|".join("?" * (not token.known) + token.word for token in tokens) == words


@cache
def awkward():
    analyzer = listing(COLON | SALTILLO | SPACED)
    return analyzer, Tokenizer(analyzer)


PIECES = st.sampled_from([*"aM:'-. \u200c7\u0301", "ma", "tal", "ka:n", "rumo", "ꞌana"])


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(PIECES, max_size=12).map("".join))
def test_tokens_are_in_order_and_hold_every_letter(text):
    analyzer, tokenizer = awkward()
    text = PLAIN.unify(text)
    done = 0
    for start, end, word, known in tokenizer.tokens(text):
        assert done <= start < end
        assert not any(letter.isalpha() for letter in text[done:start])
        assert word.lower() == text[start:end].lower()
        assert known == bool(analyzer.analyze(word))
        done = end
    assert not any(letter.isalpha() for letter in text[done:])


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.lists(PIECES, max_size=6).map(" ".join).map(Sentence)), st.integers(0, 9))
def test_the_tallies_of_the_parts_add_up_to_that_of_the_whole(sentences, cut):
    _, tokenizer = awkward()
    parts = Tally()
    parts.add(count(tokenizer, sentences[:cut]))
    parts.add(count(tokenizer, sentences[cut:], cut))
    assert parts == count(tokenizer, sentences)


def test_coverage_counts_tokens_types_and_ambiguity():
    analyzer = listing({"tal": "talni", "sip": "sip"})
    sentences = [*split_sentences("Sek tal sip. Tal sek Ola, 1999."), Sentence("bo", times=5)]
    tally = count(Tokenizer(analyzer), sentences)
    coverage = measure(analyzer, tally)
    assert (coverage.known_tokens, coverage.tokens) == (3, 11)
    assert (coverage.known_types, coverage.types) == (2, 5)
    assert (coverage.ambiguous_tokens, coverage.ambiguity) == (1, 4 / 3)
    assert tally.rejected() == [("bo", 5, (2,)), ("sek", 2, (0, 1)), ("Ola", 1, (1,))]


def test_sentences_end_at_stops_and_short_lines_but_not_where_a_line_was_wrapped():
    wrapped = "This line is long enough to have been cut at ma\r\ntal, e.g. here. “Next!” Last"
    assert [sentence.text for sentence in split_sentences(f"Title\n{wrapped}\n\nकमरे। बेटे")] == [
        "Title",
        "This line is long enough to have been cut at ma tal, e.g. here.",
        "“Next!”",
        "Last",
        "कमरे।",
        "बेटे",
    ]


def test_a_text_without_stops_is_cut_between_words():
    text = " ".join(["talni"] * 1000)
    sentences = [sentence.text for sentence in split_sentences(text)]
    assert " ".join(sentences) == text
    assert max(map(len, sentences)) <= MAX_SENTENCE
