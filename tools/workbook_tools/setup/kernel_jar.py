"""Compiles the workbook's additions to JJava into build/kernel/. It takes a JDK, but no Maven."""

import io
import os
import re
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

from ..console import Problem
from ..files import files_under, fingerprint, read_stamp, write_if_changed
from ..paths import BUILD, ROOT, TOOLS, shown
from ..steps import run_step
from .jdk import Jdk
from .library import jars

SCRIPTS = TOOLS / "kernel"
FOLDER = BUILD / "kernel"
JAR = FOLDER / "workbook-kernel.jar"
DIRECTIVES = FOLDER / "compiler-directives.json"

_JJAVA = FOLDER / "jjava.jar"


def ensure_kernel_jar(jdk: Jdk) -> None:
    """The folder gets its own JJava: installing a spec called `java` deletes the package's."""
    sources = sorted((SCRIPTS / "workbook").rglob("*.java"))
    stamp = FOLDER / "stamp"
    try:
        write_if_changed(_JJAVA, _stock_jar().read_bytes())
        write_if_changed(DIRECTIVES, (SCRIPTS / DIRECTIVES.name).read_bytes())
        inputs = [*sources, _JJAVA]
        if not JAR.is_file() or read_stamp(stamp) != fingerprint([*inputs, JAR], _manifest()):
            write_if_changed(JAR, _compiled(jdk, sources))
            write_if_changed(stamp, fingerprint([*inputs, JAR], _manifest()))
    except PermissionError as error:
        raise Problem(
            f"The kernel in {shown(FOLDER)} cannot be replaced ({error.strerror}).\n"
            "Shut down the kernels that are using it, then run the command again."
        ) from error


def _manifest() -> str:
    """It names the library too, since only the JVM's own class path gains fully from an archive."""
    paths = [_JJAVA.name, *(f"../{jar.parent.name}/{quote(jar.name)}" for jar in jars())]
    # A line holds 72 bytes, and goes on in a line that starts with a space.
    pieces = re.findall(".{1,70}", "Class-Path: " + " ".join(paths))
    return "Manifest-Version: 1.0\nMain-Class: workbook.kernel.Main\n" + "\n ".join(pieces) + "\n"


def _stock_jar() -> Path:
    jar = Path(sys.prefix, "share", "jupyter", "kernels", "java", _JJAVA.name)
    if not jar.is_file() and not _JJAVA.is_file():
        raise Problem(f"The kernel {jar} is missing.\nDelete build/venv and try again.")
    return jar if jar.is_file() else _JJAVA


def _compiled(jdk: Jdk, sources: list[Path]) -> bytes:
    options = [
        "-J-XX:TieredStopAtLevel=1",
        "-J-XX:+UseSerialGC",
        "-encoding",
        "UTF-8",
        "-proc:none",
    ]
    options += ["-source", "17", "-target", "17", "-Xlint:all,-options", "-XDstringConcat=inline"]
    with TemporaryDirectory(dir=FOLDER) as classes:
        # From the root, so that javac.exe meets no name that its code page cannot spell.
        jjava, target, *files = (
            os.path.relpath(it, ROOT) for it in [_JJAVA, Path(classes), *sources]
        )
        command = [str(jdk.tool("javac")), *options, "-cp", jjava, "-d", target, *files]
        outcome = run_step("Compiling the kernel", "kernel", command)
        if not outcome.succeeded:
            raise Problem(f"The kernel does not compile:\n{outcome.output[-1500:]}")
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as jar:
            jar.writestr(zipfile.ZipInfo("META-INF/MANIFEST.MF"), _manifest())
            for path in files_under(Path(classes)):
                entry = zipfile.ZipInfo(path.relative_to(classes).as_posix())
                jar.writestr(entry, path.read_bytes())
    return content.getvalue()
