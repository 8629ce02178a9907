import pytest

import analyzers
from boas.builds import operations
from tests.support.api import Api
from tests.support.languages import answer_plural


def forms(response):
    return [found["form"] for found in response.json()["forms"]]


def test_analyze(api, language):
    lexeme = str(language.lexemes.get(lemma="sek").pk)
    analysis = {"form": "sekni", "lemma": "sek", "tags": ["N", "PL"], "lexeme": lexeme}
    expected = {"build": 1, "word": "sekni", "analyses": [analysis]}
    assert api.get("analyze/", word="sekni").json() == expected


def test_glosses_are_given_on_request(api):
    (one,) = api.get("analyze/", word="sekni", gloss=True).json()["analyses"]
    assert (one["morphemes"], one["gloss"]) == ("sek-ni", "sek-PL")
    assert api.post("analyze/?gloss=true", {"words": ["sekni"]}).json()["results"][0] == {
        "word": "sekni",
        "analyses": [one],
    }


def test_a_batch_keeps_its_order_and_survives_odd_words(api):
    words = ["talni", "m😀t", "", "x" * 2000, "ta\xadlni ", "a\0b"]
    results = api.post("analyze/", {"words": words}).json()["results"]
    assert [result["word"] for result in results] == words
    assert [len(result["analyses"]) for result in results] == [1, 0, 0, 0, 1, 0]


def test_a_running_text_is_analysed_with_the_places_of_its_words(api):
    text = " «TALNI», 3:ni se-\nkni bo"
    results = api.post("analyze-text/?gloss=true", {"text": text}).json()["results"]
    assert [(r["start"], r["end"], r["word"]) for r in results] == [
        (2, 7, "TALNI"),
        (15, 22, "se-\nkni"),
        (23, 25, "bo"),
    ]
    assert [[a["morphemes"] for a in r["analyses"]] for r in results] == [
        ["tal-ni"],
        ["sek-ni"],
        [],
    ]
    assert api.get("analyze-text/", text=text, gloss=True).json()["results"] == results
    assert api.post("analyze-text/", {"text": ""}).json() == {"build": 1, "results": []}
    assert "10000" in api.post("analyze-text/", {"text": "a" * 10_001}).text


def test_generate(api):
    assert forms(api.get("generate/", lemma="mak", tags="PL;N")) == ["makni"]
    wanted = [{"lemma": "tal", "tags": "PL"}, {"lemma": "nothing", "tags": "PL"}]
    results = api.post("generate/", {"words": wanted}).json()["results"]
    assert [[found["form"] for found in result["forms"]] for result in results] == [["talni"], []]


def test_suggest(api):
    (one,) = api.get("suggest/", word="tanli").json()["suggestions"]
    assert (one["form"], one["distance"], one["analyses"][0]["lemma"]) == ("talni", 1, "tal")
    results = api.post("suggest/", {"words": ["ruxxni"], "distance": 2}).json()["results"]
    assert [near["form"] for near in results[0]["suggestions"]] == ["rumni"]


def test_the_latest_the_published_or_a_named_build(api, language, run_jobs):
    def plural(**choice):
        return api.get("generate/", lemma="sek", tags="PL", **choice)

    answer_plural(language, "sek", "seka")
    run_jobs("build")
    assert forms(plural()) == ["seka"]
    assert plural(build="published").status_code == 409
    assert api.put("published/", {"build": 1}).json()["published"]
    assert forms(plural()) == forms(plural(build="published")) == ["sekni"]
    assert forms(plural(build="latest")) == forms(plural(build=2)) == ["seka"]
    assert [plural(build=name).status_code for name in (3, "newest")] == [404, 400]


def test_the_public_get_the_published_analyzer_and_nothing_else(api, language, run_jobs):
    stranger = Api(language)
    assert stranger.get("analyze/", word="tal").status_code == 401
    api.send("PATCH", "", {"public": True})
    assert stranger.get("analyze/", word="tal").status_code == 409
    operations.publish(operations.latest(language))
    answer_plural(language, "sek", "seka")
    run_jobs("build")
    assert forms(stranger.get("generate/", lemma="sek", tags="PL")) == ["sekni"]
    assert analyzers.load(stranger.get("analyzer/").content).forms("sek", "PL") == ["sekni"]
    for name in ("latest", 2):
        assert stranger.get("analyzer/", build=name).status_code == 404
    assert stranger.get("lexemes/").status_code == 401


@pytest.mark.parametrize(
    ("path", "body", "said"),
    [
        ("analyze/", {"words": ["a"] * 10_001}, "10000"),
        ("analyze/", {"words": [1]}, "string"),
        ("generate/", {"words": [{"lemma": "a", "tags": ""}] * 10_001}, "10000"),
        ("generate/", {"words": [{"lemma": "a"}]}, "words.0.tags"),
        ("suggest/", {"words": ["a"], "distance": 4}, "distance"),
        ("suggest/", {"words": ["a"] * 11, "distance": 3}, "at most 10 words"),
    ],
)
def test_a_refusal_names_its_cause(api, path, body, said):
    response = api.post(path, body)
    assert response.status_code == 400
    assert said in response.json()["error"]["message"]
