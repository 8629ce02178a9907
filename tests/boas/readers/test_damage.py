"""Whatever is done to a file, a reader gives a sound description or a message."""

import io
import random
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from boas.readers import ReadError
from learner.model.orthography import normalize
from tests.boas.readers.helpers import SAMPLES, read, tsv
from tests.boas.readers.test_formats import PACKAGE, zipped
from tests.boas.readers.test_wide import SAVED

PIECES = [*"\t\n\r,;\"'\\<>&[]{}:#+-=/* \0\ufeff", " / ", "—", "\n\n", "lemma", "N"]
EDITS = st.lists(
    st.tuples(
        st.integers(0, 10**6).map(lambda number: number * 7919),
        st.sampled_from([0, 0, 1, 3, 10, 40, 10**6]),
        st.binary(max_size=3) | st.sampled_from(PIECES).map(str.encode),
    ),
    min_size=1,
    max_size=4,
)
FILES = {path.name: path.read_bytes() for path in SAMPLES.glob("*.*")}
ARCHIVES = {"workbook": SAVED["xlsx"], "package": zipped(PACKAGE)}
quick = settings(max_examples=50, derandomize=True, deadline=None)


def damaged(data, edits):
    for place, length, piece in edits:
        place %= len(data) + 1
        data = data[:place] + piece + data[place + length :]
    return data


def check(data):
    try:
        description = read(data).description
    except ReadError as error:
        assert str(error).startswith("file1")
        return
    cells = {part.tag: part.cells for part in description.parts_of_speech}
    assert len({lexeme.id for lexeme in description.lexemes}) == len(description.lexemes) > 0
    for lexeme in description.lexemes:
        assert set(lexeme.answers) <= set(cells[lexeme.pos])
        for word in (lexeme.lemma, *(form for a in lexeme.answers.values() for form in a.forms)):
            assert word == normalize(word) != ""


@pytest.mark.parametrize("name", sorted(FILES | ARCHIVES))
@quick
@given(edits=EDITS)
def test_damaged_bytes(name, edits):
    check(damaged((FILES | ARCHIVES)[name], edits))


@pytest.mark.parametrize("name", ARCHIVES)
@quick
@given(edits=EDITS, data=st.data())
def test_a_damaged_member_of_a_sound_archive(name, edits, data):
    with zipfile.ZipFile(io.BytesIO(ARCHIVES[name])) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}
    member = data.draw(st.sampled_from(sorted(members)))
    check(zipped(members | {member: damaged(members[member], edits)}))


CELLS = "lemma,form,gloss,gender,case,SG,PL,Nom.,gen,1,2,m,Nouns,via,viae,viam,rex,reges,road,—,?"


def test_any_jumble_of_cells_is_refused_or_accounted_for():
    texts = [*CELLS.split(","), "= sg", "via-e?", *[""] * 8]
    for seed in range(400):
        rng = random.Random(seed)
        rows = [rng.choices(texts, k=rng.randint(1, 6)) for _ in range(rng.randint(1, 8))]
        try:
            reading = read(tsv(rows), guess=bool(seed % 2), cuts=not seed % 3)
        except ReadError:
            continue
        account = reading.files[0].account
        assert (account.found, account.unexplained) == (sum(bool(c) for r in rows for c in r), 0), (
            rows
        )
