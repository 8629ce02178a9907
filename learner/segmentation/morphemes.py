"""Splits whole affixes into morphemes, by taking them off at either end (§5.4).

Every plural of `ev` has `ler` next to the stem, so that comes off as the plural. Then every first
person has `im` there, and every locative `de`. One value is tried before two together, and a value
that every cell bears out before one that leaves exceptions. All is read from the stem outwards.

`um` in `kol-um` and `ım` in `kol-lar-ım` are one morpheme, since the vowel before them tells which.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations
from typing import NamedTuple

from learner.model.description import Cell
from learner.symbols.alignment import shared_start
from learner.symbols.script import VOWEL, Script

_MOST_VALUES = 3
# The largest share of its cells that a morpheme may make exceptions of.
_MISFITS = 0.25
# In place of a number of misfits: the round for values that only one cell has.
_ALONE = -1
# In fewer cells, the next morphemes may all begin alike by chance, as `-de` and `-den` do.
_SURE = 4
# Stands for every vowel, where allomorphs are looked for. No word holds a control character.
_ANY_VOWEL = "\x04"


@dataclass(eq=False)
class Piece:
    """A morpheme, and how it is spelled in each cell that has it."""

    tags: tuple[str, ...]
    form: str
    spellings: Mapping[Cell, str]
    special: list["Piece"] = field(default_factory=list)
    """Those that take its place in cells with further values."""


@dataclass(slots=True)
class _Rest:
    """What is left of one cell's affix: `text` from `start` to `end`. `stem` symbols come first."""

    cell: Cell
    text: str
    blurred: str
    stem: int
    start: int
    end: int
    lost: bool = False


class _Match(NamedTuple):
    rest: _Rest
    start: int
    end: int


class _Find(NamedTuple):
    tags: tuple[str, ...]
    rests: list[_Rest]
    matches: list[_Match]
    inner: bool
    """At the stem's end of the affixes."""

    def sureness(self) -> tuple[bool, bool, int, int]:
        """Letters shared by chance are few, and are never all that is left of an affix."""
        whole = any((start, end) == (rest.start, rest.end) for rest, start, end in self.matches)
        longest = max(end - start for _, start, end in self.matches)
        sure = len(self.matches) >= _SURE
        return whole, sure and self.inner, longest * (sure and not whole), len(self.matches)


_Candidate = tuple[tuple[str, ...], list[_Rest]]


def split_affixes(
    affixes: Mapping[Cell, tuple[str, str]], script: Script | None
) -> tuple[list[Piece], set[Cell]]:
    """The morphemes from the stem outwards, and the cells whose affixes they do not make up.

    Each affix comes after the stem that it was seen with. With no script there are no allomorphs.
    """
    splitter = _AffixSplitter(affixes, script)
    splitter.run()
    return splitter.pieces(), {r.cell for r in splitter.rests if r.lost or r.start < r.end}


class _AffixSplitter:
    def __init__(self, affixes: Mapping[Cell, tuple[str, str]], script: Script | None) -> None:
        self._script = script
        self.rests = [
            _Rest(
                cell,
                stem + affix,
                self._blur(stem + affix),
                len(stem),
                len(stem),
                len(stem + affix),
            )
            for cell, (stem, affix) in affixes.items()
        ]
        self._stem = Counter(stem for stem, _ in affixes.values()).most_common(1)[0][0]
        self._inner: list[Piece] = []
        self._outer: list[Piece] = []
        self._candidates = cache(self._find_candidates)

    def run(self) -> None:
        self._take_single_values()
        few = [1 << power for power in range(int(len(self.rests) * _MISFITS).bit_length())]
        rounds = [
            *((1, n) for n in few),
            (1, _ALONE),
            (2, 0),
            (2, len(self.rests)),
            (_MOST_VALUES, 0),
        ]
        for size, misfits in rounds:
            if all(rest.lost or rest.start == rest.end for rest in self.rests):
                return
            for candidate in self._candidates(size):
                if find := max(self._finds(candidate, misfits), key=_Find.sureness, default=None):
                    self._commit(find)
                    self._take_single_values()

    def pieces(self) -> list[Piece]:
        """Two pieces in a row that carry the same values are one."""
        pieces: list[Piece] = []
        for piece in (*self._inner, *reversed(self._outer)):
            for at in reversed(range(len(pieces))):
                last = pieces[at]
                if last.tags == piece.tags:
                    both = last.spellings.keys() & piece.spellings.keys()
                    spellings = {
                        cell: last.spellings[cell] + piece.spellings[cell] for cell in both
                    }
                    piece = Piece(piece.tags, pieces.pop(at).form + piece.form, spellings)
                if not last.spellings.keys().isdisjoint(piece.spellings):
                    break
            pieces.append(piece)
        return pieces

    def _take_single_values(self) -> None:
        """Those that need no exception, the surest first."""
        while finds := [find for one in self._candidates(1) for find in self._finds(one, 0)]:
            self._commit(max(finds, key=_Find.sureness))

    def _find_candidates(self, size: int) -> list[_Candidate]:
        """Sets of so many values with their cells, the commonest first.

        Values that always go together count as one, and the morpheme carries them all.
        """
        if size == 1:
            having = defaultdict(list)
            for rest in self.rests:
                for tag in rest.cell:
                    having[tag].append(rest)
            together: dict[tuple[int, ...], list[str]] = defaultdict(list)
            for tag, rests in having.items():
                together[tuple(map(id, rests))].append(tag)
            found = [(tuple(tags), having[tags[0]]) for tags in together.values()]
        else:
            singles = [pair for pair in self._candidates(1) if len(pair[1]) < len(self.rests)]
            groups: dict[tuple[int, ...], list[_Rest]] = defaultdict(list)
            for rest in self.rests:
                own = [at for at, (tags, _) in enumerate(singles) if tags[0] in rest.cell]
                for group in combinations(own, size):
                    groups[group].append(rest)
            found = [
                (tuple(tag for at in group for tag in singles[at][0]), rests)
                for group, rests in groups.items()
                if len(rests) > 1
            ]
        return sorted(found, key=lambda candidate: -len(candidate[1]))

    def _finds(self, candidate: _Candidate, misfits: int) -> Iterator[_Find]:
        """At each end, the morpheme that all but so many of the cells have."""
        tags, rests = candidate[0], [rest for rest in candidate[1] if not rest.lost]
        needed = len(rests) - min(max(misfits, 0), int(len(rests) * _MISFITS))
        left = [rest for rest in rests if rest.start < rest.end]
        if not left or len(left) < needed or (len(rests) == 1) != (misfits == _ALONE):
            return
        for inner in (True, False):
            for matches in map(self._predictable, self._matches(left, inner, needed)):
                if len(matches) >= needed:
                    yield _Find(tags, rests, matches, inner)
                    break

    def _matches(self, rests: list[_Rest], inner: bool, needed: int) -> Iterator[list[_Match]]:
        """What enough of the cells have at one end, the longest first."""
        by_symbol = defaultdict(list)
        for rest in rests:
            by_symbol[rest.blurred[rest.start if inner else rest.end - 1]].append(rest)
        most = max(by_symbol.values(), key=len)
        if len(most) >= needed:
            texts = [rest.blurred[rest.start : rest.end][:: 1 if inner else -1] for rest in most]
            for size in range(_shared(texts), 0, -1):
                yield [
                    _Match(r, r.start, r.start + size) if inner else _Match(r, r.end - size, r.end)
                    for r in most
                ]
        elif inner and self._script and len(by_symbol) == 2 and len(rests) >= _SURE:
            yield from _with_other_start(*by_symbol.values())

    def _predictable(self, matches: list[_Match]) -> list[_Match]:
        """The most matches whose spelling follows from the symbol or the vowel before them."""
        if not (script := self._script) or len(set(map(_spelling, matches))) == 1:
            return matches
        edges = {match.rest.blurred[match.start : match.end] for match in matches}
        if len(edges) > 1:
            drops = len(set(map(len, edges))) > 1

            def neighbour(match: _Match) -> str:
                symbol = match.rest.text[match.start - 1]
                return script.skeleton(symbol) if drops else symbol

            matches = _agreeing(matches, neighbour, lambda m: m.rest.blurred[m.start : m.end])

        def vowel(match: _Match) -> tuple[str, str]:
            rest, start, end = match
            return rest.blurred[start:end], script.vowels(rest.text[:start])[-1:]

        return _agreeing(matches, vowel, _spelling)

    def _commit(self, find: _Find) -> None:
        tags, rests, matches, inner = find
        spellings = {match.rest.cell: _spelling(match) for match in matches}
        for rest in rests:
            rest.lost = rest.cell not in spellings
        for rest, start, end in matches:
            rest.start, rest.end = (end, rest.end) if inner else (rest.start, start)
        # One word's spellings agree with each other. The cells that nobody has answered are mostly
        # long chains, so those count for more.
        votes: Counter[str] = Counter()
        for match in [m for m in matches if m.rest.text.startswith(self._stem)] or matches:
            votes[_spelling(match)] += 1 + match.start - match.rest.stem
        form = votes.most_common(1)[0][0]
        (self._inner if inner else self._outer).append(Piece(tags, form, spellings))

    def _blur(self, text: str) -> str:
        if self._script is None:
            return text
        kinds = zip(text, self._script.skeleton(text), strict=True)
        return "".join([_ANY_VOWEL if kind == VOWEL else code for code, kind in kinds])


def _with_other_start(one: list[_Rest], other: list[_Rest]) -> Iterator[list[_Match]]:
    """Allomorphs that differ in their first symbol, as `de` and `te` or `im` and `m` do."""
    found = []
    for skipped in ((1, 1), (1, 0), (0, 1)):
        starts = [(r, r.start + n) for rs, n in zip((one, other), skipped, strict=True) for r in rs]
        shared = _shared([rest.blurred[at : rest.end] for rest, at in starts])
        found += [(size, starts) for size in range(1, shared + 1)]
    for size, starts in sorted(found, key=lambda pair: -pair[0]):
        yield [_Match(rest, rest.start, at + size) for rest, at in starts]


def _agreeing(
    matches: list[_Match], context: Callable[[_Match], object], shape: Callable[[_Match], str]
) -> list[_Match]:
    """The matches that have the commonest shape for their context."""
    pairs = [(context(match), shape(match)) for match in matches]
    usual = dict(pair for pair, _ in reversed(Counter(pairs).most_common()))
    return [m for m, (before, own) in zip(matches, pairs, strict=True) if usual[before] == own]


def _spelling(match: _Match) -> str:
    return match.rest.text[match.start : match.end]


def _shared(texts: list[str]) -> int:
    return shared_start(min(texts), max(texts))
