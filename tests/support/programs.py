"""The programs that tests need. Run as a module, this installs Chromium and nginx.

With the argument `other-browsers`, it installs Firefox, WebKitGTK and their drivers instead.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from deploy.system_packages import apt_install

BUILD = Path(__file__).absolute().parents[2] / "build"
UNPACKED = BUILD / "nginx"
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


def apt_update():
    sudo = [] if hasattr(os, "geteuid") and os.geteuid() == 0 else ["sudo"]
    return succeeds(*sudo, "apt-get", "-qq", "update")


def install_chromium():
    download = (sys.executable, "-m", "playwright", "install", "chromium")
    if chromium() or downloaded() or succeeds(*download, seconds=120):
        return True
    return apt_install("chromium", "fonts-dejavu-core")


def install_nginx():
    """Only unpack the package: installing it would start a web server on port 80."""
    if not nginx():
        UNPACKED.mkdir(parents=True, exist_ok=True)
        os.chdir(UNPACKED)
        download = ("apt-get", "-qq", "download", "nginx")
        if succeeds(*download) or (apt_update() and succeeds(*download)):
            succeeds("dpkg-deb", "--extract", *UNPACKED.glob("nginx*.deb"), ".")
    return nginx()


def geckodriver():
    """None leaves it to Selenium, which downloads one."""
    folders = (os.environ.get("PATH", ""), str(BUILD / "geckodriver/bin"))
    return shutil.which("geckodriver", path=os.pathsep.join(folders))


def install_other_browsers():
    """Debian has no geckodriver, so that comes from conda-forge if micromamba is at hand."""
    packages = {
        "firefox": "firefox-esr",
        "WebKitWebDriver": "webkit2gtk-driver",
        "xvfb-run": "xvfb",
        "xauth": "xauth",
        "openbox": "openbox",
        "xdotool": "xdotool",
    }
    if not geckodriver() and shutil.which("micromamba"):
        folder = BUILD / "geckodriver"
        succeeds("micromamba", "create", "-qy", "-p", folder, "-c", "conda-forge", "geckodriver")
    missing = [package for program, package in packages.items() if not shutil.which(program)]
    return not missing or apt_install(*missing, "fonts-dejavu-core")


if __name__ == "__main__":
    needed = {"Chromium": install_chromium, "nginx": install_nginx}
    if sys.argv[1:] == ["other-browsers"]:
        needed = {"Firefox, WebKitWebDriver, Xvfb, Openbox and xdotool": install_other_browsers}
    for name, install in needed.items():
        if not install():
            sys.exit(f"The tests need {name} on PATH, and could not install that.")
