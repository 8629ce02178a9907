"""A text file cannot keep a field from being run as a formula, so its export warns of that."""

import pytest

from boas.readers import File, read_description
from boas.writers import ExportedLexicon, export_data


@pytest.mark.parametrize("name", ["paralex", "unimorph"])
@pytest.mark.parametrize(("form", "warned"), [("=2*3", True), ("@ta", True), ("ta=ni", False)])
def test_an_export_says_what_a_spreadsheet_would_run(name, form, warned):
    table = File("a.tsv", f"ta\tta\tN;SG\nta\t{form}\tN;PL\n".encode())
    export = export_data(ExportedLexicon(read_description([table]).description), name)
    assert any(f"would run “{form}”" in note for note in export.notes) == warned
