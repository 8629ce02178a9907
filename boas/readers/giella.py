"""GiellaLT's YAML tests, whose entries read `gåetie+N+Sg+Com: [gåetine, göötine]`.

The parser's events are followed, and no mapping built, because a repeated key gives a variant.
Tags may also stand before the lemma, as those of prefixes do in `PV/e+nipâw+V+AI+Cnj+3Sg`.
"""

from collections.abc import Iterator
from typing import Any

import regex
import yaml

from analyzers.translation import gettext
from boas.readers.contents import PREDICTED, FileContents, Forms, Head
from boas.readers.files import ReadError
from boas.readers.tags import pos_of_tag
from learner.model.description import Cell
from learner.model.orthography import normalize

_GIELLA_POS = frozenset(
    {"A", "Adv", "Pron", "Num", "Po", "Pr", "Det", "CC", "CS", "Interj", "Pcle"}
)
_HOMONYM = regex.compile(r"Hom\d+")
_SPELLING = regex.compile(r"v\d+")
_TAG = regex.compile(r"[A-Z][A-Za-z0-9]*|[A-Za-z][A-Za-z0-9]*/\S+")
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
# Each bad line costs another pass over the file.
_MAX_BAD_LINES = 20
_MAX_DEPTH = 8

_Node = tuple[int, "str | list[_Node] | tuple[_Node, ...]"]
"""A line number, with a scalar, a sequence, or a mapping's keys and values by turns."""


def read_giella(text: str, contents: FileContents) -> None:
    """What counts as a field is each form under `Tests`, and each `[]`."""
    contents.format = "giella"
    for name, line, tests in _pairs(_parse(text.split("\n"), contents)):
        size = _size(tests) if name.lower() != "config" else 0
        contents.account.found += size
        if name.lower() == "tests":
            for section, line, entries in _pairs(tests):
                _read_section(section, line, entries, contents)
        elif size:
            contents.account.leave_out(gettext("what is not under “Tests”"), line, name, size)


def _size(node: _Node) -> int:
    if isinstance(node[1], str):
        return bool(node[1])
    values = node[1][1::2] if isinstance(node[1], tuple) else node[1]
    return sum(map(_size, values)) if node[1] else 1


def _read_section(title: str, line: int, entries: _Node, contents: FileContents) -> None:
    if entries[1] != "" and not (entries[1] and isinstance(entries[1], tuple)):
        cause = gettext("expected a section of entries such as “word+N+Sg: form”.")
        contents.skip(line, cause, _size(entries))
    for key, line, value in _pairs(entries):
        _add(key, value, line, title.endswith(f"({PREDICTED})"), contents)


def _add(key: str, value: _Node, line: int, predicted: bool, contents: FileContents) -> None:
    written, tags = _split(normalize(key))
    items = value[1] if isinstance(value[1], list) else [value]
    texts = [text for _, text in items if isinstance(text, str)]
    if not tags or len(texts) < len(items):
        contents.skip(line, gettext("expected an entry such as “word+N+Sg: form”."), _size(value))
        return
    if not (lemma := contents.lemma(written, line)):
        contents.account.unusable += _size(value)
        return
    if predicted:
        contents.account.leave_out(gettext("predicted forms"), line, count=_size(value))
    forms = None if predicted else _forms(texts, line, contents)
    homonym = next((tag for tag in tags if _HOMONYM.fullmatch(tag)), "")
    tags = [tag for tag in tags if tag != homonym] or tags
    pos = next((pos_of_tag(tag) or tag for tag in tags if _is_pos(tag)), "")
    head = Head(lemma, pos, id=homonym and f"{lemma}+{homonym}")
    contents.add_triple(head, Cell.parse(";".join(tags)), forms, line)


def _forms(texts: list[str], line: int, contents: FileContents) -> Forms | None:
    if not texts:
        contents.account.read += 1
        return ()
    given = []
    for text in filter(None, texts):
        if text.startswith("~"):
            contents.account.leave_out(gettext("forms marked as wrong with ~"), line, text)
        else:
            given.append(text)
    forms = contents.forms(" / ".join(given), line)
    if forms is None:
        contents.account.unusable += len(given)
    else:
        contents.account.read += len(given)
    return forms


def _is_pos(tag: str) -> bool:
    return tag in _GIELLA_POS or bool(pos_of_tag(tag))


def _split(key: str) -> tuple[str, list[str]]:
    """The lemma and its tags, with those that stood before it last.

    A lemma may hold `+`, so the tags after it start at the first piece with a capital.
    """
    pieces = key.split("+")
    prefixes = pieces[: _count_prefix_tags(pieces)]
    pieces = pieces[len(prefixes) :]
    starts = (i for i, p in enumerate(pieces) if i and (p[:1].isupper() or _SPELLING.fullmatch(p)))
    start = next(starts, 1)
    return "+".join(pieces[:start]), [tag for tag in pieces[start:] + prefixes if tag.strip("; ")]


def _count_prefix_tags(pieces: list[str]) -> int:
    """How many tags, such as `PV/e`, `RdplW` or `IC`, stand before the lemma.

    A name may look just like a tag, so the lemma is the first piece that does not. If all before
    the part of speech do, as in `PV/e+Mary+N`, it is the last of them.
    """
    end = next((i for i, piece in enumerate(pieces) if i and _is_pos(piece)), 0)
    before = pieces[: end or -1]
    while before and (_HOMONYM.fullmatch(before[-1]) or _SPELLING.fullmatch(before[-1])):
        before.pop()
    has_slash = bool(before) and "/" in before[0] and before[0][0].isupper()
    if not end and not has_slash:
        return 0
    for place, piece in enumerate(before):
        if not _TAG.fullmatch(piece):
            return place if piece else 0
    return len(before) - 1 if end and has_slash else 0


def _pairs(node: _Node) -> Iterator[tuple[str, int, _Node]]:
    if isinstance(node[1], tuple):
        for (line, key), value in zip(node[1][::2], node[1][1::2], strict=False):
            yield key if isinstance(key, str) else "", line, value


def _parse(lines: list[str], contents: FileContents) -> _Node:
    lines = [regex.sub(r"[\p{Cc}\ufffe\uffff\u2028\u2029]", " ", line) for line in lines]
    for _ in range(_MAX_BAD_LINES):
        try:
            return _tree(yaml.parse("\n".join(lines), _LOADER), contents)
        except yaml.MarkedYAMLError as error:
            unclosed = error.context_mark and "block" not in (error.context or "")
            mark = error.context_mark if unclosed else error.problem_mark
            index = min(mark.line if mark else 0, len(lines) - 1)
            if not lines[index]:
                break
            contents.skip(
                index + 1, gettext("this is not valid YAML: %(cause)s.", cause=error.problem)
            )
            lines[index] = ""
    first = next((problem for problem in contents.problems if problem.skipped), "")
    raise ReadError(
        contents.name, gettext("too much of the YAML is broken. %(first)s", first=first)
    )


def _tree(events: Iterator[Any], contents: FileContents) -> _Node:
    """An alias is not followed, since aliases of aliases can grow without bound."""
    open_nodes: list[tuple[int, list[_Node]]] = [(0, [])]
    for event in events:
        line = event.start_mark.line + 1
        if isinstance(event, yaml.ScalarEvent):
            open_nodes[-1][1].append((line, f"{event.tag or ''} {event.value}".strip()))
        elif isinstance(event, yaml.AliasEvent):
            open_nodes[-1][1].append((line, ()))
        elif isinstance(event, yaml.CollectionStartEvent):
            open_nodes.append((line, []))
            if len(open_nodes) > _MAX_DEPTH:
                raise ReadError(
                    f"{contents.name}:{line}", gettext("the YAML is nested too deeply.")
                )
        elif isinstance(event, yaml.CollectionEndEvent):
            start, items = open_nodes.pop()
            mapping = isinstance(event, yaml.MappingEndEvent)
            open_nodes[-1][1].append((start, tuple(items) if mapping else items))
    return next(iter(open_nodes[0][1]), (0, ""))
