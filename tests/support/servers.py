"""Real servers on loopback, for tests that need one."""

import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.request import urlopen

ROOT = Path(__file__).parents[2]
NERODE = str(Path(sys.executable).with_name("nerode"))
UNHURRIED = (sys.executable, "-m", "tests.support.unhurried", "serve", "--port", "0")


@contextmanager
def serving(command=UNHURRIED, **options):
    """Start a command that prints its address, and yield the address and the process."""
    pipes = {"stdout": subprocess.PIPE, "text": True, "cwd": ROOT}
    with subprocess.Popen(command, **{**pipes, **options}) as process:
        try:
            said = (re.search(r"http://[\d.]+:\d+", line) for line in process.stdout)
            address = next(filter(None, said))[0].replace("0.0.0.0", "127.0.0.1")
            assert (health := fetch(f"{address}/healthz")) == "ok\n", health
            yield address, process
        finally:
            process.terminate()


def fetch(url, data=None):
    with urlopen(url, data, timeout=30) as response:
        return response.read().decode()
