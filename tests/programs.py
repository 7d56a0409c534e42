"""The programs that tests need: Chromium and nginx. Run as a script, this installs them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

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
    return shutil.which("nginx", path=os.environ.get("PATH", "") + os.pathsep + "/usr/sbin")


def install():
    download = (sys.executable, "-m", "playwright", "install", "chromium")
    has_browser = chromium() or downloaded() or succeeds(*download, seconds=120)
    missing = ["chromium", "fonts-dejavu-core"] * (not has_browser) + ["nginx"] * (not nginx())
    if missing:
        sudo = [] if hasattr(os, "geteuid") and os.geteuid() == 0 else ["sudo"]
        succeeds(*sudo, "apt-get", "update", "-qq")
        if not succeeds(*sudo, "apt-get", "install", "-yqq", "--no-install-recommends", *missing):
            sys.exit(f"The tests need {', '.join(missing)}. Install that, and try again.")


if __name__ == "__main__":
    install()
