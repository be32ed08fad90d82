"""Students' copies of the exercise template, and a course to grade them in."""

import csv
import os
import shutil
import subprocess
import sys

import nbformat
import psutil

from workbook_tools.grading.course import Course
from workbook_tools.grading.masters import TEMPLATE, grade_id, solution_copy, student_copy

EXERCISE = TEMPLATE.stem
FILE = TEMPLATE.name


def cell(notebook, name):
    return next(each for each in notebook.cells if grade_id(each) == name)


def answered(*solved, **sources):
    """A student's copy with the named cells solved, and others as given."""
    notebook = student_copy(TEMPLATE)
    for name in solved:
        cell(notebook, name).source = cell(solution_copy(TEMPLATE), name).source
    for name, source in sources.items():
        cell(notebook, name.replace("_", "-")).source = source
    return notebook


def discount(body):
    return f"double discount(double r, double T) {{ {body} }}"


class Classroom:
    def __init__(self, root):
        self.inbox, self.output, self.masters = root / "in", root / "out", root / "masters"
        self.course = Course(root / "cours d'été")
        self.masters.mkdir()
        shutil.copy(TEMPLATE, self.masters)

    def hand_in(self, student, content, file=FILE):
        path = self.inbox / student / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(
            content if isinstance(content, bytes) else nbformat.writes(content).encode()
        )
        return path

    def start(self, *options):
        folders = [self.inbox, "--masters", self.masters, "--output", self.output]
        return subprocess.Popen(
            [sys.executable, "-m", "workbook_tools", "grade", *folders, *options],
            env={**os.environ, "WORKBOOK_COURSE": str(self.course.root)},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )

    def grade(self, *options):
        with self.start(*options) as process:
            said = process.communicate()[0]
        assert process.returncode == 0, said
        return said

    def rows(self):
        with (self.output / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
            return {row["student"]: row for row in csv.DictReader(file)}

    def kernels(self):
        return [
            process
            for process in psutil.process_iter(["name", "environ"])
            if process.info["name"].startswith("java")
            and (process.info["environ"] or {}).get("WORKBOOK_COURSE") == str(self.course.root)
        ]
