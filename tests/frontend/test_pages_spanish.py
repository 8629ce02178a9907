"""The Spanish catalogue is committed compiled, so that running Boas needs no gettext."""

import gettext
import io
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation

from boas.elicitation.lexicon import create_paradigm
from boas.elicitation.models import Answer
from boas.jobs import failures
from tests.support.languages import small_language
from tests.support.tools import need

ROOT = Path(__file__).parents[2]
CATALOGUE = ROOT / "frontend/locale/es/LC_MESSAGES"
SPEAKERS_PAGES = [
    "analyzers/exports", "boas/builds", "boas/corpora", "boas/dictionary", "boas/elicitation",
    "boas/readers", "boas/transfers", "boas/writers", "frontend/accounts", "frontend/dictionary",
    "frontend/templates", "frontend/texts", "frontend/transfers", "frontend/words",
    "boas/jobs", "frontend/languages", "frontend/setup", "frontend/site",
]  # fmt: skip
OTHER_PAGES = ["grammar"]


@pytest.fixture(autouse=True)
def _back_to_english():
    yield
    translation.deactivate()


def entries(compiled):
    return gettext.GNUTranslations(io.BytesIO(compiled))._catalog


def compiled(source):
    command = [need("msgfmt"), "--check-format", "--output-file=-", "-"]
    return subprocess.run(command, input=source, capture_output=True, check=True).stdout


def test_the_compiled_catalogue_is_the_written_one():
    written = entries(compiled((CATALOGUE / "django.po").read_bytes()))
    assert entries((CATALOGUE / "django.mo").read_bytes()) == written


def test_every_text_of_the_speakers_pages_is_translated(tmp_path):
    need("xgettext")
    for folder in SPEAKERS_PAGES:
        shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns(*OTHER_PAGES)
        )
    (tmp_path / "locale").mkdir()
    plain = {name: value for name, value in os.environ.items() if not name.startswith("DJANGO")}
    extract = [sys.executable, "-m", "django", "makemessages", "--locale", "es"]
    subprocess.run(extract, cwd=tmp_path, env=plain, capture_output=True, check=True)
    found = tmp_path / "locale/es/LC_MESSAGES/django.po"
    wanted = entries(compiled(subprocess.check_output([need("msgen"), found])))
    assert len(wanted) > 300
    assert wanted.keys() - entries((CATALOGUE / "django.mo").read_bytes()).keys() == set()


def test_a_spanish_browser_gets_spanish_labels_and_history(client, owner):
    client.force_login(owner)
    language, spanish = small_language(owner), {"Accept-Language": "es-MX"}
    word = reverse("word", args=[language.pk, language.lexemes.first().pk])
    assert 'aria-label="varios"' in client.get(word, headers=spanish).text
    history = client.get(reverse("history", args=[language.pk]), headers=spanish).text
    assert "Importó" in history
    assert "la escribió un modelo" in history


def test_the_learner_and_the_jobs_speak_spanish(client, owner, run_jobs):
    def overview():
        return client.get(language.get_absolute_url(), headers={"Accept-Language": "es"}).text

    client.force_login(owner)
    language = small_language(owner)
    create_paradigm(language.parts_of_speech.get(), owner, "Empty")
    run_jobs("build")
    assert "Uno de los grupos aún no tiene formas." in overview()
    Answer.objects.update(forms=[])
    language.builds.all().delete()
    create_paradigm(language.parts_of_speech.get(), owner, "Emptier")
    run_jobs("build")
    assert "No hay de qué aprender" in overview()
    language.jobs.update(error=failures.TOO_SLOW % {"number": 900})
    assert "el límite de 900 segundos" in overview()
    language.jobs.update(error="100% odd")
    assert "100% odd" in overview()


def test_what_a_worker_says_of_files_is_in_the_language_of_whoever_asked(client, owner, run_jobs):
    def after_the_job(route, data, locale="es"):
        headers = {"Accept-Language": locale}
        reply = client.post(reverse(route, args=[language.pk]), data, headers=headers)
        translation.deactivate()
        run_jobs()
        if reply.status_code == 302:
            return client.get(reply.url, headers=headers).text
        progress = reverse("transfers:progress", args=[language.pk, language.downloads.first().pk])
        return client.get(progress, headers=headers).text

    def preview(data):
        return after_the_job("transfers:imports", {"files": SimpleUploadedFile("a.csv", data)})

    client.force_login(owner)
    language = small_language(owner)
    page = preview(b"palabra,significado,notas,N;PL\nsol,sun,x,soles\n,moon,,lunas\n")
    assert "Falta el lema." in page
    assert "La columna «significado» se lee como «gloss»." in page
    assert "a.csv: esto es un PDF" in preview(b"%PDF-1.7")

    wanted = {"format": "unimorph"}
    assert "ninguna forma con etiquetas: 2." in after_the_job("transfers:prepare", wanted)
    assert "no tagged form: 2." in after_the_job("transfers:prepare", wanted, "en")
