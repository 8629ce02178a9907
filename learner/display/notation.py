"""Writes rules and affixes in the notation that people read. `parsing` reads rules back.

    t → c / _ + i e       t becomes c before the suffix boundary and ie
    y → i / {g, k} + _    y becomes i at the start of a suffix, after g or k
    -ie, ma-, ge-…-t      a suffix, a prefix and a circumfix

`<` is the boundary after the prefix, `#` the edge of the word, and `∅` the empty string.
"""

import unicodedata

import regex

from learner.model.grammar import Affix
from learner.model.orthography import Symbol, Word, join
from learner.model.processes import Process, ProcessKind, StemPosition
from learner.model.rules import EDGE, PREFIX_END, SUFFIX_START, Letters, Rule
from learner.model.slots import Morpheme, Side, Slot
from learner.symbols.letter_classes import ANY
from learner.symbols.script import CONSONANT, VOWEL

BOUNDARY_SIGNS = {EDGE: "#", PREFIX_END: "<", SUFFIX_START: "+"}
STAND_INS = {" ": "␣", "\u200c": "‹zwnj›", "\u200d": "‹zwj›"}
"""What is shown for the letters that cannot be seen."""
RESERVED = frozenset('#<>+_/→∅0{}[]*?,^%"VC␣◌‹')

_RIGHT_TO_LEFT = regex.compile(r"(?:[\p{Bidi_Class=R}\p{Bidi_Class=AL}]\p{M}*)+")
_RESERVED_IN_NAMES = frozenset("{},%")
# These are kept as all but some symbols, so that they take in letters not yet seen.
_OPEN_CLASSES = (CONSONANT, ANY)
# What lies between each place in a stem and the nearer end.
_PARTS = {
    StemPosition.AFTER_FIRST_CONSONANT: "C",
    StemPosition.BEFORE_FIRST_VOWEL: "C*",
    StemPosition.AFTER_FIRST_VOWEL: "CV",
    StemPosition.AFTER_FIRST_SYLLABLE: "CVC",
    StemPosition.AFTER_SECOND_VOWEL: "CVCV",
    StemPosition.BEFORE_LAST_SYLLABLE: "CVC",
    StemPosition.BEFORE_LAST_VOWEL: "VC*",
    StemPosition.BEFORE_LAST_CONSONANT: "C",
    StemPosition.BEFORE_LAST_TWO_SYLLABLES: "CVCVC",
}


def is_complement(letters: Letters) -> bool:
    """Whether the place is for all but what it names, and so is written with `^`."""
    return letters.negated != (letters.name in _OPEN_CLASSES)


def show_symbol(symbol: Symbol) -> str:
    """A symbol, with `%` before a letter that is also a sign of the notation."""
    if symbol in BOUNDARY_SIGNS:
        return BOUNDARY_SIGNS[symbol]
    circle = "◌" * unicodedata.category(symbol[0]).startswith("M")
    return circle + _escaped(symbol)


def show_word(word: Word) -> str:
    """Symbols with spaces between them; `∅` for none."""
    return " ".join(map(show_symbol, word)) or "∅"


def show_segmented(word: Word) -> str:
    """A string on its way through the rules: `most+ie`, `ge<mach+t`."""
    return join(BOUNDARY_SIGNS.get(symbol) or _escaped(symbol) for symbol in word).removeprefix("<")


def show_letters(letters: Letters) -> str:
    """One place in a context: `k`, `{g, k}`, `{velars}`, `V`, `^V*`."""
    if letters.name in (VOWEL, *_OPEN_CLASSES):
        shown = letters.name
    elif letters.name:
        name = (f"%{char}" if char in _RESERVED_IN_NAMES else char for char in letters.name)
        shown = "{" + "".join(name) + "}"
    else:
        members = sorted(map(show_symbol, letters.symbols))
        shown = members[0] if len(members) == 1 else "{" + ", ".join(members) + "}"
    return "^" * is_complement(letters) + shown + "*" * letters.repeated


def rule_parts(rule: Rule) -> list[str]:
    """The rule piece by piece. A page isolates each, so that right-to-left letters keep order."""
    parts = [*show_word(rule.target).split(" "), "→", *show_word(rule.replacement).split(" ")]
    if rule.left or rule.right:
        parts += ["/", *map(show_letters, rule.left), "_", *map(show_letters, rule.right)]
    if rule.tags:
        parts.append("[" + ";".join(sorted(rule.tags)) + "]")
    return parts


def show_rule(rule: Rule) -> str:
    return " ".join(rule_parts(rule))


def in_order(notation: str) -> str:
    """Notation for plain text, with marks that stop right-to-left letters from reordering it."""
    return _RIGHT_TO_LEFT.sub("\\g<0>\u200e", notation)


def show_affix(affix: Affix) -> str:
    """`-ie`, `ma-`, `ge-…-t`, `ma- CV~`, or `∅` for none."""
    prefix, suffix = join(affix.prefix), join(affix.suffix)
    pieces = [prefix and f"{prefix}-", *map(show_process, affix.processes), suffix and f"-{suffix}"]
    return (" " if affix.processes else "…").join(filter(None, pieces)) or "∅"


def show_process(process: Process) -> str:
    """An infix `C⟨um⟩…`, a copy `CV~` or `~…`, a pattern `C₁uC₂iC₃`."""
    text, place = process.text, process.place
    if process.kind is ProcessKind.PATTERN:
        return text
    part, first = (_PARTS[place], place.from_start) if place else ("…", False)
    if process.kind is ProcessKind.INFIX:
        return f"{part}⟨{text}⟩…" if first else f"…⟨{text}⟩{part}"
    joint = text.replace(" ", STAND_INS[" "])
    return f"{part}{joint}~" if first else f"~{joint}{part}"


def show_morpheme(morpheme: Morpheme, side: Side) -> str:
    if morpheme.process:
        return show_process(morpheme.process)
    return show_affix(Affix(morpheme.form) if side is Side.PREFIX else Affix((), morpheme.form))


def slot_parts(slot: Slot) -> list[str]:
    """A slot piece by piece, as `rule_parts` gives a rule: `-ler [PL] | ∅ [SG]`."""
    parts = []
    for morpheme in slot.morphemes:
        parts += ["|", show_morpheme(morpheme, slot.side), f"[{';'.join(morpheme.tags)}]"]
    return parts[1:]


def _escaped(symbol: Symbol) -> str:
    return "".join(f"%{char}" if char in RESERVED else STAND_INS.get(char, char) for char in symbol)
