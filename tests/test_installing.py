"""The ways to run Nerode: from a wheel, and from the checkout with each server."""

import json
import re
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.examples import CASES, folder_of
from tests.servers import ROOT, fetch, serving

STEP = f"{folder_of(CASES['six-states']['machine'])}/rounds/5"


def check_site(address):
    page = fetch(address + STEP)
    assert page.count("data-state=") == 6
    for asset in re.findall(r'(?:href|src)="(/static/[^"]+)"', page):
        assert fetch(address + asset)


def test_the_wheel_works_outside_the_checkout_with_no_graphviz_program(tmp_path):
    run = [sys.executable, "-m"]
    subprocess.run([*run, "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT], check=True)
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
    with serving([scripts / "nerode", "serve", "--port", "0"], **elsewhere) as (address, _):
        check_site(address)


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
