import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.languages import answer_plural


def results(api, path, **query):
    return api.get(path, **query).json()["results"]


def test_from_a_text_through_a_suggestion_to_higher_coverage(api, run_jobs):
    added = api.post("texts/", {"text": "Talni sekini, rumni sekini."}).json()
    text = f"texts/{added['text']['id']}/"
    assert api.get(f"{text}rejected/").status_code == 409
    run_jobs("test-text")
    assert api.get(added["job"]["url"]).json()["state"] == "done"
    assert results(api, f"{text}rejected/") == [{"word": "sekini", "tokens": 2}]
    (group,) = results(api, f"{text}suggestions/")
    corrected = api.post("corrections/", group["members"][0]["suggestions"][0]["correction"]).json()
    run_jobs("build", "test-text")
    assert [run["figures"]["known_tokens"] for run in results(api, f"{text}runs/")] == [4, 2]
    gained = api.get("builds/2/comparison/").json()["gained"]
    assert [(word["word"], word["after"]) for word in gained] == [("sekini", ["sek+N+PL"])]
    assert api.delete(f"corrections/{corrected['id']}/").status_code == 204
    assert results(api, "corrections/") == []


def test_a_texts_sentences_come_with_their_analyses(api):
    added = api.post("texts/", {"text": "Tal. " * 60 + "„Sekni” bo!"}).json()
    path = f"texts/{added['text']['id']}/sentences/"
    page = api.get(path, offset=49, limit=20, gloss=True).json()
    assert (page["count"], [row["number"] for row in page["results"]]) == (61, [*range(49, 61)])
    known, unknown = (last := page["results"][-1])["tokens"]
    assert last["text"][known["start"] : known["end"]] == known["word"] == "Sekni"
    assert [(a["lemma"], a["morphemes"]) for a in known["analyses"]] == [("sek", "sek-ni")]
    assert (unknown["word"], unknown["analyses"]) == ("bo", [])
    assert results(api, path, offset=61) == []


def test_one_word_is_diagnosed_with_its_sentences(api, run_jobs):
    added = api.post("texts/", {"text": "Talni sekini. Rum."}).json()
    run_jobs("test-text")
    path = f"texts/{added['text']['id']}/diagnosis/"
    found = api.get(path, word="Sekini").json()
    assert (found["word"], found["tokens"], found["sentences"]) == ("sekini", 1, ["Talni sekini."])
    assert found["near"][0] == {"form": "sekni", "distance": 1, "lemmas": ["sek"]}
    assert found["suggestions"][0]["correction"]["word"] == "sekini"
    assert api.get(path, word="talni").status_code == 400


def test_a_text_from_a_file(api):
    file = SimpleUploadedFile("story.txt", "Tal. Rum.".encode("utf-16"))
    added = api.client.post(api.url("texts/upload/"), {"file": file}).json()["text"]
    assert (added["title"], added["sentences"]) == ("story.txt", 2)
    api.delete(f"texts/{added['id']}/")
    assert results(api, "texts/") == []


def test_verdicts_and_guesses(api):
    verdict = {"word": "sekni", "lemma": "sek", "tags": "N;PL", "approved": False}
    api.put("verdicts/", verdict)
    assert results(api, "verdicts/") == results(api, "builds/1/failures/") == [verdict]
    assert "bil" in [guess["lemma"] for guess in api.get("guess/", word="bilni").json()["guesses"]]


@pytest.fixture
def rule(api):
    (paradigm,) = results(api, "builds/1/rules/")
    assert paradigm["affixes"][1] == {"cell": "N;PL", "prefix": "", "suffix": "ni", "processes": []}
    return {"paradigm": paradigm["key"], "rule": "k → g / _ + n"}


def test_a_rule_is_previewed_and_then_written(api, rule, run_jobs):
    preview = api.post("decisions/write-rule/?preview=true", rule)
    run_jobs("preview")
    changed = api.get(preview["Location"]).json()["result"]["forms"]
    assert {form["lemma"] for form in changed} == {"sek", "mak"}
    assert results(api, "decisions/") == []

    written = api.post("decisions/write-rule/", rule)
    run_jobs("build")
    assert api.get(written["Location"]).json()["result"] == {"build": 2}
    assert results(api, "decisions/") == [rule | {"verdict": "written", "author": "ola"}]
    assert results(api, "builds/2/rules/")[0]["rules"] == [rule["rule"]]


def test_a_word_can_be_tried_at_any_layer(api, rule, run_jobs):
    api.post("decisions/write-rule/", rule)
    run_jobs("build")
    layers = {"analysis": "sek+N+PL", "segmented": "sek+ni", "rewritten": "seg+ni", "form": "segni"}
    for layer, text in layers.items():
        (path,) = results(api, "builds/2/derivations/", **{layer: text})
        assert [path[name] for name in list(layers)[:3]] + path["forms"] == [*layers.values()]
        assert path["steps"] == [{"rule": rule["rule"], "result": "seg+ni"}]
    (new,) = results(api, "builds/2/derivations/", segmented="bik+ni")
    assert (new["lexeme"], new["forms"]) == (None, ["bigni"])
    for asked in ({}, layers):
        assert api.get("builds/2/derivations/", **asked).status_code == 400
    diagram = api.get("builds/2/diagram/").json()
    sizes = {"key": rule["paradigm"], "lexemes": 5, "cells": 2, "rules": 1, "absent": 0}
    assert sizes.items() <= diagram["paradigms"][0].items()
    assert diagram["arcs"] > diagram["states"] > 1


def test_the_sketch_and_the_evidence_for_a_rule(api, language, rule, run_jobs):
    api.post("decisions/write-rule/", rule)
    for word in language.lexemes.all():
        api.put(f"lexemes/{word.pk}/paradigm/", {"paradigm": rule["paradigm"]})
    answer_plural(language, "sek", "segni")
    answer_plural(language, "rum", "bodo")
    gap = {"tags": ["SG"], "words": [language.lexemes.get(lemma="mak").pk]}
    assert api.post("decisions/add-lexical-constraint/", gap).status_code == 202
    run_jobs("build")
    (found,) = results(api, "builds/2/evidence/", paradigm=rule["paradigm"])
    assert (found["rule"], found["words"], found["weak"]) == (rule["rule"], 1, True)
    assert [(one["form"], one["otherwise"]) for one in found["supporting"]] == [("segni", "sekni")]
    assert [one["form"] for one in found["dependent"]] == ["magni"]
    assert api.get("builds/2/evidence/", paradigm="none").status_code == 404

    sketch = api.get("builds/2/sketch/").json()
    (chapter,) = sketch["paradigms"]
    assert chapter["table"] == {"N;SG": [chapter["lemma"]], "N;PL": [chapter["lemma"] + "ni"]}
    assert chapter["rules"][0]["examples"] == found["supporting"]
    assert "rum" in [exception["lemma"] for exception in chapter["exceptions"]]
    constraints = [{"pos": "N", "tags": "SG", "lexemes": gap["words"]}]
    assert sketch["constraints"] == results(api, "constraints/") == constraints
    assert sketch["contributors"][0]["name"] == "Ola"
    assert "a" in sketch["orthography"]["vowels"]


def test_a_chart_is_shown_as_it_is_set(api, rule, run_jobs):
    morphemes = [{"tags": ["PL"], "form": "ni", "process": ""}]
    chart = {"paradigm": rule["paradigm"], "slots": [{"side": "suffix", "morphemes": morphemes}]}
    assert api.post("decisions/set-slots/", chart).status_code == 202
    run_jobs("build")
    assert results(api, "builds/2/rules/")[0]["slots"] == chart["slots"]


def test_a_mistake_in_a_rule_comes_with_its_position(api, rule):
    refused = api.post("decisions/write-rule/", rule | {"rule": "k → g / {a _"})
    assert refused.status_code == 400
    assert refused.json()["error"]["details"]["position"] >= 8


def test_listed_forms(api, language, run_jobs):
    api.put(f"lexemes/{language.lexemes.first().pk}/answers/", {"cell": "PL", "forms": []})
    run_jobs("build")
    listed = [(row["lemma"], row["forms"], row["why"]) for row in results(api, "builds/2/listed/")]
    assert ("tal", [], "absent") in listed
