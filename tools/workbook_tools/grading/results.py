"""A submission's marks, read back from the gradebook, with what to tell the student."""

import re
from dataclasses import dataclass, field
from typing import Any

from nbformat import NotebookNode
from nbgrader.utils import is_solution

from ..notebook_files import read_notebook
from .course import Course
from .masters import grade_id, is_test
from .submissions import Student, Submission
from .verdicts import failure, is_unanswered


@dataclass
class Item:
    """An answer, a test or both. `score` is None while it awaits its first mark."""

    answer: str | None = None
    is_code: bool = True
    failure: str | None = None
    comment: str | None = None
    score: float | None = None
    max_score: float | None = None


@dataclass
class Result:
    student: Student
    notebook: str
    notes: list[str]
    graded: bool = False
    score: float = 0
    max_score: float = 0
    awaiting: float = 0
    tasks: dict[str, list[Item]] = field(default_factory=dict)

    @property
    def status(self) -> str:
        return "awaiting a mark" if self.awaiting else "graded" if self.graded else "not graded"


def read_result(course: Course, book: Any, submission: Submission) -> Result:
    student, exercise = submission.student, submission.notebook
    result = Result(student, exercise, list(submission.notes))
    if exercise in {assignment.name for assignment in book.assignments}:
        result.max_score = book.find_assignment(exercise).max_score
    if submission.work is None:
        return result
    marks = book.find_submission_notebook(exercise, exercise, student.id)
    notebook = read_notebook(course.file("autograded", exercise, student.id))
    result.graded, result.score = True, marks.score
    result.notes += notebook.metadata.workbook.notes
    grades = {grade.name: grade for grade in marks.grades}
    comments = {comment.name: comment.manual_comment for comment in marks.comments}
    headings = _headings(read_notebook(course.file("release", exercise)))
    for cell in notebook.cells:
        name = grade_id(cell)
        item = Item(is_code=cell.cell_type == "code", comment=comments.get(name))
        item.answer = cell.source if is_solution(cell) else None
        item.failure = failure(cell) if is_test(cell) or not is_unanswered(cell) else None
        if grade := grades.get(name):
            unmarked = grade.manual_score is None and grade.auto_score is None
            item.score, item.max_score = None if unmarked else grade.score, grade.max_score
            result.awaiting += grade.max_score if grade.needs_manual_grade else 0
            if grade.needs_manual_grade and not unmarked:
                result.notes.append(f"The mark for {name} predates this run: to be confirmed.")
        if item.answer is not None or item.max_score is not None or item.failure:
            heading = headings.get(cell.id, "Cells that you added")
            result.tasks.setdefault(heading, []).append(item)
    return result


def _headings(blank: NotebookNode) -> dict[str, str]:
    """The heading that each cell of the exercise comes under."""
    heading, headings = "", {}
    for cell in blank.cells:
        if cell.cell_type == "markdown":
            heading = [heading, *re.findall(r"^#+ (.*)", cell.source, re.MULTILINE)][-1]
        headings[cell.id] = re.sub(r"[$`]", "", heading)
    return headings
