"""`./workbook lab`: opens JupyterLab on the first chapter. Other arguments go to JupyterLab."""

import argparse

from jupyterlab.labapp import LabApp

from .paths import ROOT, chapters, shown
from .sampling_options import add_sampling_options, apply_sampling_options


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./workbook lab", description=__doc__, allow_abbrev=False)
    add_sampling_options(parser)
    options, passed_on = parser.parse_known_args(arguments)
    apply_sampling_options(options)
    first = shown(chapters()[0]) if chapters() else "notebooks"
    LabApp.launch_instance(
        [f"--ServerApp.root_dir={ROOT}", f"--LabApp.default_url=/lab/tree/{first}", *passed_on]
    )
    return 0
