"""`boas test` and `boas analyze --guess`."""

import json
from pathlib import Path

TEXT = "Taki kéli, muri. Lommi taki sabulani sabulan!"


def test_the_report_has_coverage_and_a_diagnosis_of_each_rejected_word(boas, nouns):
    Path("text.txt").write_text(TEXT, "utf-16")
    report = json.loads(boas("test", nouns, "text.txt", "--format", "json").out)
    assert (report["coverage"]["known_tokens"], report["coverage"]["tokens"]) == (4, 7)
    assert report["groups"][0]["words"] == ["sabulani", "sabulan"]
    lommi, sabulani, _ = report["rejected"]
    assert lommi["sentences"] == ["Lommi taki sabulani sabulan!"]
    assert (lommi["near"][0]["form"], lommi["near"][0]["distance"]) == ("lomi", 1)
    assert (sabulani["suggestions"][0]["lemma"], sabulani["suggestions"][0]["guess"]) == (
        "sabulan",
        True,
    )


def test_the_text_report_reads_standard_input(boas, nouns):
    status, out, _ = boas("test", nouns, stdin=TEXT)
    assert status == 0
    assert "4 of 7 known (57.1%)" in out
    assert "2 words, 2 tokens: a word not in the lexicon: sabulan (a guess)" in out


def test_a_limit_leaves_the_rarer_words_undiagnosed(boas, nouns):
    out = boas("test", nouns, "--limit", 1, "--format", "json", stdin="bo sabulan sabulan").out
    assert [bool(word["suggestions"]) for word in json.loads(out)["rejected"]] == [True, False]


def test_a_treebank_and_an_earlier_build_are_checked(boas, nouns):
    Path("old.tsv").write_text("tak\ttaka\tN;PL\n")
    boas("build", "old.tsv", "-o", "old.boas")
    rows = "1⇥taki⇥tak⇥NOUN⇥_⇥_⇥0⇥root⇥_⇥_\n2⇥taka⇥tak⇥NOUN⇥_⇥_⇥1⇥obj⇥_⇥_\n"
    out = boas("test", nouns, "--against", "old.boas", stdin=rows).out
    assert "1 of 2 gold lemmas found" in out
    assert "Gained     1 word: taki\nLost       1 word: taka\n" in out


def test_a_bad_line_warns_and_under_strict_fails(boas, nouns):
    words = "taki⇥3\nlomi⇥many\nmuri⇥2\n"
    warning = "<stdin>:2: expected a word and its count.\n"
    lenient = boas("test", nouns, stdin=words)
    assert (lenient.status, lenient.err) == (0, warning)
    assert boas("test", nouns, "--strict", stdin=words) == (2, "", f"boas: {warning}")


def test_a_missing_or_empty_text_is_refused(boas, nouns):
    assert boas("test", nouns, "gone.txt")[:2] == (2, "")
    assert boas("test", nouns) == (2, "", "boas: <stdin>: there are no words in this text.\n")


def test_guesses_are_marked_and_only_for_unknown_words(boas, nouns):
    known, unknown, _ = boas("analyze", nouns, "--guess", stdin="taki\nsabuli\n").out.split("\n\n")
    assert known == "taki⇥tak+N+FEM+PL"
    assert unknown.startswith("sabuli⇥sabul+N+FEM+PL⇥")
    assert all(line.endswith("⇥guess") for line in unknown.split("\n"))


def test_guesses_in_json_stand_apart_from_analyses_and_near_misses(boas, nouns):
    options = ["--guess", "--near", 1, "--format", "json"]
    found = json.loads(boas("analyze", nouns, *options, stdin="lombi\nlomb\n").out.split("\n")[0])
    assert (found["analyses"], found["near"][0]["form"]) == ([], "lomi")
    assert (found["guesses"][0]["lemma"], found["guesses"][0]["support"]) == ("lomb", ["lomb"])
    assert boas("analyze", nouns, "--guess", "--format", "unimorph").status == 2
