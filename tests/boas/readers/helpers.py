"""Reading text as a file, and a description as plain values."""

from pathlib import Path

from boas.readers import File, Options, read_description

SAMPLES = Path(__file__).with_name("samples")


def read(*texts, **options):
    """Text has ⇥ for a tab. Bytes are taken as they are."""
    contents = (t.replace("⇥", "\t").encode() if isinstance(t, str) else t for t in texts)
    files = [File(f"file{number}", data) for number, data in enumerate(contents, 1)]
    return read_description(files, Options(**options))


def sample(name, **options):
    return read_description([SAMPLES / name], Options(**options))


def tables(reading):
    return [
        (x.lemma, {str(cell): " / ".join(a.forms) or "—" for cell, a in x.answers.items()})
        for x in reading.description.lexemes
    ]


def heads(reading):
    return [(x.lemma, x.pos, *x.features) for x in reading.description.lexemes]


def cells(reading):
    return {part.tag: list(map(str, part.cells)) for part in reading.description.parts_of_speech}


def skipped(reading):
    return {problem.line: problem.cause for problem in reading.problems if problem.skipped}


def notes(reading):
    return " ".join(problem.cause for problem in reading.problems if not problem.skipped)
