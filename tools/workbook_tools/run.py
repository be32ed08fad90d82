"""`./workbook run`: executes notebooks into build/notebooks/."""

import argparse
import sys
import time
from pathlib import Path

from nbformat import NotebookNode

from .console import Problem, say
from .execution import execute
from .notebook_files import read_notebook, write_notebook
from .output_cache import OutputCache
from .paths import BUILD, chapters, shown
from .sampling_options import add_sampling_options, apply_sampling_options

EXECUTED = BUILD / "notebooks"


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./workbook run", description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: every chapter")
    add_sampling_options(parser)
    options = parser.parse_intermixed_args(arguments)
    apply_sampling_options(options)
    paths = list(dict.fromkeys(path.resolve() for path in options.notebooks)) or chapters()
    cache = OutputCache()
    start = time.monotonic()
    failed = 0
    for path, result in zip(paths, _destinations(paths), strict=True):
        try:
            run_notebook(read_notebook(path), path, result, cache)
        except Problem as problem:
            print(f"FAILED {problem}", file=sys.stderr)
            failed += 1
    say(f"{time.monotonic() - start:6.1f} s  in all, into {shown(EXECUTED)}/")
    say(f"notebooks: {len(paths) - failed} passed, {failed} failed")
    return 1 if failed else 0


def run_notebook(notebook: NotebookNode, path: Path, result: Path, cache: OutputCache) -> None:
    """Executes the notebook and writes it to `result`, as far as it got."""
    is_chapter = path in chapters()
    start = time.monotonic()
    if is_chapter:
        cache.forget(path.name)
    try:
        faults = execute(notebook, path)
    finally:
        write_notebook(notebook, result)
    if faults and is_chapter:
        raise Problem("\n".join(faults))
    for fault in faults:
        print(f"Warning: {fault}", file=sys.stderr)
    if is_chapter:
        cache.store(path.name, notebook)
    say(f"{time.monotonic() - start:6.1f} s  {shown(path)}")


def _destinations(paths: list[Path]) -> list[Path]:
    """One file each, even for namesakes from different folders, and never an input."""
    taken = set(paths)
    results = []
    for path in paths:
        result, copy = EXECUTED / path.name, 1
        while result in taken:
            copy += 1
            result = EXECUTED / f"{path.stem}-{copy}{path.suffix}"
        taken.add(result)
        results.append(result)
    return results
