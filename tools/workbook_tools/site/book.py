"""Runs Sphinx on the prepared pages, leaving nothing of an earlier build behind."""

import re
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path

from ..console import Problem
from ..files import files_under, fingerprint, read_stamp, write_if_changed
from ..paths import BUILD, ROOT, shown
from ..steps import run_step
from .course import SETTINGS
from .javadoc import javadoc
from .links import broken_links

SITE = BUILD / "html"
_WORK = BUILD / "site"
_SOURCE = _WORK / "source"


def build_book(
    sources: Mapping[str, bytes], figures: Mapping[str, bytes], downloads: Mapping[str, bytes]
) -> None:
    """Each mapping goes from a path, relative to the root of the site, to the file's content."""
    # Sphinx keeps the pages that have gone, and does not repeat a warning about an unchanged one.
    # So it builds on its earlier work only if that was a success with the same pages.
    settings = [path for path in files_under(SETTINGS) if path.suffix != ".pyc"]
    layout = fingerprint([*settings, ROOT / "environment.yml"], *sorted(sources))
    stamp = _WORK / "layout"
    if read_stamp(stamp) != layout or not (SITE / "index.html").exists():
        for folder in (SITE, _WORK):
            if folder.exists():
                shutil.rmtree(folder)
    stamp.unlink(missing_ok=True)
    for name, content in sources.items():
        write_if_changed(_SOURCE / name, content)
    _run_sphinx()
    for name, content in downloads.items():
        write_if_changed(SITE / "_sources" / name, content)
    _mirror(SITE / "figures", {Path(name).name: png for name, png in figures.items()})
    api = javadoc()
    _mirror(SITE / "javadoc", {str(p.relative_to(api)): p.read_bytes() for p in files_under(api)})
    if faults := broken_links(SITE.resolve()):
        raise Problem("The site has broken links:\n" + "\n".join(faults[:20]))
    write_if_changed(stamp, layout)


def _run_sphinx() -> None:
    command: list[str | Path] = [sys.executable, "-m", "sphinx", "--quiet", "--no-color"]
    command += ["--fail-on-warning", "--conf-dir", SETTINGS, "--doctree-dir", _WORK / "doctrees"]
    command += [_SOURCE, SITE]
    outcome = run_step("Building the site", "sphinx", command)
    if not outcome.succeeded:
        detail = outcome.output.replace(str(_SOURCE / "_")[:-1], "")
        # A notebook's line numbers count the cells that we added.
        detail = "\n".join(re.sub(r"(?<=\.ipynb):\d+", "", detail).splitlines()[:20])
        raise Problem(f"The site has errors (see {shown(outcome.log)}):\n{detail}")


def _mirror(folder: Path, files: Mapping[str, bytes]) -> None:
    for stale in set(files_under(folder)) - {folder / name for name in files}:
        stale.unlink()
    for name, content in files.items():
        write_if_changed(folder / name, content)
