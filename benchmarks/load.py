"""Many students at once. The load comes from this process, on the same cores as the server."""

import asyncio
import os
import random
import re
import resource
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, cycle, islice
from pathlib import Path
from typing import NamedTuple
from urllib.request import urlopen

from benchmarks.measuring import percentile, report
from benchmarks.serving import AS_HTMX, walk_of

_AS_A_BROWSER = {"Accept-Encoding": "gzip"}


class Student(NamedTuple):
    """They fetch all of `opening` on arrival, and then one of `steps` every `pace` seconds."""

    arrival: float
    opening: list[str]
    steps: list[str]
    pace: float

    def idle(self, steps: int) -> "Student":
        """As many requests at the same times, which ask for no work."""
        return self._replace(opening=["/healthz"] * len(self.opening), steps=["/healthz"] * steps)


@dataclass
class Outcome:
    """The seconds that each opening and each step took. `cores` is the server's mean use."""

    openings: list[float] = field(default_factory=list)
    waits: list[float] = field(default_factory=list)
    errors: int = 0
    megabytes: float = 0
    cores: float = 0


def _processes(pid: int) -> Iterator[Path]:
    """A process and all below it."""
    yield Path(f"/proc/{pid}")
    for children in Path(f"/proc/{pid}/task").glob("*/children"):
        for child in children.read_text().split():
            yield from _processes(int(child))


def _megabytes(pid: int) -> float:
    sizes = ((each / "smaps_rollup").read_text() for each in _processes(pid))
    return sum(int(re.findall(r"Pss:\s+(\d+)", size)[0]) for size in sizes) / 1024


def _processor_seconds(pid: int) -> float:
    stats = ((each / "stat").read_text().rpartition(")")[2].split() for each in _processes(pid))
    return sum(sum(map(int, stat[11:15])) for stat in stats) / os.sysconf("SC_CLK_TCK")


async def _visit(port: int, student: Student, began: float, outcome: Outcome) -> None:
    async def get(path: str, headers: dict[str, str]) -> None:
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        writer.write(f"GET {path} HTTP/1.1\r\nHost: localhost\r\n{lines}\r\n".encode())
        head = await reader.readuntil(b"\r\n\r\n")
        await reader.readexactly(int(re.findall(rb"Content-Length: (\d+)", head)[0]))
        outcome.errors += not head.startswith(b"HTTP/1.1 200")

    due = began + student.arrival
    await asyncio.sleep(due - time.monotonic())
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    if student.opening:
        for path in student.opening:
            await get(path, _AS_A_BROWSER)
        outcome.openings.append(time.monotonic() - due)
        due += student.pace
    for path in student.steps:
        await asyncio.sleep(due - time.monotonic())
        await get(path, AS_HTMX)
        # Counted from when the request was due, so that a stall counts for all that it delays.
        outcome.waits.append(time.monotonic() - due)
        due += student.pace
    writer.close()


async def _run(port: int, pid: int, students: list[Student]) -> Outcome:
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    outcome, began, used = Outcome(), time.monotonic() + 0.2, _processor_seconds(pid)
    visits = asyncio.gather(
        *(_visit(port, student, began, outcome) for student in students), return_exceptions=True
    )
    while not visits.done() and time.monotonic() < began + 120:
        await asyncio.wait([visits], timeout=10)
        outcome.megabytes = max(outcome.megabytes, await asyncio.to_thread(_megabytes, pid))
    outcome.cores = (_processor_seconds(pid) - used) / (time.monotonic() - began)
    outcome.errors += sum(map(bool, await asyncio.wait_for(visits, 1)))
    return outcome


def _measure(port: int, pid: int, students: list[Student]) -> tuple[Outcome, str, bool]:
    """What happened, the same in words, and whether the steps were quick enough."""
    outcome = asyncio.run(_run(port, pid, students))
    idle = asyncio.run(_run(port, pid, [each.idle(min(len(each.steps), 15)) for each in students]))
    slow, floor = percentile(outcome.waits, 0.95), percentile(idle.waits, 0.95)
    figure = (
        f"{outcome.errors} errors; 95% of steps within {slow / floor:.1f}× `/healthz` under that "
        f"load ({1000 * slow:.0f} ms); {outcome.cores:.2f} of a core; {outcome.megabytes:.0f} MB"
    )
    return outcome, figure, not outcome.errors and slow <= 10 * floor


def hall(port: int, pid: int) -> None:
    """Every cache starts cold. Ten students walk each machine through its methods."""
    dice, students = random.Random(1), []
    for seed in range(30):
        walk = list(islice(cycle(chain(*walk_of(6 + seed % 7, seed).values())), 60))
        students += [Student(dice.random(), [], walk, pace=1) for _ in range(10)]
    outcome, figure, is_quick = _measure(port, pid, students)
    work = "300 students, a step a second for a minute, 30 machines, cold"
    report(work, figure, "no errors, 10×, 1 core", is_quick and outcome.cores <= 1)


def _assets(port: int) -> list[str]:
    """What a step's page loads. They are found on another machine's, which warms no cache."""
    with urlopen(f"http://127.0.0.1:{port}{walk_of(3, 0)['rounds'][0]}") as page:
        return list(
            dict.fromkeys(re.findall(r'(?:href|src)="(/static/[^"]+)"', page.read().decode()))
        )


def lecture(port: int, pid: int) -> None:
    """Nobody's browser has seen the site before."""
    dice, (link, *steps) = random.Random(1), islice(chain(*walk_of(8, 1).values()), 13)
    opening = [link, *_assets(port)]
    students = [Student(10 * dice.random(), opening, steps, pace=3) for _ in range(1000)]
    outcome, figure, is_quick = _measure(port, pid, students)
    opened = percentile(outcome.openings, 0.95)
    figure += f"; 95% have the page and its {len(opening) - 1} files within {1000 * opened:.0f} ms"
    work = "1,000 students open one link within 10 s, then step every 3 s"
    report(work, figure, "no errors, 10×, 400 MB", is_quick and outcome.megabytes < 400)
