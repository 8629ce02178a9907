"""Error-tolerant recognition (Oflazer 1996; §5.3): the forms within a few edits of a word.

An edit inserts, deletes or replaces a character, or swaps two neighbours. `mościr` is one from
`moście`. The search walks the automaton of forms and spends edits on the way. Edits near the start
are the costly ones, for that is where the automaton branches. But of `k` edits, either the first
half of the word has at most `k // 2`, or the second has at most `(k - 1) // 2`. So two narrow
searches, one from each end, find all that one wide search would (Mihov and Schulz 2004).
"""

from analyzers.errors import AnalyzerError
from analyzers.storage.machine import Machine

# At four edits a short word is near most other short words.
MAX_DISTANCE = 3


def check_distance(distance: int) -> None:
    if not 0 <= distance <= MAX_DISTANCE:
        raise AnalyzerError(f"The distance must be from 0 to {MAX_DISTANCE}, not {distance}.")


class Recognizer:
    """Finds near forms in the automata of the forms spelled forward and backward."""

    def __init__(self, forward: Machine, backward: Machine, letters: str) -> None:
        self._forward = _Automaton(forward, letters)
        self._backward = _Automaton(backward, letters)

    def within(self, word: str, distance: int) -> dict[str, int]:
        """Each form at most that far from the word, with how far it is."""
        half = (len(word) + 1) // 2
        found = self._forward.search(word, distance, half, distance // 2)
        if distance:
            rest = len(word) - half
            mirrored = self._backward.search(word[::-1], distance, rest, (distance - 1) // 2)
            for form, edits in mirrored.items():
                found[form[::-1]] = min(edits, found.get(form[::-1], edits))
        return found


class _Automaton(dict[int, dict[str, int]]):
    """Each state's arcs by letter, unpacked when the state is first reached."""

    def __init__(self, machine: Machine, letters: str) -> None:
        self._first = machine.first.data
        self._labels, self._targets = machine.lower.data, machine.target.data
        self._finals = frozenset(machine.finals.tolist())
        self._letters = f"\0{letters}"

    def __missing__(self, state: int) -> dict[str, int]:
        rows = range(self._first[state], self._first[state + 1])
        arcs = self[state] = {self._letters[self._labels[row]]: self._targets[row] for row in rows}
        return arcs

    def search(self, word: str, limit: int, part: int, early_limit: int) -> dict[str, int]:
        """Forms within `limit` edits, at most `early_limit` of them inside `word[:part]`."""
        found: dict[str, int] = {}
        size = len(word)
        stack = [(0, 0, 0, "")]
        while stack:
            state, start, edits, spelled = stack.pop()
            # Follow the word as far as it goes, leaving on the stack each edit that is allowed.
            for at in range(start, size + 1):
                arcs = self[state]
                if edits < limit and (edits < early_limit or at >= part - 1):
                    before = spelled + word[start:at]
                    if edits < early_limit or at >= part:
                        moves = self._last_edits if edits + 1 == limit else self._edits
                        stack += moves(word, at, state, edits + 1, before)
                    if at + 1 < size and word[at + 1] in arcs:
                        swapped = word[at + 1] + word[at]
                        if target := self[arcs[swapped[0]]].get(swapped[1]):
                            stack.append((target, at + 2, edits + 1, before + swapped))
                if at == size:
                    if state in self._finals:
                        form = spelled + word[start:]
                        found[form] = min(edits, found.get(form, edits))
                elif not (state := arcs.get(word[at], 0)):
                    break
        return found

    def _edits(
        self, word: str, at: int, state: int, edits: int, before: str
    ) -> list[tuple[int, int, int, str]]:
        """Where an insertion, a replacement or a deletion at this place leads."""
        arcs = self[state].items()
        moves = [(target, at, edits, before + letter) for letter, target in arcs]
        if at < len(word):
            here = word[at]
            moves += [(to, at + 1, edits, before + letter) for letter, to in arcs if letter != here]
            moves.append((state, at + 1, edits, before))
        return moves

    def _last_edits(
        self, word: str, at: int, state: int, edits: int, before: str
    ) -> list[tuple[int, int, int, str]]:
        """The same, less those that the word's next letter rules out, which is nearly all."""
        if at + 1 >= len(word):
            return self._edits(word, at, state, edits, before)
        here, following = word[at], word[at + 1]
        moves = [(state, at + 1, edits, before)] if following in self[state] else []
        for letter, target in self[state].items():
            onward = self[target]
            if here in onward:
                moves.append((target, at, edits, before + letter))
            if following in onward and letter != here:
                moves.append((target, at + 1, edits, before + letter))
        return moves
