"""Common parts of speech, features and values: UniMorph's tags, in everyday words.

A value with an empty tag is the unmarked one, for which UniMorph writes nothing.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Term:
    tag: str
    everyday: "StrOrPromise"
    linguistic: "StrOrPromise"


@dataclass(frozen=True)
class Topic:
    """A feature. Its first `usual` values are ticked when someone chooses it."""

    name: str
    everyday: "StrOrPromise"
    linguistic: "StrOrPromise"
    explanation: "StrOrPromise"
    values: tuple[Term, ...]
    usual: int = 2


@dataclass(frozen=True)
class CommonPartOfSpeech:
    tag: str
    name: "StrOrPromise"
    explanation: "StrOrPromise"
    topics: tuple[str, ...] = ()
    """The features to offer first."""
    inherent: tuple[str, ...] = ()


_TOPICS = (
    Topic(
        "number",
        _("How many"),
        _("number"),
        _("The word changes for one or several: house, houses."),
        (
            Term("SG", _("one"), _("singular")),
            Term("PL", _("several"), _("plural")),
            Term("DU", _("exactly two"), _("dual")),
            Term("PAUC", _("a few"), _("paucal")),
        ),
    ),
    Topic(
        "case",
        _("Its role in the sentence"),
        _("case"),
        _("The word changes with its job: he, him, his; or in the house, to the house."),
        (
            Term("NOM", _("subject"), _("nominative")),
            Term("ACC", _("object"), _("accusative")),
            Term("GEN", _("of"), _("genitive")),
            Term("DAT", _("to, for"), _("dative")),
            Term("LOC", _("in, at"), _("locative")),
            Term("ABL", _("from"), _("ablative")),
            Term("INS", _("by means of"), _("instrumental")),
            Term("VOC", _("calling someone"), _("vocative")),
            Term("COM", _("together with"), _("comitative")),
            Term("ALL", _("towards"), _("allative")),
            Term("ESS", _("being at, as"), _("essive")),
            Term("PRT", _("some of"), _("partitive")),
            Term("ERG", _("the one acting on another"), _("ergative")),
            Term("ABS", _("the one acted on, or acting alone"), _("absolutive")),
        ),
    ),
    Topic(
        "possessor",
        _("Whose it is"),
        _("possessor"),
        _("“My house” and “your house” are each said in one word."),
        (
            Term("", _("no owner named"), _("unpossessed")),
            Term("PSS1S", _("my"), _("first person singular possessor")),
            Term("PSS2S", _("your (one person)"), _("second person singular possessor")),
            Term("PSS3S", _("his, her, its"), _("third person singular possessor")),
            Term("PSS1P", _("our"), _("first person plural possessor")),
            Term("PSS2P", _("your (several people)"), _("second person plural possessor")),
            Term("PSS3P", _("their"), _("third person plural possessor")),
        ),
        usual=7,
    ),
    Topic(
        "definiteness",
        _("“A” or “the”"),
        _("definiteness"),
        _("“A house” and “the house” are two forms of the word."),
        (Term("INDF", _("a"), _("indefinite")), Term("DEF", _("the"), _("definite"))),
    ),
    Topic(
        "gender",
        _("Masculine or feminine"),
        _("gender"),
        _("As in Spanish, where “red” is rojo with some nouns and roja with others."),
        (
            Term("MASC", _("masculine"), _("masculine")),
            Term("FEM", _("feminine"), _("feminine")),
            Term("NEUT", _("neuter"), _("neuter")),
        ),
    ),
    Topic(
        "animacy",
        _("Living or not"),
        _("animacy"),
        _("Words for people and animals behave otherwise than words for things."),
        (
            Term("ANIM", _("living"), _("animate")),
            Term("INAN", _("not living"), _("inanimate")),
            Term("HUM", _("a person"), _("human")),
        ),
    ),
    Topic(
        "tense",
        _("When it happens"),
        _("tense"),
        _("The word changes with the time: walks, walked."),
        (
            Term("PRS", _("now"), _("present")),
            Term("PST", _("in the past"), _("past")),
            Term("FUT", _("in the future"), _("future")),
        ),
        usual=3,
    ),
    Topic(
        "person",
        _("Who does it"),
        _("person"),
        _("The word changes with the doer: I am, you are, she is."),
        (
            Term("1", _("I, we"), _("first person")),
            Term("2", _("you"), _("second person")),
            Term("3", _("he, she, it, they"), _("third person")),
        ),
        usual=3,
    ),
    Topic(
        "polarity",
        _("Yes or no"),
        _("polarity"),
        _("“Not” is part of the word: can, cannot."),
        (Term("POS", _("it is so"), _("affirmative")), Term("NEG", _("not"), _("negative"))),
    ),
    Topic(
        "aspect",
        _("Finished or going on"),
        _("aspect"),
        _("The word shows how the action unfolds: wrote, was writing, used to write."),
        (
            Term("PFV", _("finished"), _("perfective")),
            Term("IPFV", _("unfinished"), _("imperfective")),
            Term("PROG", _("going on"), _("progressive")),
            Term("HAB", _("as a habit"), _("habitual")),
            Term("PRF", _("already done"), _("perfect")),
        ),
    ),
    Topic(
        "mood",
        _("Fact, order or wish"),
        _("mood"),
        _("The word shows how it is meant: you are, be!, if you were."),
        (
            Term("IND", _("a fact"), _("indicative")),
            Term("IMP", _("an order"), _("imperative")),
            Term("SBJV", _("a wish or doubt"), _("subjunctive")),
            Term("COND", _("would"), _("conditional")),
        ),
    ),
    Topic(
        "voice",
        _("Doing or undergoing"),
        _("voice"),
        _("“Sees” and “is seen” are two forms of the word."),
        (Term("ACT", _("does it"), _("active")), Term("PASS", _("has it done"), _("passive"))),
    ),
    Topic(
        "politeness",
        _("Familiar or polite"),
        _("politeness"),
        _("The word changes to show respect."),
        (Term("INFM", _("familiar"), _("informal")), Term("FORM", _("polite"), _("formal"))),
    ),
    Topic(
        "evidentiality",
        _("Seen or heard of"),
        _("evidentiality"),
        _("The word shows whether the speaker saw it happen."),
        (
            Term("FH", _("I saw it"), _("firsthand")),
            Term("NFH", _("so I gather"), _("non-firsthand")),
        ),
    ),
    Topic(
        "degree",
        _("More and most"),
        _("degree"),
        _("The word changes to compare: big, bigger, biggest."),
        (
            Term("", _("plain"), _("positive degree")),
            Term("CMPR", _("more"), _("comparative")),
            Term("SPRL", _("most"), _("superlative")),
        ),
        usual=3,
    ),
)
TOPICS = {topic.name: topic for topic in _TOPICS}

# Forms that stand outside the combinations of features.
LOOSE = (
    Term("NFIN", _("to do"), _("infinitive")),
    Term("V.PTCP", _("doing, done"), _("participle")),
    Term("V.CVB", _("while doing"), _("converb")),
    Term("V.MSDR", _("the act of doing"), _("verbal noun")),
)

_PARTS = (
    CommonPartOfSpeech(
        "N",
        _("Nouns"),
        _("Words for people, places and things: child, river, house."),
        ("number", "case", "possessor", "definiteness", "gender", "animacy"),
        inherent=("gender", "animacy"),
    ),
    CommonPartOfSpeech(
        "V",
        _("Verbs"),
        _("Words for doing and being: go, eat, sleep."),
        ("tense", "person", "number", "polarity", "aspect", "mood"),
    ),
    CommonPartOfSpeech(
        "ADJ",
        _("Adjectives"),
        _("Words that describe: big, red, old."),
        ("number", "gender", "case", "degree"),
    ),
    CommonPartOfSpeech(
        "PRO", _("Pronouns"), _("Words that stand for others: I, she, who."), ("case", "number")
    ),
    CommonPartOfSpeech(
        "NUM", _("Numerals"), _("Words for counting: one, two, ten."), ("case", "gender")
    ),
    CommonPartOfSpeech(
        "ADV", _("Adverbs"), _("Words for how, when and where: slowly, today."), ("degree",)
    ),
)
PARTS = {part.tag: part for part in _PARTS}

TERMS = {
    t.tag: t for terms in (LOOSE, *(topic.values for topic in _TOPICS)) for t in terms if t.tag
}

# Tags that imported files use, and that are too rare or too dated to offer.
_RARE = {
    "case": "INST TRANS FRML TERM PRIV PRP BEN EQTV",
    "definiteness": "NDEF",
    "aspect": "ITER PROSP",
    "mood": "OPT POT QUOT",
    "person": "0 4",
}
_TOPIC_OF_TAG = {term.tag: topic for topic in _TOPICS for term in topic.values if term.tag} | {
    tag: TOPICS[name] for name, tags in _RARE.items() for tag in tags.split()
}


def topic_of(tag: str) -> Topic | None:
    """The feature of a UniMorph tag. A compound, `IN+ESS` or `DU/PL`, goes with its last part."""
    if tag.startswith("PSS") and tag != "PSSD":
        return TOPICS["possessor"]
    return _TOPIC_OF_TAG.get(tag.replace("/", "+").rpartition("+")[2])
