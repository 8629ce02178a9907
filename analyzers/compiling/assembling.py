"""Unites the compiled paradigms into one minimal transducer, reusing an earlier build's work.

After a correction to `most`, only the paradigm of `most` is compiled again. The paths of the
others, such as that of `strona`, are copied from the earlier analyzer.

The result equals a full build byte for byte, because a minimal automaton is unique except for the
numbering of its states, and sorting fixes that numbering.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pynini

from analyzers import Analyzer
from analyzers.compiling.fsts import FIRST_MARKER, minimal, to_fst, to_machine
from analyzers.compiling.paradigms import compile_paradigm
from analyzers.storage import grammar_json
from analyzers.storage.archive import ArchiveContents, zipped
from analyzers.storage.index import Index, ParadigmSection
from analyzers.storage.machine import Machine, Numbers, code_points, offsets
from learner.model.grammar import Grammar

# Part of every fingerprint. Raise it when the same paradigm would compile to other paths.
_COMPILER = b"2"


def assemble(grammar: Grammar, previous: Analyzer | None) -> ArchiveContents:
    head, *lines = grammar_json.lines(grammar)
    prints = [hashlib.sha256(_COMPILER + line).hexdigest() for line in lines]
    known = {old.fingerprint: old for old in previous.contents.index.sections} if previous else {}
    olds = [known.pop(fingerprint, None) for fingerprint in prints]
    changed = [paradigm for paradigm, old in zip(grammar.paradigms, olds, strict=True) if not old]
    parts = map(compile_paradigm, changed)

    sections: list[ParadigmSection] = []
    machines: list[Machine] = []
    kept: dict[str, int] = {}
    first = FIRST_MARKER
    for fingerprint, section in zip(prints, olds, strict=True):
        if section:
            kept[fingerprint] = first
        else:
            part = next(parts)
            section = replace(part.section, fingerprint=fingerprint)
            machines += [_shifted(transducer, first) for transducer in part.transducers]
        sections.append(section)
        first += len(section.endings)
    if previous and kept:
        machines.append(_kept_paths(previous.contents, kept))
    letters, (transducer, forward, backward) = _tabled(_united(machines))
    index = Index(grammar.name, grammar.orthography, letters, tuple(sections))
    return ArchiveContents(index, transducer, forward, backward, zipped(b"\n".join([head, *lines])))


def _shifted(transducer: bytes, first: int) -> Machine:
    """A paradigm's transducer, with its endings labelled from `first` on."""
    machine = to_machine(pynini.Fst.read_from_string(transducer))
    is_ending = machine.upper >= FIRST_MARKER
    return replace(machine, upper=machine.upper + is_ending * (first - FIRST_MARKER))


def _kept_paths(previous: ArchiveContents, kept: dict[str, int]) -> Machine:
    """The paths of the paradigms with these fingerprints, each with its new first ending."""
    labels = [0, *map(ord, previous.index.letters)]
    for section in previous.index.sections:
        first, count = kept.get(section.fingerprint), len(section.endings)
        labels += [-1] * count if first is None else range(first, first + count)
    old, label = previous.transducer, np.array(labels)
    rows = label[old.upper] >= 0
    upper, lower = label[old.upper[rows]], label[old.lower[rows]]
    return Machine(old.source[rows], upper, lower, old.target[rows], old.finals)


def _joined(machines: Sequence[Machine]) -> pynini.Fst:
    """Their union. No arc leads back to a start, so they can share one and need no empty arcs."""
    firsts = offsets(np.array([machine.states for machine in machines], np.intp))
    arcs, finals = [np.zeros((4, 0), np.intp)], [np.zeros(0, np.intp)]
    for one, first in zip(machines, firsts, strict=False):
        source = (one.source + first) * (one.source > 0)
        arcs.append(np.array([source, one.upper, one.lower, one.target + first]))
        finals.append(one.finals + first)
    source, upper, lower, target = np.concatenate(arcs, axis=1)
    return to_fst(Machine.of(source, upper, lower, target, np.concatenate(finals)))


def _united(machines: Sequence[Machine]) -> list[Machine]:
    """The transducer, and the automata of its forms from the left and from the right."""
    transducer = minimal(_joined(machines))
    forward = minimal(pynini.project(transducer, "output"))
    # The reverse of a deterministic automaton is minimal once it is deterministic (Brzozowski).
    backward = pynini.determinize(pynini.reverse(forward).rmepsilon())
    return [to_machine(fst.arcsort("ilabel").topsort()) for fst in (transducer, forward, backward)]


def _tabled(machines: list[Machine]) -> tuple[str, list[Machine]]:
    """The letters, and the machines with places in the symbol table for labels."""
    used = np.concatenate([machines[0].upper, machines[0].lower])
    counts = np.bincount(used[(used > 0) & (used < FIRST_MARKER)])
    letters = "".join(map(chr, np.flatnonzero(counts).tolist()))
    table = code_points(f"\0{letters}")

    def places(labels: Numbers) -> Numbers:
        beyond = np.maximum(labels - FIRST_MARKER, 0)
        return (np.searchsorted(table, labels) + beyond).astype(np.int32)

    return letters, [
        replace(machine, upper=places(machine.upper), lower=places(machine.lower))
        for machine in machines
    ]
