"""Build the image, run it, and step a DOT and a JFLAP file to their ends: `make test-image`.

With no Docker engine, the Dockerfile's steps are carried out in a minimal root made by debootstrap.
A full system would hide whatever the image lacks. An argument names another Dockerfile.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from html import unescape
from pathlib import Path

from deploy.system_packages import apt_install
from nerode.formats.writing import FORMATS
from tests.support.dockerfile import steps
from tests.support.examples import CASES, opened
from tests.support.servers import ROOT, fetch, serving

SIX_STATES = FORMATS["jff"].write(opened(CASES["six-states"]["machine"])).text
CHAIN = """digraph { start [shape=point]; start -> p; s [shape=doublecircle]
    p -> q [label=a]; q -> r [label=a]; r -> s [label=a]; s -> s [label=a] }"""
NETWORK_FILES = ("/etc/resolv.conf", "/etc/hosts", "/etc/ssl/certs/ca-certificates.crt")
HOST_CERTIFICATES = "/etc/ssl/host.crt"
"""A copy that no package overwrites."""
NETWORK_SETTINGS = re.compile(r"(?i)https?_proxy|no_proxy|pip_index_url")


def run(*command, **options):
    subprocess.run(command, check=True, **options)


def has_docker():
    command = ("docker", "info")
    return shutil.which("docker") and not subprocess.run(command, capture_output=True).returncode


@contextmanager
def in_docker(dockerfile):
    run("docker", "build", "--file", dockerfile, "--tag", "nerode-test", ROOT)
    name = f"nerode-test-{os.getpid()}"
    confined = ("--read-only", "--tmpfs", "/tmp", "--cap-drop", "ALL")
    command = ("docker", "run", "--rm", "--name", name, "-p", "127.0.0.1::8000", *confined)
    with subprocess.Popen([*command, "nerode-test"], stdout=subprocess.PIPE, text=True) as docker:
        try:
            assert "http://" in docker.stdout.readline()
            published = subprocess.check_output(["docker", "port", name, "8000"], text=True)
            yield f"http://{published.strip()}"
        finally:
            run("docker", "stop", name)


class MinimalRoot:
    """What Docker would make of a Dockerfile, as a folder to chroot into."""

    def __init__(self, folder):
        self.folder, self.directory, self.user = folder, "/", "0:0"
        self.environment = {"PATH": "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"}
        self.start = self.health_check = None

    def inside(self, command, **environment):
        variables = [f"{name}={text}" for name, text in (self.environment | environment).items()]
        chroot = ["chroot", f"--userspec={self.user}", self.folder]
        return [*chroot, "/usr/bin/env", "-i", "-C", self.directory, *variables, *command]

    def path(self, name):
        return self.folder / Path(self.directory, name).relative_to("/")

    def carry_out(self, instruction, arguments):
        print(f"{instruction} {arguments}", flush=True)
        match instruction:
            case "FROM":
                self.bootstrap(arguments)
            case "ENV":
                self.environment |= dict(word.split("=", 1) for word in shlex.split(arguments))
            case "WORKDIR":
                self.path(arguments).mkdir(exist_ok=True)
                self.directory = arguments
            case "COPY":
                *sources, target = arguments.split()
                for source in sources:
                    copy = shutil.copytree if (ROOT / source).is_dir() else shutil.copy
                    copy(ROOT / source, self.path(target))
            case "RUN":
                self.shell(arguments)
            case "USER":
                self.user = arguments
            case "HEALTHCHECK":
                self.health_check = json.loads(arguments.partition("CMD")[2])
            case "CMD":
                self.start = json.loads(arguments.replace("0.0.0.0", "127.0.0.1"))
            case "EXPOSE":
                pass
            case _:
                sys.exit(f"{instruction} is not known here; teach it to {__file__}")

    def shell(self, line):
        network = {
            name: os.environ[name] for name in filter(NETWORK_SETTINGS.fullmatch, os.environ)
        }
        quiet = {"DEBIAN_FRONTEND": "noninteractive"}
        network |= dict.fromkeys(("PIP_CERT", "SSL_CERT_FILE"), HOST_CERTIFICATES)
        run(*self.inside(["sh", "-c", line], **network, **quiet), stdout=subprocess.DEVNULL)

    def bootstrap(self, image):
        """Debian's own Python stands in for the image's. Unlike that, it brings libexpat."""
        release = re.fullmatch(r"python:[\d.]+-slim(?:-(\w+))?", image)[1] or "stable"
        self.debootstrap(release)
        self.shell("apt-get install -y --no-install-recommends python3-venv")
        self.shell("python3 -m venv /usr/local && rm -r /var/lib/apt/lists/*")

    def debootstrap(self, release):
        options = ("--variant=minbase", "--include=ca-certificates")
        run("debootstrap", *options, release, self.folder, stdout=subprocess.DEVNULL)
        for name in filter(os.path.exists, NETWORK_FILES):
            shutil.copy(name, self.path(name))
        shutil.copy(NETWORK_FILES[-1], self.path(HOST_CERTIFICATES))


def become_root(module):
    if os.geteuid() != 0:
        os.execvp("sudo", ["sudo", "-E", sys.executable, "-m", module, *sys.argv[1:]])
    if not shutil.which("debootstrap") and not apt_install("debootstrap"):
        sys.exit("This needs debootstrap.")


@contextmanager
def in_a_minimal_root(dockerfile):
    become_root(__spec__.name)
    with tempfile.TemporaryDirectory(dir="/var/tmp") as folder:
        root = MinimalRoot(Path(folder, "root"))
        for step in steps(dockerfile):
            root.carry_out(*step)
        assert root.user == "65534:65534"
        with serving(root.inside(root.start, PORT="0")) as (address, _):
            run(*root.inside(root.health_check, PORT=address.rpartition(":")[2]))
            yield address


def pages_of(address, file):
    """Every step of the rounds, by the link that the API gives and then by Next."""
    path = json.loads(fetch(f"{address}/api/minimize", file.encode()))["link"]
    while path:
        page = fetch(address + unescape(path))
        yield page
        path = next(iter(re.findall(r'rel="next" href="(.*?)"', page)), None)


def check(address):
    for name, file, states in (("DOT", CHAIN, 4), ("JFLAP", SIX_STATES, 5)):
        pages = list(pages_of(address, file))
        assert f"The minimal DFA has {states} states" in pages[-1]
        assert not any("layout-note" in page for page in pages)
        print(f"A {name} file steps to its end, in {len(pages)} steps.")
    heights = re.findall(r'class="halo" cx="[\d.]+" cy="([\d.]+)"', next(pages_of(address, CHAIN)))
    assert (len(heights), len(set(heights))) == (4, 1), "a chain should be laid out as a row"
    print("Graphviz lays a chain out as a row.")


if __name__ == "__main__":
    chosen = Path(sys.argv[1]).absolute() if sys.argv[1:] else ROOT / "Dockerfile"
    with (in_docker if has_docker() else in_a_minimal_root)(chosen) as served:
        check(served)
