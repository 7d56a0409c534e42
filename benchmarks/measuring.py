"""Clocks, machines, and the report."""

import os
import random
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

NERODE = str(Path(sys.executable).with_name("nerode"))
Command = Sequence[str | Path]


def report(work: str, figure: str, target: str = "", met: bool = True) -> None:
    """Print one row of a Markdown table."""
    print(f"| {work} | {figure} | {target}{'' if met else ': **missed**'} |", flush=True)


def seconds(action: Callable[[], object]) -> float:
    began = time.perf_counter()
    action()
    return time.perf_counter() - began


def process(command: Command) -> tuple[float, float]:
    """The seconds and the peak megabytes of a whole process."""
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"{command} failed")
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[int(share * (len(values) - 1))]


def dfa(size: int, shape: str = "random", seed: int = 1) -> dict[str, Any]:
    """Over a and b: uniformly random transitions, or a chain, which needs the most rounds."""
    dice, states = random.Random(seed), [f"q{i}" for i in range(size)]
    if shape == "chain":
        accepting = states[-1:]
        targets = [(states[min(i + 1, size - 1)], p) for i, p in enumerate(states)]
    else:
        accepting = [p for p in states if dice.random() < 0.5]
        targets = [(dice.choice(states), dice.choice(states)) for _ in states]
    if shape == "connected":
        targets = [(states[(i + 1) % size], row[1]) for i, row in enumerate(targets)]
    transitions = [
        [p, a, q]
        for p, row in zip(states, targets, strict=True)
        for a, q in zip("ab", row, strict=True)
    ]
    parts = {"states": states, "alphabet": ["a", "b"], "start": "q0", "accepting": accepting}
    return {"format": 1, "kind": "dfa", **parts, "transitions": transitions}
