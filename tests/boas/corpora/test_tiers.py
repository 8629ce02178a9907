"""Of an annotated text, only the text tier counts."""

import pytest

from boas.corpora.reading import read_text
from boas.readers import File, ReadError

SAID = ["Talni rum.", "Pon sekni?"]


def tier(name, values, *, kind="default-lt", parent="", speaker=""):
    """`values` has each annotation's text by its time slot, or by the id of its parent."""
    notes = "".join(
        f'<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="{name}{at}" ANNOTATION_REF="{parent}{at}">'
        f"<ANNOTATION_VALUE>{text}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>"
        if parent
        else f'<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="{name}{at}" TIME_SLOT_REF1="t{at}">'
        f"<ANNOTATION_VALUE>{text}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>"
        for at, text in values.items()
    )
    more = f' PARENT_REF="{parent}"' * bool(parent) + f' PARTICIPANT="{speaker}"' * bool(speaker)
    return f'<TIER TIER_ID="{name}" LINGUISTIC_TYPE_REF="{kind}"{more}>{notes}</TIER>'


def elan(*tiers):
    slots = "".join(f'<TIME_SLOT TIME_SLOT_ID="t{at}"/>' for at in (1, 2))
    body = f"<TIME_ORDER>{slots}</TIME_ORDER>{''.join(tiers)}"
    root = f"<ANNOTATION_DOCUMENT>{body}</ANNOTATION_DOCUMENT>"
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{root}'


def word(text, kind="txt"):
    morphs = '<morphemes><morph><item type="txt" lang="x">-ni</item></morph></morphemes>'
    return f'<word><item type="{kind}" lang="x">{text}</item>{morphs}</word>'


FILES = {
    "ELAN with references": elan(
        tier("ref@B", {2: "story.002"}, kind="ref"),
        tier("ref@A", {1: "story.001"}, kind="ref"),
        tier("ft@A", {1: "Houses and a tree."}, kind="note", parent="ref@A"),
        tier("tx@B", {2: SAID[1]}, kind="note", parent="ref@B"),
        tier("tx@A", {1: SAID[0]}, kind="note", parent="ref@A"),
        tier("mb@A", {1: "tal -ni"}, kind="morph", parent="tx@A"),
    ),
    "ELAN with speakers' names": elan(
        tier("Translation", {1: "Houses and a tree."}),
        tier("Ola", {2: SAID[1]}),
        tier("Ada", {1: SAID[0]}),
        tier("English", {1: "Houses."}, kind="dependent", parent="Ada"),
    ),
    "Toolbox": "\\_sh v3.0 400 Text\n\n\\ref 1\n\\tx Talni\n\\mb tal -ni\n\\ge house -PL\n\n"
    "\\tx rum.\n\\mb rum\n\\ft Houses, a tree.\n\n\\ref 2\n\\tx Pon   sekni?\n\\ft What?\n",
    "short markers": "A story\n\n\\t Talni rum.\n\\m tal-ni rum\n\\l Houses.\n\n\\t Pon sekni?\n",
    "FLExText": "<document><interlinear-text><paragraphs><paragraph><phrases><phrase><words>"
    f"{word('Talni')}{word('rum')}{word('.', 'punct')}</words>"
    '<item type="gls" lang="en">Houses.</item></phrase>'
    f'<phrase><item type="txt" lang="x">Pon sekni?</item><words>{word("Pon")}</words></phrase>'
    "</phrases></paragraph></paragraphs></interlinear-text></document>",
}


def read(text, encoding="utf-8", **options):
    return read_text(File("story", text.encode(encoding)), **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("text", FILES.values(), ids=FILES)
def test_only_the_text_is_read(text, encoding):
    assert [sentence.text for sentence in read(text, encoding).sentences] == SAID


def test_the_tiers_are_named_and_others_can_be_chosen():
    (note,) = read(FILES["Toolbox"]).problems
    assert not note.skipped and "from tx. Tiers left out: ref, mb, ge, ft." in note.cause
    assert read(FILES["Toolbox"], tier="\\FT").sentences[1].text == "What?"
    assert len(read(FILES["ELAN with references"], tier="ft, mb@A").sentences) == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\\ref 1\n\\said Talni rum.\n", "name the tier .*: ref, said"),
        (FILES["FLExText"][:-5], "not valid XML"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><ANNOTATION_DOCUMENT />', "entities"),
        (elan(), "no words"),
    ],
)
def test_a_file_without_a_text_is_refused_with_the_cause(text, cause):
    with pytest.raises(ReadError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "\\id MRK\n\\c 1\n\\p\n\\v 1 Talni rum.\n",
        "\\noindent Talni rum.\n\\item Pon sekni?\n",
        "Talni rum.\n" * 9 + "\\t Pon sekni?\n",
    ],
)
def test_other_texts_with_backslashes_are_plain_text(text):
    reading = read_text(File("story.txt", text.encode()))
    assert any("Talni rum." in sentence.text for sentence in reading.sentences)
    assert not reading.problems
