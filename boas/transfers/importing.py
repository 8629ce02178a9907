"""An import: upload, preview, change how the files are read, then carry it out.

Reading may take long, so `preview` and `carry_out` run as jobs. Nothing here checks permissions.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from boas.accounts.models import User
from boas.corpora.texts import add_text, texts_of
from boas.elicitation.describing import orthography_of
from boas.elicitation.errors import Refusal
from boas.elicitation.history import recording
from boas.elicitation.history.journal import Journal
from boas.elicitation.models import MAX_NAME, Language
from boas.elicitation.namesakes import Namesakes
from boas.elicitation.storing import IMPORTED, Merge, Stored
from boas.readers import File, ParsedFiles, ReadOptions, read_description
from boas.readers.files import ColumnRole, ColumnsError, NoTableError
from boas.transfers.fitting import fit, inherent_tags, meant_pos
from boas.transfers.models import Example, Import, ImportFile
from boas.transfers.previewing import clash_digest, new_examples, shown_sheet, summarize
from learner.model.orthography import normalize

PREVIEW, IMPORT = "preview-import", "import"
MAX_FILES = 50
# Uploads may be large, and one that was never confirmed is of no use to anyone later.
KEEP = timedelta(days=7)


@dataclass(frozen=True)
class Choices:
    """The fields of `readers.ReadOptions` that a person may set."""

    encoding: str = ""
    columns: dict[str, str] = field(default_factory=dict)
    variants: str = ""
    pos: str = ""
    writing_system: str = ""
    rows: dict[str, str] = field(default_factory=dict)
    marks: str = ""
    cuts: bool = False


@transaction.atomic
def upload(
    language: Language, user: User | None, files: Sequence[File], choices: Choices | None = None
) -> Import:
    """Keep the files, and have them previewed."""
    if not 0 < len(files) <= MAX_FILES:
        raise Refusal(_("Choose from 1 to %(limit)s files.") % {"limit": MAX_FILES})
    Import.objects.filter(created__lt=timezone.now() - KEEP).delete()
    names = [normalize(file.name)[:200] for file in files]
    row = Import.objects.create(language=language, name=", ".join(names)[:200])
    for name, file in zip(names, files, strict=True):
        ImportFile.objects.create(upload=row, name=name, data=file.data)
    return choose(row, user, choices or Choices())


@transaction.atomic
def choose(row: Import, user: User | None, choices: Choices) -> Import:
    """Have the files previewed again, read in another way."""
    _lock_while_idle(row)
    row.options, row.preview, row.unread = asdict(choices), None, None
    row.queue(PREVIEW, user)
    return row


@transaction.atomic
def confirm(
    row: Import, user: User | None, *, overwrite: bool = False, namesakes: str = Namesakes.KEEP
) -> Import:
    """Have it carried out. `overwrite` replaces the answers that the preview showed to differ.

    `namesakes` says what becomes of the words whose gloss or features it showed to differ.
    A question that is still open gets its first choice, as it did in the preview.
    """
    _lock_while_idle(row)
    if not row.preview:
        raise Refusal(_("These files have no preview, so they cannot be imported."))
    row.queue(IMPORT, user, overwrite=overwrite, namesakes=namesakes)
    return row


@transaction.atomic
def discard(row: Import) -> None:
    _lock_while_idle(row)
    row.delete()


def _lock_while_idle(row: Import) -> None:
    row.refresh_from_db(from_queryset=Import.objects.select_for_update())
    if row.result is not None:
        raise Refusal(_("These files have already been imported."))
    if row.working:
        raise Refusal(_("Boas is still working on these files."))


def preview(row: Import) -> None:
    try:
        _preview(row)
    except NoTableError as error:
        if error.excerpt:
            Import.objects.filter(pk=row.pk).update(unread=shown_sheet(error.excerpt))
        raise


def _preview(row: Import) -> None:
    guessed = ""
    try:
        reading = _read(row)
    except ColumnsError as error:
        number, column = next(
            (n, c) for n, c in enumerate(error.columns, 1) if c.role == ColumnRole.LEMMA
        )
        guessed = column.heading or str(number)
        row.options["columns"] |= {guessed: ColumnRole.LEMMA}
        reading = _read(row)
    guessed = guessed or next(filter(None, (file.guessed_lemma for file in reading.files)), "")
    row.preview = summarize(row.language, reading) | {"guessed_lemma": guessed}
    adds = any(row.preview[key] for key in ("new_lexemes", "new_answers", "examples"))
    row.preview["sentences"] = len(_sentences(row, reading)) if adds else 0
    row.save(update_fields=["options", "preview"])


def carry_out(
    row: Import, user: User | None, overwrite: bool, namesakes: str = Namesakes.KEEP
) -> None:
    if row.result is not None:
        return
    reading, language = _read(row), row.language
    merge = Merge(language, reading.description, user)
    with transaction.atomic():
        with recording(language, user, IMPORTED, name=row.name) as journal:
            stored = merge.store(name=row.name, overwrite=overwrite, namesakes=namesakes)
            clashes, differences = [*stored.clashes, *stored.avoided], stored.differences
            if overwrite and clash_digest(clashes) != row.preview["clash_digest"]:
                raise Refusal(_("Some answers have changed since the preview. Preview it again."))
            shown = row.preview.get("differences", [])
            if namesakes != Namesakes.KEEP and list(map(vars, differences)) != shown:
                raise Refusal(_("Some words have changed since the preview. Preview it again."))
            examples = _add_examples(journal, language, reading, stored)
            text = _add_text(row, user, reading) if journal.edits else ""
            journal.details |= {"lexemes": stored.lexemes, "answers": stored.answers}
        row.change = language.changes.defer("edits").first() if journal.edits else None
        row.result = {
            "lexemes": stored.lexemes,
            "answers": stored.answers,
            "examples": examples,
            "text": text,
            "kept": 0 if overwrite else len(stored.clashes),
            "kept_words": len(differences) if namesakes == Namesakes.KEEP else 0,
        }
        row.save(update_fields=["change", "result"])
        row.files.all().delete()


def _read(row: Import) -> ParsedFiles:
    language = row.language
    files = [File(file.name, bytes(file.data)) for file in row.files.all()]
    if not files:
        raise Refusal(_("These files are no longer kept. Upload them again."))
    known = {"orthography": orthography_of(language), "inherent": inherent_tags(language)}
    options = ReadOptions(**row.options | known, guess=True)
    reading = read_description(files, options)
    if pos := meant_pos(language, reading.description):
        reading = read_description(files, replace(options, pos=pos))
    description, problems = fit(language, reading.description, row.name)
    return replace(reading, description=description, problems=(*reading.problems, *problems))


def _title(row: Import) -> str:
    return normalize(row.name[:MAX_NAME])


def _sentences(row: Import, reading: ParsedFiles) -> list[str]:
    """Those for a new text, unless the language has a text from a file of this name already."""
    if not reading.examples or texts_of(row.language).filter(title=_title(row)).exists():
        return []
    return list(dict.fromkeys(example.text for example in reading.examples))


def _add_text(row: Import, user: User | None, reading: ParsedFiles) -> str:
    """The sentences also become a text to test the analyzer on. Says what came of that."""
    if not (sentences := _sentences(row, reading)):
        return ""
    try:
        add_text(row.language, user, "\n\n".join(sentences), _title(row))
    except Refusal as refusal:
        return _("The sentences could not be added as a text. %(cause)s") % {"cause": refusal}
    return _("The sentences are now one of the language’s texts.")


def _add_examples(
    journal: Journal, language: Language, reading: ParsedFiles, stored: Stored
) -> int:
    rows = [
        Example(lexeme_id=word, text=example.text, translation=example.translation)
        for example in new_examples(language, reading, stored)
        if (word := stored.ids.get(example.lexeme))
    ]
    return len(journal.create_many(rows))
