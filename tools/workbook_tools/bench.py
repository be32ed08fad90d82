"""`./workbook bench`: times the library and its peers in turn, into build/bench.csv."""

import argparse
import csv
import os
import subprocess
import sys
import time
from statistics import median
from typing import NamedTuple

from jupyter_client.manager import KernelManager
from nbformat.v4 import new_code_cell, new_notebook

from .console import Problem, say
from .execution import LOAD_SETUP, execute
from .files import fingerprint, read_stamp, write_if_changed
from .java_programs import VECTOR_API, compile_programs
from .paths import BUILD, NOTEBOOKS, TOOLS, shown
from .setup.kernel_jar import JAR
from .setup.library import run_maven
from .steps import run_step

SOURCES = TOOLS / "bench"
PEERS = BUILD / "bench" / "python"
RESULTS = BUILD / "bench.csv"
JAVA = ["workbook", "workbook-lambda", "workbook-scalar", "java-loop", "ssj"]
PYTHON = ["numpy", "numba", "quantlib"]

# Taking turns several times keeps a slow spell of the machine from falling on one implementation.
ROUNDS = 3
KERNEL_STARTS = 9

# Each price with its own uncertainty. The European and the lookback have closed forms. Heston's and
# the put's are QuantLib's, with an allowance for the scheme and the fit. The others come from
# scrambled Sobol' points in SciPy, and include the bias of Euler's scheme where it is used.
REFERENCES = {
    "european": (17.9623, 0.00005),
    "euler": (17.977, 0.001),
    "asian": (8.6582, 0.0001),
    "barrier": (8.596, 0.01),
    "basket": (41.7652, 0.0001),
    "lookback": (35.7264, 0.00005),
    "heston": (6.2967, 0.002),
    "bridge": (8.6582, 0.0001),
    "components": (8.6582, 0.0001),
    "sde": (17.5383, 0.0011),
    "adjoint": (0.44976, 0.00004),
    "exercise": (4.4778, 0.005),
}
STANDARD_ERRORS = 4.5

COLD_CELL = """long start = System.nanoTime();
MonteCarlo.of(Gbm.riskNeutral(100, 0.05, 0.5), 1, Payoffs.call(110)).run(%d);
System.out.print((System.nanoTime() - start) / 1e9);"""


class Row(NamedTuple):
    workload: str
    implementation: str
    threads: int
    ns_per_step: float
    price: float
    std_error: float

    def agrees(self) -> bool:
        reference, uncertainty = REFERENCES[self.workload]
        error: float = (self.std_error**2 + uncertainty**2) ** 0.5
        return abs(self.price - reference) <= STANDARD_ERRORS * error


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./workbook bench", description=__doc__)
    parser.add_argument("workloads", nargs="*", metavar="WORKLOAD", help=", ".join(REFERENCES))
    chosen = parser.parse_args(arguments).workloads or list(REFERENCES)
    if unknown := [name for name in chosen if name not in REFERENCES]:
        raise Problem(f"There is no workload `{unknown[0]}`. They are {', '.join(REFERENCES)}.")
    java = _prepare()
    timed = [
        row for _ in range(ROUNDS) for name in JAVA + PYTHON for row in _time(name, java, chosen)
    ]
    fastest: dict[tuple[str, str, int], Row] = {}
    for row in timed:
        if row[:3] not in fastest or row.ns_per_step < fastest[row[:3]].ns_per_step:
            fastest[row[:3]] = row
    rows = sorted(fastest.values(), key=lambda row: list(REFERENCES).index(row.workload))
    with RESULTS.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([Row._fields, *rows])
    _print_table(rows)
    say(_output("the studies", [*java, VECTOR_API, "-Xmx256m", "Studies"]))
    for paths in (50_000, 10_000_000):
        say(f"First European price in a new kernel, {paths:,} paths: {_cold(paths):.2f} s")
    ours, stock = _first_cells()
    say(f"A new kernel's first cell: {ours:.2f} s, and {stock:.2f} s on stock JJava")
    say(f"Written to {shown(RESULTS)}")
    if wrong := [row for row in timed if not row.agrees()]:
        raise Problem(
            "\n".join(f"{row} disagrees with {REFERENCES[row.workload]}" for row in wrong)
        )
    return 0


def _prepare() -> list[str]:
    requirements = SOURCES / "requirements.txt"
    wanted = fingerprint([requirements], sys.version)
    if read_stamp(PEERS / "stamp") != wanted:
        pip = [sys.executable, "-m", "pip", "install", "--upgrade", "--target", str(PEERS)]
        outcome = run_step("Installing the Python peers", "peers", [*pip, "-r", requirements])
        if not outcome.succeeded:
            raise Problem(
                f"The peers could not be installed (see {shown(outcome.log)}).\n"
                "Check the network connection, then run the command again."
            )
        write_if_changed(PEERS / "stamp", wanted)
    run_maven("Fetching SSJ", "-f", str(SOURCES / "pom.xml"), "dependency:copy-dependencies")
    return compile_programs("bench", SOURCES / "java", sorted(BUILD.glob("bench/dependency/*.jar")))


def _time(name: str, java: list[str], workloads: list[str]) -> list[Row]:
    if name in PYTHON:
        commands = [
            [sys.executable, str(SOURCES / "peers" / "timing.py"), name, "|".join(workloads)]
        ]
    else:
        java = java if name == "workbook-scalar" else [*java, VECTOR_API]
        commands = [[*java, "Timing", name, "|".join(set(workloads) - {"exercise"})]]
        if name == "workbook" and "exercise" in workloads:
            # A fit simulates on every core that Java sees.
            commands.append([*java, "-XX:ActiveProcessorCount=1", "Timing", name, "exercise"])
    return [
        Row(workload, who, int(threads), float(nanoseconds), float(price), float(error))
        for command in commands
        for workload, who, threads, nanoseconds, price, error in csv.reader(
            _output(name, command).splitlines()
        )
    ]


def _output(name: str, command: list[str]) -> str:
    # NumPy picks its own fastest kernels, and keeps to the threads that the benchmark gives it.
    env = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")}
    env |= {"PYTHONPATH": str(PEERS), "OPENBLAS_NUM_THREADS": "1"}
    say(f"Timing {name}")
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    if done.returncode:
        raise Problem(f"The benchmark of {name} failed:\n{done.stderr[-1500:]}")
    return done.stdout.strip()


def _cold(paths: int) -> float:
    notebook = new_notebook(cells=[new_code_cell(COLD_CELL % paths)])
    execute(notebook, BUILD / "bench" / "cold.ipynb")
    return float("".join(output.get("text", "") for output in notebook.cells[0].outputs))


def _first_cells() -> tuple[float, float]:
    pairs = [(_first_cell(stock=False), _first_cell(stock=True)) for _ in range(KERNEL_STARTS)]
    return median(ours for ours, _ in pairs), median(stock for _, stock in pairs)


def _first_cell(stock: bool) -> float:
    """From asking for a kernel until it has run the line that starts every chapter."""
    manager = KernelManager(kernel_name="java")
    if stock and manager.kernel_spec:
        manager.kernel_spec.argv = [
            word.replace(JAR.name, "jjava.jar")
            for word in manager.kernel_spec.argv
            if not word.startswith("-XX:SharedArchiveFile")
        ]
    start = time.monotonic()
    manager.start_kernel(cwd=str(NOTEBOOKS), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    client = manager.client()
    try:
        reply = client.execute(LOAD_SETUP, reply=True, timeout=180)["content"]
        if reply["status"] != "ok":
            raise Problem(f"A new kernel could not run `{LOAD_SETUP}`: {reply.get('evalue')}")
        return time.monotonic() - start
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def _print_table(rows: list[Row]) -> None:
    ours = {(r.workload, r.threads): r.ns_per_step for r in rows if r.implementation == "workbook"}
    say("\nworkload   implementation   threads  ns/step  x workbook     price  std error")
    for row in rows:
        ratio = row.ns_per_step / ours[row.workload, row.threads]
        say(
            f"{row.workload:<10} {row.implementation:<16} {row.threads:7} {row.ns_per_step:8.2f}"
            f" {ratio:11.2f} {row.price:9.4f} {row.std_error:10.4f}"
            + ("" if row.agrees() else "  WRONG")
        )
    say("")
