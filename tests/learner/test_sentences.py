import pytest

from learner.display.parsing import parse_rule
from learner.display.sentences import Wording, sentence
from learner.model.orthography import Orthography

WRITING = Orthography(
    vowels=frozenset("aeiouı"), marks=frozenset("\u0301"), classes={"velars": frozenset("kg")}
)
SENTENCES = {
    "t → c / _ + i e": "t becomes c at the end of the stem, when the suffix begins with ie.",
    "r → rz / _ + e #": "r becomes rz at the end of the stem, when the suffix is e.",
    "b → p / _ + #": "b becomes p at the end of the stem, when the suffix is empty.",
    "e → ∅ / C _ C + V": (
        "e is dropped after a consonant and before a consonant at the end of the stem, "
        "when the suffix begins with a vowel."
    ),
    "∅ → i / {velars} _ e": "i is inserted after a letter of the class velars and before e.",
    "H → ı / {a, ı} C* + ?* _": (
        "H becomes ı anywhere in the suffix, when the last vowel of the stem is a or ı."
    ),
    "ı → u / + ?* {m, n} _": "ı becomes u after m or n anywhere in the suffix.",
    "a → e / _ C* i": "a becomes e where the next vowel is i.",
    "n → m / _ < {b, m, p}": (
        "n becomes m at the end of the prefix, when the stem begins with b, m or p."
    ),
    "k → g / # m a < _": "k becomes g at the start of the stem, when the prefix is ma.",
    "a → o / _ ? ? #": "a becomes o before any 2 letters at the end of the word.",
    "s → z / ^V _ ^k* t": (
        "s becomes z after anything but a vowel and before anything but k (any number of times) "
        "followed by t."
    ),
    "∅ → ◌́ / V _ [PL]": "◌́ is inserted after a vowel, in forms that are PL.",
    "␣ → -": "␣ becomes - everywhere.",
}


@pytest.mark.parametrize("notation", SENTENCES)
def test_a_rule_reads_as_a_sentence(notation):
    assert sentence(parse_rule(notation, WRITING), Wording(quote=str)) == SENTENCES[notation]


def test_phrases_are_translated_and_letters_are_not():
    spanish = {"%(old)s is dropped": "%(old)s se pierde", "after %(letters)s": "tras %(letters)s"}
    wording = Wording(gettext=lambda phrase: spanish.get(phrase, phrase))
    assert sentence(parse_rule("%% s → ∅ / a _", WRITING), wording) == "“%s” se pierde tras “a”."
