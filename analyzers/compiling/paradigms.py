"""Compiles one paradigm: its lexicon, composed with its rules, and spelled out as text.

The paradigm of `telefon` gives transducers that pair `telefon`, `most` and its other lemmas with
their forms, and a `ParadigmSection` that says what their labels stand for. The result depends on no
other paradigm, so a later build can keep it.
"""

from dataclasses import dataclass, replace

import pynini

from analyzers.compiling.costly_rules import affordable
from analyzers.compiling.fsts import size
from analyzers.compiling.lexicon import LexiconTransducers
from analyzers.compiling.rewriting import rewritten, rule_fsts
from analyzers.compiling.spelling import spelled
from analyzers.storage.index import ParadigmSection, Size
from learner.model.grammar import Paradigm


@dataclass(frozen=True)
class CompiledParadigm:
    section: ParadigmSection
    transducers: tuple[bytes, ...]
    """Those of the regular and of the listed forms, in OpenFst's format."""


def compile_paradigm(paradigm: Paradigm) -> CompiledParadigm:
    """Its section has no fingerprint yet."""
    lexicon = LexiconTransducers(affordable(paradigm))
    rules = list(rule_fsts(lexicon))
    sizes = {"lexicon": _size(lexicon.regular), "listed": _size(lexicon.listed)}
    sizes["rules"] = _size(*rules)
    regular = spelled(rewritten(lexicon, rules), lexicon.coding)
    section = replace(lexicon.section(""), sizes=sizes | {"composed": _size(regular)})
    return CompiledParadigm(section, (regular.write_to_string(), lexicon.listed.write_to_string()))


def _size(*fsts: pynini.Fst) -> Size:
    return Size(sum(fst.num_states() for fst in fsts), sum(map(size, fsts)))
