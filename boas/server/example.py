"""The Polish example that a new installation opens with."""

from django.db import transaction
from django.utils.translation import gettext_noop

from boas.accounts.members import found_language
from boas.accounts.models import User
from boas.corpora.texts import add_text
from boas.elicitation.models import Language
from boas.elicitation.storing import store_description
from boas.readers import File, ReadOptions, read_description, read_orthography
from boas.server.environment import FIXTURES

FOLDER = FIXTURES / "polish"
LICENCE = "BSD-2-Clause"
CREDIT = (
    "Grammatical Dictionary of Polish (SGJP), by Woliński, Bronk, Gruszczyński, Kieraś, Saloni, "
    "Skowrońska and Wołosz"
)
NOTE = gettext_noop(
    "An example to try things on. Open *wykład*, and in the row “in, at” change *wykładie* to "
    "*wykładzie*: Boas learns from that, and mends other words."
)


@transaction.atomic
def add_example(owner: User) -> Language:
    options = ReadOptions(orthography=read_orthography(File.open(FOLDER / "orthography.toml")))
    reading = read_description([FOLDER / "nouns.tsv"], options)
    language = found_language("Polish", owner)
    language.licence, language.credit, language.note = LICENCE, CREDIT, NOTE
    language.save()
    store_description(language, reading.description, None, name="nouns.tsv")
    add_text(language, None, File.open(FOLDER / "text.txt"), "A day in town (model-written)")
    return language
