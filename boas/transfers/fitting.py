"""Fits what was read to the language that it goes into, and to what the database can hold."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache, partial

from analyzers.lookup.nested_tags import flat_tags
from analyzers.translation import gettext
from boas.elicitation import models
from boas.elicitation.cleaning import MAX_VARIANTS
from boas.readers import FileProblem
from boas.readers.headwords import citation_cell, no_cell_for_variants
from learner.model.description import Cell, Description, Lexeme, PartOfSpeech

# Enough answers to tell which cell holds the lemmas.
_SAMPLE = 5000

_Cells = Mapping[str, Mapping[frozenset[str], Cell]]
"""For each part of speech, its cells by their tags without that of the part of speech."""


def inherent_tags(language: models.Language) -> dict[str, frozenset[str]]:
    values = models.Value.objects.filter(feature__pos__language=language, feature__inherent=True)
    pairs = list(values.values_list("feature__pos__tag", "tag"))
    cells = _stored_cells(language)
    return {
        pos: frozenset(tag for owner, tag in pairs if owner == pos).difference(*cells.get(pos, ()))
        for pos in {pos for pos, _ in pairs}
    }


def meant_pos(language: models.Language, given: Description) -> str:
    """For forms that came with no part of speech, the language's only one that has their cells."""
    cells = {cell for lexeme in given.lexemes if not lexeme.pos for cell in lexeme.answers if cell}
    fitting = [pos for pos, known in _stored_cells(language).items() if cells <= known.keys()]
    return fitting[0] if cells and len(fitting) == 1 else ""


def fit(
    language: models.Language, given: Description, name: str
) -> tuple[Description, list[FileProblem]]:
    stored = _stored_cells(language)
    only = next(iter(stored)) if len(stored) == 1 else ""
    causes: list[str] = []
    cells = {part.tag: _respelled(part, stored) for part in given.parts_of_speech}
    given = _with_variants_placed(language, given, cells, causes)
    lexemes = [
        _fit_lexeme(lexeme, cells[lexeme.pos], causes)
        if lexeme.pos or lexeme.answers or lexeme.paradigm
        else replace(lexeme, pos=only, gloss=lexeme.gloss[: models.MAX_TEXT])
        for lexeme in given.lexemes
        if _storable(lexeme, causes)
    ]
    used = dict.fromkeys(lexeme.pos for lexeme in lexemes)
    parts = (PartOfSpeech(tag, tuple(dict.fromkeys(cells.get(tag, {}).values()))) for tag in used)
    fitted = replace(given, parts_of_speech=tuple(parts), lexemes=tuple(lexemes))
    problems = [FileProblem(name, 0, cause) for cause in causes]
    if "" in used and stored and "" not in stored:
        cause = gettext(
            "some words have no part of speech, and would become a kind of their own. If they "
            "belong to one of %(tags)s, name it.",
            tags=", ".join(stored),
        )
        problems.append(FileProblem(name, 0, cause, skipped=False))
    return fitted, problems


def _stored_cells(language: models.Language) -> _Cells:
    """A cell that was stored with its brackets unopened is known by the tags that it is read as."""
    return {
        pos.tag: {flat_tags(cell.tags) - {pos.tag}: cell.value for cell in pos.cells.all()}
        for pos in language.parts_of_speech.prefetch_related("cells")
    }


def _respelled(part: PartOfSpeech, stored: _Cells) -> dict[Cell, Cell]:
    """A dictionary's cell for its headwords is not wanted where the language has real tables."""
    known = stored.get(part.tag, {})
    return {
        cell: known.get(cell - {part.tag}, cell)
        for cell in part.cells
        if cell - {part.tag} or not known or frozenset() in known
        if _short(cell)
    }


def _with_variants_placed(
    language: models.Language,
    given: Description,
    cells: dict[str, dict[Cell, Cell]],
    causes: list[str],
) -> Description:
    """Moves a headword's variants to the cell by which the language cites its words.

    That is needed where the language has real tables, and so no cell for bare headwords. The cell
    is added to `cells`.
    """
    usual = cache(partial(_citation_cell, language))

    def placed(lexeme: Lexeme) -> Lexeme:
        bare = Cell([lexeme.pos] if lexeme.pos else [])
        answer = lexeme.answers.get(bare)
        if answer is None or bare in cells[lexeme.pos] or lexeme.lemma not in answer.forms[:-1]:
            return lexeme
        others = {cell: each for cell, each in lexeme.answers.items() if cell != bare}
        cell = usual(lexeme.pos)
        if cell is None or cell in map(cells[lexeme.pos].get, others):
            causes.append(no_cell_for_variants(lexeme.lemma))
            return replace(lexeme, answers=others)
        cells[lexeme.pos].setdefault(cell, cell)
        return replace(lexeme, answers={cell: answer} | others)

    return replace(given, lexemes=tuple(map(placed, given.lexemes)))


def _citation_cell(language: models.Language, pos: str) -> Cell | None:
    answers = models.Answer.objects.filter(lexeme__language=language, lexeme__pos__tag=pos)
    rows = answers.order_by("pk").values_list("lexeme__lemma", "cell__tags", "forms")[:_SAMPLE]
    return citation_cell((lemma, Cell.parse(tags), forms) for lemma, tags, forms in rows)


def _short(tags: Cell) -> bool:
    return len(str(tags)) <= models.MAX_CELL_TAGS and all(len(t) <= models.MAX_TAG for t in tags)


def _storable(lexeme: Lexeme, causes: list[str]) -> bool:
    if short := _short(Cell((lexeme.pos, *lexeme.features))):
        return short
    causes.append(
        gettext(
            "“%(lemma)s” has a tag of more than %(limit)s characters.",
            lemma=lexeme.lemma,
            limit=models.MAX_TAG,
        )
    )
    return False


def _fit_lexeme(lexeme: Lexeme, cells: Mapping[Cell, Cell], causes: list[str]) -> Lexeme:
    answers = {}
    for cell, answer in lexeme.answers.items():
        if cell not in cells:
            if cell - {lexeme.pos} or answer.forms != (lexeme.lemma,):
                causes.append(
                    gettext(
                        "“%(lemma)s”: the language can have no cell %(cell)s.",
                        lemma=lexeme.lemma,
                        cell=str(cell)[:80],
                    )
                )
            continue
        if len(answer.forms) > MAX_VARIANTS:
            causes.append(
                gettext(
                    "“%(lemma)s” %(cell)s: only %(limit)s variants are kept.",
                    lemma=lexeme.lemma,
                    cell=cell,
                    limit=MAX_VARIANTS,
                )
            )
            answer = replace(answer, forms=answer.forms[:MAX_VARIANTS])
        answers[cells[cell]] = answer
    if len(lexeme.gloss) > models.MAX_TEXT:
        causes.append(
            gettext(
                "“%(lemma)s”: the gloss is cut at %(limit)s characters.",
                lemma=lexeme.lemma,
                limit=models.MAX_TEXT,
            )
        )
    return replace(lexeme, answers=answers, gloss=lexeme.gloss[: models.MAX_TEXT])
