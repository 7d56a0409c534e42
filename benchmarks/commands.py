"""The algorithm and the command line."""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median

from benchmarks import scripts
from benchmarks.measuring import NERODE, Command, dfa, process, report
from nerode.formats.document import Document
from nerode.formats.draft import Reading
from nerode.formats.reading import read
from nerode.formats.writing import FORMATS

PEER = Path("build/peer/bin/python").absolute()
_RUNS = 3


def _file(folder: Path, size: int, shape: str) -> Path:
    """Another process makes it, since a child's peak memory counts its parent's at the fork."""
    path = folder / f"{shape}-{size}.json"
    with path.open("w") as file:
        subprocess.run(
            [sys.executable, "-c", scripts.WRITE_DFA, str(size), shape], stdout=file, check=True
        )
    return path


def _timed(python: str | Path, script: str, path: Path) -> tuple[float, int]:
    outputs = [
        subprocess.check_output([python, "-I", "-c", script, path]).split() for _ in range(_RUNS)
    ]
    return min(float(output[0]) for output in outputs), int(outputs[0][1])


def _best(command: Command) -> tuple[float, float]:
    return min(process(command) for _ in range(_RUNS))


def large_machines(folder: Path) -> None:
    for shape, inside, whole in (("random", 6, 4), ("chain", 3, 2)):
        path = _file(folder, 100_000, shape)
        theirs, their_states = _timed(PEER, scripts.PEER_IN_PROCESS, path)
        ours, states = _timed(sys.executable, scripts.OURS_IN_PROCESS, path)
        assert states == their_states
        figure = f"{theirs / ours:.1f}× automata-lib ({ours:.2f} s to {theirs:.2f} s)"
        report(
            f"Minimize 100,000 states in process, {shape}",
            figure,
            f"{inside}×",
            theirs / ours >= inside,
        )
        if shutil.which("fstminimize"):
            fst = _openfst(path)
            report("…beside `fstminimize`, a whole process", f"{fst / ours:.1f}× ({fst:.2f} s)")
        theirs, _ = _best([PEER, "-I", "-c", scripts.PEER_WHOLE, path])
        ours, memory = _best([NERODE, "minimize", path, "--to", "json"])
        figure = f"{theirs / ours:.1f}× ({ours:.2f} s to {theirs:.2f} s), {memory:.0f} MB"
        report(
            "…as `minimize --to json`",
            figure,
            f"{whole}×, 300 MB",
            theirs / ours >= whole and memory < 300,
        )
        longer, larger = process(
            [NERODE, "minimize", _file(folder, 1_000_000, shape), "--to", "json"]
        )
        figure = f"{longer / ours:.1f}× the time, {larger / memory:.1f}× the memory"
        report(
            "…with ten times the states",
            figure,
            "20×, 12×",
            longer <= 20 * ours and larger <= 12 * memory,
        )


def _openfst(path: Path) -> float:
    convert = """
import json, sys
data = json.load(open(sys.argv[1]))
for p, a, q in data["transitions"]:
    print(p[1:], q[1:], ord(a))
print("\\n".join(p[1:] for p in data["accepting"]))
"""
    text, compiled = path.with_suffix(".txt"), path.with_suffix(".fst")
    with text.open("w") as file:
        subprocess.run([sys.executable, "-c", convert, path], stdout=file, check=True)
    subprocess.run(["fstcompile", "--acceptor", text, compiled], check=True)
    return _best(["fstminimize", compiled])[0]


def starting(folder: Path) -> None:
    path = folder / "small.txt"
    path.write_text(FORMATS["table"].write(_document(6, 1))[0])
    runs = [
        (process([sys.executable, "-c", "pass"])[0], process([NERODE, "minimize", path])[0])
        for _ in range(30)
    ]
    bare, ours = (median(times) for times in zip(*runs, strict=True))
    report(
        "`minimize` on a small file",
        f"{ours / bare:.1f}× a bare Python start ({1000 * ours:.0f} ms)",
        "8×",
        ours <= 8 * bare,
    )


def _document(size: int, seed: int) -> Document:
    data = dfa(size, "connected", seed)
    data["positions"] = {p: [100 * place, 80] for place, p in enumerate(data["states"])}
    return read(json.dumps(data).encode(), Reading())


def marking(folder: Path) -> None:
    submissions = folder / "class"
    submissions.mkdir()
    for number in range(500):
        name = ("jff", "jff", "table", "json", "dot")[number % 5]
        text = FORMATS[name].write(_document(4 + number % 7, number))[0]
        (submissions / f"{number}.{name}").write_text(text, encoding="utf-8")
    took = _best([NERODE, "grade", submissions / "0.jff", submissions])[0]
    one = _best([NERODE, "grade", submissions / "0.jff", submissions / "4.dot"])[0]
    report(
        "`grade` on 500 submissions",
        f"{took / one:.1f}× one submission ({took:.1f} s)",
        "5 s",
        took < 5,
    )
