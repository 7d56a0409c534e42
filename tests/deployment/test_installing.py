"""The ways to run Nerode: from a wheel, and from the checkout with each server."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from nerode.web.serving.settings import Settings
from tests.support.dockerfile import instructions
from tests.support.examples import CASES, folder_of
from tests.support.servers import ROOT, fetch, serving

STEP = f"{folder_of(CASES['six-states']['machine'])}/rounds/5"


def check_site(address):
    page = fetch(address + STEP)
    assert page.count("data-state=") == 6
    for asset in re.findall(r'(?:href|src)="(/static/[^"]+)"', page):
        assert fetch(address + asset)


def copy_as_the_dockerfile_does(folder):
    folder.mkdir()
    for *sources, _ in map(str.split, instructions("COPY")):
        for name in sources:
            (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    return folder


def test_the_dockerfiles_wheel_and_commands_work_with_no_checkout_or_graphviz_program(tmp_path):
    run, source = [sys.executable, "-m"], copy_as_the_dockerfile_does(tmp_path / "src")
    subprocess.run([*run, "build", "--wheel", "--no-isolation", "-o", tmp_path, source], check=True)
    venv.create(tmp_path / "env")
    scripts = Path(sysconfig.get_path("scripts", "venv", {"base": tmp_path / "env"}))
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": tmp_path / "env"}))
    install = ["install", "--no-index", "--no-deps", *tmp_path.glob("*.whl")]
    subprocess.run([*run, "pip", "--python", tmp_path / "env", *install], check=True)
    # This lends the dependencies. Their folder's own .pth, to the checkout, is not followed.
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    elsewhere = {"cwd": tmp_path, "env": {"PATH": str(scripts)}}
    where = [scripts / "python", "-c", "import nerode.resources as r; print(r.STATIC)"]
    assert subprocess.check_output(where, text=True, **elsewhere).startswith(str(packages))
    minimize = [scripts / "nerode", "minimize", "--regex", "a*", "--json"]
    assert json.loads(subprocess.check_output(minimize, **elsewhere))["minimal"]["accepting"]
    (health,), (start,) = instructions("HEALTHCHECK"), instructions("CMD")
    shell, *arguments = json.loads(start.replace("0.0.0.0", "127.0.0.1"))
    elsewhere["env"]["PORT"] = "0"
    with serving([shutil.which(shell), *arguments], **elsewhere) as (address, _):
        check_site(address)
        elsewhere["env"]["PORT"] = address.rpartition(":")[2]
        subprocess.run(json.loads(health.partition("CMD")[2]), check=True, **elsewhere)


WAITRESS = """
import socket
from app import app
from nerode.web.server import with_waitress
listener = socket.create_server(("127.0.0.1", 0))
print(f"http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
with_waitress(app, listener)
"""


@pytest.mark.parametrize(
    "arguments",
    [
        ["-m", "flask", "run", "--port", "0"],
        ["-m", "gunicorn", "--bind", "127.0.0.1:0", "app:app"],
        ["-c", WAITRESS],
    ],
    ids=["flask", "gunicorn", "waitress"],
)
def test_the_checkout_runs_under_other_servers(arguments):
    with serving([sys.executable, *arguments], cwd=ROOT, stderr=subprocess.STDOUT) as (address, _):
        check_site(address)


def test_compose_passes_every_setting_on():
    passed = re.findall(r"^ +NERODE_(\w+):", (ROOT / "compose.yaml").read_text(), re.M)
    assert [name.lower() for name in passed] == list(vars(Settings.from_environment()))


def test_no_pattern_repeats_a_group_possessively():
    """Python before 3.11.5, as in Debian 12, matches (?:…)++ wrongly. Write (?>(?:…)+)."""
    sources = [*(ROOT / "nerode").rglob("*.py")]
    possessive = re.compile(r"(?<!\\)\)[*+?]\+")
    assert possessive.search("(?:a|b)++")
    assert [path.name for path in sources if possessive.search(path.read_text("utf-8"))] == []
