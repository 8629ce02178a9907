"""Learns one paradigm from its members: the affixes, the example pairs, and the rules (§5).

`telefon` gives the locative the suffix `-ie`. With `most` and its answer `moście` that makes the
pair `most+ie`, `mość+ie`, and such pairs are what the rules are learned from.
"""

import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from rapidfuzz.distance import Indel

from learner.description import Cell
from learner.grammar import Affix, Paradigm
from learner.grouping import Group
from learner.induction import induce, zones
from learner.occurrences import Example
from learner.rules import Cascade, Rule
from learner.script import Script
from learner.segmentation import Frame, Parts, cut, strip
from learner.tables import CITATION, Table

# A form that keeps less of the stem than this is another word, like `went`, and teaches no rule.
_KINSHIP = 0.5
# Pairs beyond this many repeat what the others say, and only cost time.
_MAX_PAIRS = 8000


def learn_paradigm(
    blank: Paradigm,
    group: Group,
    cells: Mapping[Cell, int],
    evidence: Mapping[str, Table],
    script: Script,
    known_rules: Mapping[str, tuple[Rule, ...]],
) -> Paradigm:
    """The blank paradigm with its affixes and rules, and no entries yet.

    `evidence` holds each member's forms that may support a rule. `known_rules` holds rules learned
    before, by fingerprint.
    """
    citation_frames = group.citation_frames()
    frames = _frames(group, citation_frames, cells, script)
    tables = [evidence[member.table.lexeme.id] for member in group.members]
    examples = list(_examples(tables, citation_frames, frames, cells, script))
    fingerprint = _fingerprint(examples, script)
    rules = known_rules.get(fingerprint)
    if rules is None:
        rules = _useful(induce(examples, script), examples, script)

    def affix(frame: Frame) -> Affix:
        return Affix(*map(script.coding.decode, frame))

    return replace(
        blank,
        affixes={cell: affix(frame) for cell, frame in frames.items()},
        citation_affixes=tuple(map(affix, citation_frames)),
        rules=rules,
        fingerprint=fingerprint,
    )


def _frames(
    group: Group, citation_frames: Sequence[Frame], cells: Mapping[Cell, int], script: Script
) -> dict[Cell, Frame]:
    """The primary example's affixes; for a cell that it has no answer in, the members' commonest."""
    frames = {}
    primary = group.members[0]
    for cell, column in cells.items():
        answers = [member.table.lexeme.answers.get(cell) for member in group.members]
        having = [member for member in group.members if column in member.frames]
        answering = [member for member in having if cell in member.table.lexeme.answers]
        if not having or (not answering and len([answer for answer in answers if answer]) > 1):
            continue
        if answering[:1] == [primary]:
            having = answering = [primary]
        alike = [m for m in answering or having if m.frames[CITATION] in citation_frames]
        counts = Counter(member.frames[column] for member in alike or having)
        frames[cell] = counts.most_common(1)[0][0]
    return frames


def _examples(
    tables: Sequence[Table],
    citation_frames: Sequence[Frame],
    frames: Mapping[Cell, Frame],
    cells: Mapping[Cell, int],
    script: Script,
) -> Iterator[Example]:
    count = 0
    for number, table in enumerate(tables):
        lexeme, stem = table.lexeme, strip(table.citation, citation_frames)
        for cell, frame in frames.items():
            if (form := table.forms.get(cells[cell])) is None:
                continue
            segmented = frame.around(stem)
            goal = _surface(segmented, form, script)
            if Indel.normalized_similarity(stem, goal.stem) >= _KINSHIP:
                tags = cell.union(lexeme.features)
                yield Example(number, tags, str(segmented), str(goal), cell in lexeme.answers)
                count += 1
        if count > _MAX_PAIRS:
            return


def _surface(segmented: Parts, form: str, script: Script) -> Parts:
    """The form with boundaries in it. A multigraph that only seems to span one is two symbols."""
    if script.orthography.letters and script.decode(str(segmented)) == script.decode(form):
        return segmented
    return cut(segmented, form, script)


def _useful(rules: Sequence[Rule], examples: Sequence[Example], script: Script) -> tuple[Rule, ...]:
    """Drops the rules that only ever half mend a form, which is listed all the same."""
    cascades = [Cascade([rule], script.coding) for rule in rules]
    useful: set[int] = set()
    for example in examples:
        if len(useful) == len(rules):
            break
        string, fired = example.segmented, []
        for index, cascade in enumerate(cascades):
            string, before = cascade.rewrite(string, example.tags), string
            if string != before:
                fired.append((index, zones(before)[1] != zones(string)[1]))
        ours, theirs = zones(string), zones(example.goal)
        if ours[::2] == theirs[::2]:
            # A second stem can stand in for the stem, and then the affixes' rules are still needed.
            useful.update(index for index, on_stem in fired if ours == theirs or not on_stem)
    return tuple(rule for index, rule in enumerate(rules) if index in useful)


def _fingerprint(examples: Sequence[Example], script: Script) -> str:
    orthography, decode = script.orthography, script.coding.decode
    classes = sorted((name, sorted(symbols)) for name, symbols in orthography.classes.items())
    digest = hashlib.sha256(repr((sorted(orthography.vowels), classes)).encode())
    for lexeme, tags, segmented, goal, answered in examples:
        digest.update(
            repr((lexeme, sorted(tags), decode(segmented), decode(goal), answered)).encode()
        )
    return digest.hexdigest()[:32]
