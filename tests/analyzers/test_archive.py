import io
import json
import random
import struct
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from analyzers import AnalyzerError, load
from analyzers.compiling import compile_grammar
from analyzers.exports import export
from analyzers.lookup import walking
from analyzers.storage import archive, grammar_json
from analyzers.storage.machine import Machine
from learner.model.description import Message, PartOfSpeech
from tests.analyzers.grammars import LOC, PL, sample


@pytest.fixture(scope="module")
def data():
    return compile_grammar(sample()).to_bytes()


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


def changed(data, name, content):
    return archive.pack({**members(data), name: content})


def test_saving_and_loading_change_nothing(data, tmp_path):
    load(data).save(tmp_path / "a.boas")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [data]
    assert load(tmp_path / "a.boas").grammar == sample()


def test_a_file_of_format_version_1_still_opens():
    analyzer = load(Path(__file__).with_name("version-1.boas"))
    assert analyzer.grammar == sample()
    assert [str(found) for found in analyzer.analyze("moście")] == ["most+N+MASC+LOC+SG"]
    assert analyzer.forms("akt", PL) == ["akty", "akta"]
    assert [miss.form for miss in analyzer.near("biletx")] == ["bilet", "bilety"]
    assert compile_grammar(sample(), analyzer).to_bytes() == compile_grammar(sample()).to_bytes()


def test_a_grammar_keeps_its_messages_and_its_order_of_tags():
    source = replace(
        sample(),
        parts_of_speech=(PartOfSpeech("N", (PL, LOC)),),
        messages=(Message("a", "two\nlines", "most", LOC), Message("b", "")),
    )
    copy = grammar_json.loads(grammar_json.dumps(source))
    assert copy == source
    assert [str(cell) for cell in copy.parts_of_speech[0].cells] == ["N;NOM;PL", "N;LOC;SG"]


def test_fields_from_a_later_version_are_ignored():
    text = grammar_json.dumps(sample()).replace(b'"lemma":', b'"tone":[1],"lemma":')
    assert grammar_json.loads(text) == sample()


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(AnalyzerError, match=r"none\.boas: No such file"):
        load(tmp_path / "none.boas")


@pytest.mark.parametrize(
    "foreign",
    [b"", b"most\tmosty", archive.pack({"a.xml": b""}), archive.pack({"manifest.json": b"[]"})],
)
def test_foreign_files(foreign):
    with pytest.raises(AnalyzerError, match="not a Boas analyzer"):
        load(foreign)


def test_a_file_from_a_later_boas(data):
    manifest = json.dumps({"format": archive.FORMAT, "version": 99}).encode()
    with pytest.raises(AnalyzerError, match=r"version 99.*Upgrade"):
        load(changed(data, "manifest.json", manifest))


def test_a_bomb_is_refused_by_its_declared_size(data):
    size_at = data.rindex(b"PK\x01\x02") + 24
    with pytest.raises(AnalyzerError, match="at most 512 MB"):
        load(data[:size_at] + struct.pack("<I", 2**31) + data[size_at + 4 :])


def test_a_bomb_that_understates_its_size_is_not_unpacked(data):
    bomb = changed(data, "grammar.jsonl.gz", bytes(10**7))
    size_at = bomb.rindex(b"PK\x01\x02") + 24
    with pytest.raises(AnalyzerError, match="damaged"):
        load(bomb[:size_at] + struct.pack("<I", 100) + bomb[size_at + 4 :])


def test_a_bomb_in_the_grammar_is_refused_when_that_is_read(data, monkeypatch):
    monkeypatch.setattr(archive, "MAX_BYTES", 2**20)
    analyzer = load(changed(data, "grammar.jsonl.gz", archive.zipped(bytes(2**22))))
    with pytest.raises(AnalyzerError, match="at most 1 MB"):
        export(analyzer, "foma")


def test_a_loop_is_refused(data):
    loop = Machine(*np.zeros((5, 1), int))
    with pytest.raises(AnalyzerError, match="damaged"):
        load(changed(data, "transducer.bin", loop.to_bytes()))


def test_endless_branching_is_given_up(data, monkeypatch):
    monkeypatch.setattr(walking, "MAX_STEPS", 10_000)
    source = np.arange(200) // 2
    ladder = Machine(source, source * 0 + 1, source * 0, source + 1, np.array([100]))
    analyzer = load(changed(data, "transducer.bin", ladder.to_bytes()))
    for words in (["a"], ["a"] * 1000):
        with pytest.raises(AnalyzerError, match="damaged"):
            analyzer.analyze_many(words)


def answers(data):
    analyzer = load(data)
    return analyzer.near("pony", 2), analyzer.generate("most", LOC), analyzer.grammar


def spoil(data, chance):
    at = chance.randrange(len(data))
    rest = b"" if chance.random() < 0.1 else data[at + 1 :]
    return data[:at] + bytes([chance.choice([*b'019"[-', chance.randrange(256)])]) + rest


def test_a_damaged_file_is_refused_or_reads_as_before(data):
    chance, refused = random.Random(1), 0
    for _ in range(600):
        try:
            assert answers(spoil(data, chance)) == answers(data)
        except AnalyzerError:
            refused += 1
    assert refused > 400


def test_nonsense_in_a_sound_archive_raises_nothing_else(data):
    chance, refused = random.Random(1), 0
    for name, content in [*members(data).items()] * 150:
        try:
            answers(changed(data, name, spoil(content, chance)))
        except AnalyzerError:
            refused += 1
    assert refused > 400
