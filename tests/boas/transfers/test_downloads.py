import pytest
from django.urls import reverse

import analyzers
from boas.builds import operations as builds
from boas.elicitation.languages import update_language
from boas.elicitation.models import Language
from boas.transfers import exporting

NOUNS = "lemma⇥N;SG⇥N;PL\nkot⇥kot⇥koty\nlis⇥⇥\n"


@pytest.fixture
def built(language, imported, run_jobs):
    imported(NOUNS)
    builds.request_build(language)
    run_jobs("build")
    return language


def url(name, *arguments):
    return reverse(f"transfers:{name}", args=arguments)


def test_the_page_offers_every_format_and_each_arrives(built, owner, client, run_jobs):
    client.force_login(owner)
    page = client.get(url("downloads", built.pk)).text
    for name in exporting.NAMES:
        assert name == "boas" or f'value="{name}"' in page
        assert "Making the file" in client.post(url("prepare", built.pk), {"format": name}).text
        run_jobs(exporting.EXPORT)
        download = built.downloads.get(format=name)
        assert download.file_name in client.get(url("progress", built.pk, download.pk)).text
        response = client.get(url("file", built.pk, download.pk))
        assert "filename*=utf-8''polski-%C4%85%C4%99" in response["Content-Disposition"]
        assert response.content == bytes(download.data) != b""


def test_a_file_is_made_again_only_when_something_has_changed(built, owner, imported, run_jobs):
    first = exporting.request(built, owner, "unimorph")
    run_jobs(exporting.EXPORT)
    assert exporting.request(built, owner, "unimorph") == first
    assert exporting.request(built, owner, "unimorph", exporting.Wish(predictions=True)) != first
    imported("pies⇥psy⇥N;PL\n")
    second = exporting.request(built, owner, "unimorph")
    run_jobs(exporting.EXPORT)
    second.refresh_from_db()
    assert bytes(second.data) == b"kot\tkot\tN;SG\nkot\tkoty\tN;PL\npies\tpsy\tN;PL\n"
    assert second.notes == ["Words left out for having no tagged form: 1."]


def test_before_the_first_build_there_is_a_reason_and_no_analyzer(language, owner, client):
    client.force_login(owner)
    assert "no analyzer yet" in client.get(url("downloads", language.pk)).text
    assert "no analyzer yet" in client.post(url("prepare", language.pk), {"format": "foma"}).text
    assert client.get(url("analyzer", language.pk)).status_code == 404


def test_the_public_gets_only_the_published_analyzer_with_its_credit(built, owner, client):
    update_language(built, owner, public=True, credit="Ola")
    assert client.get(url("analyzer", built.pk)).status_code == 404
    builds.publish(builds.latest(built))
    analyzer = analyzers.load(client.get(url("analyzer", built.pk)).content)
    assert (analyzer.forms("lis", "N;PL"), analyzer.contents.notice) == (["lisy"], "Credit: Ola")
    assert 'name="format"' not in client.get(url("downloads", built.pk)).text


def test_only_an_owner_gets_a_backup(language, owner, member, client, run_jobs):
    backup = exporting.request(language, owner, "backup")
    run_jobs()
    client.force_login(member(language, "linguist"))
    assert client.post(url("prepare", language.pk), {"format": "backup"}).status_code == 403
    for name in ("progress", "file"):
        assert client.get(url(name, language.pk, backup.pk)).status_code == 403


@pytest.mark.parametrize(
    ("name", "stem"), [("हिन्दी", "हिन्दी"), ("Ɛ̀dò / 2", "ɛ̀dò-2"), ("?", "language")]
)
def test_a_file_is_named_after_the_language_with_all_its_letters(name, stem):
    assert exporting.stem_of(Language(name=name)) == stem
