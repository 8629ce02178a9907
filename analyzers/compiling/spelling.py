"""Turns the lower side of a transducer from the learner's symbols into ordinary text.

`< k o sz + a ◌́` becomes `koszá`: boundaries are erased, multigraphs are spelled out, and marks are
composed with their bases as in Unicode's NFC. A form of which nothing is left is dropped. This does
to a whole transducer what `learner.model.rules.spell` does to one string.
"""

import numpy as np
import pynini

from analyzers.compiling.fsts import FIRST_MARKER, Builder, minimal, to_machine
from analyzers.compiling.lexicon import LexiconTransducers
from analyzers.storage.machine import Machine
from analyzers.storage.symbols import attaches
from learner.model.orthography import join
from learner.model.rules import BOUNDARIES, Coding


def spelled(fst: pynini.Fst, coding: Coding) -> pynini.Fst:
    """The transducer with code points for letters on both sides, and no markers below."""
    machine = to_machine(fst)
    lower = np.minimum(machine.lower, FIRST_MARKER)
    lower[np.isin(lower, [ord(boundary) for boundary in BOUNDARIES])] = 0
    machine = Machine(machine.source, machine.upper, lower, machine.target, machine.finals)
    letters = _spelled_out(machine, coding)
    return minimal(pynini.compose(letters, _joiner(_clusters(letters))))


def speller(fst: pynini.Fst, lexicon: LexiconTransducers) -> pynini.Fst:
    """The same step as a transducer of its own, to be composed with this one."""
    builder = Builder(states=2)
    for symbol in sorted(lexicon.symbols):
        builder.path(0, lexicon.coding.encode([symbol]), "" if symbol in BOUNDARIES else symbol, 0)
    for marker in lexicon.markers.values():
        builder.arc(0, marker, FIRST_MARKER, 1)
    letters = builder.fst(1)
    return minimal(pynini.compose(letters, _joiner(_clusters(pynini.compose(fst, letters)))))


def _spelled_out(machine: Machine, coding: Coding) -> pynini.Fst:
    """Each arc that has a symbol of several characters becomes a chain."""
    labels = np.unique(np.concatenate([machine.upper, machine.lower])).tolist()
    texts = {label: coding.decode(chr(label))[0] for label in labels if label < FIRST_MARKER}
    coded = [label for label, text in texts.items() if text != chr(label)]
    long = np.isin(machine.upper, coded) | np.isin(machine.lower, coded)
    arcs = np.array([machine.source, machine.upper, machine.lower, machine.target])
    builder = Builder(machine.states)
    builder.arcs(arcs[:, ~long])
    for source, upper, lower, target in arcs[:, long].T.tolist():
        builder.path(source, texts[upper], texts[lower], target)
    return builder.fst(*machine.finals.tolist())


def _clusters(fst: pynini.Fst) -> set[str]:
    """Each character on the lower side, and each run of marks there, with and without its base."""
    machine = to_machine(fst)
    letters = {
        label: chr(label) for label in np.unique(machine.lower).tolist() if _is_letter(label)
    }
    marks = [label for label, letter in letters.items() if attaches(letter)]
    clusters = set(letters.values())
    if not marks:
        return clusters
    forms = to_machine(pynini.project(fst, "output").rmepsilon())
    following: dict[int, list[tuple[str, int]]] = {}
    arcs = np.array([forms.source, forms.lower, forms.target])
    for source, mark, target in arcs[:, np.isin(forms.lower, marks)].T.tolist():
        following.setdefault(source, []).append((chr(mark), target))
    before_marks = arcs[1:, np.isin(forms.target, list(following))]
    runs = {(chr(label), state) for label, state in before_marks.T.tolist()}
    while runs:
        runs = {(run + mark, to) for run, state in runs for mark, to in following.get(state, ())}
        clusters.update(run for run, _ in runs)
    return clusters


def _joiner(clusters: set[str]) -> pynini.Fst:
    """Maps one or more clusters to their NFC, and erases the marker after them."""
    start, inside, end = 0, 1, 2
    builder = Builder(states=3)
    for cluster in sorted(clusters):
        builder.path(start, cluster, join([cluster]), inside)
        if not attaches(cluster[0]):
            builder.path(inside, cluster, join([cluster]), inside)
    builder.arc(inside, FIRST_MARKER, 0, end)
    return minimal(builder.fst(end))


def _is_letter(label: int) -> bool:
    return 0 < label < FIRST_MARKER
