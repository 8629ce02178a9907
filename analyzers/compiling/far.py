"""Exports the analyzer and its layers as an OpenFst archive (FAR), for pynini and OpenGrm.

The archive's `analyzer` is the union over the paradigms `p1`, `p2`, …, each of which is made of:

    p1/lexicon                   lemma and tags  →  < m o s t + i e
    p1/rule001, p1/rule002, …    one rewrite rule each; `p1/cascade` is their composition
    p1/spelling                  < m o ś c + i e  →  moście
    p1/listed                    the listed forms, which bypass the three above

All share one symbol table, in which a character's label is its code point.
"""

import tempfile
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import numpy as np
import pynini
import pywrapfst

from analyzers.compiling.costly_rules import affordable
from analyzers.compiling.fsts import FIRST_MARKER, Builder, minimal, size, to_machine
from analyzers.compiling.lexicon import LexiconTransducers
from analyzers.compiling.rewriting import rewritten, rule_fsts
from analyzers.compiling.spelling import speller
from analyzers.lookup.analyzer import Analyzer
from analyzers.storage.symbols import FINAL, ArcChains, Symbols, symbol_arcs
from analyzers.translation import gettext
from learner.model.rules import PREFIX_END, SUFFIX_START

# A product of rules can grow exponentially. At this size it takes about a second to make.
MAX_CASCADE_ARCS = 100_000

_NAMES = {"": "<epsilon>", " ": "<space>", PREFIX_END: "[<]", SUFFIX_START: "[+]"}
_FIRST_LONG_SYMBOL = 0x110000


class _Labels(dict[str, int]):
    def __missing__(self, symbol: str) -> int:
        label = ord(symbol) if len(symbol) == 1 else _FIRST_LONG_SYMBOL + len(self)
        return self.setdefault(symbol, label)


def far(analyzer: Analyzer, notice: str, note: Callable[[str], None]) -> bytes:
    labels = _Labels({"": 0})
    fsts = {"analyzer": _analyzer(analyzer, labels)}
    for number, paradigm in enumerate(analyzer.grammar.paradigms, start=1):
        if (cheap := affordable(paradigm)) is not paradigm:
            note(
                gettext(
                    "%(name)s has rules that are too large to compile. "
                    "The forms that they change are listed instead.",
                    name=f"p{number}",
                )
            )
        layers = dict(_layers(LexiconTransducers(cheap, flat=True), labels))
        fsts |= {f"p{number}/{name}": fst for name, fst in layers.items()}
        if "rule001" in layers and "cascade" not in layers:
            note(
                gettext(
                    "%(name)s has no cascade, which would be too large. "
                    "Apply its rules one by one.",
                    name=f"p{number}",
                )
            )
    table = pywrapfst.SymbolTable("boas")
    for symbol, label in labels.items():
        table.add_symbol(_NAMES.get(symbol, symbol.replace(" ", "<space>")), label)
    for fst in fsts.values():
        fst.arcsort("olabel").set_input_symbols(table).set_output_symbols(table)
    if notice:
        fsts["credit"] = pynini.accep(pynini.escape(notice))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "analyzer.far")
        with pynini.Far(path, "w", far_type="sttable") as archive:
            for name in sorted(fsts):
                archive[name] = fsts[name]
        return path.read_bytes()


def _analyzer(analyzer: Analyzer, labels: _Labels) -> pynini.Fst:
    builder = Builder(states=FINAL + 1)
    for source, target, upper, lower in symbol_arcs(analyzer.contents, _tags, whole_letters=False):
        builder.arc(source, labels[upper], labels[lower], target)
    return minimal(builder.fst(FINAL))


def _layers(lexicon: LexiconTransducers, labels: _Labels) -> Iterator[tuple[str, pynini.Fst]]:
    section = lexicon.section("")
    tags = [_tags(section.tags(ending)) for ending in section.endings]
    markers = {label: (_marker(holding),) for holding, label in lexicon.markers.items()}

    def symbol(label: int) -> Symbols:
        return markers[label] if label >= FIRST_MARKER else lexicon.coding.decode(chr(label))

    def lemma(label: int) -> Symbols:
        return tags[label - FIRST_MARKER] if label >= FIRST_MARKER else tuple(symbol(label)[0])

    def letter(label: int) -> Symbols:
        return tags[label - FIRST_MARKER] if label >= FIRST_MARKER else (chr(label),)

    yield "listed", _relabelled(lexicon.listed, letter, letter, labels)
    yield "lexicon", _relabelled(lexicon.regular, lemma, symbol, labels)
    yield (
        "spelling",
        _relabelled(
            speller(rewritten(lexicon, rule_fsts(lexicon)), lexicon), symbol, letter, labels
        ),
    )
    rules = [_relabelled(rule, symbol, symbol, labels) for rule in rule_fsts(lexicon)]
    yield from ((f"rule{number:03}", rule) for number, rule in enumerate(rules, start=1))
    if rules and (cascade := _cascade(rules)) is not None:
        yield "cascade", cascade


def _cascade(rules: list[pynini.Fst]) -> pynini.Fst | None:
    product = rules[0].copy()
    for rule in rules[1:]:
        product = pynini.compose(product, rule)
        if size(product) > MAX_CASCADE_ARCS:
            return None
        product = minimal(product)
    return product


def _relabelled(
    fst: pynini.Fst,
    upper: Callable[[int], Symbols],
    lower: Callable[[int], Symbols],
    labels: Mapping[str, int],
) -> pynini.Fst:
    machine = to_machine(fst)
    chains = ArcChains(machine.states)
    arcs = np.array([machine.source, machine.target, machine.upper, machine.lower]).T.tolist()
    for source, target, above, below in arcs:
        chains.add(source, target, upper(above) if above else (), lower(below) if below else ())
    builder = Builder(chains.states)
    for source, target, above, below in chains.arcs:
        builder.arc(source, labels[above], labels[below], target)
    return builder.fst(*machine.finals.tolist())


def _tags(tags: Symbols) -> Symbols:
    return tuple(f"+{tag}" for tag in tags)


def _marker(holding: frozenset[frozenset[str]]) -> str:
    """Names the rules' conditions that hold for a form, as `[if:PL,DEF;SG]`."""
    return f"[if:{','.join(sorted(';'.join(sorted(tags)) for tags in holding if tags))}]"
