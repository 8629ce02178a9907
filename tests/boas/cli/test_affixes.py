from tests.support.dictionary import SFM


def test_a_dictionarys_affixes_are_listed_with_counts_and_examples(boas):
    assert boas("affixes", stdin=SFM).out.splitlines() == [
        "-ni⇥N⇥4⇥5⇥0⇥tal → talni, rum → rumni, pon → ponni",
        "-ak⇥N⇥1⇥1⇥0⇥rum → rumak",
        "-um-⇥V⇥1⇥1⇥0⇥sulat → sumulat",
    ]


def test_a_file_without_examples_is_refused(boas):
    result = boas("affixes", stdin="tal⇥talni⇥N;PL\n")
    assert (result.status, result.out) == (2, "")
    assert "No headword has an example sentence" in result.err
