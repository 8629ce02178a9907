"""GiellaLT's YAML tests, whose entries read `gåetie+N+Sg+Com: [gåetine, göötine]`.

The parser's events are followed, and no mapping built, because a repeated key gives a variant.
"""

from collections.abc import Iterator
from typing import Any

import regex
import yaml

from analyzers.translation import gettext
from boas.readers.contents import PREDICTED, Contents, Head
from boas.readers.files import ReadError
from boas.readers.tags import pos_of_tag
from learner.description import Cell
from learner.orthography import normalize

_GIELLA_POS = frozenset(
    {"A", "Adv", "Pron", "Num", "Po", "Pr", "Det", "CC", "CS", "Interj", "Pcle"}
)
_HOMONYM = regex.compile(r"Hom\d+")
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
# Each bad line costs another pass over the file.
_MAX_BAD_LINES = 20
_MAX_DEPTH = 8

_Node = tuple[int, "str | list[_Node] | tuple[_Node, ...]"]
"""A line number, with a scalar, a sequence, or a mapping's keys and values by turns."""


def read_giella(text: str, contents: Contents) -> None:
    contents.format = "giella"
    for name, _, tests in _pairs(_parse(text.split("\n"), contents)):
        if name.lower() != "tests":
            continue
        for section, line, entries in _pairs(tests):
            if entries[1] and not isinstance(entries[1], tuple):
                contents.skip(
                    line, gettext("expected a section of entries such as “word+N+Sg: form”.")
                )
            for key, line, value in _pairs(entries):
                _add(key, value, line, section.endswith(f"({PREDICTED})"), contents)


def _add(key: str, value: _Node, line: int, predicted: bool, contents: Contents) -> None:
    written, tags = _split(normalize(key))
    items = value[1] if isinstance(value[1], list) else [value]
    texts = [text for _, text in items if isinstance(text, str)]
    if not tags or len(texts) < len(items):
        contents.skip(line, gettext("expected an entry such as “word+N+Sg: form”."))
        return
    if not (lemma := contents.lemma(written, line)):
        return
    # A tilde marks a form that must not be generated.
    given = " / ".join(text for text in texts if not text.startswith("~"))
    forms = contents.forms(given, line) if items else ()
    homonym = next((tag for tag in tags if _HOMONYM.fullmatch(tag)), "")
    tags = [tag for tag in tags if tag != homonym] or tags
    pos = next((pos_of_tag(tag) or tag for tag in tags if _is_pos(tag)), "")
    head = Head(lemma, pos, id=homonym and f"{lemma}+{homonym}")
    contents.add_triple(head, Cell.parse(";".join(tags)), None if predicted else forms, line)


def _is_pos(tag: str) -> bool:
    return tag in _GIELLA_POS or bool(pos_of_tag(tag))


def _split(key: str) -> tuple[str, list[str]]:
    """A lemma may hold `+`: tags start at the first piece with a capital."""
    pieces = key.split("+")
    start = next((i for i, piece in enumerate(pieces) if i and piece[:1].isupper()), 1)
    return "+".join(pieces[:start]), [piece for piece in pieces[start:] if piece.strip("; ")]


def _pairs(node: _Node) -> Iterator[tuple[str, int, _Node]]:
    if isinstance(node[1], tuple):
        for (line, key), value in zip(node[1][::2], node[1][1::2], strict=False):
            yield key if isinstance(key, str) else "", line, value


def _parse(lines: list[str], contents: Contents) -> _Node:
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


def _tree(events: Iterator[Any], contents: Contents) -> _Node:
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
