"""Registers the Java kernel, with the library and its imports, inside build/jupyter/."""

import ctypes
import json
import os
import sys
from pathlib import Path

from ..console import Problem
from ..files import write_if_changed
from ..paths import DATA, JAVA_SOURCES, JUPYTER, NOTEBOOKS
from .class_archive import ARCHIVE, ensure_class_archive
from .jdk import Jdk
from .kernel_jar import DIRECTIVES, FOLDER, JAR, ensure_kernel_jar
from .kernel_jar import SCRIPTS as SCRIPTS
from .library import jars

SETUP_SCRIPT = NOTEBOOKS / "setup.jsh"
SPEC = JUPYTER / "data" / "kernels" / "java" / "kernel.json"

_JVM_OPTIONS = [
    "--add-modules=jdk.incubator.vector",
    "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
    "-Djava.awt.headless=true",
    "-Dfile.encoding=UTF-8",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    # Otherwise an exception from a hot loop has neither a message nor a line.
    "-XX:-OmitStackTraceInFastThrow",
    "-XX:+UnlockDiagnosticVMOptions",
    # Room to start in with few collections.
    "-XX:MetaspaceSize=128m",
    "-XX:NewSize=80m",
    "-Xms128m",
    # 640 MB and the kernel's reserve. With the JVM's own needs, this keeps a kernel under 1 GB.
    "-Xmx664m",
]


def register_kernel(jdk: Jdk) -> None:
    """The spec holds all that the kernel needs, so a copy of it works in any Jupyter."""
    ensure_kernel_jar(jdk)
    imports = [
        line
        for line in SETUP_SCRIPT.read_text(encoding="utf-8-sig").splitlines()
        if not line.startswith("%classpath")
    ]
    env = {
        "JJAVA_CLASSPATH": os.pathsep.join(str(jar) for jar in jars()),
        "JJAVA_STARTUP_SCRIPT": "\n".join(imports),
        "WORKBOOK_DATA": str(DATA),
        "WORKBOOK_SOURCES": str(JAVA_SOURCES),
    }
    if sys.platform == "linux":
        # Java reads file names in the locale's encoding, and a hub often sets no locale.
        env["LC_ALL"] = "C.UTF-8"
    folder = _as_argument(FOLDER)
    argv = [
        str(jdk.tool("java")),
        *_JVM_OPTIONS,
        f"-XX:CompilerDirectivesFile={folder / DIRECTIVES.name}",
        *os.environ.get("JJAVA_JVM_OPTS", "").split(),
        "-jar",
        str(folder / JAR.name),
        "{connection_file}",
    ]
    spec = {
        "argv": argv,
        "display_name": "Java",
        "language": "java",
        "interrupt_mode": "message",
        # Jupyter expands $NAME in these values.
        "env": {name: value.replace("$", "$$") for name, value in env.items()},
    }
    if ensure_class_archive(jdk, spec):
        # Newer JDKs log the parts of an archive that they cannot use as errors.
        argv[1:1] = [f"-XX:SharedArchiveFile={folder / ARCHIVE.name}", "-Xlog:cds=off"]
    write_if_changed(SPEC, json.dumps(spec, indent=2))


def _as_argument(folder: Path) -> Path:
    if sys.platform != "win32":
        return folder
    short = ctypes.create_unicode_buffer(32_768)
    ctypes.windll.kernel32.GetShortPathNameW(str(folder), short, len(short))
    return spelling_in("mbcs", folder, Path(short.value or folder))


def spelling_in(code_page: str, folder: Path, short_name: Path) -> Path:
    """java.exe reads its arguments in the ANSI code page. Its environment has no such limit."""
    for path in (folder, short_name):
        if str(path).encode(code_page, errors="replace").decode(code_page) == str(path):
            return path
    raise Problem(
        f"Java cannot start from {folder}: the path has characters outside this Windows's code "
        "page, and the drive keeps no short names.\n"
        "Move the workbook to a folder with a plain name, such as C:\\workbook."
    )
