"""Executes one notebook on the Java kernel."""

import re
from pathlib import Path

from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from .console import Problem
from .paths import BUILD, shown

LOAD_SETUP = "%load setup.jsh"


def execute(notebook: NotebookNode, path: Path) -> None:
    """Fills in the outputs, or raises a Problem that names the cell. `path` is where it lives."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        cell.outputs, cell.execution_count = [], None
    manager = AsyncKernelManager(kernel_name="java")
    if code and code[0].source.strip() == LOAD_SETUP and manager.kernel_spec:
        # The notebook brings its own imports, as it must on a stock kernel.
        del manager.kernel_spec.env["JJAVA_STARTUP_SCRIPT"]
    started: list[NotebookNode] = []
    client = NotebookClient(
        notebook,
        km=manager,
        startup_timeout=180,
        record_timing=False,
        coalesce_streams=True,
        on_cell_execute=lambda cell, cell_index: started.append(cell),
    )
    log = BUILD / "logs" / f"kernel-{path.stem}.log"
    log.parent.mkdir(parents=True, exist_ok=True)
    try:
        with log.open("wb") as file:
            client.execute(cwd=str(path.parent), stdout=file, stderr=file, cleanup_kc=True)
    except CellExecutionError as error:
        raise Problem(f"{locate(notebook, path, started[-1])}\n{_error(started[-1])}") from error
    except (DeadKernelError, RuntimeError) as error:
        if started:
            place = locate(notebook, path, started[-1])
            raise Problem(f"{place}\nThe kernel died (see {shown(log)}).") from error
        detail = log.read_text(encoding="utf-8", errors="replace")[:1500]
        raise Problem(f"The kernel did not start for {shown(path)}:\n{detail}") from error


def locate(notebook: NotebookNode, path: Path, cell: NotebookNode) -> str:
    number = next(n for n, other in enumerate(notebook.cells, 1) if other is cell)
    opening = cell.source.strip().partition("\n")[0][:70]
    return f"{shown(path)}, cell {number}: {opening}"


def _error(cell: NotebookNode) -> str:
    lines = [line for output in cell.outputs for line in output.get("traceback", [])]
    text = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(lines))
    noise = re.compile(r"\s*at (org\.dflib\.jjava|java\.base/|jdk\.jshell/)")
    return "\n".join(line for line in text.splitlines() if line.strip() and not noise.match(line))
