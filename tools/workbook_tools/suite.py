"""`./workbook test`: runs every check of the project, or the stages named."""

import argparse
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from .console import Problem, say
from .notebook_lint import faults_in, source_notebooks
from .paths import ROOT, TOOLS
from .reformat import PYTHON_SOURCES, RUFF
from .setup.library import maven_command, maven_environment

_PYTEST = [sys.executable, "-m", "pytest", "--durations=5"]
_PYTHON_TESTS = [*_PYTEST, "--ignore=tests/browser", "--ignore=tests/networked"]


class _Result(NamedTuple):
    stage: str
    passed: bool
    seconds: float


def _in_tools(*command: str) -> bool:
    return subprocess.call(command, cwd=TOOLS) == 0


def _maven(*arguments: str) -> bool:
    command = maven_command("--no-transfer-progress", *arguments)
    return subprocess.call(command, cwd=ROOT, env=maven_environment()) == 0


def _workbook(*command: str) -> bool:
    return _in_tools(sys.executable, "-m", "workbook_tools", *command)


def _format() -> bool:
    java = _maven("--quiet", "spotless:check")
    python = _in_tools(*RUFF, "format", "--check", *PYTHON_SOURCES)
    if not (java and python):
        say("`./workbook format` mends this.")
    return java and python


def _lint() -> bool:
    faults = [fault for path in source_notebooks() for fault in faults_in(path)]
    for fault in faults:
        say(fault)
    return all(
        [
            not faults,
            _maven("--quiet", "compile", "checkstyle:check"),
            _in_tools(*RUFF, "check", *PYTHON_SOURCES),
            _in_tools(sys.executable, "-m", "mypy"),
        ]
    )


# The site reuses the outputs of `notebooks`, so each chapter runs once.
STAGES: dict[str, Callable[[], bool]] = {
    "format": _format,
    "lint": _lint,
    "notebooks": lambda: _workbook("run"),
    "python": lambda: _in_tools(*_PYTHON_TESTS),
    "java": lambda: _maven("test"),
    "validation": lambda: _workbook("validate", "--quick"),
    "site": lambda: _workbook("html"),
    "browser": lambda: _in_tools(*_PYTEST, "tests/browser"),
}
# These download packages, so they run only when they are named.
ON_REQUEST: dict[str, Callable[[], bool]] = {
    "wheels": lambda: _in_tools(*_PYTEST, "tests/networked/test_wheels.py"),
    "hub": lambda: _in_tools(*_PYTEST, "tests/networked/test_hub.py"),
}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./workbook test", description=__doc__)
    listed = f"{', '.join(STAGES)}; and only when named: {', '.join(ON_REQUEST)}"
    parser.add_argument("stages", nargs="*", metavar="STAGE", help=listed)
    names = parser.parse_args(arguments).stages
    if unknown := [name for name in names if name not in STAGES | ON_REQUEST]:
        raise Problem(f"There is no stage `{unknown[0]}`. The stages are {listed}.")
    results = _in_turn(names) if names else _all_stages()
    say("\n== summary ==")
    for name, passed, seconds in results:
        say(f"{name:<10} {'passed' if passed else 'FAILED'} {seconds:5.0f} s")
    failed = sum(not result.passed for result in results)
    say(f"stages: {len(results) - failed} passed, {failed} failed")
    return 1 if failed else 0


def _in_turn(names: list[str]) -> list[_Result]:
    results = []
    for name in names:
        say(f"\n== {name} ==")
        start = time.monotonic()
        results.append(_Result(name, (STAGES | ON_REQUEST)[name](), time.monotonic() - start))
    return results


def _all_stages() -> list[_Result]:
    """`python` runs beside the stages after it. The chapters run alone, since they print times."""
    names = list(STAGES)
    place = names.index("python")
    before = _in_turn(names[:place])
    with ThreadPoolExecutor(1) as pool:
        python = pool.submit(_python_out_of_sight)
        after = _in_turn(names[place + 1 :])
        say("\n== python ==")
        result, output = python.result()
    say(output)
    return [*before, result, *after]


def _python_out_of_sight() -> tuple[_Result, str]:
    start = time.monotonic()
    done = subprocess.run(
        _PYTHON_TESTS,
        cwd=TOOLS,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )
    return _Result("python", done.returncode == 0, time.monotonic() - start), done.stdout
