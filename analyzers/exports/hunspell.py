"""Exports the forms as a Hunspell spelling dictionary.

Hunspell has no rewrite rules, so each lexeme's forms are stated as changes to the end of one of
them: `moście` is `most` with `st` taken off and `ście` added. Lexemes with the same changes share
an affix class.
"""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from analyzers.exports.request import Request, as_file, comment
from analyzers.lookup.analyzer import Analyzer, shared_start
from analyzers.storage import archive
from analyzers.translation import gettext
from learner.model.orthography import join

# Hunspell's own limits: flags are 16-bit numbers, and longer words are turned down unread.
_MAX_CLASSES = 65_000
_MAX_LENGTH = 99

_Changes = tuple[tuple[str, str], ...]

_INSTALLING = """
Rename both files to your language's tag, such as pl_PL.aff and pl_PL.dic.
On Linux, LibreOffice and Firefox look for them in /usr/share/hunspell.
Elsewhere, put them in a dictionary extension: an .oxt for LibreOffice, an .xpi for Firefox.
"""


def write(request: Request) -> bytes:
    classes: dict[_Changes, int] = {}
    entries: set[str] = set()
    letters: Counter[str] = Counter()
    for base, *others in _lexemes(request):
        letters.update("".join([base, *others]))
        changes = {form: _change(base, form) for form in others}
        key = tuple(sorted(filter(None, changes.values())))
        if key and (key in classes or len(classes) < _MAX_CLASSES):
            entries.add(f"{_escaped(base)}/{classes.setdefault(key, len(classes) + 1)}")
            entries.update(_escaped(form) for form in others if not changes[form])
        else:
            entries.update(map(_escaped, [base, *others]))
    heading = request.heading("a spelling dictionary")
    affixes = [*comment("#", heading), *_settings(request.analyzer, letters), *_suffixes(classes)]
    request.notes.append(
        gettext("Hunspell checks spelling only: the dictionary holds no analyses.")
    )
    request.note(
        gettext("Hunspell cannot pass over these sequences. Take them out first"),
        [old for old, new in request.analyzer.orthography.replacements.items() if not new],
    )
    return archive.pack(
        {
            f"{request.stem}.aff": as_file(affixes),
            f"{request.stem}.dic": as_file([str(max(len(entries), 1)), *sorted(entries)]),
            f"README_{request.stem}.txt": f"{heading}\n{_INSTALLING}".encode(),
        }
    )


def _lexemes(request: Request) -> Iterator[list[str]]:
    """The words in each lemma's forms, the lemma first if it is one of them."""
    phrases, unfit, colons = set(), set(), set()
    unmarked = request.analyzer.orthography.without_optional
    sections = request.analyzer.contents.index.sections
    for lemma in sorted({lemma for section in sections for lemma in section.lemmas}):
        forms = {unmarked(found.form) for found in request.analyzer.table(lemma)}
        phrases |= {form for form in forms if " " in form}
        words = {word for form in forms for word in form.split()}
        colons |= {word for word in words if word.endswith(":")}
        unfit |= (dropped := {word for word in words if not _fits(word)})
        if words - dropped:
            yield sorted(words - dropped, key=lambda word: (word != unmarked(lemma), word))
    request.note(gettext("Hunspell checks word by word, so it accepts each word alone of"), phrases)
    request.note(
        gettext("The hunspell command takes a last colon for punctuation, and so rejects"), colons
    )
    request.note(
        gettext(
            "Hunspell cannot hold words of over %(limit)s letters. Left out", limit=_MAX_LENGTH
        ),
        unfit,
    )


def _fits(word: str) -> bool:
    return len(word) <= _MAX_LENGTH


def _change(base: str, form: str) -> tuple[str, str] | None:
    """What comes off and what goes on, if a suffix line can say it."""
    kept = shared_start(base, form)
    off, on = base[kept:], form[kept:]
    if not kept or "0" in (off, on) or "/" in on or base.endswith("\\"):
        return None
    return off, on


def _settings(analyzer: Analyzer, counts: Counter[str]) -> Iterator[str]:
    letters = sorted(counts, key=lambda letter: (-counts[letter], letter))
    same = {unicodedata.normalize("NFD", letter): letter for letter in letters}
    orthography = analyzer.orthography
    optional = "".join(sorted(orthography.optional))
    for letter in [*letters, *(letter.upper() for letter in letters)] if optional else ():
        marked = {join((letter, *marks)) for n in (1, 2) for marks in combinations(optional, n)}
        same |= {one: letter for one in marked if len(one) == 1}
    same |= {
        old: orthography.without_optional(new) for old, new in orthography.replacements.items()
    }
    conversions = [
        f"ICONV {old} {new}" for old, new in sorted(same.items()) if old != new and new.strip()
    ]
    yield from ("SET UTF-8", "FLAG num", "BREAK 0")
    if letters:
        yield f"TRY {''.join(letters)}"
        yield f"WORDCHARS {''.join(sorted({*letters, *optional, *''.join(same)} - {' '}))}"
    if optional:
        yield f"IGNORE {optional}"
    if conversions:
        yield from (f"ICONV {len(conversions)}", *conversions)


def _suffixes(classes: dict[_Changes, int]) -> Iterator[str]:
    for changes, flag in classes.items():
        yield from ("", f"SFX {flag} N {len(changes)}")
        yield from (f"SFX {flag} {off or 0} {on or 0} ." for off, on in changes)


def _escaped(word: str) -> str:
    return word.replace("/", "\\/")
