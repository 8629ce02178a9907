import json

import pytest

TABLES = """\
lemma⇥gloss⇥N;NOM;SG⇥N;NOM;PL⇥N;LOC;SG⇥N;LOC;PL⇥N;ABL;SG⇥N;ABL;PL⇥N;DAT;SG⇥N;DAT;PL⇥N;INS;SG⇥N;INS;PL
ev⇥house⇥ev⇥evler⇥evde⇥evlerde⇥evden⇥⇥eve⇥evlere⇥evle⇥evlerle
"""


@pytest.fixture
def house(boas):
    assert boas("build", "-", "-o", "a.boas", stdin=TABLES).status == 0
    return "a.boas"


def test_rules_shows_the_chart(boas, house):
    text = boas("rules", house).out
    assert "  Slots\n    suffix  ∅ [SG] | -ler [PL]\n    suffix  ∅ [NOM] | -de [LOC] |" in text
    assert "  Exceptions: none\n" in text
    (paradigm,) = json.loads(boas("rules", house, "--format", "json").out)["paradigms"]
    assert paradigm["slots"][0]["morphemes"][1] == {"tags": ["PL"], "form": "ler", "process": None}
    assert len(paradigm["affixes"]) == 10


def test_rules_spells_a_process_out(boas):
    table = "lemma⇥N;PL\ntala⇥tatala\nbilu⇥bibilu\nkome⇥kokome\nsuna⇥\n"
    boas("build", "-", "-o", "b.boas", stdin=table)
    assert "CV~  copy of the stem's start, to after the first vowel" in boas("rules", "b.boas").out
    assert boas("generate", "b.boas", stdin="suna⇥PL\n").out == "suna⇥susuna⇥PL\n"


def test_analyses_are_glossed_on_request(boas, house):
    assert boas("analyze", house, "--gloss", stdin="evlerden\nx\n").out == (
        "evlerden⇥ev+N+ABL+PL⇥ev-ler-den⇥house-PL-ABL\n\nx⇥+?\n\n"
    )
    for more in ([], ["--guess"]):
        out = boas(
            "analyze",
            house,
            "--gloss",
            "--near",
            1,
            "--format",
            "json",
            *more,
            stdin="evde\nevlr\n",
        ).out
        known, unknown = map(json.loads, out.splitlines())
        assert known["analyses"][0]["gloss"] == "house-LOC[SG]"
        assert "ev-ler" in [miss["analyses"][0]["morphemes"] for miss in unknown["near"]]
    assert "gloss" not in boas("analyze", house, "--format", "json", stdin="evde\n").out


@pytest.mark.parametrize("more", [["--format", "unimorph"], ["--near", 1], ["--guess"]])
def test_glosses_are_refused_where_they_have_no_column(boas, house, more):
    result = boas("analyze", house, "--gloss", *more, stdin="evde\n")
    assert (result.status, result.out) == (2, "")
    assert "json" in result.err
