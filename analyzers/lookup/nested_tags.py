"""UniMorph 4's tags in brackets, as the flat tags of a cell, and back.

A cell is a set of tags, and a slot takes one tag at a time. UniMorph 4 wraps a noun's number and
possessor in its case, so those are taken out, and the case keeps an empty pair of brackets:

    N;ABL(PL;PSS(2,PL))    becomes    N  ABL()  PL  PSS(2,PL)

Any other bracket stays one tag, since its parts mean nothing apart: in `V;NOM(1;SG);ACC(3;PL)` the
singular is the subject's alone. A tag cannot hold a semicolon, so it holds a colon instead:
`NOM(1:SG)`.
"""

import re
from collections.abc import Iterable

from learner.model.description import Cell

_WRAPPER = re.compile(r"([^()]+)\((.+)\)")
_BRACKETED = re.compile(r"\(.*\)")
_OPENED = "()"
_WRAPPED = re.compile(r"SG|PL|DU|TRI|PAUC|PSS.*")
_PERSON = re.compile(r"(?:^|,)[0-4](?:,|$)")
# What may stand beside a case without being mistaken for something inside it.
_OUTSIDE = frozenset({"N", "PROPN", "ADJ", "PRO", "NUM", "DET", "MASC", "FEM", "NEUT"})


def flat_tags(text: str) -> Cell:
    """The cell that the text names. Text with unpaired brackets is cut at every semicolon."""
    if "(" not in text or not (tags := _split(text)):
        return Cell.parse(text)
    if (last := _WRAPPER.fullmatch(tags[-1])) and _OUTSIDE.issuperset(tags[:-1]):
        inner = _split(last[2])
        bare = (_BRACKETED.sub("", tag) for tag in inner)
        wraps = any(map(_WRAPPED.fullmatch, inner)) and set(inner).isdisjoint(tags)
        if wraps and not any(map(_PERSON.search, bare)):
            tags = [*tags[:-1], last[1] + _OPENED, *inner]
    return Cell(tag.replace(";", ":") for tag in tags)


def nested_tags(tags: Iterable[str]) -> str:
    """The tags as UniMorph writes them, which is how they came."""
    parts = [_BRACKETED.sub(lambda inside: inside[0].replace(":", ";"), tag) for tag in tags]
    for index, tag in enumerate(parts[:-1]):
        if tag.endswith(_OPENED):
            return ";".join([*parts[:index], f"{tag[:-1]}{';'.join(parts[index + 1 :])})"])
    return ";".join(parts)


def _split(text: str) -> list[str]:
    """The parts between semicolons that are in no bracket; none if the brackets do not pair."""
    parts, depth = [""], 0
    for character in text:
        depth += (character == "(") - (character == ")")
        if depth < 0:
            return []
        if character == ";" and not depth:
            parts.append("")
        else:
            parts[-1] += character
    return [] if depth else [tag for part in parts if (tag := part.strip())]
