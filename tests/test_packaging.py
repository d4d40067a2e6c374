"""The simulator as it is installed: outside the checkout, and without Home Assistant."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

from ebbwatt.simulator.cli import COMMANDS

ROOT = Path(__file__).parents[1]
TREES = {"custom_components/ebbwatt/core": "ebbwatt/core", "simulator": "ebbwatt/simulator"}
UV = (sys.executable, "-m", "uv")
# -S leaves out the editable checkout. The dependencies are borrowed, Home Assistant is not.
ALONE = """
import runpy, sys
sys.modules["homeassistant"] = sys.modules["custom_components"] = None
runpy.run_path(sys.argv.pop(1), run_name="__main__")
"""


def run(*command, folder, **variables):
    done = subprocess.run(
        list(map(str, command)),
        cwd=folder,
        env=os.environ | variables,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """A copy to build in, so that the checkout stays clean."""
    folder = tmp_path_factory.mktemp("project")
    for name in ("custom_components", "simulator"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture(scope="module")
def wheel(project, tmp_path_factory):
    out = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", out, folder=project)
    return next(out.glob("*.whl"))


@pytest.fixture(scope="module")
def git_url(project):
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for command in ("init", "add .", "commit --no-gpg-sign -m copy"):
        run(*git, *command.split(), folder=project)
    return f"git+{project.as_uri()}"


def assert_replays(ebbwatt, folder, **variables):
    days = ("--to", "2027-01-03", "--json", "--report", "report.html")
    for example, strategy in (("home", "planner"), ("hospital", "break_even")):
        out = run(*ebbwatt, "replay", "--example", example, *days, folder=folder, **variables)
        assert strategy in json.loads(out)["strategies"]
    assert "Plotly" in (folder / "report.html").read_text(encoding="utf-8")
    listed = run(*ebbwatt, "--help", folder=folder, **variables)
    assert all(command in listed for command in COMMANDS)


def test_the_wheel_holds_every_file_of_core_and_simulator_and_no_other(project, wheel):
    expected = {
        f"{package}/{path.relative_to(project / tree).as_posix()}"
        for tree, package in TREES.items()
        for path in (project / tree).rglob("*")
        if path.is_file()
    }
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == expected


@pytest.mark.parametrize("source", ["wheel", "git_url"])
def test_an_installation_replays(request, tmp_path, source):
    target = tmp_path / "installed"
    quickly = ("--no-deps", "--no-build-isolation", "--no-index", "--no-cache", "--python")
    package = request.getfixturevalue(source)
    run(
        *UV,
        "pip",
        "install",
        *quickly,
        sys.executable,
        "--prefix",
        target,
        package,
        folder=tmp_path,
    )
    path = [next(target.rglob("site-packages")), sysconfig.get_path("purelib")]
    ebbwatt = (sys.executable, "-S", "-c", ALONE, target / "bin" / "ebbwatt")
    assert_replays(ebbwatt, tmp_path, PYTHONPATH=os.pathsep.join(map(str, path)))


@pytest.mark.skipif(
    not os.environ.get("EBBWATT_FULL_INSTALL"),
    reason="downloads Python 3.11 and every dependency: set EBBWATT_FULL_INSTALL=1",
)
@pytest.mark.parametrize("source", ["wheel", "git_url"])
def test_a_full_installation_on_the_oldest_python_replays(request, tmp_path, source):
    home = tmp_path / "environment"
    run(*UV, "venv", "--no-project", "--python", "3.11", home, folder=tmp_path)
    run(*UV, "pip", "install", "--python", home, request.getfixturevalue(source), folder=tmp_path)
    assert not list(home.glob("lib/*/site-packages/homeassistant"))
    assert_replays([home / "bin" / "ebbwatt"], tmp_path)
