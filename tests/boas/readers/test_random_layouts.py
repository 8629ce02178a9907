"""One set of tables, written in random layouts, is read as the same description from each."""

import random
from itertools import product, zip_longest

import pytest

from tests.boas.readers.helpers import answers, lemmas, read, tsv, workbook

# The labels of the rows and of the columns, each with its tag.
LABELS = {
    "English": (
        {"Nominative": "NOM", "Genitive": "GEN", "Dative": "DAT"},
        {"Singular": "SG", "Plural": "PL"},
    ),
    "Spanish": (
        {label: label for label in ("presente", "pasado", "futuro")},
        {"1sg": "1;SG", "2sg": "2;SG", "3pl": "3;PL"},
    ),
    "neither": (
        {label: label for label in ("nimetav", "omastav", "osastav")},
        {label: label for label in ("ainsus", "mitmus")},
    ),
}
SCRIPTS = [("ptkmnlrsbdgh", "aeiou"), ("птклмнрсвдгз", "аеиоу"), ("πτκμνλρσβδγζ", "αειου")]


class Language:
    def __init__(self, rng):
        self.rng, self.labels = rng, rng.choice(sorted(LABELS))
        self.rows, self.columns = LABELS[self.labels]
        self.consonants, self.vowels = rng.choice(SCRIPTS)
        self.words = list(dict.fromkeys(self.syllables(3) for _ in range(rng.randint(1, 6))))
        outer = {label: self.syllables(1) for label in self.rows}
        inner = {label: self.syllables(1) for label in self.columns}
        shape = rng.choice(["{0}{2}{1}", "{1}{2}{0}", "{1}{0}{2}"])
        self.forms = {
            (word, row, column): shape.format(word, outer[row], inner[column])
            for word, row, column in product(self.words, self.rows, self.columns)
        }
        if len(self.words) > 2:
            self.forms[rng.choice(sorted(self.forms))] = self.syllables(2)

    def syllables(self, count):
        choose = self.rng.choice
        return "".join(choose(self.consonants) + choose(self.vowels) for _ in range(count))

    def line(self, word, row):
        return [self.forms[word, row, column] for column in self.columns]

    def expected(self):
        pos = ["N"] if self.labels == "English" else []
        return {
            f"{word} {';'.join(sorted([*pos, self.rows[r], *self.columns[c].split(';')]))} {form}"
            for (word, r, c), form in self.forms.items()
        }


def two_header_rows(x):
    repeat = x.rng.random() < 0.5
    upper = [r if repeat or not i else "" for r in x.rows for i in range(len(x.columns))]
    lower = [*x.columns] * len(x.rows)
    corner = x.rng.choice([("lemma", ""), ("", "lemma"), ("Word", "Word")])
    body = [[word, *(form for r in x.rows for form in x.line(word, r))] for word in x.words]
    return [[corner[0], *upper], [corner[1], *lower], *body]


def label_column(x):
    repeat = x.rng.random() < 0.5
    return [["lemma", x.rng.choice(["", "case"]), *x.columns]] + [
        [word if repeat or not number else "", row, *x.line(word, row)]
        for word in x.words
        for number, row in enumerate(x.rows)
    ]


def long(x):
    rows = [[word, r, c, form] for (word, r, c), form in x.forms.items()]
    numbered = [[str(number), *row] for number, row in enumerate(rows, 1)]
    return [["n", "lemma", "first", "second", "form"], *numbered]


def grid(x, word, in_corner):
    body = [[row, *x.line(word, row)] for row in x.rows]
    return [[word, *x.columns], *body] if in_corner else [[word], ["", *x.columns], *body]


def grids(x):
    in_corner, gap = x.rng.random() < 0.5, [[]] * x.rng.randint(0, 2)
    return [row for word in x.words for row in grid(x, word, in_corner) + gap]


def grids_side_by_side(x):
    in_corner, width = x.rng.random() < 0.5, len(x.columns) + 2
    rows = []
    for start in range(0, len(x.words), 2):
        for parts in zip(*(grid(x, w, in_corner) for w in x.words[start : start + 2]), strict=True):
            rows.append([cell for part in parts for cell in [*part, *[""] * width][:width]])
        rows.append([])
    return rows


def turned(layout):
    return lambda x: [list(column) for column in zip_longest(*layout(x), fillvalue="")]


LAYOUTS = {
    "two header rows": two_header_rows,
    "a label column": label_column,
    "long": long,
    "grids": grids,
    "grids side by side": grids_side_by_side,
    "two header rows, turned": turned(two_header_rows),
    "a label column, turned": turned(label_column),
}


def dressed(rows, rng):
    """With some of a title, a margin and a note, as text or as a workbook."""
    if rng.random() < 0.5:
        rows = [["Collected in the village, May 2019"], [], *rows]
    if rng.random() < 0.5:
        rows = [*rows, [], ["Note: some of these are rare."]]
    margin = [""] * rng.randint(0, 2)
    rows = [margin + row for row in rows]
    return workbook(Sheet1=rows) if rng.random() < 0.1 else tsv(rows)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_description(layout):
    for seed in range(40):
        language = Language(rng := random.Random(seed))
        rows = LAYOUTS[layout](language)
        reading = read(dressed(rows, rng))
        assert answers(reading) == language.expected(), (seed, rows)
        assert sorted(lemmas(reading)) == sorted(language.words), (seed, rows)
