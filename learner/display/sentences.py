"""A rule, or a process in the stem, as a plain sentence.

`t → c / _ + i e` reads "“t” becomes “c” at the end of the stem, when the suffix begins with “ie”."
Each side of the context is cut at its nearest boundary: what lies before the boundary says where
the change is, and what lies beyond says when it happens.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from learner.display.notation import STAND_INS, is_complement, show_symbol
from learner.model.orthography import Symbol, join
from learner.model.processes import Process, ProcessKind, StemPosition
from learner.model.rules import BOUNDARIES, EDGE, PREFIX_END, SUFFIX_START, Letters, Rule
from learner.symbols.letter_classes import ANY
from learner.symbols.script import CONSONANT, VOWEL

Places = Sequence[Letters]


@dataclass(frozen=True)
class Wording:
    """How to translate a phrase, set letters off from it, and name a rule's tags."""

    gettext: Callable[[str], str] = str
    quote: Callable[[str], str] = "“{}”".format
    tags: Callable[[Sequence[str]], str] = " ".join


def sentence(rule: Rule, wording: Wording | None = None) -> str:
    return _SentenceBuilder(wording or Wording()).rule(rule)


def process_sentence(process: Process, wording: Wording | None = None) -> str:
    return _SentenceBuilder(wording or Wording()).process(process)


def place_phrase(place: StemPosition, _: Callable[[str], str]) -> str:
    """A point in a stem, translated by `_`."""
    return {
        StemPosition.AFTER_FIRST_CONSONANT: _("after the first consonant"),
        StemPosition.BEFORE_FIRST_VOWEL: _("before the first vowel"),
        StemPosition.AFTER_FIRST_VOWEL: _("after the first vowel"),
        StemPosition.AFTER_FIRST_SYLLABLE: _("after the first closed syllable"),
        StemPosition.AFTER_SECOND_VOWEL: _("after the second vowel"),
        StemPosition.BEFORE_LAST_SYLLABLE: _("before the last syllable"),
        StemPosition.BEFORE_LAST_VOWEL: _("before the last vowel"),
        StemPosition.BEFORE_LAST_CONSONANT: _("before the last consonant"),
        StemPosition.BEFORE_LAST_TWO_SYLLABLES: _("before the last two syllables"),
    }[place]


def _is(place: Letters, symbol: Symbol) -> bool:
    return place == Letters.of(symbol)


def _is_one_letter(place: Letters) -> bool:
    plain = not (place.name or place.negated or place.repeated)
    return plain and len(place.symbols) == 1 and place.symbols.isdisjoint({EDGE, *BOUNDARIES})


def _is_run_of(place: Letters, name: str) -> bool:
    return place.name == name and place.repeated and not is_complement(place)


def _is_nearest_vowel(outward: Places) -> bool:
    """Any consonants, and then one of some vowels."""
    if len(outward) != 2 or not _is_run_of(outward[0], CONSONANT):
        return False
    vowel = outward[1]
    return (
        not (vowel.negated or vowel.repeated) and vowel.symbols <= outward[0].symbols - BOUNDARIES
    )


class _SentenceBuilder:
    def __init__(self, wording: Wording) -> None:
        self._wording = wording

    def rule(self, rule: Rule) -> str:
        _ = self._wording.gettext
        if not rule.target:
            change = _("%(new)s is inserted")
        else:
            change = _("%(old)s becomes %(new)s") if rule.replacement else _("%(old)s is dropped")
        change %= {"old": self._spelled(rule.target), "new": self._spelled(rule.replacement)}
        left, right = self._side(rule.left[::-1], True), self._side(rule.right, False)
        where = _(" and ").join(filter(None, (left[0], right[0])))
        when = _(" and ").join(filter(None, (left[1], right[1])))
        clauses = [where, when and _("when %(condition)s") % {"condition": when}]
        if rule.tags:
            tags = self._wording.tags(sorted(rule.tags))
            clauses.append(_("in forms that are %(tags)s") % {"tags": tags})
        return f"{change} {', '.join(filter(None, clauses)) or _('everywhere')}."

    def process(self, process: Process) -> str:
        _, place = self._wording.gettext, process.place
        details = {
            "letters": self._spelled(process.text),
            "place": place and place_phrase(place, _),
        }
        if process.kind is ProcessKind.PATTERN:
            return _("The consonants of the stem go into the pattern %(letters)s.") % details
        if process.kind is ProcessKind.INFIX:
            return _("%(letters)s is put into the stem %(place)s.") % details
        if place is None:
            text = _("The whole stem is said twice.")
        elif place.from_start:
            text = _("The start of the stem, cut off %(place)s, is said twice.")
        else:
            text = _("The end of the stem, cut off %(place)s, is said twice.")
        joint = " " + _("%(letters)s stands between the two.") if process.material else ""
        return (text + joint) % details

    def _side(self, outward: Places, left: bool) -> tuple[str, str]:
        """Where and when, for one side of the context, given from the change outwards."""
        for index, place in enumerate(outward):
            for boundary in (EDGE, PREFIX_END, SUFFIX_START):
                if _is(place, boundary):
                    near, far = self._parts(boundary, left)
                    where = self._where(outward[:index], left, near)
                    return where, self._when(outward[index + 1 :], left, far, boundary)
        return self._where(outward, left, ""), ""

    def _parts(self, boundary: Symbol, left: bool) -> tuple[str, str]:
        """What lies on this side of a boundary, and what beyond it."""
        _ = self._wording.gettext
        if boundary == EDGE:
            return _("the word"), ""
        prefix, stem, suffix = _("the prefix"), _("the stem"), _("the suffix")
        first, second = (prefix, stem) if boundary == PREFIX_END else (stem, suffix)
        return (second, first) if left else (first, second)

    def _where(self, outward: Places, left: bool, part: str) -> str:
        _ = self._wording.gettext
        details = {"part": part, "letters": self._sequence(outward[::-1] if left else outward)}
        if not part and _is_nearest_vowel(outward):
            details["letters"] = self._place(outward[1])
            if left:
                return _("where the vowel before it is %(letters)s") % details
            return _("where the next vowel is %(letters)s") % details
        if not part:
            phrase = _("after %(letters)s") if left else _("before %(letters)s")
            return phrase % details if outward else ""
        if outward and _is_run_of(outward[-1], ANY):
            anywhere = _("anywhere in %(part)s") % details
            return f"{self._where(outward[:-1], left, '')} {anywhere}".lstrip()
        if len(outward) == 1 and _is_run_of(outward[0], CONSONANT):
            if left:
                return _("with no vowel before it in %(part)s") % details
            return _("with no vowel after it in %(part)s") % details
        edge = _("at the start of %(part)s") if left else _("at the end of %(part)s")
        return " ".join(filter(None, (self._where(outward, left, ""), edge % details)))

    def _when(self, outward: Places, left: bool, part: str, boundary: Symbol) -> str:
        _ = self._wording.gettext
        if not outward:
            return ""
        is_affix = (boundary == PREFIX_END) == left
        limit = EDGE if is_affix else PREFIX_END if left else SUFFIX_START
        if _is(outward[-1], limit):
            outward = outward[:-1]
            phrase = _("%(part)s is %(letters)s") if outward else _("%(part)s is empty")
        elif _is_nearest_vowel(outward):
            outward = outward[1:]
            last = _("the last vowel of %(part)s is %(letters)s")
            phrase = last if left else _("the first vowel of %(part)s is %(letters)s")
        else:
            ends = _("%(part)s ends in %(letters)s")
            phrase = ends if left else _("%(part)s begins with %(letters)s")
        return phrase % {
            "part": part,
            "letters": self._sequence(outward[::-1] if left else outward),
        }

    def _sequence(self, places: Places) -> str:
        _ = self._wording.gettext
        phrases = []
        for kind, group in groupby(places, lambda place: _is_one_letter(place) or place):
            run = list(group)
            if kind is True:
                phrases.append(self._spelled(min(place.symbols) for place in run))
            elif len(run) > 1 and run[0] == Letters(BOUNDARIES, negated=True, name=ANY):
                phrases.append(_("any %(count)s letters") % {"count": len(run)})
            else:
                phrases += map(self._place, run)
        return _(" followed by ").join(phrases)

    def _place(self, place: Letters) -> str:
        _ = self._wording.gettext
        one = {VOWEL: _("a vowel"), CONSONANT: _("a consonant"), ANY: _("any letter")}
        many = {VOWEL: _("any vowels"), CONSONANT: _("any consonants"), ANY: _("any letters")}
        if place.name in many and _is_run_of(place, place.name):
            return many[place.name]
        if place.name:
            phrase = one.get(place.name) or _("a letter of the class %(name)s") % {
                "name": self._wording.quote(place.name)
            }
        else:
            members = [self._symbol(symbol) for symbol in sorted(place.symbols)]
            phrase = _(" or ").join(filter(None, (", ".join(members[:-1]), *members[-1:])))
        if is_complement(place):
            phrase = _("anything but %(letters)s") % {"letters": phrase}
        if place.repeated:
            return _("%(letters)s (any number of times)") % {"letters": phrase}
        return phrase

    def _symbol(self, symbol: Symbol) -> str:
        _ = self._wording.gettext
        boundaries = {
            EDGE: _("the edge of the word"),
            PREFIX_END: _("the start of the stem"),
            SUFFIX_START: _("the end of the stem"),
        }
        return boundaries.get(symbol) or self._spelled([symbol])

    def _spelled(self, symbols: Iterable[Symbol]) -> str:
        text = join(symbols)
        circle = "◌" * (text != "" and show_symbol(text).startswith("◌"))
        return self._wording.quote(circle + "".join(STAND_INS.get(char, char) for char in text))
