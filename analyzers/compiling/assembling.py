"""The union of a grammar's paradigms, in the one form that does not depend on how it was reached.

A minimal automaton is unique but for the numbers of its states, and sorting settles those. So a
build that keeps paths from an earlier one equals a full build byte for byte.
"""

import hashlib
from dataclasses import replace

import numpy as np
import pynini

from analyzers import grammar_json
from analyzers.archive import Contents, zipped
from analyzers.compiling.fsts import FIRST_MARKER, minimal, to_fst, to_machine
from analyzers.compiling.lexicon import Lexicon
from analyzers.compiling.rewriting import rewritten
from analyzers.compiling.spelling import spelled
from analyzers.index import Index, Section
from analyzers.machine import Machine, Numbers, code_points
from learner.grammar import Grammar

# Part of every fingerprint. Raise it when the same paradigm would compile to other paths.
_COMPILER = b"1"


def assemble(grammar: Grammar, previous: Contents | None) -> Contents:
    lines = grammar_json.lines(grammar)
    known = {old.fingerprint: old for old in previous.index.sections} if previous else {}
    sections: list[Section] = []
    parts: list[pynini.Fst] = []
    kept: dict[str, int] = {}
    first = FIRST_MARKER
    for paradigm, line in zip(grammar.paradigms, lines[1:], strict=True):
        fingerprint = hashlib.sha256(_COMPILER + line).hexdigest()
        if section := known.pop(fingerprint, None):
            kept[fingerprint] = first
        else:
            lexicon = Lexicon(paradigm)
            section = lexicon.section(fingerprint)
            parts += [_shifted(part, section, first) for part in _compiled(lexicon)]
        sections.append(section)
        first += len(section.endings)
    if previous and kept:
        parts.append(_kept_paths(previous, kept))
    letters, machines = _tabled(_united(parts))
    index = Index(grammar.name, grammar.orthography, letters, tuple(sections))
    transducer, forward, backward = machines
    return Contents(index, transducer, forward, backward, zipped(b"\n".join(lines)))


def _compiled(lexicon: Lexicon) -> list[pynini.Fst]:
    return [spelled(rewritten(lexicon), lexicon.coding), lexicon.listed]


def _shifted(fst: pynini.Fst, section: Section, first: int) -> pynini.Fst:
    """A paradigm's transducer, with its endings labelled from `first` on."""
    pairs = [(FIRST_MARKER + number, first + number) for number in range(len(section.endings))]
    return fst.relabel_pairs(ipairs=pairs) if pairs else fst


def _kept_paths(previous: Contents, kept: dict[str, int]) -> pynini.Fst:
    """The paths of the paradigms with these fingerprints, each with its new first ending."""
    labels = [0, *map(ord, previous.index.letters)]
    for section in previous.index.sections:
        first, count = kept.get(section.fingerprint), len(section.endings)
        labels += [-1] * count if first is None else range(first, first + count)
    old, label = previous.transducer, np.array(labels)
    rows = label[old.upper] >= 0
    upper, lower = label[old.upper[rows]], label[old.lower[rows]]
    return to_fst(Machine(old.source[rows], upper, lower, old.target[rows], old.finals))


def _united(parts: list[pynini.Fst]) -> list[Machine]:
    """The transducer, and the automata of its forms from the left and from the right."""
    transducer = minimal(pynini.Fst().union(*parts))
    forward = minimal(pynini.project(transducer, "output"))
    backward = minimal(pynini.reverse(forward))
    return [to_machine(fst.arcsort("ilabel").topsort()) for fst in (transducer, forward, backward)]


def _tabled(machines: list[Machine]) -> tuple[str, list[Machine]]:
    """The letters, and the machines with places in the symbol table for labels."""
    used = np.union1d(machines[0].upper, machines[0].lower)
    letters = "".join(map(chr, used[(used > 0) & (used < FIRST_MARKER)].tolist()))
    table = code_points(f"\0{letters}")

    def places(labels: Numbers) -> Numbers:
        beyond = np.maximum(labels - FIRST_MARKER, 0)
        return (np.searchsorted(table, labels) + beyond).astype(np.int32)

    return letters, [
        replace(machine, upper=places(machine.upper), lower=places(machine.lower))
        for machine in machines
    ]
