"""Toolbox dictionaries in standard format, with MDF's markers or those that FieldWorks exports."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import regex

from analyzers.translation import gettext
from boas.readers.columns import heading_key
from boas.readers.contents import FileContents
from boas.readers.dictionary import add_entries, choose_writing_system
from boas.readers.entries import DictionaryEntry
from boas.readers.form_labels import SEVERAL, cells_of_mdf_labels
from boas.readers.records import HEADWORDS, Conventions, Marked, read_record
from learner.model.orthography import normalize

_UNMARKED = "lx"
_MARKED = regex.compile(r"\s*\\(\S+)(.*)")
_PHONETIC = regex.compile(r"(?i)ipa|fon|phon")


def read_sfm(text: str, contents: FileContents) -> None:
    contents.format = "sfm"
    fields = marked_fields(text)
    contents.account.found += sum(bool(each.text) for each in fields)
    conventions = _conventions(fields, contents)
    entries: list[DictionaryEntry] = []
    main = None
    for record in _records(fields, contents):
        entries.append(entry := read_record(record, conventions))
        if record[0].marker == "lx":
            main = entry
        elif main:
            main.subentries.add(entry.headword)
    add_entries(entries, contents)


def marked_fields(text: str) -> list[Marked]:
    """A line with no marker continues the field before it."""
    fields: list[tuple[str, list[str], int]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if found := _MARKED.match(line):
            fields.append((found[1], [found[2]], number))
        elif fields:
            fields[-1][1].append(line)
    return [
        Marked(
            name.partition("_")[0].lower(), name.partition("_")[2], normalize(" ".join(parts)), n
        )
        for name, parts, n in fields
    ]


def _records(fields: Sequence[Marked], contents: FileContents) -> Iterator[list[Marked]]:
    """The fields of each entry and subentry. A headword in another writing system starts none."""
    starter = next((each.name for each in fields if each.marker == "lx"), "")
    record: list[Marked] = []
    for each in fields:
        # A subentry's spellings follow one another, each under a marker of its own.
        respelled = all(e.marker == "se" and e.name != each.name for e in record[-1:])
        if each.name == starter or (each.marker == "se" and each.text and not respelled):
            if record:
                yield record
            record = [each]
        elif record:
            record.append(each)
        elif each.text:
            contents.account.leave_out(gettext("the file’s header"), each.line, each.text)
    if record:
        yield record


def _conventions(fields: Sequence[Marked], contents: FileContents) -> Conventions:
    offered = Counter(each.system for each in fields if each.marker in ("lx", "lc"))
    main = {"", _name_of_unmarked(fields)} if "" in offered else set()
    systems = [
        name or _UNMARKED
        for name in sorted(offered, key=lambda name: (bool(name), -offered[name]))
        if name not in main or name in ("", contents.options.writing_system)
    ]
    chosen = choose_writing_system(systems, contents)
    chosen = "" if chosen == _UNMARKED else chosen
    spellings = (chosen, *sorted(main - {chosen})) if chosen in main else (chosen,)
    labels = Counter(each.name for each in fields if each.marker == "ps" and each.text)
    return Conventions(
        spellings,
        other_spellings=frozenset(offered) - set(spellings),
        example_spelling=_spelling_of_examples(fields, spellings, contents),
        pos_markers=[name for name, _ in labels.most_common()],
        cells=_cells(fields, contents),
    )


def _name_of_unmarked(fields: Sequence[Marked]) -> str:
    """The writing system that a bare `\\lx` is in, if other fields name it.

    FieldWorks writes `\\lx tam`, `\\lx_Qaa tam` and `\\lc_Qaa tamas`, all in one system. If no
    `\\lx` is repeated so, the citation forms are in it, unless they are phonetic.
    """
    bare = {each.text for each in fields if each.name == "lx" and each.text}
    repeated: Counter[str] = Counter()
    for each in fields:
        if each.marker == "lx" and each.system and each.text and bare:
            repeated[each.system] += 1 if each.text in bare else -1
    for name, lead in repeated.most_common(1):
        if lead > 0:
            return name
    cited = Counter(each.system for each in fields if each.marker == "lc" and each.text)
    names = (name for name, _ in cited.most_common() if name not in repeated)
    return next((name for name in names if not _PHONETIC.search(name)), "")


def _spelling_of_examples(
    fields: Sequence[Marked], spellings: Sequence[str], contents: FileContents
) -> str | None:
    """The writing system of the examples that are spelled as the headwords are."""
    headwords: dict[str, set[str]] = defaultdict(set)
    for each in fields:
        if each.marker in HEADWORDS:
            headwords[each.system].add(each.text)
    offered = Counter(each.system for each in fields if each.marker == "xv" and each.text)
    for name in sorted(offered, key=lambda name: (name not in spellings, -offered[name])):
        shared = headwords[name] & headwords[spellings[0]]
        if name in spellings or 2 * len(shared) >= len(headwords[name]):
            return name
    if offered:
        contents.note(
            0, gettext("the examples are left out: none is in the headwords’ writing system.")
        )
    return None


def _cells(fields: Sequence[Marked], contents: FileContents) -> dict[str, str]:
    """The cells of each `\\pdl` label. Since a list is ambiguous, it says how one was read."""
    lines = {each.text: each.line for each in reversed(fields) if each.marker == "pdl"}
    cells = cells_of_mdf_labels(lines)
    tags = {label: SEVERAL.join(map(str, each)) for label, each in cells.items()}
    chosen = set(map(heading_key, contents.options.columns))
    told = set()
    for label in sorted(lines, key=lines.__getitem__):
        key, several = frozenset(cells[label]), len(cells[label]) > 1
        if (several or "," in label) and key not in told:
            told.add(key)
            if heading_key(f"pdl {label}") not in chosen:
                contents.note(lines[label], _remark(label, tags[label], several))
    return tags


def _remark(label: str, tags: str, several: bool) -> str:
    if several:
        return gettext(
            "“pdl %(label)s” is read as one form for several cells, %(tags)s (--column).",
            label=label,
            tags=tags,
        )
    return gettext(
        "“pdl %(label)s” is read as one cell, %(tags)s (--column).", label=label, tags=tags
    )
