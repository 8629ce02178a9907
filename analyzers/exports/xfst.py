"""Writes words and rules as regular expressions of foma and xfst.

The word `most` is `{most}`, and the rule `t → c / _ i` is `t -> c || _ i`. Any character that the
tools would read as syntax is escaped: the letter `?` is `%?`.
"""

from collections.abc import Iterable, Sequence

from analyzers.exports.source import written
from analyzers.storage.symbols import Symbols, clusters
from learner.model.rules import EDGE, Letters, Rule

# foma copies all the earlier choices at each `|`, so a long union is bracketed into groups.
_GROUP = 32
_SYNTAX_LETTERS = "εΣ"


def symbol(name: str) -> str:
    if len(clusters(name)) > 1:
        return f'"{name}"'
    return name if _is_bare(name[0]) else f"%{name}"


def string(names: Symbols) -> str:
    """`{most}` where every symbol is a plain letter, or else the symbols one by one."""
    if len(names) > 1 and all(len(name) == 1 and _is_bare(name) for name in names):
        return f"{{{''.join(names)}}}"
    return f"[{spaced(names)}]" if len(names) > 1 else spaced(names)


def spaced(names: Symbols) -> str:
    return " ".join(map(symbol, names)) or "0"


def pair(upper: Symbols, lower: Symbols) -> str:
    above, below = string(upper), string(lower)
    if above.startswith("{") != below.startswith("{"):
        # HFST misreads braces that face anything but braces.
        above, below = (f"[{side}]" if side.startswith("{") else side for side in (above, below))
    return above if upper == lower else f"{above}:{below}"


def union(choices: Sequence[str]) -> str:
    """One choice a line."""
    while len(choices) > _GROUP:
        groups = (choices[at : at + _GROUP] for at in range(0, len(choices), _GROUP))
        choices = ["[ " + " |\n    ".join(group) + " ]" for group in groups]
    return "[\n    " + " |\n    ".join(choices) + "\n]" if choices else "~[?*]"


def any_of(names: Iterable[str]) -> str:
    choices = [symbol(name) for name in names]
    return choices[0] if len(choices) == 1 else f"[{' | '.join(choices) or '~[?*]'}]"


def rewrite(rule: Rule, flag: str, flags: str) -> str:
    """The rule, for strings that may end in `flags`. It fires only before `flag`, if given."""
    left = [".#." if EDGE in place.symbols else _place(place, flags) for place in rule.left]
    right = [_place(place, flags) for place in rule.right if EDGE not in place.symbols]
    at_end = len(right) < len(rule.right)
    if flags and not rule.target and all(place.repeated for place in rule.left):
        left = [f"[.#. | \\{flags}]"]
    if flag:
        right += [f"{flags}*" if at_end else "?*", symbol(flag)]
    elif at_end:
        right += [f"{flags}* .#." if flags else ".#."]
    target = spaced(written(rule.target)) if rule.target else "[..]"
    context = " ".join(["||", *left, "_", *right]) if left or right else ""
    return f"{target} -> {spaced(written(rule.replacement))} {context}".rstrip()


def _place(place: Letters, flags: str) -> str:
    members = any_of(written(sorted(place.symbols)))
    if place.negated:
        barred = [part for part in (members if place.symbols else "", flags) if part]
        members = (
            f"\\[{' | '.join(barred)}]" if len(barred) > 1 else f"\\{barred[0]}" if barred else "?"
        )
    return f"{members}*" if place.repeated else members


def _is_bare(character: str) -> bool:
    return character.isalpha() and character not in _SYNTAX_LETTERS
