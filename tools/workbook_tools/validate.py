"""`./workbook validate`: checks the error bars, the tests of generators and the normals."""

import argparse
import subprocess

from .java_programs import VECTOR_API, compile_programs
from .paths import TOOLS


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./workbook validate", description=__doc__)
    parser.add_argument(
        "--quick",
        action="store_true",
        help="400 seeds and 1e8 normals, in place of 2,000 and 1e9",
    )
    seeds, normals = (400, 10**8) if parser.parse_args(arguments).quick else (2000, 10**9)
    java = compile_programs("validation", TOOLS / "validation")
    return subprocess.call([*java, VECTOR_API, "Validate", str(seeds), str(normals)])
