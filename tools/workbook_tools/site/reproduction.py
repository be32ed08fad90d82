"""The reproduction index and the errata, made from the checks that the run displayed."""

import html
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from .course import COURSE, Item, citation
from .page import Page, Result

Place = tuple[Page, Result]

_COLUMNS = ["Quantity", "Printed", "Computed", "Verdict"]


def index_page(chapters: Sequence[Page], exercises: Sequence[Page]) -> str:
    places = _places_by_item([*chapters, *exercises])
    rows = [row for page in chapters for result in page.results for row in result.rows]
    printed = sum(row["kind"] == "printed" for row in rows)
    errata = sum(row["kind"] == "erratum" for row in rows)
    parts = [
        "# Reproduction index",
        f"Each of these {len(places)} examples, figures, tables and exercises of the lecture notes "
        "links to the cell that reproduces it. The page is made from the run that made the "
        f"chapters ({_run()}). That run passed {len(rows)} checks, of which {printed} compare with "
        f"a printed value and {errata} show [errata](errata.md).",
        "A target in brackets is not from the notes: it is a closed form, a bound, or a value "
        "computed independently. A deterministic value must agree to its printed digits, and an "
        "estimate within a stated multiple of its standard error.",
    ]
    for source in COURSE["sources"]:
        if items := sorted((item for item in places if item.source == source), key=_order):
            parts += [f"## {items[0].author}", citation(source) + "."]
            parts.append(_table(_COLUMNS, (_entry(it, places[it], exercises) for it in items)))
    others = [
        _heading(result.section, (page, result)) + "".join(_check_rows(result))
        for page in chapters
        for result in page.results
        if not result.items and any(row["kind"] in ("printed", "erratum") for row in result.rows)
    ]
    if others:
        parts += ["## Other printed values", _table(_COLUMNS, others)]
    return "\n\n".join(parts) + "\n"


def errata_page(chapters: Sequence[Page]) -> str:
    by_author: dict[str, list[str]] = {
        source["author"]: [] for source in COURSE["sources"].values()
    }
    for page in chapters:
        for result in page.results:
            if errata := [row for row in result.rows if row["kind"] == "erratum"]:
                author = result.items[0].author if result.items else "Other errata"
                name = "; ".join(item.name for item in result.items) or result.section
                entry = _heading(name, (page, result)) + "".join(map(_erratum_rows, errata))
                by_author.setdefault(author, []).append(entry)
    parts = [
        "# Errata",
        "Lecture notes are working documents, and slips get into them. Each one below links to "
        "the cell whose computation tells the printed version from the right one. The page is "
        f"made from the run that made the chapters ({_run()}).",
    ]
    for author, entries in by_author.items():
        if entries:
            parts += [f"## {author}", _table(["Quantity", "Printed", "Right", "Computed"], entries)]
    return "\n\n".join(parts) + "\n"


def _run() -> str:
    scale = float(os.environ["WORKBOOK_SCALE"])
    sizes = "full sample sizes" if scale == 1 else f"sample sizes times {scale:g}"
    return f"seed {os.environ['WORKBOOK_SEED']}, {sizes}"


def _places_by_item(pages: Sequence[Page]) -> dict[Item, list[Place]]:
    first: dict[str, Item] = {}
    places: dict[Item, list[Place]] = {}
    for page in pages:
        for result in page.results:
            for item in result.items:
                places.setdefault(first.setdefault(item.tag, item), []).append((page, result))
    return places


def _order(item: Item) -> tuple[int, list[int]]:
    """Numbered items by kind and number; the topics follow, as the chapters reach them."""
    kinds = ["Example", "Figure", "Table", "Exercise"]
    if numbered := re.match(rf"({'|'.join(kinds)}) ([\d.]+)", item.name):
        return kinds.index(numbered[1]), [int(n) for n in re.findall(r"\d+", numbered[2])]
    return len(kinds), []


def _entry(item: Item, places: list[Place], exercises: Sequence[Page]) -> str:
    rows = [row for place in places for row in _evidence(item, place)]
    if not rows:
        is_exercise = places[0][0] in exercises
        rows = [_note("Set as an exercise." if is_exercise else "Computed in the chapter.", "")]
    shown = [place for place in places if item.is_figure and place[1].figures] or places
    return _heading(item.name, shown[0]) + "".join(rows)


def _evidence(item: Item, place: Place) -> Iterator[str]:
    """A cell with an example's tag and a figure's gives the one its checks, the other its chart."""
    result = place[1]
    figure_tags = [other.is_figure for other in result.items]
    if item.is_figure or not any(figure_tags):
        for name, description in result.figures.items():
            yield _note(description, f'<a href="{name}">drawn</a>')
    if not item.is_figure or all(figure_tags) or not result.figures:
        yield from _check_rows(result)


def _heading(name: str, place: Place) -> str:
    page, result = place
    name = name[0].upper() + name[1:] if name[0].isascii() else name  # π is not Π.
    link = f'<a href="{page.url}#{result.anchor}">{_text(name)}</a>'
    return f'<tr><th colspan="4" scope="rowgroup">{link} <span>{_text(page.title)}</span></th></tr>'


def _check_rows(result: Result) -> Iterator[str]:
    for title, rows in groupby(result.rows, key=lambda row: row["title"]):
        yield f'<tr><td class="mc-title" colspan="4">{_text(title)}</td></tr>'
        yield from map(_check_row, rows)


def _check_row(row: dict[str, str]) -> str:
    kind, target = row["kind"], row["target"]
    if target and kind not in ("printed", "erratum"):
        target = f"({target})"
    verdict = f"erratum: should be {row['right']}" if kind == "erratum" else row["verdict"]
    return _row([row["quantity"], target, row["computed"], verdict], kind)


def _erratum_rows(row: dict[str, str]) -> str:
    values = _row([row["quantity"], row["target"], row["right"], row["computed"]], "values")
    return f'{values}<tr><td colspan="4"><em>{_text(row["explanation"])}</em></td></tr>'


def _note(text: str, verdict: str) -> str:
    return f'<tr><td colspan="3">{_text(text)}</td><td>{verdict}</td></tr>'


def _row(cells: list[str], kind: str) -> str:
    return f'<tr class="mc-{kind}">' + "".join(f"<td>{_text(c)}</td>" for c in cells) + "</tr>"


def _table(columns: list[str], groups: Iterable[str]) -> str:
    head = "".join(f'<th scope="col">{column}</th>' for column in columns)
    body = "\n".join(f"<tbody>{group}</tbody>" for group in groups)
    return f'<div class="mc-index"><table>\n<thead><tr>{head}</tr></thead>\n{body}\n</table></div>'


def _text(text: str) -> str:
    # A blank line would end the block of HTML, and Markdown would take over.
    return html.escape(" ".join(text.split()))
