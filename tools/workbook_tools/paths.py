"""Where things are in the checkout."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = ROOT / "notebooks"
DATA = ROOT / "data"
JAVA_SOURCES = ROOT / "lib-src" / "main" / "java"
TOOLS = ROOT / "tools"
BUILD = ROOT / "build"
LIB = BUILD / "lib"
JUPYTER = BUILD / "jupyter"


# The student package has the library ready built, and neither solutions nor the means to build.
IS_STUDENT_PACKAGE = (ROOT / "lib").is_dir() and not (ROOT / "pom.xml").exists()


def chapters() -> list[Path]:
    return sorted(NOTEBOOKS.glob("[0-9][0-9]-*.ipynb"))


def shown(path: Path) -> str:
    """A path as messages give it: from the checkout's root, if it lies inside."""
    return path.relative_to(ROOT).as_posix() if path.is_relative_to(ROOT) else str(path)
