"""Every master's checks accept its solutions and reject its blanks and wrong answers."""

import os
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
from classroom import cell

from workbook_tools.grading.masters import TEMPLATE, is_wrong_answer, masters, student_copy
from workbook_tools.grading.proof import prove
from workbook_tools.notebook_files import read_notebook, write_notebook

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
    assert not any(is_wrong_answer(each) for each in copy.cells)
    for marker in ("SOLUTION", "HIDDEN TESTS", "MARK SCHEME", "```diff"):
        assert marker not in nbformat.writes(copy)
    blanks = {each.id: each.source for each in copy.cells}
    for each in read_notebook(master).cells:
        if each.metadata.get("nbgrader", {}).get("solution"):
            assert "YOUR CODE HERE" in blanks[each.id] or "YOUR ANSWER HERE" in blanks[each.id]


def test_the_proof_finds_checks_and_wrong_answers_that_prove_nothing(tmp_path):
    master = read_notebook(TEMPLATE)
    cell(master, "discount-check").source = "1.0"
    undiscounted, biased, _ = [each for each in master.cells if is_wrong_answer(each)][1:]
    undiscounted.source = "Does not compile.\n```java\nreturn nonsense(;\n```"
    biased.source = "Crashes.\n```diff\n- i < n\n+ i <= n\n```"
    write_notebook(master, tmp_path / "weak.ipynb")
    faults = "\n".join(prove(tmp_path / "weak.ipynb").faults)
    assert "discount-check passes in the blank copy" in faults
    assert "discount-check ends with a value" in faults
    assert '"Compounds once a year." passes the checks' in faults
    assert '"Does not compile." fails, but not by a check' in faults
    assert '"Crashes." fails, but not by a check' in faults
