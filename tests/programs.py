"""The programs that tests need: Chromium and nginx. Run as a script, this installs them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

UNPACKED = Path(__file__).absolute().parent.parent / "build/nginx"
NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")


def chromium():
    return next(filter(None, map(shutil.which, NAMES)), None)


def downloaded():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        return Path(playwright.chromium.executable_path).exists()


def succeeds(*command, seconds=None):
    try:
        return subprocess.run(command, check=False, timeout=seconds).returncode == 0
    except (OSError, subprocess.TimeoutExpired):
        return False


def nginx():
    folders = (os.environ.get("PATH", ""), "/usr/sbin", str(UNPACKED / "usr/sbin"))
    return shutil.which("nginx", path=os.pathsep.join(folders))


def apt(*arguments):
    sudo = [] if hasattr(os, "geteuid") and os.geteuid() == 0 else ["sudo"]
    return succeeds(*sudo, "apt-get", "-yqq", *arguments)


def install_chromium():
    download = (sys.executable, "-m", "playwright", "install", "chromium")
    if chromium() or downloaded() or succeeds(*download, seconds=120):
        return True
    apt("update")
    return apt("install", "--no-install-recommends", "chromium", "fonts-dejavu-core")


def install_nginx():
    """Only unpack the package: installing it would start a web server on port 80."""
    if not nginx():
        UNPACKED.mkdir(parents=True, exist_ok=True)
        os.chdir(UNPACKED)
        download = ("apt-get", "-qq", "download", "nginx")
        if succeeds(*download) or (apt("update") and succeeds(*download)):
            succeeds("dpkg-deb", "--extract", *UNPACKED.glob("nginx*.deb"), ".")
    return nginx()


if __name__ == "__main__":
    for name, install in (("Chromium", install_chromium), ("nginx", install_nginx)):
        if not install():
            sys.exit(f"The tests need {name}. Install it, put it on PATH, and try again.")
