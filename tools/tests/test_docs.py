"""The Java in the README and in the library tour runs as it is written."""

import re

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from workbook_tools.execution import execute
from workbook_tools.paths import ROOT


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_snippets_run(page, tmp_path):
    text = (ROOT / page).read_text(encoding="utf-8")
    snippets = re.findall(r"^```java\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    assert snippets
    notebook = new_notebook(cells=[new_code_cell(snippet) for snippet in snippets])
    assert execute(notebook, tmp_path / "snippets.ipynb") == []
    assert all(cell.outputs for cell in notebook.cells)
