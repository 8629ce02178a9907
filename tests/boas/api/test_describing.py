import pytest

from tests.support.api import Api, token_for

NUMBER = {"name": "number", "values": [{"tag": "SG"}, {"tag": "PL"}]}


@pytest.fixture
def sek(language):
    return f"lexemes/{language.lexemes.get(lemma='sek').pk}/"


def row(api, lexeme, cell="N;PL"):
    return next(r for r in api.get(f"{lexeme}answers/").json()["cells"] if r["cell"] == cell)


def test_from_nothing_to_an_analyzer(api, run_jobs):
    created = api.post("/languages/", {"name": "Rumish"}).json()
    assert (created["role"], created["public"]) == ("owner", False)
    api.base = f"/languages/{created['id']}/"
    assert api.get("analyze/", word="a").json()["error"]["code"] == "not_ready"
    proposed = api.post("orthography/proposal/", {"words": ["kala", "muli"]}).json()
    assert api.put("orthography/", proposed).json()["vowels"] == ["a", "i", "u"]
    pos = api.post("parts-of-speech/", {"tag": "N"}).json()["id"]
    cells = api.put(f"parts-of-speech/{pos}/features/", {"features": [NUMBER]}).json()["cells"]
    assert [cell["tags"] for cell in cells] == ["N;SG", "N;PL"]
    words = {"pos": "N", "lexemes": [{"lemma": "kala"}, {"lemma": "muli", "gloss": "<b>"}]}
    kala, muli = api.post("lexemes/", words).json()["lexemes"]
    assert muli["gloss"] == "<b>"
    for cell, form in (("SG", "kala"), ("PL;N", "kalam")):
        api.put(f"lexemes/{kala['id']}/answers/", {"cell": cell, "forms": [form]})
    accepted = api.post("builds/")
    assert (accepted.status_code, accepted.json()["state"]) == (202, "queued")
    run_jobs("build")
    assert api.get(accepted["Location"]).json()["result"] == {"build": 1}
    assert api.get("status/").json()["fresh"]
    assert api.get("analyze/", word="mulim").json()["analyses"][0]["lemma"] == "muli"


def test_a_prediction_is_no_answer_until_it_is_accepted(api, sek):
    assert (row(api, sek)["answer"], row(api, sek)["prediction"]["form"]) == (None, "sekni")
    api.post(f"{sek}accept/", {"forms": {"PL": "sekni"}})
    assert (row(api, sek)["answer"]["source"], row(api, sek)["prediction"]) == ("accepted", None)
    assert api.delete(f"{sek}answers/?cell=PL").status_code == 204
    assert row(api, sek)["answer"] is None


def test_an_edit_in_between_is_a_conflict(api, sek):
    first = api.put(f"{sek}answers/", {"cell": "PL", "forms": ["seka"], "version": 0}).json()
    second = api.put(f"{sek}answers/", {"cell": "PL", "forms": ["seke"], "version": 0})
    assert second.status_code == 409
    assert second.json()["error"]["details"] == {
        "current": {"forms": ["seka"], "author": "ola"},
        "version": first["version"],
    }


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ({"cell": "DU", "forms": ["a"]}, "no cell DU"),
        ({"cell": "PL", "forms": ["a" * 201]}, "limit is 200"),
    ],
)
def test_an_unusable_answer_is_refused(api, sek, body, said):
    assert said in api.put(f"{sek}answers/", body).json()["error"]["message"]


def test_losing_answers_needs_confirmation_and_can_be_undone(api, language):
    cells = f"parts-of-speech/{language.parts_of_speech.get().pk}/cells/"
    assert api.put(cells, {"cells": ["N;SG"]}).json()["error"]["code"] == "needs_confirmation"
    assert len(api.put(f"{cells}?confirmed=true", {"cells": ["N;SG"]}).json()["cells"]) == 1
    change = api.get("history/").json()["results"][0]
    assert api.post(f"history/{change['id']}/undo/").json()["undoes"] == change["id"]
    assert row(api, f"lexemes/{language.lexemes.first().pk}/")["answer"]["forms"] == ["talni"]


def test_undoing_needs_the_right_to_have_done_it(api, language, member, sek):
    speaker, linguist = (
        Api(language, token_for(member(language, r))) for r in ("speaker", "linguist")
    )

    def undo_last(as_whom):
        return as_whom.post(f"history/{language.changes.first().pk}/undo/").status_code

    api.send("PATCH", "", {"public": True})
    assert [undo_last(speaker), undo_last(linguist), undo_last(api)] == [403, 403, 201]
    api.put("orthography/", {"letters": ["a"]})
    assert [undo_last(speaker), undo_last(linguist)] == [403, 201]
    api.put(f"{sek}answers/", {"cell": "PL", "forms": []})
    assert undo_last(speaker) == 201


def test_a_ranking_follows_what_was_said_since_the_last_learning(api, sek):
    best = api.get(f"{sek}paradigm/").json()["choices"][0]["paradigm"]
    api.put(f"{sek}paradigm/", {"paradigm": best})
    (named,) = api.get("paradigms/").json()["results"]
    api.put(f"paradigms/{named['id']}/", {"name": "Plain"})
    assert api.get(f"{sek}paradigm/").json()["choices"][0]["name"] == "Plain"


def test_paradigms(api, sek):
    best = api.get(f"{sek}paradigm/").json()["choices"][0]["paradigm"]
    assert api.put(f"{sek}paradigm/", {"paradigm": best}).json()["paradigm"] == best
    own = api.post("paradigms/", {"pos": "N", "name": "Odd ones"}).json()
    api.put(f"{sek}paradigm/", {"paradigm": own["key"], "primary": True})
    assert [
        found["lemma"] for found in api.get("lexemes/", paradigm=own["key"]).json()["results"]
    ] == ["sek"]
    assert api.put(f"paradigms/{own['id']}/", {"name": "Odder"}).json()["name"] == "Odder"
    api.delete(f"paradigms/{own['id']}/")
    assert api.get(sek).json()["paradigm"] is None


def test_builds_can_be_compared(api, sek, run_jobs):
    api.put(f"{sek}answers/", {"cell": "PL", "forms": ["seka", "sekni"]})
    run_jobs("build")
    assert [build["number"] for build in api.get("builds/").json()["results"]] == [2, 1]
    (change,) = (c for c in api.get("builds/2/changes/").json()["results"] if c["lemma"] == "sek")
    assert (change["before"], change["after"]) == (["sekni"], ["seka", "sekni"])


def test_a_job_can_be_cancelled_and_retried(api, sek, run_jobs):
    api.put(f"{sek}answers/", {"cell": "PL", "forms": ["seka"]})
    (job,) = api.get("jobs/", kind="build", state="queued").json()["results"]
    assert api.post(f"{job['url']}retry/").status_code == 409
    assert api.post(f"{job['url']}cancel/").json()["state"] == "cancelled"
    assert api.post(f"{job['url']}retry/").status_code == 202
    run_jobs("build")
    assert api.get("status/").json()["fresh"]


def test_members_and_invitations(api, language, member, client):
    member(language, "viewer")
    me, other = api.get("members/").json()["results"]
    assert "needs an owner" in api.delete(f"members/{me['id']}/").json()["error"]["message"]
    assert api.put(f"members/{other['id']}/", {"role": "linguist"}).json()["role"] == "linguist"
    invited = api.post("invitations/", {"role": "speaker"}).json()
    assert client.get(invited["link"]).status_code == 200
    api.delete(f"invitations/{invited['invitation']['id']}/")
    assert client.get(invited["link"]).status_code == 410


def test_what_next_lists_the_unfinished_words(api):
    assert {doubt["lemma"] for doubt in api.get("next/").json()["results"]} == {"sek", "mak"}


def test_a_deleted_language_can_be_restored(api):
    assert [api.delete("").status_code, api.get("").status_code] == [204, 404]
    assert [api.get("/languages/", deleted=gone).json()["count"] for gone in (0, 1)] == [0, 1]
    assert api.post("restore/").json()["name"] == "Talian"
    assert api.get("lexemes/").json()["count"] == 5
