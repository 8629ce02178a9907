import doctest

from analyzers.compiling import compile_grammar
from analyzers.exports import FORMATS
from boas.readers import read_description
from learner.learning import learn


def test_the_python_examples_run(pytestconfig, tmp_path, monkeypatch):
    root = pytestconfig.rootpath
    description = read_description([root / "fixtures/polish/paper-nouns.tsv"]).description
    compile_grammar(learn(description)).save(tmp_path / "polish.boas")
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(root / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0


def test_the_manual_gives_the_lines_that_the_tests_run(pytestconfig):
    manual = (pytestconfig.rootpath / "docs/exports.md").read_text(encoding="utf-8")
    for format in FORMATS.values():
        assert f"`{format.name}`" in manual
        assert format.name == "boas" or all(line in manual for line in format.usage("NAME"))
