"""A real server on loopback. The load comes from this process, on the same cores."""

import asyncio
import json
import random
import re
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from statistics import median

from benchmarks.measuring import NERODE, dfa, percentile, report, seconds
from nerode.analysis.minimization import Analysis
from nerode.formats.draft import Reading
from nerode.formats.link import token_of
from nerode.formats.reading import read
from nerode.formats.writing import FORMATS
from nerode.stories.registry import build_story

_AS_HTMX = {"Accept-Encoding": "gzip", "HX-Request": "true", "HX-Request-Type": "partial"}


@contextmanager
def server() -> Iterator[tuple[int, int]]:
    """Yield the port and the process id of a fresh `nerode serve`."""
    command = [NERODE, "serve", "--port", "0"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as child:
        try:
            assert child.stdout
            yield int(re.findall(r":(\d+)/", child.stdout.readline())[0]), child.pid
        finally:
            child.terminate()


def folder_of(size: int, seed: int) -> str:
    return f"/m/{token_of(read(json.dumps(dfa(size, 'connected', seed)).encode(), Reading()))}"


def steps(port: int) -> None:
    with closing(HTTPConnection("127.0.0.1", port)) as connection:

        def get(path: str) -> float:
            began = time.perf_counter()
            connection.request("GET", path, headers=_AS_HTMX)
            response = connection.getresponse()
            response.read()
            assert response.status == 200
            return time.perf_counter() - began

        new = []
        for seed in range(20):
            folder = folder_of(8, seed)
            get(f"{folder}/rounds/1")
            new += [get(f"{folder}/rounds/{number}") for number in range(2, 6)]
        runs = [(get("/healthz"), get(f"{folder}/rounds/4")) for _ in range(2000)]
    health, old = (sum(times) for times in zip(*runs, strict=True))
    report(
        "A step that was served before",
        f"{health / old:.2f} of the rate of `/healthz` ({2000 / old:,.0f} a second)",
        "0.33",
        health / old >= 1 / 3,
    )
    if not shutil.which("dot"):
        return report(
            "A new step",
            f"{1000 * median(new):.1f} ms; no `dot` is installed to compare",
            "5×",
            met=False,
        )
    source = (
        FORMATS["dot"].write(read(json.dumps(dfa(8, "connected")).encode(), Reading()))[0].encode()
    )
    dot = median(
        seconds(lambda: subprocess.check_output(["dot", "-Tsvg"], input=source)) for _ in range(20)
    )
    figure = (
        f"{dot / median(new):.1f}× a `dot` process ({1000 * median(new):.1f} ms to "
        f"{1000 * dot:.0f} ms)"
    )
    return report("A new step of 8 states, laid out already", figure, "5×", dot >= 5 * median(new))


def _megabytes(pid: int) -> float:
    """The proportional memory of a process and all below it."""
    children = [
        c for path in Path(f"/proc/{pid}/task").glob("*/children") for c in path.read_text().split()
    ]
    own = int(re.findall(r"Pss:\s+(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())[0]) / 1024
    return own + sum(_megabytes(int(child)) for child in children)


async def _student(port: int, paths: list[str], began: float, waits: list[float]) -> None:
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    headers = "".join(f"{name}: {value}\r\n" for name, value in _AS_HTMX.items())
    for second, path in enumerate(paths):
        await asyncio.sleep(began + second - time.monotonic())
        writer.write(f"GET {path} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n".encode())
        head = await reader.readuntil(b"\r\n\r\n")
        await reader.readexactly(int(re.findall(rb"Content-Length: (\d+)", head)[0]))
        if head.startswith(b"HTTP/1.1 200"):
            # Counted from when the request was due, so that a stall counts for all that it delays.
            waits.append(time.monotonic() - began - second)
    writer.close()


async def _hall(port: int, pid: int, walks: list[list[str]]) -> tuple[list[float], list[float]]:
    waits: list[float] = []
    dice, began, memory = random.Random(1), time.monotonic() + 0.5, []
    students = asyncio.gather(
        *(_student(port, walk, began + dice.random(), waits) for walk in walks),
        return_exceptions=True,
    )
    for _ in range(3):
        await asyncio.sleep(len(walks[0]) / 3)
        memory.append(_megabytes(pid))
    await asyncio.wait_for(students, 30)
    return waits, memory


def lecture_hall(port: int, pid: int) -> None:
    """Every cache starts cold. Ten students walk each machine through its methods."""

    walks = []
    for seed in range(30):
        size = 6 + seed % 7
        analysis = Analysis(read(json.dumps(dfa(size, "connected", seed)).encode(), Reading()))
        methods = ("rounds", "table", "hopcroft", "lists")
        paths = [
            f"{folder_of(size, seed)}/{m}/{n + 1}"
            for m in methods
            for n in range(len(build_story(analysis, m)))
        ]
        walks += [(paths * 2)[:60]] * 10
    waits, memory = asyncio.run(_hall(port, pid, walks))
    base, _ = asyncio.run(_hall(port, pid, [["/healthz"] * 9] * 300))
    errors, slow, floor = 300 * 60 - len(waits), percentile(waits, 0.95), percentile(base, 0.95)
    figure = (
        f"{errors} errors; "
        f"95% within {1000 * slow:.0f} ms, {slow / floor:.0f}× `/healthz` under that load; "
        f"{', '.join(f'{each:.0f}' for each in memory)} MB after each 20 s"
    )
    report(
        "300 connections, a step a second for a minute, 30 machines",
        figure,
        "no errors, 100 ms, 400 MB",
        not errors and slow <= 0.1 and max(memory) < 400,
    )
