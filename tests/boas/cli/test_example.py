"""The Polish fixtures, through the command."""

import csv
import json
from pathlib import Path


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def generated(boas, rows):
    asked = "".join(f"{row['lemma']}⇥{cell}\n" for row in rows for cell in row if ";" in cell)
    return set(boas("generate", "a.boas", stdin=asked).out.splitlines())


def test_the_informants_forms_give_all_540_of_paradigm_1_with_nothing_listed(boas, polish):
    assert boas("build", polish / "paper-paradigm-1.tsv", "-o", "a.boas", "--strict").status == 0
    rows = [row for row in rows_of(polish / "paper-nouns.tsv") if row["paradigm"] == "Paradigm 1"]
    gold = {f"{row['lemma']}⇥{row[cell]}⇥{cell}" for row in rows for cell in row if ";" in cell}
    assert len(gold) == 540
    assert generated(boas, rows) == gold
    (paradigm,) = json.loads(boas("rules", "a.boas", "--format", "json").out)["paradigms"]
    assert paradigm["listed"] == []


def test_in_the_example_one_correction_spreads_to_six_other_words(boas, polish):
    build = ("build", polish / "nouns.tsv", "--orthography", polish / "orthography.toml")
    rows = rows_of(polish / "nouns.tsv")
    assert boas(*build, "-o", "a.boas", "--strict").status == 0
    before = generated(boas, rows)
    Path("more.tsv").write_text("wykład\twykładzie\tN;LOC;SG\n", "utf-8")
    boas(*build, "more.tsv", "-o", "a.boas")
    lemmas = ("wykład", "sad", "przykład", "układ", "zakład", "wywiad", "ślad")
    assert generated(boas, rows) - before == {f"{x}⇥{x}zie⇥N;LOC;SG" for x in lemmas}
