"""How the kernel starts and ends."""

import json
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from jupyter_client.manager import KernelManager

from workbook_tools.console import Problem
from workbook_tools.setup import class_archive
from workbook_tools.setup.jdk import find_jdk
from workbook_tools.setup.kernel import SPEC, spelling_in

SERVER = """
import time
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="java", startup_timeout=180)
client.execute("while (true) {}")
print("kernel", manager.provisioner.pid, flush=True)
time.sleep(600)
"""


def test_a_busy_kernel_exits_when_its_server_is_killed():
    with subprocess.Popen([sys.executable, "-c", SERVER], stdout=subprocess.PIPE) as server:
        line = next(line for line in server.stdout if line.startswith(b"kernel"))
        kernel = psutil.Process(int(line.split()[1]))
        server.kill()
        psutil.wait_procs([kernel], timeout=20)
    if kernel.is_running() and kernel.status() != psutil.STATUS_ZOMBIE:
        kernel.kill()
        pytest.fail("The kernel outlived its server.")


def test_the_kernel_finds_a_connection_file_whose_path_windows_has_mangled(tmp_path):
    folder = tmp_path / "李 Łukasz" / "runtime"
    folder.mkdir(parents=True)
    manager = KernelManager(kernel_name="java", connection_file=str(folder / "kernel-1.json"))
    manager.kernel_spec.argv[-1] = str(tmp_path / "? Lukasz" / "runtime" / "kernel-1.json")
    manager.start_kernel()
    client = manager.client()
    try:
        client.wait_for_ready(timeout=180)
        assert client.kernel_info(reply=True)["content"]["language_info"]["name"] == "Java"
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_the_kernel_maps_the_librarys_classes_from_its_archive(tmp_path):
    manager = KernelManager(kernel_name="java")
    manager.kernel_spec.argv.insert(1, "-Xlog:class+load:file=classes.log")
    manager.start_kernel(cwd=tmp_path)
    client = manager.client()
    try:
        client.wait_for_ready(timeout=180)
    finally:
        client.stop_channels()
        manager.shutdown_kernel()
    loaded = (tmp_path / "classes.log").read_text(encoding="utf-8")
    assert "montecarlo.notebook.Notebook source: shared objects file" in loaded


def test_a_failed_rehearsal_leaves_no_archive_and_is_not_repeated(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(class_archive, "FOLDER", tmp_path)
    monkeypatch.setattr(class_archive, "ARCHIVE", tmp_path / "classes.jsa")
    class_archive.ARCHIVE.write_bytes(b"of another JDK")
    jdk = find_jdk()
    spec = {"argv": [str(jdk.tool("java")), "-XX:NoSuchOption"], "display_name": "Java"}
    assert not class_archive.ensure_class_archive(jdk, spec)
    assert "it will do without" in capsys.readouterr().out
    assert not class_archive.ensure_class_archive(jdk, spec)
    assert capsys.readouterr().out == ""


def test_a_kernel_whose_start_up_script_fails_exits_with_the_cause():
    manager = KernelManager(kernel_name="java")
    manager.kernel_spec.env["JJAVA_STARTUP_SCRIPT"] = 'throw new Error("no start");'
    manager.start_kernel(stderr=subprocess.PIPE)
    try:
        assert manager.provisioner.process.wait(timeout=180) == 1
        assert b"no start" in manager.provisioner.process.stderr.read()
    finally:
        manager.shutdown_kernel(now=True)


def test_an_argument_is_spelt_within_the_code_page_or_refused_with_the_cause():
    assert spelling_in("cp1252", Path("été"), Path("T~1")) == Path("été")
    assert spelling_in("cp1252", Path("李"), Path("6C4E~1")) == Path("6C4E~1")
    with pytest.raises(Problem, match="code page"):
        spelling_in("cp1252", Path("李"), Path("李"))


def test_the_spec_names_nothing_in_the_folder_that_installing_it_would_replace():
    stock = Path(sys.prefix, "share", "jupyter", "kernels")
    assert not [it for it in json.loads(SPEC.read_bytes())["argv"] if str(stock) in it]
