"""Finds out what each student handed in. Their files are only ever read."""

import hashlib
import json
import os
import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from ..console import Problem, say
from ..paths import shown
from .masters import WRONG_ANSWER_TAG, grade_id, is_wrong_answer

_MOST_MEGABYTES = 50
_MOST_CELLS = 1000
_PICTURES = ("image/png", "image/jpeg", "image/gif")


@dataclass(frozen=True)
class Student:
    name: str
    id: str
    """The name, or a stand-in if it is not safe in a file name, a URL and a glob pattern."""


@dataclass
class Submission:
    """A row of the grades. Without `work` there is nothing to grade, and the notes say why."""

    student: Student
    notebook: str
    work: NotebookNode | None = None
    notes: list[str] = field(default_factory=list)


def find_submissions(
    folder: Path, exercises: dict[str, NotebookNode], only: str
) -> list[Submission]:
    """Each student has a row for every exercise that anyone handed in, and for any stray file.

    With `only`, just those exercises count whose names start with it.
    """
    if not folder.is_dir():
        raise Problem(f"There is no folder {shown(folder)}.")
    entries = [path for path in sorted(folder.iterdir()) if not _is_clutter(path.name)]
    if not any(path.is_dir() for path in entries):
        raise Problem(f"{shown(folder)} should hold a folder of notebooks for each student.")
    found: dict[Student, dict[str, Submission]] = {}
    for path in entries:
        if path.is_dir():
            student = _student(path.name, {other.id.casefold() for other in found})
            found[student] = _handed_in(student, path, exercises)
        else:
            say(f"Skipped {printable(path.name)}, which is not in a student's folder.")
    names = {name for rows in found.values() for name in rows} & set(exercises)
    unwanted = {name for name in names if not name.startswith(only)}
    for student, rows in found.items():
        for name in (names - unwanted) or ([] if set(rows) - unwanted else [""]):
            rows.setdefault(name, Submission(student, name, notes=["No notebook was handed in."]))
    return [rows[name] for rows in found.values() for name in sorted(set(rows) - unwanted)]


def printable(name: str) -> str:
    composed = unicodedata.normalize("NFC", name)
    return "".join("?" if unicodedata.category(c) in ("Cc", "Cs") else c for c in composed)


def _is_clutter(name: str) -> bool:
    return name.startswith(".") or name == "__MACOSX"


def _student(folder: str, taken: set[str]) -> Student:
    name = printable(folder)
    if re.fullmatch(r"\w([\w .,@-]{0,58}\w)?", name) and name.casefold() not in taken:
        return Student(name, name)
    letters = "-".join(re.findall(r"\w+", name))[:40] or "student"
    return Student(name, f"{letters}-{hashlib.sha256(os.fsencode(folder)).hexdigest()[:8]}")


def _handed_in(
    student: Student, folder: Path, exercises: dict[str, NotebookNode]
) -> dict[str, Submission]:
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if ".ipynb" in map(str.lower, path.suffixes)
        and not path.is_dir()
        and not any(map(_is_clutter, path.relative_to(folder).parts))
    ]
    versions: dict[str, list[tuple[Path, Submission]]] = {}
    for path in files:
        submission = _identify(student, path, exercises)
        versions.setdefault(submission.notebook, []).append((path, submission))
    rows = {}
    for name, rivals in versions.items():
        rivals.sort(key=lambda r: (r[1].work is not None, r[0].stem == name, r[0].lstat().st_mtime))
        chosen, rows[name] = rivals.pop()
        for path, _ in rivals:
            used, unused = (printable(p.relative_to(folder).as_posix()) for p in (chosen, path))
            rows[name].notes.append(f"Used {used}, not {unused}.")
    return rows


def _identify(student: Student, path: Path, exercises: dict[str, NotebookNode]) -> Submission:
    file, stem = printable(path.name), printable(path.stem)
    try:
        work = _read(path)
    except (Problem, OSError) as problem:
        cause = problem.strerror if isinstance(problem, OSError) else problem
        return Submission(student, stem, notes=[f"Could not read {file}: {cause}."])
    name = _recognise(work, stem, exercises)
    if name is None:
        return Submission(student, stem, notes=[f"{file} is not a copy of any exercise."])
    renamed = [] if file == f"{name}.ipynb" else [f"The file had been renamed to {file}."]
    return Submission(student, name, work, renamed)


def _recognise(work: NotebookNode, stem: str, exercises: dict[str, NotebookNode]) -> str | None:
    """By its cells if most of one exercise's are there, and otherwise by its name."""
    theirs = _labels(work)
    shares = {}
    for name, master in exercises.items():
        shares[name] = sum(
            len(mine & others) / max(1, len(mine))
            for mine, others in zip(_labels(master), theirs, strict=True)
        )
    most = max(shares.values(), default=0)
    best = [name for name, share in shares.items() if share == most > 0.5]
    if len(best) == 1 and shares.get(stem, 0) <= 0.5:
        return best[0]
    return stem if stem in exercises else None


def _labels(notebook: NotebookNode) -> tuple[set[str], set[str]]:
    cells = [cell for cell in notebook.cells if not is_wrong_answer(cell)]
    return {cell.get("id") for cell in cells}, set(filter(None, map(grade_id, cells)))


def _read(path: Path) -> NotebookNode:
    """Takes only what grading needs, so that nothing else in the file can upset it."""
    if path.is_symlink() or not path.is_file():
        raise Problem("it is a link or a device, not a file")
    if path.stat().st_size > _MOST_MEGABYTES * 2**20:
        raise Problem(f"it is larger than {_MOST_MEGABYTES} MB")
    try:
        cells = json.loads(path.read_bytes())["cells"]
        if len(cells) > _MOST_CELLS:
            raise Problem(f"it has more than {_MOST_CELLS} cells")
        notebook: NotebookNode = new_notebook()
        taken: set[str] = set()
        notebook.cells = [_cell(raw, number, taken) for number, raw in enumerate(cells)]
    except UnicodeDecodeError as error:
        raise Problem("it is corrupt, or was not saved as UTF-8") from error
    except json.JSONDecodeError as error:
        raise Problem(f"it is corrupt (not valid JSON at line {error.lineno})") from error
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise Problem("it is corrupt (not laid out as a notebook)") from error
    return notebook


def _cell(raw: dict[str, Any], number: int, taken: set[str]) -> NotebookNode:
    cell: NotebookNode = new_code_cell() if raw["cell_type"] == "code" else new_markdown_cell()
    cell.source = _text(raw["source"]).replace("\r\n", "\n")
    usable = re.fullmatch(r"[\w-]{1,64}", str(raw.get("id") or ""), re.ASCII)
    cell.id = usable[0] if usable and usable[0] not in taken else f"submitted-{number}"
    taken.add(cell.id)
    metadata = raw.get("metadata") or {}
    if name := (metadata.get("nbgrader") or {}).get("grade_id"):
        cell.metadata.nbgrader = {"grade_id": _text(name)}
    if WRONG_ANSWER_TAG in (metadata.get("tags") or []):
        cell.metadata.tags = [WRONG_ANSWER_TAG]
    if cell.cell_type == "markdown" and raw.get("attachments"):
        cell.attachments = from_dict(
            {
                _text(name): {kind: _text(data[kind]) for kind in _PICTURES if kind in data}
                for name, data in raw["attachments"].items()
            }
        )
    return cell


def _text(lines: str | list[str]) -> str:
    return "".join(lines).encode(errors="replace").decode()
