"""Grammars for the tests: one written out, and a strategy for strange ones."""

from dataclasses import replace

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

from learner.model.description import Cell, analysis_tags
from learner.model.grammar import Affix, Entry, Grammar, Listed, Paradigm, Why, chain
from learner.model.orthography import Orthography, join
from learner.model.processes import RADICALS, Process, ProcessKind, StemPosition
from learner.model.rules import EDGE, PREFIX_END, SUFFIX_START, Letters, Rule, overlaps_itself
from learner.model.slots import Morpheme, Side, Slot

SG, LOC, PL = (Cell.parse(tags) for tags in ("N;NOM;SG", "N;LOC;SG", "N;NOM;PL"))
PAST = Cell.parse("V;PST")


def examples(count):
    return settings(
        max_examples=count,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def places(*symbols):
    return tuple(Letters.of(symbol) for symbol in symbols)


def entry(lemma, id=None, **more):
    return Entry(id or lemma, lemma, tuple(lemma), **more)


def paradigm(id, affixes, entries, rules=(), pos="N"):
    return Paradigm(id, id, pos, entries[0].id if entries else "", affixes, rules, tuple(entries))


def grammar(*paradigms, orthography=None):
    return Grammar(orthography or Orthography(), (), paradigms, name="Sample")


def sample():
    """A little Polish, with a variant, a gap, another stem and three homonyms."""
    before_ie = places(SUFFIX_START, "i", "e")
    hard = paradigm(
        "hard",
        {SG: Affix(), LOC: Affix(suffix=("i", "e")), PL: Affix(suffix=("y",))},
        [
            entry("most", features=("MASC",)),
            entry("bilet", features=("MASC",)),
            entry("pies", other_stems={LOC: tuple("ps"), PL: tuple("ps")}),
            entry("akt", listed={PL: Listed(("akty", "akta"), Why.VARIANTS)}),
            entry("tlen", listed={PL: Listed((), Why.ABSENT)}),
            entry("pon", "pon-1"),
            entry("pon", "pon-2", listed={PL: Listed(("pona",), Why.IRREGULAR)}),
        ],
        (
            Rule(("t",), ("c",), right=before_ie),
            Rule(("s",), ("ś",), right=(Letters.of("c"), *before_ie)),
        ),
    )
    verbs = paradigm("verbs", {PAST: Affix(suffix=("y",))}, [entry("pon", "pon-3")], pos="V")
    return grammar(hard, verbs, orthography=Orthography(equivalents={"’": "ꞌ"}))


def defined(grammar):
    """Every (form, lemma, tags, lexeme id) by the definition, `Paradigm.forms`."""
    return [
        (form, entry.lemma, analysis_tags(paradigm.pos, entry.features, cell), entry.id)
        for paradigm, entry in grammar.entries()
        for cell in paradigm.cells(entry)
        for form in paradigm.forms(entry, cell)
    ]


# Few letters make rules meet often. The others are multigraphs, marks that NFC joins or reorders,
# Hangul letters that it joins, and characters that pynini reserves.
PLAIN = ["a", "b", "s", "z", "sz"]
STRANGE = [
    "a",
    "ǘ",
    "\u0301",
    "\u0323",
    "x̌",
    "\u1100",
    "\u1161",
    "[",
    "\\",
    "\uf8fe",
    "\U00040000",
    "𞤀",
]
CELLS = [Cell.parse(tags) for tags in ("N;SG", "N;PL", "PL;N;DEF", "N;SG;DEF")]


@st.composite
def grammars(draw, alphabets=(PLAIN, PLAIN, STRANGE)):
    alphabet = draw(st.sampled_from(alphabets))
    count = draw(st.integers(1, 3))
    return grammar(*(draw(_paradigms(f"p{number}", alphabet)) for number in range(count)))


def _words(alphabet, least=0, most=2):
    return st.lists(st.sampled_from(alphabet), min_size=least, max_size=most).map(tuple)


@st.composite
def _paradigms(draw, id, alphabet):
    processes = st.lists(_processes(alphabet), max_size=1).map(tuple) | st.just(())
    affix = st.builds(Affix, _words(alphabet, most=1), _words(alphabet), processes)
    affixes = draw(st.dictionaries(st.sampled_from(CELLS), affix, min_size=1))
    slots = tuple(draw(st.lists(_slots(alphabet), max_size=4) | st.just(())))
    for cell in draw(st.permutations(CELLS))[: 3 if slots else 0]:
        affixes[cell] = chain(slots, cell)
    entries = [draw(_entries(f"{id}-{n}", alphabet)) for n in range(draw(st.integers(1, 5)))]
    rules = tuple(draw(st.lists(_rules(alphabet), max_size=5)))
    return replace(paradigm(id, affixes, entries, rules), slots=slots)


def _processes(alphabet):
    place, vowels = st.sampled_from(StemPosition), st.just(frozenset("a"))
    pattern = _words(alphabet).map(lambda between: (RADICALS[0], *between, RADICALS[1]))
    return (
        st.builds(Process, st.just(ProcessKind.INFIX), _words(alphabet, 1), place, vowels)
        | st.builds(
            Process, st.just(ProcessKind.REDUPLICATION), _words(alphabet), st.none() | place, vowels
        )
        | st.builds(Process, st.just(ProcessKind.PATTERN), pattern, st.none(), vowels)
    )


@st.composite
def _slots(draw, alphabet):
    side = draw(st.sampled_from([Side.SUFFIX, Side.PREFIX, Side.SUFFIX, Side.STEM]))
    tags = st.sampled_from([("PL",), ("SG",), ("DEF",), ("PL", "DEF"), ()])
    if side is Side.STEM:
        morpheme = st.builds(Morpheme, tags, st.just(()), _processes(alphabet))
    else:
        morpheme = st.builds(Morpheme, tags, _words(alphabet), st.none())
    return Slot(side, tuple(draw(st.lists(morpheme, min_size=1, max_size=3))))


@st.composite
def _entries(draw, id, alphabet):
    texts = _words(alphabet, 1, 4).map(join)
    cells = st.sampled_from(CELLS)
    stem = draw(_words(alphabet, 1, 4))
    listed = st.builds(
        Listed, st.lists(texts, max_size=2, unique=True).map(tuple), st.just(Why.UNSURE)
    )
    return Entry(
        id,
        draw(st.just(join(stem)) | texts),
        stem,
        draw(st.sampled_from([(), ("FEM",)])),
        other_stems=draw(st.dictionaries(cells, _words(alphabet), max_size=1)),
        listed=draw(st.dictionaries(cells, listed, max_size=1)),
    )


@st.composite
def _rules(draw, alphabet):
    members = st.frozensets(st.sampled_from([*alphabet, PREFIX_END, SUFFIX_START]), max_size=3)
    context = st.lists(st.builds(Letters, members, st.booleans(), st.booleans()), max_size=2)
    edge = st.sampled_from([(), (), places(EDGE)])
    return Rule(
        draw(_words(alphabet).filter(lambda target: not overlaps_itself(target))),
        draw(_words(alphabet)),
        (*draw(edge), *draw(context)),
        (*draw(context), *draw(edge)),
        draw(
            st.frozensets(st.sampled_from(["PL", "DEF", "FEM"]), max_size=2) | st.just(frozenset())
        ),
    )


RESERVED = r"""
ma0 !xa a+b a+N a# k@t a% a;b a[97] [EOS] a\b 0 ? a?b a"b a'b a:b <a> {sz} a/b a.b a|b a*b a_b
a^b a$b a,b (a) a~b a&b =1+1 εΣ a¬b a→b kʷa² aⁿ¹ t7a LEXICON END define P1 @0@
"""


def awkward(reserved=RESERVED):
    """Words of every kind that finite-state tools trip over, with rules that touch them."""
    orthography = Orthography(letters=("ng", "sz"), marks=frozenset("\u0301"))
    one, many = Cell.parse("N;SG"), Cell.parse("N;PL")

    def group(id, lemmas, plural, *rules, listed=()):
        entries = [Entry(f"{id}{n}", x, orthography.split(x)) for n, x in enumerate(lemmas)]
        return paradigm(id, {one: Affix(), many: plural}, [*entries, *listed], rules)

    def plural(lemma, *forms, cell=many):
        return entry(lemma, listed={cell: Listed(forms, Why.IRREGULAR)})

    def suffix(text):
        return Affix(suffix=orthography.split(text))

    before = places(SUFFIX_START)
    gap = Letters(frozenset("aeiou"), negated=True, repeated=True)
    anything = Letters(frozenset(), negated=True, repeated=True)
    harmony = Rule(("a",), ("e",), (Letters.of("e", "i"), gap, *before, anything))
    return grammar(
        group(
            "velars",
            ["kél", "max", "tax̌"],
            suffix("i"),
            Rule(("x",), ("k",), (), (*before, *places("i"))),
        ),
        group("tones", ["ba", "mɛ", "tu", "kạ"], suffix("\u0301")),
        group(
            "hindi", [join("लड़का"), "बेटा"], suffix("े"), Rule(("ा",), (), (), (*before, *places("े")))
        ),
        group("adlam", ["𞤀𞤣𞤤"], suffix("𞤢")),
        group("glottal", ["ꞌana"], suffix("ꞌ")),
        group("length", ["ka:n"], suffix("e:")),
        group(
            "nasals",
            ["tan", "lang", "taN"],
            suffix("ga"),
            Rule(("ng",), ("m",), (), (*before, *places("g"))),
        ),
        group("persian", ["کتاب"], suffix("\u200cها")),
        group("hebrew", ["מלך"], suffix("ים"), Rule(("ך",), ("כ",), tags=frozenset({"PL"}))),
        group(
            "reserved",
            reserved.split(),
            suffix("-ni"),
            Rule(("%",), ("#", "0"), tags=frozenset({"PL"})),
        ),
        group("phrases", ["tal"], Affix(prefix=tuple("ma "))),
        group("harmony", ["tak", "kalem", "marest", "ılık"], suffix("lar"), harmony),
        group(
            "name; with\nregex a;",
            ["pon", "pon"],
            suffix("i"),
            listed=[
                plural("rumo", "rumo-rumo"),
                plural("nip", "nipaw", "nipanaw"),
                plural("sorni", cell=one),
                plural("go", "went", "wɛ́nt"),
            ],
        ),
        paradigm(
            "local", {Cell.parse("N;IN+ESS"): suffix("ssa")}, [entry("talo", gloss='a "b";\n!')]
        ),
        orthography=orthography,
    )
