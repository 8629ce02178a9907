"""Reads rule notation. What is typed only ever becomes symbols and sets of symbols.

    rule     side → side [ / place… _ place… ] [ [TAG;TAG] ]
    side     letters, or ∅
    place    [^] (letter | < | + | V | C | ? | {member, …}) [*], or # at either end

`st -> śc / _ +ie` and `s t → ś c / _ + i e` are the same rule: letters that are written together
are cut into symbols as a word is. `parse_rule(show_rule(rule))` is the rule again.
"""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import regex

from learner.display.notation import BOUNDARY_SIGNS, RESERVED, STAND_INS
from learner.model.orthography import Orthography, Symbol, Word, normalize
from learner.model.rules import EDGE, Letters, Rule, overlaps_itself
from learner.symbols.letter_classes import named_letters

_BOUNDARIES = {sign: symbol for symbol, sign in BOUNDARY_SIGNS.items()}
_SYNONYMS = {"->": "→", "-->": "→", "=>": "→", ">": "→", "0": "∅"}
_UNSEEN = {shown: char for char, shown in STAND_INS.items()}
_SIGNS = regex.escape("".join(sorted(RESERVED)))
_STAND_IN = "|".join(_UNSEEN)
# A V or a C with an accent on it is a letter, however it is encoded.
_CHARACTER = rf"%\S|{_STAND_IN}|[VC]\p{{M}}|(?!--?>|=>)[^\s{_SIGNS}]"
_TOKEN = regex.compile(
    rf"(?P<letters>◌\p{{M}}(?:{_CHARACTER})*|(?:{_CHARACTER})+)|--?>|=>|_+|\S", regex.DOTALL
)
_MEMBER = regex.compile(r"\s*((?:%\S|[^{},%])*)", regex.DOTALL)
_ESCAPED = regex.compile(rf"%(.)|({_STAND_IN})|^◌")
_LETTERS, _END = "letters", ""


class NotationError(ValueError):
    """`position` counts characters from 0. Pages translate `template` and fill it themselves."""

    def __init__(self, position: int, template: str, **details: str) -> None:
        super().__init__(template % details)
        self.position, self.template, self.details = position, template, details


class _Token(NamedTuple):
    kind: str
    text: str
    start: int


def parse_rule(text: str, orthography: Orthography, tags: Collection[str] | None = None) -> Rule:
    """The rule that the text spells. Given `tags`, its condition may name only those."""
    return _Parser(text, orthography).rule(tags)


def parse_segmented(text: str, orthography: Orthography) -> Word:
    """The string that `most+ie` or `ge<mach+t` spells. A missing boundary is at the edge."""
    symbols = ["<"] if not regex.search(r"(?<!%)(?:%%)*<", text) else []
    symbols += regex.findall(r"[<+]|(?:%.|[^<+])+", normalize(text))
    symbols += ["+"] * ("+" not in symbols)
    return tuple(
        symbol
        for part in symbols
        for symbol in ((_BOUNDARIES[part],) if part in "<+" else _symbols(part, orthography))
    )


def gettext_noop(template: str) -> str:
    """Marks a message for the catalogues, as Django's does, without importing Django."""
    return template


def _symbols(typed: str, orthography: Orthography) -> Word:
    text = _ESCAPED.sub(lambda found: found[1] or _UNSEEN.get(found[2], ""), typed)
    return orthography.split(" ".join(map(orthography.unify, text.split(" "))))


class _Parser:
    def __init__(self, text: str, orthography: Orthography) -> None:
        self._text, self._orthography = text, orthography
        self._named = named_letters(orthography)
        self._seek(0)

    def rule(self, known_tags: Collection[str] | None) -> Rule:
        start = self._next.start
        target = self._side()
        self._expect("→", gettext_noop("An arrow is missing here: write → or ->."))
        replacement = self._side()
        if target == replacement:
            raise NotationError(start, gettext_noop("This rule changes nothing."))
        if overlaps_itself(target):
            raise NotationError(
                start,
                gettext_noop(
                    "What a rule changes cannot begin as it ends. Move a letter into the context: "
                    "a → ∅ / a _ in place of a a → a."
                ),
            )
        left, right = self._context() if self._take("/") else ((), ())
        tags = self._tags(known_tags) if self._next.kind == "[" else frozenset()
        if self._next.kind != _END:
            raise self._stray(gettext_noop("“%(sign)s” does not belong here. A context follows /."))
        return Rule(target, replacement, left, right, tags)

    def _side(self) -> Word:
        if self._take("∅"):
            return ()
        symbols: list[Symbol] = []
        while token := self._take(_LETTERS):
            symbols += _symbols(token.text, self._orthography)
        if self._next.kind in (*_BOUNDARIES, *"VC?{^*"):
            raise self._stray(
                gettext_noop(
                    "A rule changes letters into letters, so “%(sign)s” can stand only in its "
                    "context. For the letter itself, write %%%(sign)s."
                )
            )
        if not symbols:
            raise self._stray(gettext_noop("Letters are missing here. For none, write ∅ or 0."))
        return tuple(symbols)

    def _context(self) -> tuple[tuple[Letters, ...], tuple[Letters, ...]]:
        left = self._places()
        if self._next.kind in ("[", _END):
            raise self._stray(gettext_noop("The context needs a _ to show where the change is."))
        misplaced = gettext_noop(
            "“%(sign)s” does not belong here. For the letter, write %%%(sign)s."
        )
        self._expect("_", misplaced)
        right = self._places()
        if self._next.kind not in ("[", _END):
            raise self._stray(misplaced)
        for position, place in (*left[1:], *right[:-1]):
            if EDGE in place.symbols:
                text = gettext_noop("# is the edge of the word, so nothing can stand beyond it.")
                raise NotationError(position, text)
        return tuple(place for _, place in left), tuple(place for _, place in right)

    def _places(self) -> list[tuple[int, Letters]]:
        places: list[tuple[int, Letters]] = []
        while self._next.kind in (_LETTERS, *_BOUNDARIES, *"VC?{^"):
            start = self._next.start
            negated = bool(self._take("^"))
            found = self._run()
            repeated = bool(self._take("*"))
            if (negated or repeated) and EDGE in found[0].symbols:
                raise NotationError(start, gettext_noop("# stands alone, without ^, * or braces."))
            found[0] = replace(found[0], negated=found[0].negated != negated)
            found[-1] = replace(found[-1], repeated=repeated)
            places += [(start, place) for place in found]
        return places

    def _run(self) -> list[Letters]:
        """One place, or one for each of several letters that are written together."""
        token = self._next
        if token.kind == "{":
            return [self._set()]
        if token.kind in _BOUNDARIES:
            found = [Letters.of(_BOUNDARIES[token.kind])]
        elif token.kind in ("V", "C", "?"):
            found = [self._named[token.kind]]
        elif token.kind == _LETTERS and (symbols := _symbols(token.text, self._orthography)):
            named = self._named.get(normalize(token.text)) if len(symbols) > 1 else None
            found = [named] if named else [Letters.of(symbol) for symbol in symbols]
        else:
            raise self._stray(gettext_noop("A letter or a class is missing here."))
        self._take(token.kind)
        return found

    def _set(self) -> Letters:
        members = self._members()
        if len(members) == 1 and (named := self._class(members[0][1])):
            return named
        return Letters(frozenset().union(*(self._member(*member) for member in members)))

    def _members(self) -> list[tuple[int, str]]:
        opening = position = self._next.start
        members = []
        while position == opening or self._text.startswith(",", position):
            found = _MEMBER.match(self._text, position + 1)
            assert found, "the pattern matches the empty string"
            members.append((found.start(1), found[1].rstrip()))
            position = found.end()
        if not self._text.startswith("}", position):
            raise NotationError(opening, gettext_noop("This { is never closed."))
        self._seek(position + 1)
        return members

    def _member(self, position: int, text: str) -> frozenset[Symbol]:
        if text == "#":
            raise NotationError(position, gettext_noop("# stands alone, without ^, * or braces."))
        if text in _BOUNDARIES:
            return frozenset({_BOUNDARIES[text]})
        if text in ("C", "?"):
            template = gettext_noop("%(sign)s cannot be one member of a set.")
            raise NotationError(position, template, sign=text)
        symbols = _symbols(text, self._orthography)
        if len(symbols) == 1 and text != "V":
            return frozenset(symbols)
        if (named := self._class(text)) and not named.negated:
            return named.symbols
        if not symbols:
            raise NotationError(position, gettext_noop("A letter or a class is missing here."))
        template = gettext_noop(
            "“%(name)s” is neither one letter nor a class. Put commas between letters."
        )
        raise NotationError(position, template, name=text)

    def _class(self, text: str) -> Letters | None:
        return self._named.get(normalize(regex.sub(r"%(.)", r"\1", text)))

    def _tags(self, known: Collection[str] | None) -> frozenset[str]:
        opening, closing = self._next.start, self._text.rfind("]")
        if closing < opening:
            raise NotationError(opening, gettext_noop("This [ is never closed."))
        tags, position = set(), opening + 1
        for part in self._text[position:closing].split(";"):
            start = position + len(part) - len(part.lstrip())
            if not (tag := normalize(part)):
                raise NotationError(start, gettext_noop("A tag is missing here."))
            if known is not None and tag not in known:
                template = gettext_noop("“%(name)s” is not a tag of this part of speech.")
                raise NotationError(start, template, name=tag)
            tags.add(tag)
            position += len(part) + 1
        self._seek(closing + 1)
        return frozenset(tags)

    def _seek(self, position: int) -> None:
        """Make the first token from the position on the next. Invisible extras are passed over."""
        for found in _TOKEN.finditer(self._text, position):
            if text := normalize(found[0]) and found[0]:
                sign = "_" if text.startswith("_") else _SYNONYMS.get(text, text)
                self._next = _Token(_LETTERS if found["letters"] else sign, text, found.start())
                return
        self._next = _Token(_END, "", len(self._text.rstrip()))

    def _take(self, kind: str) -> _Token | None:
        token = self._next
        if token.kind != kind:
            return None
        self._seek(token.start + len(token.text))
        return token

    def _expect(self, kind: str, template: str) -> None:
        if not self._take(kind):
            raise self._stray(template)

    def _stray(self, template: str) -> NotationError:
        return NotationError(self._next.start, template, sign=self._next.text)
