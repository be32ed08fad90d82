"""`./workbook run` on the real kernel, and the lint of notebooks."""

import json

import pytest
from nbformat.v4 import new_code_cell
from sample_course import make_checkout, workbook, write_notebook

from workbook_tools.notebook_lint import faults_in


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    return make_checkout(tmp_path_factory.mktemp("run"))


def test_failures_name_the_notebook_and_the_cell_and_spare_the_rest(checkout, tmp_path):
    throws = new_code_cell('if (true) throw new IllegalStateException("no good");')
    blank = new_code_cell('System.out.print(Normal.cdf(0) + " " + SEED + " " + scaled(1000));')
    (tmp_path / "corrupt.ipynb").write_bytes(b"{")
    paths = [
        write_notebook(tmp_path / "a/same.ipynb", "Text", throws),
        write_notebook(tmp_path / "exits.ipynb", new_code_cell("System.exit(3);")),
        tmp_path / "corrupt.ipynb",
        tmp_path / "absent.ipynb",
        write_notebook(tmp_path / "b/same.ipynb", blank),
    ]
    result = workbook(checkout, "run", "--seed", "7", "--scale", "0.5", *paths)
    assert result.returncode == 1
    for phrase in [
        "same.ipynb, cell 2: if (true)",
        "IllegalStateException: no good",
        "exits.ipynb, cell 1: System.exit(3);\nThe kernel died",
        "corrupt.ipynb is not a notebook",
        "There is no notebook",
        "1 passed, 4 failed",
    ]:
        assert phrase in result.stdout
    assert "Traceback" not in result.stdout
    assert b"0.5 7 500" in (checkout / "build/notebooks/same-2.ipynb").read_bytes()


def test_a_chapter_fails_on_what_the_kernel_lets_pass(checkout):
    path = write_notebook(
        checkout / "notebooks/02-careless.ipynb",
        new_code_cell("%load setup.jsh"),
        new_code_cell("double f(double x) { return misspelt(x); }"),
        new_code_cell('System.err.println("noise");'),
    )
    result = workbook(checkout, "run", path)
    assert result.returncode == 1
    assert "cell 2: double f" in result.stdout
    assert "undefined method misspelt(double)" in result.stdout
    assert "standard error: noise" in result.stdout


def test_lint_finds_outputs_missing_ids_and_another_kernel(tmp_path):
    path = write_notebook(tmp_path / "a.ipynb", "# Title", new_code_cell("1"))
    assert faults_in(path) == []
    notebook = json.loads(path.read_bytes())
    notebook["cells"][1]["execution_count"] = 1
    notebook["cells"][0]["source"] = "No title"
    notebook["metadata"]["kernelspec"]["name"] = "python3"
    notebook["nbformat_minor"] = 4
    for cell in notebook["cells"]:
        del cell["id"]
    path.write_text(json.dumps(notebook), encoding="utf-8")
    assert len(faults_in(path)) == 4
