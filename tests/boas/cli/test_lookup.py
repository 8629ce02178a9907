import json
import os
import subprocess
import sys

import pytest

COMMAND = [sys.executable, "-m", "boas.cli"]


def test_generate_repeats_lemma_and_tags_as_given(boas, nouns):
    asked = "mur⇥PL;N\nnip⇥ignored⇥N;FEM;PL\nsorni⇥⇥N;SG\npon⇥N;PL\nke\u0301l⇥n;pl\nxyz⇥N;PL\n\n"
    assert boas("generate", nouns, stdin=asked) == (
        0,
        "mur⇥muri⇥PL;N\nnip⇥nipi⇥N;FEM;PL\nnip⇥nipanaw⇥N;FEM;PL\nsorni⇥⇥N;SG\n"
        "pon⇥poni⇥N;PL\npon⇥pona⇥N;PL\nke\u0301l⇥kéli⇥n;pl\nxyz⇥⇥N;PL\n",
        "",
    )


def test_generate_warns_of_a_bad_line_or_fails_under_strict(boas, nouns):
    result = boas("generate", nouns, stdin="tak⇥N;PL\ntak N;SG\n")
    assert result[:2] == (0, "tak⇥taki⇥N;PL\n")
    assert result.err.startswith("<stdin>:2: expected")
    assert boas("generate", nouns, "--strict", stdin="tak⇥N;PL\ntak N;SG\n")[:2] == (2, "")
    assert boas("generate", nouns, "--strict", stdin="tak⇥N;PL")[:2] == result[:2]


def test_analyze_prints_as_flookup_does(boas, nouns):
    assert boas("analyze", nouns, stdin="taki\nm😀t").out == "taki⇥tak+N+FEM+PL\n\nm😀t⇥+?\n\n"
    near = boas("analyze", nouns, "--near", "1", stdin="lomii\nzzzzz\n").out
    assert near == "lomii⇥lom+N+FEM+PL⇥lomi⇥1\n\nzzzzz⇥+?\n\n"


def test_analyze_as_unimorph_and_as_json(boas, nouns):
    assert (
        boas("analyze", nouns, "--format", "unimorph", stdin="x\ntaki\n").out
        == "tak⇥taki⇥N;FEM;PL\n"
    )
    out = boas("analyze", nouns, "--format", "json", "--near", "1", stdin="pon\nlomii\n").out
    known, unknown = map(json.loads, out.splitlines())
    assert len({analysis["lexeme"] for analysis in known["analyses"]}) == 2
    assert (unknown["analyses"], unknown["near"][0]["form"]) == ([], "lomi")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_input_as_people_save_it_and_wherever_it_is_cut(boas, nouns, encoding, end, monkeypatch):
    monkeypatch.setattr("boas.cli._streams._BATCH_BYTES", 5)
    named = ["--encoding", encoding] if encoding == "cp1252" else []
    result = boas(
        "analyze", nouns, *named, "stdin", stdin=f"kéli {end}{end}a\tb{end}kél".encode(encoding)
    )
    assert result.out == "kéli⇥kél+N+FEM+PL\n\nkél⇥kél+N+FEM+SG\n\n"
    assert result.err == "stdin:3: expected one word, but found a tab.\n"


def test_an_undecodable_line_is_skipped(boas, nouns):
    result = boas("analyze", nouns, stdin=b"tak\n\xe9\xff\nlom\n")
    assert result.out == "tak⇥tak+N+FEM+SG\n\nlom⇥lom+N+FEM+SG\n\n"
    assert result.err.startswith("<stdin>:2: the line is not valid utf-8")


@pytest.mark.parametrize("command", ["analyze", "generate", "rules"])
def test_a_file_that_is_no_analyzer_exits_with_2(boas, command):
    result = boas(command, "stdin", stdin="text")
    assert result[:2] == (2, "")
    assert "not a Boas analyzer" in result.err


def test_a_pipe_is_answered_at_once_in_utf8_and_may_be_closed(nouns):
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONIOENCODING": "ascii", "PYTHONUTF8": "0"}
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(
        [*COMMAND, "analyze", nouns], env=ascii_only, bufsize=0, **pipes
    ) as process:
        process.stdin.write("kéli\n".encode())
        assert process.stdout.readline().decode() == "kéli\tkél+N+FEM+PL\n"
        process.stdout.close()
        process.stdin.write(b"taki\n")
        assert (process.wait(30), process.stderr.read()) == (141, b"")


def test_looking_up_imports_nothing_heavy(nouns):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "analyze", nouns]
    log = subprocess.run(command, input="tak", capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "analyzers" in imported
    assert not imported & {"django", "pynini", "openpyxl", "boas.readers"}
