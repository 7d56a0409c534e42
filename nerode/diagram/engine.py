"""Graphviz in worker processes.

It has no time-out of its own, and only a process can be stopped.
"""

import atexit
import contextlib
import json
import subprocess
import sys
import threading
from collections.abc import Mapping
from pathlib import Path
from typing import Any

COMMAND = [sys.executable, "-P", str(Path(__file__).with_name("worker.py"))]
_MOST_WORKERS = 2
_WAIT_SECONDS = 1


class EngineError(RuntimeError):
    """Graphviz gave no answer in time."""


class _Worker:
    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)

    def exchange(self, request: bytes, seconds: float) -> bytes:
        assert self.process.stdin
        assert self.process.stdout
        deadline = threading.Timer(seconds, self.process.kill)
        deadline.daemon = True
        deadline.start()
        try:
            self.process.stdin.write(request)
            self.process.stdin.flush()
            return self.process.stdout.readline()
        except OSError:
            return b""
        finally:
            deadline.cancel()

    def stop(self) -> None:
        self.process.kill()
        with contextlib.suppress(OSError):
            self.process.__exit__(None, None, None)


_idle: list[_Worker] = []
_seats = threading.BoundedSemaphore(_MOST_WORKERS)


def ask(request: Mapping[str, str], seconds: float) -> Any:
    """Have a worker answer, within a deadline. One that hangs or dies is replaced."""
    if not _seats.acquire(timeout=_WAIT_SECONDS):
        raise EngineError("every worker is busy")
    try:
        worker = _living_worker()
        line = json.dumps({**request, "seconds": seconds}) + "\n"
        answer = worker.exchange(line.encode(), seconds)
        if not answer.endswith(b"\n"):
            worker.stop()
            raise EngineError("the worker hung or died")
        _idle.append(worker)
        return json.loads(answer)
    except OSError as error:
        raise EngineError("no worker could be started") from error
    finally:
        _seats.release()


def _living_worker() -> _Worker:
    while True:
        try:
            worker = _idle.pop()
        except IndexError:
            return _Worker()
        if worker.process.poll() is None:
            return worker
        worker.stop()


@atexit.register
def stop_workers() -> None:
    """Leave no process behind. A worker also ends by itself when its parent's pipe closes."""
    while _idle:
        _idle.pop().stop()
