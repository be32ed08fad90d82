"""The student package, unzipped in an awkward place on an awkward machine."""

import json
import posixpath
import re
import zipfile

import pytest
from sample_course import SECRETS, make_checkout, workbook

from workbook_tools.commands import COMMANDS
from workbook_tools.dist import NAME, package_files
from workbook_tools.paths import chapters

OFFERED = [name for name, command in COMMANDS.items() if command.for_students]
FOREIGN = re.compile(
    r"\b[Aa] clone\b|\b(?:[Tt]he|[Aa]) masters?\b(?!'s)|\brepository\b|build/exercises|"
    rf"[/\\]workbook (?:{'|'.join(set(COMMANDS) - set(OFFERED))})\b"
)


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
    bare = {"PATH": "", "LC_ALL": "C", "HOME": str(home), "JJAVA_JVM_OPTS": ""}
    result = workbook(package, "run", chapter, **bare)
    assert result.returncode == 0, result.stdout
    assert (package / "build/kernel/classes.jsa").is_file(), result.stdout
    executed = json.loads((package / "build/notebooks/08-prices.ipynb").read_bytes())
    assert executed["cells"][2]["outputs"][0]["text"] == ["σ, seed 1, size 1000\n"]
    assert list(home.iterdir()) == []


def test_its_messages_name_nothing_that_it_lacks(archive, tmp_path):
    archive.extractall(tmp_path)
    package = tmp_path / NAME
    refusal = workbook(package, "html").stdout
    assert "There is no command `html`" in refusal
    assert not FOREIGN.findall(refusal)
    for name in OFFERED:
        result = workbook(package, name, "--help")
        assert result.returncode == 0, result.stdout
        assert not FOREIGN.findall(result.stdout), name


@pytest.fixture(scope="module")
def real_package():
    return dict(package_files())


def pages(files):
    """What a student reads: each document, and each notebook's prose."""
    for name, content in files.items():
        if name.endswith(".md"):
            yield name, content.decode()
        elif name.endswith(".ipynb"):
            cells = [it for it in json.loads(content)["cells"] if it["cell_type"] == "markdown"]
            yield name, "\n".join("".join(cell["source"]) for cell in cells)


def test_its_pages_name_nothing_that_it_lacks(real_package):
    found = {name: FOREIGN.findall(text) for name, text in pages(real_package)}
    assert {name: words for name, words in found.items() if words} == {}


def test_its_links_lead_to_its_own_files(real_package):
    links = [
        (name, posixpath.normpath(posixpath.join(posixpath.dirname(name), target)))
        for name, text in pages(real_package)
        for target in re.findall(r"\]\(([\w./-]+\.(?:md|ipynb))[#)]", text)
    ]
    assert any("/exercises/" in target for _, target in links)
    assert [link for link in links if link[1] not in real_package] == []


def test_no_chapter_of_the_repository_links_to_the_solutions():
    for path in chapters():
        text = path.read_text(encoding="utf-8")
        assert "](exercises/" not in text, f"{path.name}: link to ../build/exercises/"
