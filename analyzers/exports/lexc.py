"""Exports the lexicon in lexc, to be composed with the rules that `script.rules_only` writes.

lexc has one lexicon for all paradigms, but each paradigm has its own rules. So a word's lower side
starts with a flag that says whose rules apply: `most+N+LOC+SG` stands above `[P1]most[+]ie`. Listed
forms start with `[listed]`, and skip the rules.
"""

from analyzers.exports.request import Request, as_file, comment
from analyzers.exports.source import LexiconLine, ParadigmSource, sources
from analyzers.storage.symbols import Symbols, clusters
from analyzers.translation import gettext
from learner.model.orthography import normalize

LISTED = "[listed]"
_KEYWORDS = ("LEXICON", "Lexicon", "END", "Definitions", "DEFINITIONS", "Declarations", "NOFLAGS")

_ABOUT = """
Each stem leads to a class of endings. The lower side is what the rules start from:
[P1] names the paradigm, [+] stands before the suffix, [ma-] and [-ler] ask for an
affix, [if.PL] meets a rule's condition, and {sz} is one letter. [listed] forms skip the rules.
"""


def write(request: Request) -> bytes:
    analyzer = request.analyzer
    request.note_equivalents()
    request.notes.append(
        gettext("lexc cannot hold rules. Export foma-rules too, and apply them to it.")
    )
    parts = sources(analyzer.grammar.paradigms, analyzer.contents.index.letters)
    root = [
        LexiconLine((), (paradigm_flag(part),), f"{part.name}Stems") for part in parts if part.stems
    ]
    root += [LexiconLine((), (LISTED,), f"{part.name}Listed") for part in parts if part.listed]
    every = [*root, *(line for part in parts for line in _lines(part))]
    symbols = {symbol for line in every for symbol in (*line.upper, *line.lower)}
    declared = sorted(symbol for symbol in symbols if len(symbol) > 1)
    # An empty symbol after a letter keeps it from being read as the start of a declared one.
    openers = frozenset(symbol[0] for symbol in declared if len(clusters(symbol)) > 1)
    lines = comment("!", request.heading("the lexicon") + "\n" + _ABOUT)
    lines += ["", "Multichar_Symbols", *map(_escaped, declared), *_lexicon("Root", root, openers)]
    for part in parts:
        lines += ["", *comment("!", f"{part.name}: {part.paradigm.name}")]
        lines += _lexicon(f"{part.name}Stems", part.stems, openers)
        for name, endings in part.classes.items():
            lines += _lexicon(name, endings, openers) + comment("!", part.note(name))
        lines += _lexicon(f"{part.name}Listed", part.listed, openers)
    return as_file(lines)


def paradigm_flag(part: ParadigmSource) -> str:
    return f"[{part.name}]"


def _lines(part: ParadigmSource) -> list[LexiconLine]:
    return [*part.stems, *part.listed, *(line for ends in part.classes.values() for line in ends)]


def _lexicon(name: str, lines: list[LexiconLine], openers: frozenset[str]) -> list[str]:
    return ["", f"LEXICON {name}", *(_entry(line, openers) for line in lines)] if lines else []


def _entry(line: LexiconLine, openers: frozenset[str]) -> str:
    upper, lower = (_side(side, openers) for side in (line.upper, line.lower))
    gloss = f" ! {normalize(line.gloss)}" if line.gloss else ""
    return f"{upper}:{lower} {line.then or '#'} ;{gloss}"


def _side(symbols: Symbols, openers: frozenset[str]) -> str:
    text = "".join(_escaped(symbol) + "0" * (symbol in openers) for symbol in symbols)
    return f"%{text}" if text.startswith(_KEYWORDS) else text or "0"


def _escaped(symbol: str) -> str:
    return "".join(f"%{char}" if char.isascii() and not char.isalpha() else char for char in symbol)
