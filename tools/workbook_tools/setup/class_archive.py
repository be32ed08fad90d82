"""Archives the classes that a kernel loads, so that each new one maps them from one file."""

import json
import os
import queue
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..files import fingerprint, read_stamp, write_if_changed
from ..paths import BUILD, shown
from .jdk import Jdk
from .kernel_jar import FOLDER, SCRIPTS
from .library import jars

ARCHIVE = FOLDER / "classes.jsa"

_REHEARSAL = SCRIPTS / "rehearsal.jsh"
_LOG = BUILD / "logs" / "class-archive.log"
_PATIENCE_SECONDS = 120


def ensure_class_archive(jdk: Jdk, spec: dict[str, Any]) -> bool:
    """Whether there is an archive for the kernel with this spec. It runs without one too."""
    if any(word.startswith(("-Xshare", "-XX:SharedArchiveFile")) for word in spec["argv"]):
        return False
    stamp = FOLDER / "classes.stamp"
    # The JVM goes by the path, size and time of each of these.
    inputs = [jdk.tool("java"), *sorted(FOLDER.glob("*.jar")), *jars()]
    settings = repr([jdk, spec["argv"], [_identity(path) for path in inputs]])
    if read_stamp(stamp) != fingerprint([_REHEARSAL], settings, _identity(ARCHIVE)):
        print("Rehearsing the kernel, so that it starts sooner ...", end="", flush=True)
        try:
            _make(spec)
        except OSError as failure:  # Windows locks an archive that a running kernel has mapped.
            print(f" not now ({failure.strerror})")
            return False
        print(" done" if ARCHIVE.is_file() else f" it will do without (see {shown(_LOG)})")
        write_if_changed(stamp, fingerprint([_REHEARSAL], settings, _identity(ARCHIVE)))
    return ARCHIVE.is_file()


def _make(spec: dict[str, Any]) -> None:
    ARCHIVE.unlink(missing_ok=True)
    with TemporaryDirectory(dir=FOLDER) as scratch:
        made = Path(scratch, ARCHIVE.name)
        if _rehearse(spec, made) and made.is_file():
            write_if_changed(ARCHIVE, made.read_bytes())


def _identity(path: Path) -> str:
    return f"{path} {path.stat().st_size} {path.stat().st_mtime_ns}" if path.is_file() else ""


def _rehearse(spec: dict[str, Any], archive: Path) -> bool:
    """The JVM writes the archive as it exits, so only an orderly exit leaves a whole one."""
    # These are slow to import, and seldom needed here.
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import KernelManager

    scratch = archive.parent
    java, *arguments = spec["argv"]
    dumping = spec | {"argv": [java, f"-XX:ArchiveClassesAtExit={archive.name}", *arguments]}
    write_if_changed(scratch / "rehearsal" / "kernel.json", json.dumps(dumping))
    manager = KernelManager(
        kernel_name="rehearsal",
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[str(scratch)]),
        shutdown_wait_time=_PATIENCE_SECONDS,
    )
    _LOG.parent.mkdir(parents=True, exist_ok=True)
    # A seed or a scale of the user's could fail the rehearsal's check.
    plain = {name: value for name, value in os.environ.items() if not name.startswith("WORKBOOK_")}
    with _LOG.open("wb") as log:
        manager.start_kernel(cwd=str(scratch), env=plain, stdout=log, stderr=log)
        process = getattr(manager.provisioner, "process", None)
        client = manager.client()
        ran = False
        try:
            client.wait_for_ready(_PATIENCE_SECONDS)
            code = _REHEARSAL.read_text(encoding="utf-8")
            reply = client.execute(code, reply=True, timeout=_PATIENCE_SECONDS)["content"]
            ran = reply["status"] == "ok"
            log.write("\n".join(reply.get("traceback", [])).encode())
        except (RuntimeError, TimeoutError, queue.Empty) as failure:
            log.write(repr(failure).encode())
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=not ran)
    return ran and process is not None and process.returncode == 0
