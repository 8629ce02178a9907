"""Downloads: the analyzer, the data, or a backup. Nothing here checks permissions."""

import hashlib
from dataclasses import asdict, dataclass
from datetime import timedelta

import regex
from django.db import transaction
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from analyzers import AnalyzerError
from analyzers.exports import FORMATS, Credit, Export, export
from boas.accounts.models import User
from boas.accounts.permissions import Action
from boas.builds import cache
from boas.builds import operations as builds
from boas.builds.models import Build
from boas.elicitation.describing import describe
from boas.elicitation.errors import Refusal
from boas.elicitation.models import Language
from boas.transfers.backup import back_up
from boas.transfers.models import Download
from boas.writers import DATA_FORMATS, ExportedLexicon, export_data, predictions_of

EXPORT, BACKUP = "export", "backup"
NAMES = (*FORMATS, *DATA_FORMATS, BACKUP)
# A download can always be made again.
KEEP = timedelta(days=1)


@dataclass(frozen=True)
class Wish:
    build: int | None = None
    """A build's number. An analyzer is otherwise the stable one, and predictions the latest."""
    predictions: bool = False
    iso_code: str = ""


def action_for(name: str) -> Action:
    return Action.MANAGE if name == BACKUP else Action.VIEW


def media_type(name: str) -> str:
    known = FORMATS.get(name) or DATA_FORMATS.get(name)
    return known.media_type if known else "application/zip"


def stem_of(language: Language) -> str:
    # Not Django's `slugify`, which drops vowel signs and tone marks.
    return "-".join(regex.findall(r"\w+", language.name.lower())) or "language"


def make(language: Language, name: str, wish: Wish | None = None) -> Export:
    """The file itself. It may take long, and `far` needs pynini: in a request, use `request`."""
    wish, stem = wish or Wish(), stem_of(language)
    build = _build(language, name, wish)
    credit = Credit(language.licence, language.credit)
    if name == BACKUP:
        return Export(back_up(language), f"{stem}-{timezone.localdate()}.backup.zip", ())
    if build and name in FORMATS:
        try:
            return export(cache.analyzer(build), name, stem, credit)
        except AnalyzerError as error:
            raise Refusal(str(error)) from error
    description = describe(language)
    predictions = predictions_of(description, cache.grammar(build)) if build else {}
    lexicon = ExportedLexicon(description, predictions, credit.notice(), wish.iso_code, stem)
    return export_data(lexicon, name)


@transaction.atomic
def request(language: Language, user: User | None, name: str, wish: Wish | None = None) -> Download:
    """Have the file made, unless the very same one is ready or under way."""
    wish = wish or Wish()
    stamp = stamp_of(language, name, wish)
    Download.objects.filter(created__lt=timezone.now() - KEEP).delete()
    downloads = language.downloads.filter(format=name).defer("data")
    same = downloads.filter(stamp=stamp).first()
    # Not all that a backup holds is in the history, so no stamp can show that one is still whole.
    if same and (same.working or (same.file_name and name != BACKUP)):
        return same
    downloads.filter(options=asdict(wish)).exclude(file_name="").delete()
    row = Download.objects.create(language=language, format=name, options=asdict(wish), stamp=stamp)
    row.queue(EXPORT, user)
    return row


def prepare(row: Download) -> None:
    made = make(row.language, row.format, Wish(**row.options))
    rows = Download.objects.filter(pk=row.pk)
    rows.update(data=made.data, file_name=made.file_name, notes=list(made.notes))


def stamp_of(language: Language, name: str, wish: Wish) -> str:
    build = _build(language, name, wish)
    edit = None if name in FORMATS else language.changes.values_list("pk", flat=True).first()
    facts = (
        name,
        wish,
        build and build.stamp,
        edit,
        language.name,
        language.licence,
        language.credit,
        get_language(),  # That of the notes.
    )
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def _build(language: Language, name: str, wish: Wish) -> Build | None:
    """The build that the file is made from, if it needs one. Refuses what cannot be made."""
    if name not in NAMES:
        raise Refusal(
            _("There is no such format. Choose from %(all)s.") % {"all": ", ".join(NAMES)}
        )
    if not regex.fullmatch(r"([a-z]{3})?", wish.iso_code):
        raise Refusal(_("A language’s ISO code is three small letters, such as pol."))
    if name == BACKUP or (name in DATA_FORMATS and not wish.predictions):
        return None
    if wish.build is not None:
        build = language.builds.filter(number=wish.build).first()
    else:
        build = builds.stable(language) if name in FORMATS else builds.latest(language)
    if build is None:
        raise Refusal(_("There is no analyzer yet. Boas makes one as soon as a word has forms."))
    return build
