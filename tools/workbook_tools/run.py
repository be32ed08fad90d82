"""`./workbook run`: executes notebooks into build/notebooks/."""

import argparse
import sys
import time
from pathlib import Path

from .console import Problem, say
from .execution import execute
from .notebook_files import read_notebook, write_notebook
from .paths import BUILD, chapters, shown
from .sampling_options import add_sampling_options, apply_sampling_options

EXECUTED = BUILD / "notebooks"


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./workbook run", description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: every chapter")
    add_sampling_options(parser)
    options = parser.parse_intermixed_args(arguments)
    apply_sampling_options(options)
    failed = 0
    for path in [path.resolve() for path in options.notebooks] or chapters():
        start = time.monotonic()
        try:
            notebook = read_notebook(path)
            try:
                execute(notebook, path)
            finally:
                write_notebook(notebook, EXECUTED / path.name)
            say(f"{time.monotonic() - start:6.1f} s  {shown(EXECUTED / path.name)}")
        except Problem as problem:
            print(f"FAILED {problem}", file=sys.stderr)
            failed += 1
    return 1 if failed else 0
