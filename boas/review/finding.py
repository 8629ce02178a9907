"""Finds what a decision names, inside its own language, or refuses it."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from boas.builds import cache, cores
from boas.builds import operations as builds
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.history import Author
from boas.elicitation.lexicon import adopt_paradigm
from boas.elicitation.models import Cell, Language, Lexeme, Paradigm, PartOfSpeech
from learner.model import description, grammar
from learner.model.orthography import Orthography, normalize

MAX_WORDS = 5000


def paradigm_in(learned: grammar.Grammar, key: str) -> grammar.Paradigm | None:
    return next((found for found in learned.paradigms if found.id == key), None)


def built_paradigm(language: Language, key: str) -> grammar.Paradigm | None:
    """The paradigm with this key in the latest build."""
    build = builds.latest(language)
    return paradigm_in(cache.grammar(build), key) if build else None


def named_paradigm(language: Language, key: str) -> Paradigm | None:
    """The row of a paradigm that a person made or adopted."""
    rows = Paradigm.objects.filter(pos__language=language).select_related("pos")
    # A key may come from an address, and PostgreSQL refuses to compare text that holds a NUL.
    return None if "\0" in key else rows.filter(key=key).first()


def find_paradigm(language: Language, key: str) -> Paradigm | grammar.Paradigm | None:
    """A person's paradigm, or else one that Boas proposes.

    Rankings come from the core, which can have a paradigm before the next build does.
    """
    if found := named_paradigm(language, key) or built_paradigm(language, key):
        return found
    core = cores.latest(language)
    return paradigm_in(core.grammar, key) if core else None


def own_paradigm(language: Language, user: Author, paradigm: str) -> Paradigm:
    """The paradigm's row. One that Boas proposed becomes a person's, with its id and examples."""
    if built := built_paradigm(language, paradigm):
        return adopt_paradigm(language, user, built)
    if row := named_paradigm(language, paradigm):
        return row
    raise Refusal(_("There is no such paradigm. Boas may have regrouped the words since."))


def writing(language: Language) -> Orthography:
    """The declared orthography, with the vowels and marks that the latest build worked out."""
    declared = orthography_of(language)
    if build := builds.latest(language):
        built = cache.analyzer(build).orthography
        return replace(declared, vowels=built.vowels, marks=built.marks)
    return declared


def find_pos(language: Language, pos: str) -> PartOfSpeech:
    if found := language.parts_of_speech.filter(tag=normalize(pos)).first():
        return found
    raise Refusal(_("There is no part of speech “%(tag)s”.") % {"tag": normalize(pos)})


def find_words(language: Language, words: Sequence[int]) -> list[Lexeme]:
    if not 0 < len(words) <= MAX_WORDS:
        raise Refusal(_("Choose from 1 to %(limit)s words.") % {"limit": MAX_WORDS})
    found = language.lexemes.select_related("pos").in_bulk([w for w in words if 0 < w < 2**63])
    if len(found) < len(set(words)):
        raise Refusal(_("There is no such word. It may have been deleted."))
    return [found[word] for word in dict.fromkeys(words)]


def find_cells(pos: PartOfSpeech, cells: Sequence[str]) -> list[Cell]:
    """The cells that are written as `N;LOC;SG`, with their tags in any order."""
    known = {cell.value: cell for cell in pos.cells.all()}
    wanted = dict.fromkeys(description.Cell.parse(normalize(cell)) for cell in cells)
    for cell in wanted:
        if cell not in known:
            raise Refusal(_("This part of speech has no cell %(cell)s.") % {"cell": cell})
    return [known[cell] for cell in wanted]


def tags_of(pos: PartOfSpeech) -> set[str]:
    """Every tag that a cell or a word of the part of speech can have."""
    tags = {tag for cell in pos.cells.all() for tag in cell.value}
    return tags | {tag for tag in pos.features.values_list("values__tag", flat=True) if tag}
