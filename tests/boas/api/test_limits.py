"""The limits on what a language holds, and on the work that one request may cause."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boas.builds import comparisons, lookups, operations
from boas.elicitation.errors import Refusal
from boas.elicitation.models import PartOfSpeech
from boas.elicitation.storing import store_description
from boas.jobs import jobs, waiting
from boas.readers import File, read_description
from learner.model.orthography import normalize
from tests.support.api import Api
from tests.support.languages import answer_plural

LONG = "a" + "\u0301" * 3000 + "\u0323" * 3000
# Among them are marks that decompose, and one that no other may move past.
MARKS = "\u0301\u0323\u0344\u0f71\u0f72\u0f73\u093e\u05b0"


def refusal(response):
    assert response.status_code in {400, 413}
    return response.json()["error"]["message"]


def described(table):
    return read_description([File("more.tsv", table.encode())]).description


def test_homonyms_are_limited_however_they_come(api, language, owner):
    def add(count):
        return api.post("lexemes/", {"pos": "N", "lexemes": [{"lemma": "tal"}] * count})

    assert "At most 200 words" in refusal(add(200))
    assert add(199).status_code == 201
    other, namesake = (language.lexemes.filter(lemma=lemma).first().pk for lemma in ("rum", "tal"))
    assert "200" in refusal(api.send("PATCH", f"lexemes/{other}/", {"lemma": "tal"}))
    assert api.send("PATCH", f"lexemes/{namesake}/", {"gloss": "hill"}).status_code == 200
    with pytest.raises(Refusal, match="At most 200 words"):
        store_description(language, described("tal\ttalo\tV;PST\n"), owner)


def test_parts_of_speech_are_limited_however_they_come(api, language, owner):
    PartOfSpeech.objects.bulk_create(PartOfSpeech(language=language, tag=n) for n in range(198))
    assert api.post("parts-of-speech/", {"tag": "ADJ"}).status_code == 201
    assert "at most 200 kinds" in refusal(api.post("parts-of-speech/", {"tag": "ADV"}))
    with pytest.raises(Refusal, match="at most 200 kinds"):
        store_description(language, described("go\twent\tV;PST\n"), owner)


def test_an_alphabet_is_limited_but_one_that_is_already_too_large_can_be_edited(api, language):
    classes = {f"class{number}": ["a"] for number in range(51)}
    assert "at most 50 classes" in refusal(api.put("orthography/", {"classes": classes}))
    huge = [chr(0x4E00 + number) for number in range(10_001)]
    assert "10000 letters" in refusal(api.put("orthography/", {"classes": {"all": huge}}))
    assert "too long" in refusal(api.put("orthography/", {"equivalents": {"a": "b" * 61}}))
    language.orthography = {"classes": classes}
    language.save()
    assert api.put("orthography/", {"classes": classes, "vowels": ["a"]}).status_code == 200


def test_json_is_limited_by_its_values_and_not_by_the_commas_in_its_text(api):
    assert "250,000 values" in refusal(api.post("analyze/", {"words": [], "x": [[]] * 250_000}))
    assert "4 MB" in refusal(api.post("analyze/", {"words": ["a" * 500] * 9000}))
    assert "100 digits" in refusal(api.post("analyze/", {"words": [], "x": 10**100}))
    assert api.post("analyze/", {"words": ['\\",' * 250_001]}).status_code == 200


@given(st.text(MARKS, min_size=3, max_size=8), st.integers(70, 90))
@settings(derandomize=True, max_examples=100, deadline=None)
def test_long_runs_of_marks_are_normalised_as_unicode_says(piece, times):
    text = f"ê{piece * times}o{piece}"
    assert normalize(text) == unicodedata.normalize("NFC", text)


def test_no_way_in_leaves_a_long_run_of_marks_for_python_to_sort(api, run_jobs, monkeypatch):
    """Its sort takes quadratic time."""
    unsorted, real = [], unicodedata.normalize

    def spy(form, text):
        unsorted.append("\u0301" * 500 + "\u0323" in text)
        return real(form, text)

    monkeypatch.setattr(unicodedata, "normalize", spy)
    assert api.post("analyze/", {"words": [LONG]}).json()["results"][0]["analyses"] == []
    assert api.post("suggest/", {"words": [LONG]}).json()["results"][0]["suggestions"] == []
    wanted = [{"lemma": LONG, "tags": "PL"}, {"lemma": "tal", "tags": LONG}]
    assert api.post("generate/", {"words": wanted}).status_code == 200
    added = api.post("lexemes/", {"pos": "N", "lexemes": [{"lemma": LONG}]})
    assert "200 characters" in refusal(added)
    assert api.get("lexemes/", search=f"x{LONG}").json()["count"] == 0
    assert api.post("texts/", {"text": f"Talni {LONG} rumni."}).status_code < 300
    run_jobs("test-text")
    assert len(described(f"tal\ttalni\tN;PL\n{LONG}\t{LONG}\tN;PL\n").lexemes) == 1
    assert unsorted and not any(unsorted)


@pytest.fixture
def worker(monkeypatch):
    """Does each job as soon as a request waits for it, and lists their kinds."""
    kinds, result = [], waiting.result

    def take(job, **options):
        if job.pk and jobs.run(job.pk):
            kinds.append(job.kind)
        return result(job, **options)

    monkeypatch.setattr(waiting, "result", take)
    return kinds


BATCHES = {
    "analyze/": ["talni", "a\0b", "rumni"] * 100,
    "analyze/?gloss=true": ["talni", "x", "rumni"],
    "generate/": [{"lemma": lemma, "tags": "PL"} for lemma in ("tal", "x", "rum")],
    "suggest/": ["tanli", "x", "rumn"],
}


@pytest.mark.parametrize("path", BATCHES)
def test_a_worker_finishes_a_slow_batch_alike(api, language, worker, monkeypatch, path):
    monkeypatch.setattr(lookups, "SECONDS_HERE", 60)
    quick = api.post(path, {"words": BATCHES[path]}).json()
    monkeypatch.setattr(lookups, "SECONDS_HERE", 0)
    assert api.post(path, {"words": BATCHES[path]}).json() == quick
    assert worker == ["look-up"]
    assert not language.jobs.filter(kind="look-up").exists()


def test_a_worker_takes_over_a_slow_text(api, worker, monkeypatch):
    body = {"text": "TALNI, bo\u200brum-\nni."}
    monkeypatch.setattr(lookups, "SECONDS_HERE", 60)
    quick = api.post("analyze-text/", body).json()
    monkeypatch.setattr(lookups, "SECONDS_HERE", 0)
    assert api.post("analyze-text/", body).json() == quick
    assert (worker, len(quick["results"])) == (["look-up"], 3)


def test_with_no_worker_only_a_member_gets_a_slow_batch_done(api, language, monkeypatch):
    operations.publish(operations.latest(language))
    api.send("PATCH", "", {"public": True})
    monkeypatch.setattr(lookups, "SECONDS_HERE", 0)
    monkeypatch.setattr(waiting, "PICK_UP_SECONDS", 0)
    monkeypatch.setattr(lookups, "QUICK_LANE_SECONDS", 0)
    body = {"words": BATCHES["suggest/"]}
    assert len(api.post("suggest/", body).json()["results"]) == 3
    refused = Api(language).post("suggest/", body)
    assert (refused.status_code, refused["Retry-After"]) == (503, "5")

    # While a long job fills the slow lane, the quick one gives the stranger a reply.
    result = waiting.result

    def quick_lane_only(job, **options):
        if job.lane == job.Lane.QUICK:
            jobs.run(job.pk)
            job.refresh_from_db()
        return result(job, **options)

    monkeypatch.setattr(waiting, "result", quick_lane_only)
    assert len(Api(language).post("suggest/", body).json()["results"]) == 3


def test_a_worker_compares_large_builds(api, language, run_jobs, worker, monkeypatch):
    def replies():
        paths = ("changes/", "changes/?limit=1&offset=1", "comparison/")
        return [api.get(f"builds/2/{path}").json() for path in paths]

    api.post("texts/", {"text": "Sekni maka."})
    answer_plural(language, "sek", "seka")
    answer_plural(language, "mak", "maka")
    run_jobs("build", "test-text")
    small = replies()
    assert (small[0]["count"], small[1]["results"], worker) == (2, small[0]["results"][1:], [])
    assert [word["word"] for word in small[2]["gained"]] == ["maka"]
    monkeypatch.setattr(comparisons, "QUICKLY_COMPARED", 0)
    assert replies() == small
    assert set(worker) == {"compare-grammars", "compare-analyses"}
