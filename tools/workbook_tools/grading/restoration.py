"""Rebuilds a submission as the exercise's own cells, with the student's work put into them.

nbgrader restores the text of an edited test cell, but not its place or tags, and what it puts
back for a deleted one starts with a Python comment.
"""

import re
from collections import defaultdict
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import NbGraderPreprocessor
from nbgrader.utils import is_locked, is_solution

from ..notebook_files import read_notebook
from .masters import grade_id, is_wrong_answer


class RestoreCells(NbGraderPreprocessor):  # type: ignore[misc]
    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        course, names = CourseDirectory(config=self.config), resources["nbgrader"]
        blank, master = (
            read_notebook(
                Path(
                    course.format_path(step, ".", names["assignment"]), f"{names['notebook']}.ipynb"
                )
            )
            for step in (course.release_directory, course.source_directory)
        )
        return restored(nb, blank, master), resources


def restored(submitted: NotebookNode, blank: NotebookNode, master: NotebookNode) -> NotebookNode:
    """Turns `blank` into the notebook to grade, with notes on the repairs in its metadata."""
    found, added = _align(submitted.cells, blank.cells)
    known = {cell.source.strip() for cell in [*blank.cells, *master.cells]}
    cells: list[NotebookNode] = []
    repaired, missing = [], []
    for index, cell in enumerate(blank.cells):
        cells += added[index]
        theirs = found.get(index)
        if is_locked(cell):
            if theirs is None or theirs.source.strip() not in known:
                repaired.append(str(grade_id(cell)))
        elif theirs is None and is_solution(cell):
            missing.append(str(grade_id(cell)))
            if cell.cell_type == "code":
                # The stub would replace an answer that is now in a cell of the student's own.
                cell.source = "// This cell was missing from the submission."
        elif theirs is not None and theirs.source.strip() != cell.source.strip():
            _fill(cell, theirs)
        cells.append(cell)
    blank.cells = cells + added[len(blank.cells)]
    notes = [f"Restored edited or deleted cells: {', '.join(repaired)}."] if repaired else []
    notes += [f"Answer cells were missing: {', '.join(missing)}."] if missing else []
    blank.metadata.workbook = {"notes": notes}
    return blank


def _align(
    submitted: list[NotebookNode], blank: list[NotebookNode]
) -> tuple[dict[int, NotebookNode], dict[int, list[NotebookNode]]]:
    """The student's version of each of the exercise's cells, and their own cells before each."""
    places = [_place(cell, blank) for cell in submitted]
    found: dict[int, NotebookNode] = {}
    for cell, place in zip(submitted, places, strict=True):
        # Of a cell and its pasted copies, the first that was worked on.
        if place is not None and (place not in found or found[place].source == blank[place].source):
            found[place] = cell
    added: dict[int, list[NotebookNode]] = defaultdict(list)
    slot = 0
    for position, (cell, place) in enumerate(zip(submitted, places, strict=True)):
        if place is not None and found[place] is cell:
            slot = place + 1
        elif _is_own_work(cell, None if place is None else blank[place]):
            # However the cells were moved, a helper runs before the answers that followed it.
            later = [p for p in places[position + 1 :] if p is not None and is_solution(blank[p])]
            own = new_code_cell() if cell.cell_type == "code" else new_markdown_cell()
            _fill(own, cell)
            added[min([slot, *(p for p in later if p != place)])].append(own)
    return found, added


def _place(cell: NotebookNode, blank: list[NotebookNode]) -> int | None:
    """Some editors drop a cell's metadata and others its id, so either will do, or its text."""
    for key in (grade_id, lambda c: c.get("id"), lambda c: c.source):
        places = [index for index, other in enumerate(blank) if key(cell) == key(other)]
        if key(cell) and len(places) == 1:
            return places[0]
    return None


def _is_own_work(cell: NotebookNode, original: NotebookNode | None) -> bool:
    if original is None:
        return not is_wrong_answer(cell)
    return not is_locked(original) and bool(cell.source != original.source)


def _fill(cell: NotebookNode, theirs: NotebookNode) -> None:
    cell.source = theirs.source
    if cell.cell_type == "markdown":
        # Formgrader shows HTML as it is. A space makes a tag text, and leaves $a<b$ as it was.
        cell.source = re.sub(r"<(?=[A-Za-z/!?])", "< ", cell.source)
        if theirs.get("attachments"):
            cell.attachments = theirs.attachments
