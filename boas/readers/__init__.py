"""Reads linguists' files into a description. Nothing here needs Django.

`read_description` is the entry point, for the commands, the pages and the API alike. It opens
folders and archives (`bundles`), gives each file to the reader of its format (`formats`), and
joins what the readers found (`merging`).

| Format | Its reader |
|---|---|
| CSV, TSV and UniMorph; xlsx | `tables`; `workbook`. Both leave a sheet's layout to `finding` |
| LIFT; Toolbox | `lift`; `sfm`. Both hand their entries to `dictionary` |
| Paralex; GiellaLT YAML; CoNLL-U | `paralex`; `giella`; `conllu` |

To add an import format:

1. Write a module here with a function `read_NAME(text, contents)`; `giella` is one to follow. It
   sets `contents.format`, gives each word to `contents.add_table` or each form to
   `contents.add_triple`, reports a bad line with `contents.skip`, and counts every field in
   `contents.account` (see `accounting`).
2. Recognise the format by its content in `formats._read_text`, and call the function there.
3. Add its file ending in `bundles`, so that it is taken from folders and archives too.
4. Give it a name for the preview in `frontend/transfers/choices.py`, a section in
   docs/formats.md, and tests in tests/boas/readers/.
"""

from boas.readers.files import File, FileProblem, ReadError, ReadOptions
from boas.readers.orthography import read_orthography
from boas.readers.reading import ParsedFiles, read_description

__all__ = [
    "File",
    "FileProblem",
    "ParsedFiles",
    "ReadError",
    "ReadOptions",
    "read_description",
    "read_orthography",
]
