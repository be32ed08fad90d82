"""`./workbook html`: renders the executed chapters to build/html/index.html."""

import argparse
import copy
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from ..console import say
from ..files import locked
from ..grading.masters import masters, solution_copy, student_copy
from ..notebook_files import read_notebook
from ..output_cache import OutputCache
from ..paths import BUILD, DATA, ROOT, chapters, shown
from ..run import EXECUTED, run_notebook
from ..sampling_options import add_sampling_options, apply_sampling_options
from .book import SITE, build_book
from .front_page import front_page
from .javadoc import javadoc_page
from .links import adapt_links
from .page import Page
from .reproduction import errata_page, index_page


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./workbook html", description=__doc__)
    parser.add_argument("--solutions", action="store_true", help="add the worked solutions")
    add_sampling_options(parser)
    options = parser.parse_args(arguments)
    apply_sampling_options(options)
    with locked(BUILD / "site.lock"):
        cache = OutputCache()
        _publish(
            [_executed(path, read_notebook(path), cache) for path in chapters()],
            [Page(path, student_copy(path)) for path in masters()],
            [_solution(path, cache) for path in masters() if options.solutions],
        )
    say(f"The site{', WITH SOLUTIONS,' * options.solutions} is at {shown(SITE / 'index.html')}")
    return 0


def _executed(path: Path, notebook: NotebookNode, cache: OutputCache) -> Page:
    if not cache.restore(path.name, notebook):
        # A run also rewrites the metadata, and the page is to be the same either way.
        executed = copy.deepcopy(notebook)
        run_notebook(executed, path, EXECUTED / path.name, cache)
        cache.store(path.name, executed)
        cache.restore(path.name, notebook)
    return Page(path, notebook)


def _solution(master: Path, cache: OutputCache) -> Page:
    notebook = solution_copy(master)
    notebook.cells[0].source = re.sub(
        r"^# (Exercises\b)?", "# Solutions ", notebook.cells[0].source
    )
    name = master.stem.removesuffix("-exercises") + "-solutions.ipynb"
    return _executed(master.with_name(name), notebook, cache)


def _publish(course: list[Page], exercises: list[Page], solutions: list[Page]) -> None:
    pages = [*course, *exercises, *solutions]
    manual = [*sorted((ROOT / "docs").glob("*.md")), *sorted(DATA.glob("*.md"))]
    texts = {shown(path): path.read_text(encoding="utf-8-sig") for path in manual}
    generated = {
        "index.md": front_page(course, exercises, solutions, [*texts, "api"]),
        "reproduction.md": index_page(course, exercises),
        "errata.md": errata_page(course),
        "api.md": javadoc_page(),
    }
    names = {*texts, *generated, *(page.name for page in pages)}
    sources = {name: text.encode() for name, text in generated.items()}
    for name, text in texts.items():
        sources[name] = adapt_links(text, name, names, sources).encode()
    for page in pages:
        for cell in page.notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = adapt_links(cell.source, page.name, names, sources)
        sources[page.name] = nbformat.writes(page.notebook).encode()
    build_book(
        sources,
        figures={name: png for page in pages for name, png in page.images.items()},
        downloads={page.name: nbformat.writes(page.download).encode() for page in pages},
    )
