"""GiellaLT's YAML tests, with keys as the HFST export spells its analyses."""

import json
from collections.abc import Iterator

import regex

from analyzers.translation import gettext
from boas.readers.contents import PREDICTED, joined
from boas.writers.lexicon import ExportedLexicon, Forms

_CONFIG = "Config:\n  hfst:\n    Gen: generator.hfst\n    Morph: analyser.hfst\n\nTests:"
_PLAIN = regex.compile(r"(?!(?i:y|n|yes|no|on|off|true|false|null)$)\p{L}(?: ?[\w+./-])*")


def write(lexicon: ExportedLexicon) -> bytes:
    lexicon.lose_all_but_forms()
    items = list(lexicon.items())
    tildes = sum(form.startswith("~") for item in items for form in item.forms)
    lexicon.lose(
        tildes, gettext("Forms left out because ~ at the start means “must not be generated”")
    )
    plus = {tag for item in items for tag in item.tags if "+" in tag}
    lexicon.lose(len(plus), gettext("Tags that hold + and will be read back as two"))
    sections: dict[str, dict[str, Forms]] = {}
    for item in items:
        forms = tuple(form for form in item.forms if not form.startswith("~"))
        if forms or not item.forms:
            title = " - ".join(filter(None, (item.lexeme.pos, item.lexeme.lemma)))
            entries = sections.setdefault(title + f" ({PREDICTED})" * item.predicted, {})
            key = "+".join((item.lexeme.lemma, *item.tags))
            entries[key] = joined(entries.get(key, ()), forms)
    return "".join(f"{line}\n" for line in _lines(lexicon.notice, sections)).encode()


def _lines(notice: str, sections: dict[str, dict[str, Forms]]) -> Iterator[str]:
    yield from (f"# {line}" for line in notice.splitlines())
    yield _CONFIG
    for title, entries in sections.items():
        yield f"  {_scalar(title)}:"
        for key, forms in entries.items():
            listed = ", ".join(map(_scalar, forms))
            yield f"    {_scalar(key)}: {listed if len(forms) == 1 else f'[{listed}]'}"


def _scalar(text: str) -> str:
    """JSON's strings are YAML's too."""
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)
