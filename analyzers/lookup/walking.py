"""Looks one string up in the transducer by depth-first search, from either side.

Reading `moście` on the lower side writes `most` on the upper, and arrives at the ending for
`N;LOC;SG`: that is analysis. Reading `most` on the upper side writes each of its forms, with its
ending: that is generation. `analyzers.storage.index` says what an ending's number stands for.
"""

from analyzers.errors import damaged
from analyzers.storage.index import Index
from analyzers.storage.machine import Machine

# A real table of 4,096 cells takes some 50,000 steps. Only a forged file branches for ever.
MAX_STEPS = 5_000_000

Path = tuple[str, int]
"""The letters on the other side, and the number of the ending."""
_Moves = list[tuple[str, int]]
_State = tuple[dict[str, _Moves], _Moves, list[int]]


class Walker:
    """Reads one side and writes the other. A state is unpacked when it is first reached."""

    def __init__(self, machine: Machine, index: Index, *, from_lemma: bool) -> None:
        self._first, self._targets = machine.first.data, machine.target.data
        self._upper, self._lower = machine.upper.data, machine.lower.data
        self._from_lemma = from_lemma
        self._index = index
        self._letters = ["", *index.letters]
        self._states: list[_State | None] = [None] * machine.states

    def paths(self, text: str) -> list[Path]:
        """Every path that spells the text, in order."""
        found: set[Path] = set()
        states, size = self._states, len(text)
        stack = [(0, 0, "")]
        for _ in range(MAX_STEPS):
            if not stack:
                return sorted({*map(self._moved, found)} if self._index.steps else found)
            state, at, written = stack.pop()
            # Most states leave one way on, which is followed here without the stack.
            while True:
                reading, silent, endings = states[state] or self._unpack(state)
                for letter, target in silent:
                    stack.append((target, at, written + letter))
                if at == size:
                    for ending in endings:
                        found.add((written, ending))
                    break
                moves = reading.get(text[at], [])
                at += 1
                if len(moves) != 1:
                    for letter, target in moves:
                        stack.append((target, at, written + letter))
                    break
                [(letter, state)] = moves
                written += letter
        raise damaged("a word has too many paths")

    def _moved(self, path: Path) -> Path:
        """A step is written as its number between nulls, which no word holds."""
        pieces = path[0].split("\0")
        return "".join(pieces[::2]), self._index.move(path[1], sum(map(int, pieces[1::2])))

    def _unpack(self, state: int) -> _State:
        letters, steps = self._letters, self._index.steps
        reading: dict[str, _Moves] = {}
        endings = []
        for row in range(self._first[state], self._first[state + 1]):
            upper, lower, target = self._upper[row], self._lower[row], self._targets[row]
            if upper >= len(letters) and not (steps and steps[upper - len(letters)]):
                endings.append(upper - len(letters))
            elif upper >= len(letters):
                reading.setdefault("", []).append((f"\0{steps[upper - len(letters)]}\0", target))
            else:
                read, written = (upper, lower) if self._from_lemma else (lower, upper)
                reading.setdefault(letters[read], []).append((letters[written], target))
        unpacked = self._states[state] = (reading, reading.pop("", []), endings)
        return unpacked
