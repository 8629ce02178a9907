"""UniMorph's three columns. A prediction has a fourth, which says so."""

from analyzers.lookup.nested_tags import nested_tags
from analyzers.translation import gettext
from boas.readers.contents import PREDICTED
from boas.readers.delimited import split_rows
from boas.writers.lexicon import ABSENT, ExportedLexicon


def write(lexicon: ExportedLexicon) -> bytes:
    lexicon.lose_all_but_forms()
    if lexicon.notice:
        lexicon.notes.append(
            gettext("UniMorph has no place for the licence and credit: pass them on too.")
        )
    lexicon.warn_of_formulas(
        text
        for item in lexicon.items()
        for text in (item.lexeme.lemma, *item.forms, *item.tags[:1])
    )
    lines = (
        _line([item.lexeme.lemma, form, nested_tags(item.tags), *[PREDICTED] * item.predicted])
        for item in lexicon.items()
        for form in item.forms or (ABSENT,)
    )
    return "".join(lines).encode()


def _line(fields: list[str]) -> str:
    """UniMorph knows no quoting, so it is used only where a bare line would be misread."""
    line = "\t".join(fields)
    if '"' in line and next(split_rows([line], "\t")).fields != fields:
        line = "\t".join('"' + f.replace('"', '""') + '"' if '"' in f else f for f in fields)
    return f"{line}\n"
