"""The --seed and --scale options, which reach the notebooks as environment variables."""

import argparse
import math
import os

from .console import Problem


def add_sampling_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", help="the notebooks' SEED (default: WORKBOOK_SEED, or 1)")
    parser.add_argument(
        "--scale",
        help="factor on sample sizes; 0.1 suits a slow laptop (default: WORKBOOK_SCALE, or 1)",
    )


def apply_sampling_options(options: argparse.Namespace) -> None:
    seed = options.seed or os.environ.get("WORKBOOK_SEED") or "1"
    scale = options.scale or os.environ.get("WORKBOOK_SCALE") or "1"
    os.environ["WORKBOOK_SEED"] = str(_seed(seed))
    os.environ["WORKBOOK_SCALE"] = str(_scale(scale))


def _seed(text: str) -> int:
    try:
        if -(2**63) <= int(text) < 2**63:
            return int(text)
    except ValueError:
        pass
    raise Problem(f"--seed (or WORKBOOK_SEED) must be a whole number of 64 bits, but is {text}.")


def _scale(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise Problem(f"--scale (or WORKBOOK_SCALE) must be a positive number, but is {text}.")
