"""What a host relies on: a checked broker, static files, pinned versions and the words' order."""

import gzip
import re
import subprocess
import sys

import yaml
from packaging.utils import canonicalize_name

from boas.elicitation.lexicon import NewWord, add_lexemes
from tests.support.constraints import declared
from tests.support.languages import small_language
from tests.support.processes import ROOT, environment, free_port
from tests.support.services import Redis
from tests.support.tools import need


class RedisOverTls(Redis):
    """With a certificate for 127.0.0.1 that it has signed itself."""

    def prepare(self):
        super().prepare()
        self.tls_port, self.certificate = free_port(), self.folder / "certificate"
        request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=boas -keyout key -out certificate"
        command = [need("openssl"), *request.split(), "-addext", "subjectAltName=IP:127.0.0.1"]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)

    def command(self):
        files = ["--tls-cert-file", self.certificate, "--tls-key-file", self.folder / "key"]
        port = ["--tls-port", str(self.tls_port), "--tls-auth-clients", "no"]
        return [*super().command(), *files, *port]


def test_a_broker_over_tls_must_have_a_certificate_that_is_trusted(tmp_path):
    def send(url):
        variables = {"DJANGO_SETTINGS_MODULE": "boas.settings", "BOAS_DATA_DIR": tmp_path}
        program = "from boas import celery; celery.send(1, 'quick')"
        options = {"env": environment(**variables, REDIS_URL=url), "cwd": ROOT, "text": True}
        run = subprocess.run([sys.executable, "-c", program], capture_output=True, **options)
        return run.stderr

    with RedisOverTls() as broker:
        url = f"rediss://127.0.0.1:{broker.tls_port}/0"
        assert "certificate verify failed" in send(url)
        assert send(f"{url}?ssl_ca_certs={broker.certificate}") == ""
        assert broker.waiting("quick") == 1


def test_static_files_are_compressed_and_kept_until_they_change(client, db):
    (address,) = re.findall(r'"(/static/\w+/boas\.css)"', client.get("/sign-in/").text)
    packed = client.get(address, headers={"Accept-Encoding": "gzip, br"})
    whole = (ROOT / "frontend/static/boas.css").read_bytes()
    assert gzip.decompress(packed.content) == whole
    assert (packed["Content-Type"][:8], packed["Vary"]) == ("text/css", "Accept-Encoding")
    assert "immutable" in packed["Cache-Control"]
    unversioned = client.get("/static/boas.css")
    assert (unversioned.getvalue(), unversioned["Cache-Control"]) == (whole, "max-age=60, public")


def test_the_image_pins_every_dependency_at_a_version_that_is_allowed():
    pins = dict(re.findall(r"(\S+)==(\S+)", (ROOT / "constraints.txt").read_text()))
    for one in declared():
        if not one.marker or one.marker.evaluate():
            pin = pins.get(canonicalize_name(one.name))
            assert pin and pin in one.specifier, f"{one.name}: run `make constraints`"
    assert "--constraint /source/constraints.txt" in (ROOT / "Dockerfile").read_text()
    assert "!constraints.txt" in (ROOT / ".dockerignore").read_text().split()


def test_compose_rotates_every_log_and_keeps_its_workers_through_an_upgrade():
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    assert all(service["logging"]["options"]["max-size"] for service in services.values())
    assert services["worker"]["deploy"]["replicas"] == "${BOAS_WORKERS:-1}"


def test_words_are_listed_by_lemma_whatever_the_databases_locale(client, owner):
    language = small_language(owner)
    words = [("dom", "zoo"), ("doma", "hut"), ("Dóm", "barn"), ("domk", "shed")]
    add_lexemes(language.parts_of_speech.get(), owner, [NewWord(*word) for word in words])
    client.force_login(owner)
    lines = client.get(f"/languages/{language.pk}/words/?q=dom").context["lines"]
    assert [line.word.lemma for line in lines] == ["Dóm", "dom", "doma", "domk"]
