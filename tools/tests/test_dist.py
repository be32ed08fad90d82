"""The student package, unzipped in an awkward place on an awkward machine."""

import json
import zipfile

import pytest
from sample_course import SECRETS, make_checkout, workbook

from workbook_tools.dist import NAME


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    checkout = make_checkout(tmp_path_factory.mktemp("dist"))
    (checkout / "notebooks/my-answers.ipynb").write_text(SECRETS[0], encoding="utf-8")
    result = workbook(checkout, "dist")
    assert result.returncode == 0, result.stdout
    with zipfile.ZipFile(checkout / "build/dist" / f"{NAME}.zip") as opened:
        yield opened


def test_it_has_blank_exercises_and_no_solutions(archive):
    assert b"YOUR CODE HERE" in archive.read(f"{NAME}/notebooks/exercises/01-darts-exercises.ipynb")
    for name in archive.namelist():
        assert not any(secret.encode() in archive.read(name) for secret in SECRETS), name


def test_the_launcher_is_executable(archive):
    assert archive.getinfo(f"{NAME}/workbook").external_attr >> 16 & 0o111


def test_it_runs_without_maven_in_any_folder_and_locale(archive, tmp_path):
    archive.extractall(tmp_path / "Mes cours $HOME [été]")
    package = tmp_path / "Mes cours $HOME [été]" / NAME
    chapter = package / "notebooks/08-prices.ipynb"
    chapter.write_bytes(b"\xef\xbb\xbf" + chapter.read_bytes().replace(b"\n", b"\r\n"))
    home = tmp_path / "home"
    home.mkdir()
    result = workbook(package, "run", chapter, PATH="", LC_ALL="C", HOME=str(home))
    assert result.returncode == 0, result.stdout
    executed = json.loads((package / "build/notebooks/08-prices.ipynb").read_bytes())
    assert executed["cells"][2]["outputs"][0]["text"] == ["σ, seed 1, size 1000\n"]
    assert list(home.iterdir()) == []
    assert "student package" in workbook(package, "html").stdout
