from pathlib import Path
from typing import NamedTuple

import pytest

from boas.cli import main

POLISH = Path(__file__).parents[3] / "fixtures" / "polish"
NOUNS = """\
lemma⇥features⇥N;SG⇥PL;N
tak⇥FEM⇥tak⇥taki
kél⇥FEM⇥kél⇥kéli
lom⇥FEM⇥lom⇥lomi
nip⇥FEM⇥nip⇥nipi / nipanaw
sorni⇥FEM⇥—⇥sorni
pon⇥FEM⇥pon⇥poni
pon⇥MASC⇥pon⇥pona
mur⇥FEM⇥⇥
"""


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def boas(capfd, tmp_path, monkeypatch):
    """Runs the command in this process, in an empty folder. Text has ⇥ for a tab."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        data = stdin.replace("⇥", "\t").encode() if isinstance(stdin, str) else stdin
        Path("stdin").write_bytes(data)
        with Path("stdin").open() as stream:
            monkeypatch.setattr("sys.stdin", stream)
            status = main(list(map(str, arguments)))
        out, err = capfd.readouterr()
        return Result(status, out.replace("\t", "⇥"), err)

    return run


@pytest.fixture(scope="session")
def nouns(tmp_path_factory):
    """The path of an analyzer for a few made-up nouns."""
    folder = tmp_path_factory.mktemp("nouns")
    (folder / "nouns.tsv").write_text(NOUNS.replace("⇥", "\t"), "utf-8")
    assert main(["build", str(folder / "nouns.tsv"), "-o", str(folder / "nouns.boas")]) == 0
    return folder / "nouns.boas"


@pytest.fixture
def polish():
    return POLISH
