"""Installed outside the checkout. Dependencies are borrowed from this environment, for speed."""

import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support.processes import ROOT, Server, environment
from tests.support.tools import need

SHIPPED = ["analyzers", "boas", "fixtures", "frontend", "learner", "README.md", "pyproject.toml"]


def run(*command, **options):
    done = subprocess.run(
        command, env=environment(), capture_output=True, text=True, check=False, **options
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def wheel(folder):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(folder):
    git = [need("git"), "-C", folder, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    folder.mkdir()
    for name in [*SHIPPED, ".gitignore", *(path.name for path in ROOT.glob("LICENSE*"))]:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "All"]):
        run(*git, *arguments)
    return f"git+{folder.as_uri()}"


def data_files(root):
    """Templates, styles, scripts and translations."""
    files = (path for path in (root / "frontend").rglob("*.*") if "py" not in path.suffix)
    return {path.relative_to(root) for path in files}


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_boas_builds_analyses_and_serves(source, tmp_path):
    home = tmp_path / "venv"
    venv.create(home)
    site = Path(sysconfig.get_path("purelib", vars={"base": home}))
    # A path in a .pth file has its own .pth files ignored, so the checkout stays out of sight.
    borrowed = [path for path in sys.path if path.endswith("-packages")]
    (site / "borrowed.pth").write_text("\n".join(borrowed))
    python, boas = home / "bin/python", home / "bin/boas"
    pip = [
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--no-compile",
    ]
    run(python, *pip, "--ignore-installed", source(tmp_path / "source"), cwd=tmp_path)
    where = run(python, "-c", "import frontend; print(frontend.__file__)", cwd=tmp_path)
    assert where.startswith(str(site))
    assert data_files(site) == data_files(ROOT)

    (tmp_path / "words.tsv").write_text("tal\ttal\tN;SG\ntal\ttalni\tN;PL\nrum\t\tN;PL\n")
    run(boas, "build", "words.tsv", "-o", "words.boas", cwd=tmp_path)
    analysed = run(boas, "analyze", "words.boas", input="rumni\n", cwd=tmp_path)
    assert analysed == "rumni\trum+N+PL\n\n"

    with Server({"BOAS_DATA_DIR": tmp_path / "data"}, tmp_path / "log", [boas], tmp_path) as server:
        page = server.browser.get(server.link).text
        assert "Polish" in page
        assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', page)
        assert any(asset.endswith(".css") for asset in assets)
        assert {server.browser.get(server.url + asset).status_code for asset in assets} == {200}
        found = server.browser.get(f"{server.url}/api/v1/languages/1/analyze/?word=telefonie")
        assert found.json()["analyses"][0]["lemma"] == "telefon"
