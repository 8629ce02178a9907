"""Loads each export in its real tool, by the very lines that its format gives to users."""

import os
import re
import subprocess

import pynini

from analyzers.exports import FORMATS, export
from tests.support.tools import need

NEEDED = {
    "hfst-att": ["hfst-txt2fst"],
    "lttoolbox-att": ["lt-comp", "lt-proc"],
    "hunspell": ["hunspell"],
    "far": [],
}


def run(command, folder, text=""):
    done = subprocess.run(
        command,
        shell=True,
        cwd=folder,
        input=text,
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "LC_ALL": "C.UTF-8"},
        timeout=120,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def save(analyzer, name, folder, credit=None):
    for tool in NEEDED.get(name, ["foma", "flookup"]):
        need(tool)
    for each in ["lexc", "foma-rules"] if name in ("lexc", "foma-rules") else [name]:
        exported = export(analyzer, each, "test", credit)
        (folder / exported.file_name).write_bytes(exported.data)
    (folder / "test.bin").unlink(missing_ok=True)


def look_up(name, folder, words, options=""):
    """What the second line of the format's usage prints for the words."""
    prepare, command = FORMATS[name].usage("test")
    (folder / "words.txt").write_text("".join(f"{word}\n" for word in words), encoding="utf-8")
    run(prepare, folder)
    return run(command.replace(" ", f" {options} ", 1), folder)


def pairs(printed):
    rows = [line.split("\t") for line in printed.split("\n") if line]
    return {(row[0], row[1]) for row in rows if row[-1] != "+?" and not row[1].endswith("+?")}


def analyses(name, folder, words):
    """Each (word, `lemma+TAG+TAG`) that the tool finds."""
    if name == "far":
        return _far_analyses(folder, words)
    if name == "lttoolbox-att":
        return _lttoolbox_analyses(folder, words)
    return pairs(look_up(name, folder, words))


def generations(name, folder, wanted):
    """Each (`lemma+TAG+TAG`, form) that foma or HFST generates. `analyses` has run before."""
    text = "".join(f"{analysis}\n" for analysis in wanted)
    if name != "hfst-att":
        return pairs(run("flookup -i test.bin", folder, text))
    run("hfst-txt2fst test.hfst.att | hfst-fst2fst -O -o generator.hfstol", folder)
    return pairs(run("hfst-optimized-lookup generator.hfstol", folder, text))


def _far_analyses(folder, words):
    load, look = FORMATS["far"].usage("test")
    names = {"pynini": pynini}
    exec(load.replace("test.far", str(folder / "test.far")), names)
    return {
        (word, found.replace(" ", "").replace("<space>", " "))
        for word in words
        for found in eval(look, {**names, "word": word})
    }


def _lttoolbox_analyses(folder, words):
    escaped = [re.sub(r"[\^$/<>\[\]{}@\\]", r"\\\g<0>", word) for word in words]
    lines = look_up("lttoolbox-att", folder, escaped, "-c").split("\n")
    found = set()
    for word, line in zip(words, lines, strict=False):
        if unit := re.fullmatch(r"\^((?:\\.|[^$])*)\$", line):
            for reading in re.findall(r"(?:\\.|[^/])+", unit[1])[1:]:
                text = re.sub(r"\\(.)|<([^>]*)>", lambda m: m[1] or f"+{m[2]}", reading)
                found |= set() if reading.startswith("*") else {(word, text)}
    return found
