"""Run every benchmark, or those named, and print the table for docs/performance.md. Linux only."""

import sys
import tempfile
from pathlib import Path

from benchmarks import browsing, commands, serving


def main(wanted: list[str]) -> None:
    print("| Work | Measured | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for local in (commands.large_machines, commands.starting, commands.marking):
            if local.__name__ in wanted or not wanted:
                local(Path(folder))
    for remote in (serving.steps, browsing.in_a_browser):
        if remote.__name__ in wanted or not wanted:
            with serving.server() as (port, _):
                remote(port)
    if "lecture_hall" in wanted or not wanted:
        with serving.server() as (port, pid):
            serving.lecture_hall(port, pid)


if __name__ == "__main__":
    main(sys.argv[1:])
