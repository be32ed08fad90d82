"""The table of grades and the feedback pages. Whatever a student wrote stays text in both."""

import csv
import io
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from .results import Result

_COLUMNS = ["student", "notebook", "score", "max_score", "awaiting_marks", "status", "notes"]


def number(value: float) -> str:
    return f"{round(value, 4):g}"


def grades_table(results: list[Result]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_COLUMNS)
    for result in results:
        names = map(_not_a_formula, (result.student.name, result.notebook))
        scores = map(number, (result.score, result.max_score, result.awaiting))
        writer.writerow([*names, *scores, result.status, _not_a_formula(" ".join(result.notes))])
    # Excel reads accents as UTF-8 only after a byte-order mark.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def _not_a_formula(text: str) -> str:
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def feedback_page(results: list[Result]) -> str:
    """All of one student's results, in a page that needs no script and no network."""
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["number"] = number
    page = templates.get_template("feedback.html.j2")
    return page.render(student=results[0].student, results=results)
