"""The three kinds of text, as people save them."""

import pytest

from analyzers.lookup.sentences import Gold, Sentence
from boas.corpora import reading
from boas.corpora.reading import TextFormat, read_text
from boas.readers import File, ReadError

TREEBANK = """\
# text = Talni rumna.
1\tTalni\ttal\tNOUN\t_\tNumber=Plur\t0\troot\t_\t_
2-3\trumna\t_\t_\t_\t_\t_\t_\t_\t_
2\trum\trum\tNOUN\t_\t_\t1\tobj\t_\t_
3\tna\tna\tADP\t_\t_\t2\tcase\t_\t_
4\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_
5\tbroken
"""


def read(text, encoding="utf-8"):
    return read_text(File("text.txt", text.encode(encoding)))


@pytest.mark.parametrize(
    "text",
    [
        "moście\t1200\nma tal\t3\n",
        "moście 1200\nma tal 3",
        "   1200 moście\n      3 ma tal\n",
        "1200\tmoście\r3\tma tal\r",
        'Word;Count\r\n"moście";"1 200"\r\nma tal;3\r\n;\r\n',
        'word,count\nmoście,"1,200"\n\nma tal,3\nnever,0\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_word_list_reads_the_same_however_it_is_saved(text, encoding):
    found = read(text, encoding)
    assert (found.format, found.problems) == (TextFormat.COUNTS, [])
    assert found.sentences == [Sentence("moście", 1200), Sentence("ma tal", 3)]


def test_a_bad_line_of_a_word_list_is_named_and_skipped():
    found = read(f"tal\t3\nrum\tmany\npon\t2\nsek\t{'9' * 5000}\n")
    assert [sentence.text for sentence in found.sentences] == ["tal", "pon"]
    assert [problem.line for problem in found.problems] == [2, 4]


@pytest.mark.parametrize(
    "text",
    [
        "It was in 1999\n",
        "1 In the start was tal.\n2 And tal was rum.\n",
        "Chapter 1\nTal rum pon.",
        "tal\nrum\npon\n",
    ],
)
def test_prose_with_numbers_and_a_list_without_counts_are_plain_text(text):
    assert read(text).format is TextFormat.PLAIN


def test_a_treebank_gives_its_sentences_and_the_lemmas_of_written_words():
    found = read(TREEBANK)
    assert found.sentences == [Sentence("Talni rumna.", gold=(Gold("Talni", "tal", "N"),))]
    assert [problem.line for problem in found.problems] == [7]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no words"),
        (b" 12, 13.\n", "no words"),
        (b"PK\x03\x04word/document.xml", "not plain text"),
        (b"%PDF-1.7 stream", "not plain text"),
        (b"a" * (reading.MAX_TEXT_BYTES + 1), "limit of 20 MB"),
    ],
    ids=["empty", "numbers", "docx", "pdf", "large"],
)
def test_an_unusable_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(ReadError, match=cause):
        read_text(File("text.txt", data))
