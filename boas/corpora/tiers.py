"""The text tier of an annotated text, from ELAN, FLEx or Toolbox.

Such a file holds each sentence several times over: as it was said, cut into morphemes, glossed
and translated. Only the first is a text in the language.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

import regex
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from analyzers.translation import gettext
from boas.readers import ReadError
from boas.readers.sfm import marked_fields

_XML = regex.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|ANNOTATION_DOCUMENT|document)")
_ROOT = regex.compile(r"<(ANNOTATION_DOCUMENT|interlinear-text)[\s>]")
_MARKER = regex.compile(r"^[ \t]*\\([\w-]+)(?=\s|$)", regex.MULTILINE)
# Toolbox's markers for the text, the likeliest first. The last is a dictionary's example.
_TEXT_MARKERS = ("tx", "t", "txt", "text", "trs", "po", "or", "orth", "ut", "xv")
_RECORD_MARKERS = ("ref", "id", "lx", "xe", "ft", "f", "l")
_USUAL_MARKERS = frozenset({*_TEXT_MARKERS, "ref", "lx", "mb", "ge", "gl", "ps", "ft"})
# Words in the name of an ELAN tier, or of its type, that say what it holds.
_TEXT_NAME = regex.compile(
    r"tx|txt|t|texto?|trs|transcri\w*|orth\w*|orto\w*|po|or|ut|utt\w*|baseline|sentences?"
)
_OTHER_NAME = regex.compile(
    r"ref\w*|id|segnum|title|f[tnre]\w?|free|tr|transla\w*|tradu\w*|lit|gl\w*|g[enr]|mb|morph\w*"
    r"|morf\w*|ps|pos|msa|cf|lemmas?|not[ae]s?|nt|com+ent\w*|gest\w*"
)
_OPENING, _LINES_TO_A_FIELD = 5000, 5
# ELAN tiers that hang from one another: reference, text, word, morpheme, gloss.
_DEEPEST = 8
_WORD = regex.compile(r"\p{L}+")
_LABEL = regex.compile(r"\S*\d\S*")


class Tiers(NamedTuple):
    lines: list[str]
    """Those of the text, in order. There are none if no tier could be taken for it."""
    read: list[str]
    left_out: list[str]


def text_tier(name: str, text: str, wanted: str = "") -> Tiers | None:
    """None if the text is not an annotated one. `wanted` names tiers, with commas between."""
    names = {part.strip().lstrip("\\").casefold() for part in wanted.split(",")} - {""}
    if _is_toolbox(text[:_OPENING], names):
        return _toolbox(text, names)
    if not (_XML.match(text) and (root := _ROOT.search(text))):
        return None
    try:
        document = fromstring(text.lstrip())
    except DefusedXmlException:
        cause = gettext("it declares XML entities, which Boas does not read.")
        raise ReadError(name, cause) from None
    except ParseError as error:
        raise ReadError(name, gettext("it is not valid XML: %(cause)s.", cause=error)) from error
    return (_flex if root[1] == "interlinear-text" else _elan)(document, names)


def _is_toolbox(opening: str, wanted: set[str]) -> bool:
    """Lines of LaTeX and of scripture in USFM start with backslashes too, but are plain text.

    A Toolbox file has that program's header, or else has markers on a good part of its lines
    (long fields are wrapped), among them a usual one.
    """
    names = [name.casefold() for name in _MARKER.findall(opening)]
    if "_sh" in names[:1] or wanted.intersection(names):
        return True
    is_usual = any(name.partition("_")[0] in _USUAL_MARKERS for name in names)
    lines = sum(bool(line.strip()) for line in opening.splitlines())
    return is_usual and _LINES_TO_A_FIELD * len(names) >= lines


def _toolbox(text: str, wanted: set[str]) -> Tiers:
    """A long sentence is wrapped into several bundles of lines, which are joined again."""
    fields = [field for field in marked_fields(text) if not field.name.startswith("_")]
    names = list(dict.fromkeys(field.name for field in fields if field.text))
    usual = [name for marker in _TEXT_MARKERS for name in names if name.split("_")[0] == marker]
    read = [name for name in names if name.casefold() in wanted] if wanted else usual[:1]
    records: list[list[str]] = [[]]
    for field in fields:
        if field.name in read:
            records[-1].append(field.text)
        elif field.marker in _RECORD_MARKERS:
            records.append([])
    lines = [" ".join(record) for record in records if record]
    return Tiers(lines, read, [name for name in names if name not in read])


def _flex(document: Element, wanted: set[str]) -> Tiers:
    """Its tiers are the writing systems of the baseline. The first is the main one."""
    phrases = document.findall(".//phrases/*")
    items = (item for phrase in phrases for item in _baseline(phrase, ""))
    systems = list(dict.fromkeys(item.get("lang", "") for item in items))
    read = [name for name in systems if name.casefold() in wanted] if wanted else systems[:1]
    lines = [_phrase(phrase, system) for system in read for phrase in phrases]
    return Tiers(lines, read, [name for name in systems if name not in read])


def _baseline(phrase: Element, system: str) -> Iterator[Element]:
    for item in [*phrase.findall("item"), *phrase.findall("words/word/item")]:
        if item.get("type") == "txt" and system in ("", item.get("lang")):
            yield item


def _phrase(phrase: Element, system: str) -> str:
    """As it was typed, where the file has that; or else from its words and punctuation."""
    for item in phrase.findall("item[@type='txt']"):
        if item.get("lang", "") == system and item.text:
            return item.text
    pieces = []
    for item in phrase.findall("words/word/item"):
        text = item.text or ""
        if item.get("type") == "punct":
            pieces.append(f" {text}" if regex.match(r"[\p{Ps}\p{Pi}¿¡\p{N}]", text) else text)
        elif item.get("type") == "txt" and item.get("lang", "") == system:
            pieces.append(f" {text}")
    return "".join(pieces)


def _elan(document: Element, wanted: set[str]) -> Tiers:
    """Each speaker has a text tier. Their turns are put in the order in which they were said."""
    tiers = [tier for tier in document.findall("TIER") if any(_values(tier))]
    if wanted:
        chosen = [t for t in tiers if wanted & {_id(t).casefold(), _kind(t)[0].casefold()}]
    else:
        chosen = _text_tiers(tiers)
    slots = {
        slot.get("TIME_SLOT_ID"): place for place, slot in enumerate(document.iter("TIME_SLOT"))
    }
    notes = {note.get("ANNOTATION_ID"): note for note in document.findall("TIER/ANNOTATION/*")}
    turns: dict[tuple[int, int, str], list[str]] = defaultdict(list)
    for number, tier in enumerate(chosen):
        for note in tier.findall("ANNOTATION/*"):
            # An annotation that refers to another has that one's time.
            timed = note
            for _ in range(_DEEPEST):
                timed = notes.get(timed.get("ANNOTATION_REF", ""), timed)
            key = slots.get(timed.get("TIME_SLOT_REF1"), 0), number, timed.get("ANNOTATION_ID", "")
            turns[key].append(note.findtext("ANNOTATION_VALUE", ""))
    lines = [" ".join(turns[key]) for key in sorted(turns, key=lambda key: key[:2])]
    read = dict.fromkeys(map(_id, chosen))
    return Tiers(lines, list(read), [name for name in map(_id, tiers) if name not in read])


def _text_tiers(tiers: list[Element]) -> list[Element]:
    """The tier that looks most like the text, and those of the other speakers that are like it."""
    fitting = [tier for tier in tiers if not _is_named(tier, _OTHER_NAME) and _has_words(tier)]
    if not fitting:
        return []
    best = max(
        fitting,
        key=lambda tier: (
            _is_named(tier, _TEXT_NAME),
            "word" not in _id(tier).lower(),
            not tier.get("PARENT_REF"),
        ),
    )

    def is_like_best(tier: Element) -> bool:
        if tier is best or _kind(tier)[1:] != _kind(best)[1:]:
            return tier is best
        if _kind(tier)[0] == _kind(best)[0]:
            return True
        # One speaker's second transcription would count every word twice.
        speaker, parent = tier.get("PARTICIPANT"), tier.get("PARENT_REF")
        if speaker or best.get("PARTICIPANT"):
            return speaker != best.get("PARTICIPANT")
        return not parent or parent != best.get("PARENT_REF")

    return list(filter(is_like_best, fitting))


def _id(tier: Element) -> str:
    return tier.get("TIER_ID", "")


def _kind(tier: Element) -> tuple[str, str, bool, bool]:
    """Its name without the speaker (`tx` for `tx@Ana`), its type, and what else marks it out."""
    name = _id(tier).partition("@")[0]
    is_text = _is_named(tier, _TEXT_NAME)
    return name, tier.get("LINGUISTIC_TYPE_REF", ""), bool(tier.get("PARENT_REF")), is_text


def _is_named(tier: Element, pattern: regex.Pattern[str]) -> bool:
    """By its own name or, if that says nothing, by the name of its type."""
    for name in (_id(tier).partition("@")[0], tier.get("LINGUISTIC_TYPE_REF", "")):
        words = _WORD.findall(name.lower())
        if any(_TEXT_NAME.fullmatch(word) or _OTHER_NAME.fullmatch(word) for word in words):
            return any(map(pattern.fullmatch, words))
    return False


def _values(tier: Element) -> Iterator[str]:
    return ((value.text or "").strip() for value in tier.iter("ANNOTATION_VALUE"))


def _has_words(tier: Element) -> bool:
    """A tier of references, such as `story.012`, has none."""
    values = list(filter(None, _values(tier)))
    return 2 * sum(bool(_LABEL.fullmatch(value)) for value in values) <= len(values)
