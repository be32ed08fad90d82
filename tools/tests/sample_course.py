"""A copy of the checkout with two short chapters in place of the book."""

import os
import shutil
import subprocess
import sys

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from workbook_tools.grading.masters import TEMPLATE
from workbook_tools.paths import ROOT

# Text that only solutions and hidden tests have: the exercise template's, then a problem's.
SECRETS = ["samples[i] = stock > K", "discount(0.3, 0)", "Compounds once a year", "quincunx"]

FIRST_CHAPTER = [
    (
        "# 1. Darts\n\nA square of side $\\sigma$. Go on to [chapter 8](08-prices.ipynb#A-Section) "
        "or the [exercises](exercises/01-darts-exercises.ipynb).\n\n$$\\int_0^1 x\\,dx$$"
    ),
    new_code_cell("%load setup.jsh"),
    new_code_cell(
        'Chart.of("A sine", "x", "sin x").curve("sin", 0, 3, Math::sin).describe("One <arch>")',
        metadata={"tags": ["hlm-fig-3.4", "hide-input"]},
    ),
    '<a id="fig-arch"></a>**Figure 1.1.** An arch.',
    new_code_cell(
        'Check.of("Checks").printed("σ <b>bold</b>", "0.8413", Normal.cdf(1))'
        '.erratum("a half", "0.6", "0.5", Normal.cdf(0), "Symmetry settles it.")',
        metadata={"tags": ["lee-interval"], "jupyter": {"source_hidden": True}},
    ),
    (
        '<a id="eq-area"></a>\n\n$$\\begin{aligned} a \\\\ b \\end{aligned} \\tag{1.1}$$\n\n'
        "See [(1.1)](#eq-area), [Figure 1.1](#fig-arch) and [Boyle (1977)](#ref-boyle1977)."
    ),
    "> **Predict.** Why?\n\n<details><summary>Answer</summary>\n\nBy *symmetry*.\n\n</details>",
    "**Problem 1.1.** Name it.",
    new_markdown_cell(
        "<details><summary>Solution</summary>\n\nA quincunx.\n\n</details>",
        metadata={"tags": ["solution"]},
    ),
    '### References\n\n- <a id="ref-boyle1977"></a>Boyle',
]
SECOND_CHAPTER = [
    "# 8. Prices\n\n## A Section\n\nBack to [chapter 1](01-darts.ipynb).",
    new_code_cell("%load setup.jsh"),
    new_code_cell('System.out.println("σ, seed " + SEED + ", size " + scaled(1000));'),
]


def write_notebook(path, *cells):
    """A string is a Markdown cell."""
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    kernel = {"name": "java", "display_name": "Java", "language": "java"}
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
    return path


def make_checkout(folder):
    """The built library comes along, so that no test waits for Maven."""
    for name in ["tools", "lib-src/main", "build/lib", "build/kernel", "build/stamps"]:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("classes.*"))
    files = ["workbook", "workbook.cmd", "pom.xml", "environment.yml", "notebooks/setup.jsh"]
    for name in [*files, "notebooks/references.bib", ".gitattributes", ".gitignore"]:
        (folder / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, folder / name)
    (folder / "docs").mkdir()
    (folder / "docs/troubleshooting.md").write_bytes(b"# Help\n\nSee [the pom](../pom.xml).\n")
    write_notebook(folder / "notebooks/01-darts.ipynb", *FIRST_CHAPTER)
    write_notebook(folder / "notebooks/08-prices.ipynb", *SECOND_CHAPTER)
    (folder / "notebooks/exercises").mkdir()
    shutil.copy(TEMPLATE, folder / "notebooks/exercises/01-darts-exercises.ipynb")
    return folder


def user_environment(**changes):
    """The environment without what `./workbook test` added to it."""
    ours = ("JUPYTER", "IPYTHON", "PYTHON", "WORKBOOK", "NBGRADER")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    # A new checkout would otherwise rehearse its kernel, which pays only after many starts.
    return kept | {"JJAVA_JVM_OPTS": "-Xshare:auto"} | changes


def workbook(folder, *arguments, **environment):
    """Runs a command as a user would. `stdout` of the result holds standard error too."""
    return subprocess.run(
        [sys.executable, folder / "workbook", *arguments],
        cwd=folder,
        env=user_environment(**environment),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
