from django.core.files.uploadedfile import SimpleUploadedFile

import analyzers
from tests.support.api import Api, token_for
from tests.support.languages import answer_plural


def exported(api, run_jobs, **wish):
    accepted = api.post("exports/", wish)
    assert accepted.status_code == 202
    assert api.get(accepted.json()["file"]).status_code == 409
    run_jobs("export")
    assert api.get(accepted["Location"]).json()["state"] == "done"
    return accepted.json()["file"]


def test_the_analyzers_etag_follows_the_build(api, language, run_jobs):
    first = api.get("analyzer/")
    assert analyzers.load(first.content).forms("sek", "PL") == ["sekni"]
    assert first["Content-Disposition"] == 'attachment; filename="talian.boas"'
    known = {"If-None-Match": first["ETag"]}
    assert api.get("analyzer/", known).status_code == 304
    answer_plural(language, "sek", "seka")
    run_jobs("build")
    assert api.get("analyzer/", known).status_code == 200


def test_an_export_carries_the_licence_and_credit(api, run_jobs):
    api.send("PATCH", "", {"licence": "CC BY 4.0", "credit": "The Talian circle"})
    file = exported(api, run_jobs, format="foma")
    script = api.get(file)
    assert b"CC BY 4.0" in script.content
    assert b"The Talian circle" in script.content
    assert api.get(file, {"If-None-Match": script["ETag"]}).status_code == 304


def test_an_import_is_previewed_and_then_confirmed(api, language, run_jobs):
    table = SimpleUploadedFile("more.tsv", b"bil\tbilni\tN;PL\nbroken\n")
    row = f"imports/{api.client.post(api.url('imports/'), {'files': [table]}).json()['id']}/"
    run_jobs("preview-import")
    preview = api.get(row).json()["preview"]
    assert (preview["new_answers"], preview["problems"][0]["line"]) == (1, 2)
    assert language.lexemes.count() == 5
    assert api.post(f"{row}confirm/").status_code == 202
    run_jobs("import")
    assert (api.get(row).json()["result"]["answers"], language.lexemes.count()) == (1, 6)


def test_a_question_that_a_program_leaves_open_gets_its_first_choice(api, language, run_jobs):
    table = SimpleUploadedFile("ser.csv", b"lemma,antes\nser,fui\n")
    row = f"imports/{api.client.post(api.url('imports/'), {'files': [table]}).json()['id']}/"
    run_jobs("preview-import")
    assert api.get(row).json()["preview"]["questions"]
    assert api.post(f"{row}confirm/").status_code == 202
    run_jobs("import")
    assert language.lexemes.get(lemma="ser").answers.get().forms == ["fui"]


def test_a_question_about_a_sheet_is_answered_before_it_is_imported(api, language, run_jobs):
    grid = SimpleUploadedFile("ir.csv", b"ir,Singular,Plural\n1,vo-y,va-mos\n2,va-s,va-is\n")
    row = f"imports/{api.client.post(api.url('imports/'), {'files': [grid]}).json()['id']}/"
    run_jobs("preview-import")
    preview = api.get(row).json()["preview"]
    assert (preview["accounts"][0]["found"], preview["accounts"][0]["read"]) == (9, 9)
    choice = preview["questions"][0]["choices"][0]
    reading = {"rows": {choice["name"]: choice["role"]}, "cuts": True}
    assert api.put(row, reading).status_code == 202
    run_jobs("preview-import")
    assert api.post(f"{row}confirm/").status_code == 202
    run_jobs("import")
    answer = language.lexemes.get(lemma="ir").answers.get(cell__tags="1;SG")
    assert (answer.forms, answer.morphs) == (["voy"], [["vo", "y"]])


def test_a_backup_is_for_owners_and_restores(api, language, member, run_jobs):
    linguist = Api(language, token_for(member(language, "linguist")))
    assert linguist.post("exports/", {"format": "backup"}).status_code == 403
    file = exported(api, run_jobs, format="backup")
    assert linguist.get(file).status_code == 403
    upload = {"file": SimpleUploadedFile("backup.zip", api.get(file).content)}
    job = linguist.client.post(api.url("/backups/"), upload)["Location"]
    assert (linguist.get(job).json()["state"], api.get(job).status_code) == ("queued", 404)
    assert linguist.get("/languages/").json()["count"] == 1
    run_jobs("restore")
    restored = f"/languages/{linguist.get(job).json()['result']['language']}/"
    assert linguist.get(restored).json()["role"] == "owner"
    assert linguist.get(f"{restored}lexemes/").json()["count"] == 5
