"""What every notebook in the repository must look like."""

import json
from pathlib import Path

from .execution import LOAD_SETUP
from .notebook_files import code_cells, read_notebook
from .paths import NOTEBOOKS, chapters, shown


def source_notebooks() -> list[Path]:
    """The chapters and the exercises, but not a reader's own notebooks beside them."""
    return chapters() + sorted((NOTEBOOKS / "exercises").glob("*.ipynb"))


def faults_in(path: Path) -> list[str]:
    notebook = read_notebook(path)
    code = code_cells(notebook)
    # Reading a notebook invents the ids that it lacks, so look at the file.
    ids = [cell.get("id") for cell in json.loads(path.read_bytes())["cells"]]
    opening = notebook.cells[0] if notebook.cells else {}
    rules = {
        "has stored outputs (`./workbook format` clears them)": any(
            cell.outputs or cell.execution_count for cell in code
        ),
        "has missing or repeated cell ids": None in ids or len(set(ids)) < len(ids),
        "does not name the kernel `java`": (
            notebook.metadata.get("kernelspec", {}).get("name") != "java"
        ),
        "does not open with a `# Title`": not (
            opening.get("cell_type") == "markdown" and opening["source"].startswith("# ")
        ),
        f"does not begin its code with `{LOAD_SETUP}`": path in chapters()
        and not (code and code[0].source.strip() == LOAD_SETUP),
    }
    return [f"{shown(path)} {fault}" for fault, is_broken in rules.items() if is_broken]
