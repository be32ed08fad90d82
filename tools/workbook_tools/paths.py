"""Where things are in the checkout."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = ROOT / "notebooks"
DATA = ROOT / "data"
TOOLS = ROOT / "tools"
BUILD = ROOT / "build"
LIB = BUILD / "lib"
JUPYTER = BUILD / "jupyter"


def chapters() -> list[Path]:
    return sorted(NOTEBOOKS.glob("[0-9][0-9]-*.ipynb"))


def shown(path: Path) -> str:
    """A path as messages give it: from the checkout's root, if it lies inside."""
    return path.relative_to(ROOT).as_posix() if path.is_relative_to(ROOT) else str(path)
