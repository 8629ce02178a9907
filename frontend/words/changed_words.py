"""The other words whose forms changed when Boas relearned from an answer.

The table editor reports them as "This also changed 3 other words", with a few examples.
"""

from dataclasses import dataclass

from analyzers import Analyzer
from boas.builds import cache
from boas.builds.models import Build
from boas.elicitation.models import Lexeme
from learner.model.description import Cell

_SHOWN = 6
# Comparing a word's two tables takes a few milliseconds. Past this many, the builds are believed.
_RECOUNTED = 50


@dataclass(frozen=True)
class ChangeExample:
    lexeme: int
    lemma: str
    before: str
    after: str


@dataclass(frozen=True)
class ChangedWords:
    count: int
    examples: list[ChangeExample]


def changed_words_since(number: int, latest: Build, edited: Lexeme) -> ChangedWords:
    """The other words whose forms differ between the build with that number and the latest."""
    builds = edited.language.builds
    later = builds.filter(number__gt=number, number__lte=latest.number)
    changed = dict.fromkeys(key for keys in later.values_list("changed", flat=True) for key in keys)
    changed.pop(str(edited.pk), None)
    earlier = builds.filter(number=number).first() if changed else None
    if earlier is None:
        return ChangedWords(len(changed), [])
    old, new = cache.analyzer(earlier), cache.analyzer(latest)
    # A word that one of several builds changed, another may have changed back.
    recount = latest.number > number + 1 and len(changed) <= _RECOUNTED
    words = edited.language.lexemes.filter(pk__in=list(changed)[: None if recount else _SHOWN])
    examples = [example for word in words if (example := _example(old, new, word))]
    return ChangedWords(len(examples) if recount else len(changed), examples[:_SHOWN])


def _example(old: Analyzer, new: Analyzer, word: Lexeme) -> ChangeExample | None:
    was, now = _table(old, word), _table(new, word)
    for cell in (*now, *was) if was and now else ():
        before, after = (" / ".join(table.get(cell, ())) for table in (was, now))
        if before != after:
            return ChangeExample(word.pk, word.lemma, before, after)
    return None


def _table(analyzer: Analyzer, word: Lexeme) -> dict[Cell, list[str]]:
    table: dict[Cell, list[str]] = {}
    for found in analyzer.table(word.lemma):
        if found.lexeme == str(word.pk):
            table.setdefault(found.cell, []).append(found.form)
    return table
