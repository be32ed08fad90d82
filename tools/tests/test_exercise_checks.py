"""Every master's checks accept its solutions and reject its blanks and wrong answers."""

import os
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest

from workbook_tools.grading.masters import TEMPLATE, is_wrong_answer, masters, student_copy
from workbook_tools.grading.proof import prove
from workbook_tools.notebook_files import read_notebook

ALL = [TEMPLATE, *masters()]


@pytest.fixture(scope="module")
def proofs(request):
    """Those of the selected masters, two at a time: one kernel alone leaves a core half idle."""
    tests = [item for item in request.session.items if "proofs" in item.fixturenames]
    selected = [test.callspec.params["master"] for test in tests]
    pool = ThreadPoolExecutor(min(2, os.cpu_count() or 1))
    yield {master: pool.submit(prove, master) for master in selected}
    pool.shutdown(cancel_futures=True)


@pytest.mark.parametrize("master", ALL, ids=lambda path: path.stem)
def test_solutions_pass_and_blanks_and_wrong_answers_fail(master, proofs):
    proof = proofs[master].result()
    assert not proof.faults, "\n".join(proof.faults)
    assert proof.tasks >= (2 if master == TEMPLATE else 3)


@pytest.mark.parametrize("master", ALL, ids=lambda path: path.stem)
def test_the_students_copy_gives_nothing_away(master):
    copy = student_copy(master)
    assert not any(is_wrong_answer(cell) for cell in copy.cells)
    for marker in ("SOLUTION", "HIDDEN TESTS", "MARK SCHEME", "```diff"):
        assert marker not in nbformat.writes(copy)
    blanks = {cell.id: cell.source for cell in copy.cells}
    for cell in read_notebook(master).cells:
        if cell.metadata.get("nbgrader", {}).get("solution"):
            assert "YOUR CODE HERE" in blanks[cell.id] or "YOUR ANSWER HERE" in blanks[cell.id]
