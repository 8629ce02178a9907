"""Overruling how Boas cut words up: affixes, stems, and further citation forms (§4.3)."""

from collections.abc import Sequence

from django.utils.translation import gettext_noop

from boas.elicitation.cleaning import clean_text, clean_word
from boas.elicitation.describing import orthography_of
from boas.elicitation.history import Author, recording
from boas.elicitation.models import Language
from boas.review.finding import find_cells, find_words, own_paradigm
from boas.review.models import AffixOverride, Citation, StemOverride
from learner.display.notation import STAND_INS
from learner.model.orthography import MAX_WORD_LENGTH


def set_affix(
    language: Language,
    user: Author,
    *,
    paradigm: str,
    cell: str,
    prefix: str = "",
    suffix: str = "",
) -> None:
    """Fix a cell's affixes. They may hold abstract symbols, such as H, for rules to spell out."""
    affixes = {"prefix": clean_piece(language, prefix), "suffix": clean_piece(language, suffix)}
    summary = gettext_noop("Set the affix of %(cell)s in %(name)s")
    with recording(language, user, summary) as journal:
        row = own_paradigm(language, user, paradigm)
        (found,) = find_cells(row.pos, [cell])
        journal.details |= {"cell": found.tags, "name": row.name}
        if override := row.affix_overrides.filter(cell=found).first():
            journal.update(override, **affixes)
        else:
            journal.create(AffixOverride(paradigm=row, cell=found, **affixes))


def reset_affix(language: Language, user: Author, *, paradigm: str, cell: str) -> None:
    summary = gettext_noop("Left the affix of %(cell)s in %(name)s for Boas to find")
    with recording(language, user, summary) as journal:
        row = own_paradigm(language, user, paradigm)
        (found,) = find_cells(row.pos, [cell])
        journal.details |= {"cell": found.tags, "name": row.name}
        journal.delete(row.affix_overrides.filter(cell=found))


def set_stem(language: Language, user: Author, *, word: int, stem: str) -> None:
    """An empty stem leaves it to Boas again."""
    stem = clean_piece(language, stem)
    with recording(language, user, gettext_noop("Set the stem of %(word)s to %(stem)s")) as journal:
        (lexeme,) = find_words(language, [word])
        journal.about(lexeme, stem=stem)
        if not stem:
            journal.summary = gettext_noop("Left the stem of %(word)s for Boas to find")
            journal.delete(lexeme.stem_overrides.all())
        elif override := lexeme.stem_overrides.first():
            journal.update(override, stem=stem)
        else:
            journal.create(StemOverride(lexeme=lexeme, stem=stem))


def set_citation(
    language: Language, user: Author, *, word: int, form: str, cells: Sequence[str]
) -> None:
    """Have a further citation form serve exactly these cells. With none, it is removed."""
    form = clean_word(form, orthography_of(language))
    summary = gettext_noop("Gave %(word)s the citation form %(form)s")
    with recording(language, user, summary) as journal:
        (lexeme,) = find_words(language, [word])
        journal.about(lexeme, form=form)
        if not cells:
            journal.summary = gettext_noop("Took the citation form %(form)s from %(word)s")
        served = {cell.pk: cell for cell in find_cells(lexeme.pos, cells)}
        for citation in lexeme.citations.all():
            if served.pop(citation.cell_id, None):
                journal.update(citation, form=form)
            elif citation.form == form:
                journal.delete(citation)
        journal.create_many([Citation(lexeme=lexeme, cell=c, form=form) for c in served.values()])


def clean_piece(language: Language, text: str) -> str:
    """Part of a word. It may begin or end with a space, which is written ␣."""
    text = clean_text(orthography_of(language).unify(text), MAX_WORD_LENGTH)
    for char, shown in STAND_INS.items():
        text = text.replace(shown, char)
    return text
