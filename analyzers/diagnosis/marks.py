"""Notices diacritics that only the text or only the tables write, and suggests making them
optional.

The tables have `кни́га` and the text has `книга`; or the tables have `كتاب` and the text `كِتَاب`.
That is neither a new word nor a typo, and one change to the alphabet mends every such word.
"""

import heapq
import unicodedata
from collections import Counter
from collections.abc import Mapping
from functools import cached_property

from analyzers.diagnosis.edits import align
from analyzers.diagnosis.suggestions import Cause, Suggestion
from analyzers.lookup.analyzer import Analyzer
from analyzers.lookup.forms import Forms
from analyzers.lookup.variation import decomposed

# The tatweel and its Mongolian and N'Ko counterparts only stretch a word.
_STRETCHERS = frozenset("\u0640\u07fa\u180a")
_STRESS_SIGNS = frozenset("ˈˌ")
_VIRAMA = 9
# The commonest words of a text show its statistics.
_WORDS_SAMPLED = 500


def could_be_optional(character: str) -> bool:
    """Accents, points and harakat; not the vowel signs and virama of Indic scripts."""
    is_mark = unicodedata.combining(character) not in (0, _VIRAMA)
    return is_mark or character in _STRETCHERS or character in _STRESS_SIGNS


class OptionalMarks:
    """`forms` takes every mark as optional, and `text` has the tokens of each word of a text."""

    def __init__(self, analyzer: Analyzer, forms: Forms, text: Mapping[str, int]) -> None:
        self._analyzer, self._forms, self._text = analyzer, forms, text

    def suggest(self, word: str) -> Suggestion | None:
        """It names every mark that the text treats so, and not only those of this word."""
        form, marks = self._difference(word)
        if not marks or not all(self._is_habit(mark, word) for mark in marks):
            return None
        marks |= {mark for mark in self._differing if self._is_habit(mark, word)}
        first = self._analyzer.analyze(form)[0]
        paradigm, entry = self._analyzer.grammar.by_id[first.lexeme]
        return Suggestion(
            Cause.MARKS,
            entry.lemma,
            paradigm.pos,
            first.cell,
            entry.features,
            lexeme=entry.id,
            form=form,
            alignment=align(form, word),
            marks="".join(sorted(marks)),
        )

    def _difference(self, word: str) -> tuple[str, set[str]]:
        """A form that has the word's marks and more, or only some of them, with those marks.

        One mark in place of another is another form or a slip, and is not looked for here.
        """
        declared = self._analyzer.orthography.optional
        written = Counter(filter(could_be_optional, decomposed(word)))
        for form in self._forms.spellings(word):
            listed = Counter(filter(could_be_optional, decomposed(form)))
            extra, missing = set(written - listed) - declared, set(listed - written) - declared
            if not (missing and extra - _STRETCHERS):
                return form, extra | missing
        return "", set()

    def _is_habit(self, mark: str, word: str) -> bool:
        """A mark that makes letters, as in `ś`, must be missed more often than it is kept.

        Or every forgotten accent would be a reason to overlook them all.
        """
        if mark not in self._letter_marks and mark not in _marks_of_letters(word):
            return True
        return self._differing[mark] > max(self._kept[mark], 1)

    @cached_property
    def _letter_marks(self) -> set[str]:
        orthography = self._analyzer.orthography
        declared = {mark for letter in orthography.letters for mark in decomposed(letter)[1:]}
        return _marks_of_letters("".join(self._forms.letters)) | declared | orthography.marks

    @cached_property
    def _sample(self) -> dict[str, set[str]]:
        """Words of the text, each with the marks that alone keep it from being known."""
        words = heapq.nlargest(_WORDS_SAMPLED, self._text, key=self._text.__getitem__)
        return {word: self._difference(word)[1] for word in words}

    @cached_property
    def _differing(self) -> Counter[str]:
        return Counter(mark for marks in self._sample.values() for mark in marks)

    @cached_property
    def _kept(self) -> Counter[str]:
        """How many words write each of the lexicon's marks, with no fault found in that."""
        listed = set(decomposed("".join(self._forms.letters)))
        return Counter(
            mark
            for word, differing in self._sample.items()
            for mark in listed.intersection(decomposed(word)) - differing
        )


def _marks_of_letters(text: str) -> set[str]:
    """The marks that are composed into the text's characters."""
    return {mark for character in text for mark in decomposed(character)[1:]}
