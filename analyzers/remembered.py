"""A bounded memory of what was printed for each word, since most words of a text are repeats."""

from collections.abc import Callable, Sequence

# The commonest 100,000 words or so, which take some 40 MB and cover nearly all of any text.
MAX_CHARACTERS = 8_000_000


class Remembered:
    """Asks `answer` only about words that it has not seen, and forgets them all when it is full."""

    def __init__(self, answer: Callable[[list[str]], list[str]]) -> None:
        self._answer = answer
        self._answers: dict[str, str] = {}
        self._characters = 0

    def text(self, words: Sequence[str]) -> str:
        """The answers for the words, one after another."""
        if self._characters > MAX_CHARACTERS:
            # A new dictionary, because another thread may still be reading the old one.
            self._answers, self._characters = {}, 0
        answers = self._answers
        new = [*dict.fromkeys([word for word in words if word not in answers])]
        texts = self._answer(new)
        answers.update(zip(new, texts, strict=True))
        self._characters += sum(map(len, texts))
        return "".join(map(answers.__getitem__, words))
