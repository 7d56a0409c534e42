"""Laying a diagram out, beside a `dot` process that draws the same machine."""

import json
import shutil
import statistics
from functools import partial
from pathlib import Path

from benchmarks.measuring import dfa, process, report, seconds
from nerode.diagram.graph import Graph
from nerode.diagram.layout import lay_out
from nerode.formats.draft import Reading
from nerode.formats.reading import read
from nerode.formats.writing import FORMATS

_MACHINES = 15


def layouts(folder: Path) -> None:
    """Graphviz's worker is running already, as it is in a server."""
    if not shutil.which("dot"):
        report("Layouts", "not measured, since `dot` is not installed")
        return
    lay_out(Graph.of(read(json.dumps(dfa(2)).encode(), Reading()).machine))
    source = folder / "machine.dot"
    for size in (4, 8, 12, 24):
        ours, theirs = [], []
        for seed in range(_MACHINES):
            document = read(json.dumps(dfa(size, "connected", seed)).encode(), Reading())
            source.write_text(FORMATS["dot"].write(document).text)
            ours.append(seconds(partial(lay_out, Graph.of(document.machine))))
            theirs.append(process(["dot", "-Tsvg", source])[0])
        mine, peer = statistics.median(ours), statistics.median(theirs)
        figure = f"{mine * 1000:.0f} ms, {mine / peer:.1f}× a `dot` process"
        target = "6×" if size <= 12 else ""
        report(f"A layout of {size} states", figure, target, not target or mine <= 6 * peer)
