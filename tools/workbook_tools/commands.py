"""The table of commands."""

from typing import NamedTuple


class Command(NamedTuple):
    """A module of this package with a `main(arguments: list[str]) -> int`.

    It starts once the library is built, the kernel is registered and the named groups of
    environment.yml are installed, so it may import anything that they hold.
    """

    module: str
    summary: str
    groups: tuple[str, ...] = ("core",)


COMMANDS = {
    "lab": Command("lab", "open JupyterLab on the first chapter"),
    "run": Command("run", "execute the chapters, or the notebooks given, into build/notebooks/"),
    "exercises": Command("exercises", "write blank exercises to build/exercises/"),
}
