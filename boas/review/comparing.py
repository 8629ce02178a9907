"""What differs between two grammars, as plain data: for a preview, and between builds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from boas.builds import comparisons
from boas.builds.changes import changed_forms
from boas.builds.models import Build
from boas.jobs.models import Job
from learner.display.notation import rule_parts, show_affix, slot_parts
from learner.model.grammar import Grammar, Paradigm

COMPARE = "compare-grammars"
SHOWN = 200


@dataclass(frozen=True)
class DiffLine:
    parts: tuple[str, ...]
    """Joined with spaces, they are the notation of a rule or a slot."""
    status: str
    """kept, added, removed or moved."""


@dataclass(frozen=True)
class AffixChange:
    cell: str
    before: str
    after: str
    """Either is empty where the paradigm does not have the cell."""


@dataclass(frozen=True)
class ParadigmChange:
    id: str
    name: str
    status: str
    """added, removed or changed."""
    old_name: str
    rules: list[DiffLine]
    """All of its rules, old and new, if any differ."""
    slots: list[DiffLine]
    """Likewise."""
    affixes: list[AffixChange]
    words: tuple[int, int]
    listed: tuple[int, int]
    """These two are counts, before and after."""


@dataclass(frozen=True)
class FormChange:
    lexeme: str
    lemma: str
    cell: str
    before: tuple[str, ...]
    after: tuple[str, ...]


@dataclass(frozen=True)
class Words:
    count: int
    lemmas: list[str]
    """The first few."""


@dataclass(frozen=True)
class Comparison:
    paradigms: list[ParadigmChange]
    forms: list[FormChange]
    """One page of the `total`."""
    total: int
    words: int
    """How many lexemes the changed forms belong to."""
    added: Words
    removed: Words


def request_comparison(old: Build, new: Build, start: int = 0, size: int | None = None) -> Job:
    """The job whose result is `compare` of two builds' grammars. For small ones it is done."""
    return comparisons.comparison(COMPARE, old, new, {"start": start, "size": size})


def compare(old: Grammar, new: Grammar, start: int = 0, size: int | None = None) -> Comparison:
    """`start` is the number of changed forms to pass over, for a page of `size` of them."""
    size = SHOWN if size is None else size
    forms, lexemes, total = [], set(), 0
    for total, change in enumerate(changed_forms(old, new), 1):
        lexemes.add(change.lexeme)
        if start < total <= start + size:
            lemma, cell = change.lemma, str(change.cell)
            forms.append(FormChange(change.lexeme, lemma, cell, change.before, change.after))
    paradigms = list(_paradigms(old, new))
    return Comparison(paradigms, forms, total, len(lexemes), _only(new, old), _only(old, new))


def _only(grammar: Grammar, other: Grammar) -> Words:
    lemmas = [entry.lemma for _, entry in grammar.entries() if entry.id not in other.by_id]
    return Words(len(lemmas), lemmas[:SHOWN])


def _paradigms(old: Grammar, new: Grammar) -> Iterator[ParadigmChange]:
    before, after = ({p.id: p for p in grammar.paradigms} for grammar in (old, new))
    for key, known in {**before, **after}.items():
        blank = Paradigm(key, known.name, known.pos, "", {}, (), ())
        was, now = before.get(key, blank), after.get(key, blank)
        status = "added" if key not in before else "changed" if key in after else "removed"
        change = ParadigmChange(
            key,
            now.name,
            status,
            was.name,
            _lines(*([tuple(rule_parts(rule)) for rule in p.rules] for p in (was, now))),
            _lines(*([tuple(slot_parts(slot)) for slot in p.slots] for p in (was, now))),
            list(_affixes(was, now)) if status == "changed" else [],
            (len(was.entries), len(now.entries)),
            (_listed(was), _listed(now)),
        )
        counted = len(set(change.words)) > 1 or len(set(change.listed)) > 1
        if counted or change.rules or change.slots or change.affixes or was.name != now.name:
            yield change


def _lines(old: Sequence[tuple[str, ...]], new: Sequence[tuple[str, ...]]) -> list[DiffLine]:
    lines = []
    for kind, i, i_end, j, j_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        lines += [DiffLine(rule, "removed") for rule in old[i:i_end] if rule not in new]
        lines += [
            DiffLine(rule, "kept" if kind == "equal" else "moved" if rule in old else "added")
            for rule in new[j:j_end]
        ]
    return lines if old != new else []


def _affixes(old: Paradigm, new: Paradigm) -> Iterator[AffixChange]:
    for cell in {**new.affixes, **old.affixes}:
        before, after = (
            show_affix(p.affixes[cell]) if cell in p.affixes else "" for p in (old, new)
        )
        if before != after:
            yield AffixChange(str(cell), before, after)


def _listed(paradigm: Paradigm) -> int:
    return sum(len(entry.listed) for entry in paradigm.entries)
