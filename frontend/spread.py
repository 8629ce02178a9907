"""What relearning changed in the other words."""

from dataclasses import dataclass

from boas.builds import cache
from boas.builds.models import Build
from boas.elicitation.models import Lexeme
from learner.grammar import Grammar

_SHOWN = 6
# Comparing a word's two tables takes about a millisecond. Past this many, the builds are believed.
_RECOUNTED = 100


@dataclass(frozen=True)
class Example:
    lexeme: int
    lemma: str
    before: str
    after: str


@dataclass(frozen=True)
class Spread:
    count: int
    examples: list[Example]


def spread_since(number: int, latest: Build, edited: Lexeme) -> Spread:
    """The other words whose forms differ between the build with that number and the latest."""
    builds = edited.language.builds
    later = builds.filter(number__gt=number, number__lte=latest.number)
    changed = dict.fromkeys(key for keys in later.values_list("changed", flat=True) for key in keys)
    changed.pop(str(edited.pk), None)
    earlier = builds.filter(number=number).first() if changed else None
    if earlier is None:
        return Spread(len(changed), [])
    old, new = cache.grammar(earlier), cache.grammar(latest)
    # A word that one of several builds changed, another may have changed back.
    recount = latest.number > number + 1 and len(changed) <= _RECOUNTED
    keys = list(changed) if recount else list(changed)[:_SHOWN]
    examples = [example for key in keys if (example := _example(old, new, key))]
    return Spread(len(examples) if recount else len(changed), examples[:_SHOWN])


def _example(old: Grammar, new: Grammar, key: str) -> Example | None:
    if key not in old.by_id or key not in new.by_id:
        return None
    (was, old_entry), (now, entry) = old.by_id[key], new.by_id[key]
    for cell in (*now.cells(entry), *was.cells(old_entry)):
        before, after = was.forms(old_entry, cell), now.forms(entry, cell)
        if before != after:
            return Example(int(key), entry.lemma, " / ".join(before), " / ".join(after))
    return None
