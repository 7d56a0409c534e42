"""Find Chromium for the browser tests. Run as a script, this installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")


def on_path():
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


def install():
    if on_path() or downloaded():
        return
    if succeeds(sys.executable, "-m", "playwright", "install", "chromium", seconds=120):
        return
    sudo = [] if hasattr(os, "geteuid") and os.geteuid() == 0 else ["sudo"]
    succeeds(*sudo, "apt-get", "update", "-qq")
    packages = ("--no-install-recommends", "chromium", "fonts-dejavu-core")
    if not succeeds(*sudo, "apt-get", "install", "-y", "-qq", *packages):
        sys.exit("The browser tests need Chromium. Install it, put it on PATH, and try again.")


if __name__ == "__main__":
    install()
