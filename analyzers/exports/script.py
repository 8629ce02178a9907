"""Exports the grammar as a commented foma script, which leaves the analyzer on foma's stack.

For each paradigm the script defines the lexicon and the rules, and composes them. The lexicon (see
`source`) maps `most+N+LOC+SG` to `most[+]ie`, and the rules, in the notation of `xfst`, make
`mośc[+]ie` of that. A last step removes boundaries and flags, which leaves `moście`.
"""

from collections.abc import Iterator, Mapping

from analyzers.exports import lexc, xfst
from analyzers.exports.request import Request, as_file, comment
from analyzers.exports.source import LexiconLine, ParadigmSource, sources, written
from analyzers.storage.symbols import Symbols, attaches, clusters
from learner.display.notation import show_rule
from learner.model.orthography import Word, join
from learner.model.rules import BOUNDARIES, PREFIX_END, SUFFIX_START, Cascade, Coding, Rule
from learner.model.slots import Side, Slot

_ABOUT = """
The upper side is lemma and tags. Below it each paradigm builds prefix [<] stem [+] suffix,
applies its rules in order, and spells the result. Listed forms skip the rules.
To add a word, add a line to the stems that take the same endings.

A name in braces and quotes, such as "{sz}", is one letter until it is spelled out.
An ending may close with flags: "[ma-]" and "[-ler]" ask for an affix, which is then put in its
place, and "[if.PL]" meets a rule's condition.
"""


def whole(request: Request) -> bytes:
    """The lexicon and the rules."""
    parts = _parts(request)
    lines = comment("#", request.heading("the lexicon and the rules") + "\n" + _ABOUT)
    lines += _spelling(parts)
    names = []
    for part in parts:
        lines += _title(part)
        if part.stems:
            lines += [*_lexicon(part), *_rules(part)]
            names.append(part.name)
        if part.listed:
            lines += ["", "# Forms that the rules do not derive."]
            lines += [_define(f"{part.name}Listed", _union(part.listed))]
            names.append(f"{part.name}Listed")
    return as_file([*lines, *_closing(parts, names)])


def rules_only(request: Request) -> bytes:
    """The rules, for the lexc lexicon that is on top of the stack."""
    parts = _parts(request)
    lines = comment("#", request.heading("the rules for the lexc lexicon"))
    lines += ["", "# Read the lexicon first: this takes it from the stack.", "define Lexicon;"]
    lines += _spelling(parts)
    for part in (ruled := [part for part in parts if part.stems]):
        lines += _title(part)
        lines += [_define(f"{part.name}Lexicon", _flagged(lexc.paradigm_flag(part))), *_rules(part)]
    names = [*(part.name for part in ruled), f"[{_flagged(lexc.LISTED)}]"]
    return as_file([*lines, *_closing(parts, names)])


def _parts(request: Request) -> list[ParadigmSource]:
    request.note_equivalents()
    return sources(request.analyzer.grammar.paradigms, request.analyzer.contents.index.letters)


def _closing(parts: list[ParadigmSource], names: list[str]) -> Iterator[str]:
    yield from ("", f"regex {xfst.union(names)};")
    hiding = {
        name
        for part in parts
        for name in (*part.inner_names(), lexc.paradigm_flag(part), lexc.LISTED)
        if set(name) <= set(part.letters)
    }
    texts = "\n".join(_texts(parts)) if hiding else ""
    if hiding := {name for name in hiding if name in texts}:
        yield from ("", "# Forget the inner symbols that look-up would mistake part of a word for.")
        yield from (f"substitute symbol 0 for {name}" for name in sorted(hiding))


def _texts(parts: list[ParadigmSource]) -> Iterator[str]:
    for paradigm in (part.paradigm for part in parts):
        for entry in paradigm.entries:
            yield entry.lemma
            yield from (
                form for cell in paradigm.cells(entry) for form in paradigm.forms(entry, cell)
            )


def _title(part: ParadigmSource) -> list[str]:
    return ["", "", *comment("####", f"{part.name}: {part.paradigm.name}")]


def _flagged(flag: str) -> str:
    return f"Lexicon .o. [{xfst.symbol(flag)}:0 ?*]"


def _lexicon(part: ParadigmSource) -> Iterator[str]:
    stems: dict[str, list[LexiconLine]] = {}
    for line in part.stems:
        stems.setdefault(line.then, []).append(line)
    words = []
    for name, endings in part.classes.items():
        if name not in stems:
            yield from ("", _define(name, _union(endings, onward=True)))
            continue
        stems_name = name.replace("Endings", "Stems")
        yield from ("", *comment("#", part.note(name)), _define(stems_name, _union(stems[name])))
        yield _define(name, _union(endings, onward=True))
        words.append(f"{stems_name} {name}")
    yield from ("", _define(f"{part.name}Lexicon", xfst.union(words)))


def _rules(part: ParadigmSource) -> Iterator[str]:
    """The rules, and last the paradigm itself: its lexicon composed with them."""
    name = part.name
    steps = [f"{name}Lexicon", f"{name}Prefix"]
    yield from ("", "# What stands before the stem.", _define(f"{name}Prefix", _prefixing(part)))
    for number, (slot, flagged) in _in_turn(part):
        steps.append(f"{name}Slot{number}")
        held = (f"{';'.join(one.tags)} {join(one.form) or '∅'}".strip() for one in slot.morphemes)
        yield from ("", *comment("#", f"A {slot.side}: {', '.join(held)}"))
        yield _define(steps[-1], _filling(slot.side, flagged))
    flags = f"{name}Flag" if part.conditions else ""
    if flags:
        yield _define(flags, xfst.any_of(part.conditions.values()))
    for number, rule in enumerate(part.paradigm.rules, start=1):
        if _is_idle(rule):
            continue
        steps.append(f"{name}Rule{number}")
        expression = xfst.rewrite(rule, part.conditions.get(rule.tags, ""), flags)
        yield from ("", *comment("#", show_rule(rule)), _define(steps[-1], expression))
    steps += [f"[{flags} -> 0]", "Spelling"] if flags else ["Spelling"]
    yield from ("", _define(name, "\n    .o. ".join(steps)))


def _is_idle(rule: Rule) -> bool:
    """A rule that changes nothing or fits nowhere, which foma would take to forbid every word."""
    places = (*rule.left, *rule.right)
    impossible = any(not (place.symbols or place.negated or place.repeated) for place in places)
    return impossible or rule.target == rule.replacement


def _prefixing(part: ParadigmSource) -> str:
    flags = {(*prefix, PREFIX_END): flag for prefix, flag in part.prefixes.items()}
    return _inserting(flags, f"0:{xfst.string(written([PREFIX_END]))} ")


def _in_turn(part: ParadigmSource) -> list[tuple[int, tuple[Slot, dict[Word, str]]]]:
    """The numbered slots from the right, as each puts its morpheme before the last one's."""
    return [(number, pair) for number, pair in enumerate(part.slots, start=1) if pair[1]][::-1]


def _filling(side: Side, flags: Mapping[Word, str]) -> str:
    boundary = xfst.string(written([SUFFIX_START]))
    return f"\\{boundary}* {boundary} " * (side is Side.SUFFIX) + _inserting(flags)


def _inserting(flags: Mapping[Word, str], otherwise: str = "") -> str:
    """Puts in the letters that a flag further on asks for, and takes the flag away."""
    if not flags:
        return f"{otherwise}?*"
    choices = [f"{otherwise}\\{xfst.any_of(flags.values())}*"]
    for letters, flag in flags.items():
        choices.append(f"0:{xfst.string(written(letters))} ?* {xfst.symbol(flag)}:0 ?*")
    return xfst.union(choices)


def _spelling(parts: list[ParadigmSource]) -> Iterator[str]:
    symbols = sorted({symbol for part in parts for symbol in part.symbols()})
    steps = [f"[{xfst.any_of(written(sorted(BOUNDARIES)))} -> 0]"]
    spellings: dict[Word, Symbols]
    spellings = {(symbol,): clusters(symbol) for symbol in symbols if not attaches(symbol[0])}
    spellings = {run: text for run, text in spellings.items() if written(run) != text}
    marks = written(symbol for symbol in symbols if attaches(symbol[0]))
    runs = sorted({run for part in parts for run in _runs(part)}) if marks else []
    if spellings or marks:
        spellings |= {run: clusters(join(run)) for run in runs}
        lines = {run: xfst.pair(written(run), text) for run, text in spellings.items()}
        opening = [line for run, line in lines.items() if attaches(run[0][0])]
        others = [line for run, line in lines.items() if not attaches(run[0][0])]
        special = xfst.any_of(
            sorted({*marks, *(written(run)[0] for run in lines if len(run) == 1)})
        )
        rest = xfst.union([*others, f"\\{special}"])
        yield from ("", "# Letters of several characters, and each letter with the marks it takes.")
        yield _define("Letters", f"({xfst.union(opening)}) {rest}*" if opening else f"{rest}*")
        steps.append("Letters")
    yield from ("", "# Boundaries are erased, and a form must have something left.")
    yield _define("Spelling", " .o. ".join([*steps, "?+"]))


def _runs(part: ParadigmSource) -> Iterator[Word]:
    """Each symbol together with the marks that follow it, in any form that the rules derive."""
    paradigm, coding = part.paradigm, Coding()
    cascade = Cascade(paradigm.rules, coding)
    for entry in paradigm.entries:
        for cell in paradigm.affixes.keys() - entry.listed.keys():
            coded = coding.encode(paradigm.segmented(entry, cell))
            word = coding.decode(cascade.rewrite(coded, cell.union(entry.features)))
            runs: list[Word] = [()]
            for symbol in (symbol for symbol in word if symbol not in BOUNDARIES):
                runs += [(*runs.pop(), symbol) if attaches(symbol[0]) else (symbol,)]
            yield from (run for run in runs if run and attaches(run[-1][0]))


def _union(lines: list[LexiconLine], *, onward: bool = False) -> str:
    choices = (f"{xfst.pair(line.upper, line.lower)} {line.then * onward}" for line in lines)
    return xfst.union([*dict.fromkeys(map(str.rstrip, choices))])


def _define(name: str, expression: str) -> str:
    return f"define {name} {expression};"
