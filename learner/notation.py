"""Rules and affixes as people read them: `t → c / _ + i e`, `-ie`."""

import unicodedata

from learner.grammar import Affix
from learner.orthography import Symbol, Word, join
from learner.rules import EDGE, PREFIX_END, SUFFIX_START, Letters, Rule

_BOUNDARY_SIGNS = {EDGE: "#", PREFIX_END: "<", SUFFIX_START: "+"}
_RESERVED = frozenset('#<+_/→∅{}[]*?,^%"VC')


def show_symbol(symbol: Symbol) -> str:
    """A symbol, with `%` before a letter that is also a sign of the notation."""
    if symbol in _BOUNDARY_SIGNS:
        return _BOUNDARY_SIGNS[symbol]
    if symbol == " ":
        return "␣"
    if unicodedata.category(symbol[0]).startswith("M"):
        return f"◌{symbol}"
    return "".join(f"%{char}" if char in _RESERVED else char for char in symbol)


def show_word(word: Word) -> str:
    """Symbols with spaces between them; `∅` for none."""
    return " ".join(map(show_symbol, word)) or "∅"


def show_letters(letters: Letters) -> str:
    """One place in a context: `k`, `{k, g}`, `V`, `^V*`."""
    shown = letters.name
    if not shown:
        members = sorted(map(show_symbol, letters.symbols))
        shown = members[0] if len(members) == 1 else "{" + ", ".join(members) + "}"
        shown = f"^{shown}" if letters.negated else shown
    return f"{shown}*" if letters.repeated else shown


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


def show_affix(affix: Affix) -> str:
    """`-ie`, `ma-`, `ge-…-t`, or `∅` for none."""
    prefix, suffix = join(affix.prefix), join(affix.suffix)
    return "…".join([f"{prefix}-"] * bool(prefix) + [f"-{suffix}"] * bool(suffix)) or "∅"
