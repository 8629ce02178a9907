"""What the first release kept in its data folder still serves, and is still learned from."""

import gzip
from pathlib import Path

from django.core.management import call_command

from tests.support.processes import Server, wait_for

SAMPLE = Path(__file__).with_name("version-1.sqlite3.gz")


def test_every_change_to_a_model_has_its_migration(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)


def test_a_database_of_the_first_release_still_opens(tmp_path):
    def call(path, method="GET"):
        reply = server.browser.request(method, f"{server.url}/api/v1/languages/1/{path}")
        assert reply.ok, reply.text
        return reply.json()

    def lemmas(word, build):
        return [a["lemma"] for a in call(f"analyze/?word={word}&build={build}")["analyses"]]

    (tmp_path / "boas.sqlite3").write_bytes(gzip.decompress(SAMPLE.read_bytes()))
    with Server({"BOAS_DATA_DIR": tmp_path}, tmp_path / "log") as server:
        server.browser.headers["Authorization"] = f"Bearer {server.first_token()}"
        assert lemmas("sekni", "published") == ["sek"]
        assert call("lexemes/4/answers/")["cells"][1]["prediction"]["form"] == "sekni"
        assert [d["rule"] for d in call("decisions/")["results"]] == ["n → m / p + _"]
        assert "makmi" in str(call("texts/1/suggestions/")["results"])

        assert lemmas("ponni", "latest") == []
        deletion = call("history/")["results"][0]
        call(f"history/{deletion['id']}/undo/", "POST")
        assert wait_for(lambda: lemmas("ponni", "latest")) == ["pon"]
