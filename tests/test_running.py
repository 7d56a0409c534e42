"""Real processes on loopback: replicas behind nginx, stopping, and the log."""

import os
import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress

from tests.examples import CASES, folder_of
from tests.programs import nginx
from tests.servers import ROOT, fetch, serving

SIX = folder_of(CASES["six-states"]["machine"])


def eventually(holds):
    for _ in range(200):
        with suppress(OSError):
            if holds():
                return True
        time.sleep(0.05)
    return False


def test_no_step_fails_when_a_replica_behind_nginx_is_killed(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        front = f"127.0.0.1:{free.getsockname()[1]}"
    with ExitStack() as stack:
        logs = [stack.enter_context((tmp_path / name).open("w+")) for name in "ab"]
        options = {"start_new_session": True, "env": {**os.environ, "NERODE_PROXIES": "1"}}
        replicas = [stack.enter_context(serving(stderr=log, **options)) for log in logs]
        shipped = (ROOT / "deploy/nginx.conf").read_text()
        (line,) = (line for line in shipped.splitlines() if "server nerode:8000" in line)
        servers = "".join(line.replace("nerode:8000", address[7:]) for address, _ in replicas)
        local = shipped.replace("/tmp/", f"{tmp_path}/").replace(line, servers)
        (tmp_path / "nginx.conf").write_text(local.replace("listen 8080", f"listen {front}"))
        command = [nginx(), "-e", "stderr", "-c", tmp_path / "nginx.conf", "-g", "daemon off;"]
        stack.callback(stack.enter_context(subprocess.Popen(command)).terminate)
        assert eventually(lambda: fetch(f"http://{front}/healthz"))

        def step(number):
            if number == 30:
                os.killpg(replicas[0][1].pid, signal.SIGKILL)
            return fetch(f"http://{front}{SIX}/table/{number % 19 + 1}")

        with ThreadPoolExecutor(4) as pool:
            pages = list(pool.map(step, range(76)))
    assert pages[:19] == pages[57:]
    assert all(f"http://{front}{SIX}/table/" in page for page in pages)
    assert all("GET /m/" in (tmp_path / name).read_text() for name in "ab")


def test_sigterm_leaves_no_process_and_the_log_holds_no_machine(tmp_path):
    log = tmp_path / "log"
    with log.open("w") as file, serving(stderr=file, start_new_session=True) as (address, server):
        fetch(f"{address}{SIX}/run/1?word=abba")
        server.terminate()
        assert server.wait(20) == 0

    def group_is_gone():
        try:
            os.killpg(server.pid, 0)
        except ProcessLookupError:
            return True

    assert eventually(group_is_gone)
    lines = [line.split()[2:5] for line in log.read_text().splitlines()]
    assert lines == [["GET", "/healthz", "200"], ["GET", "/m/<token>/<story>/<step>", "200"]]


def test_connections_that_send_nothing_hold_up_nobody():
    with serving() as (address, _), ExitStack() as stack:
        for _ in range(400):
            stack.enter_context(socket.create_connection(("127.0.0.1", int(address.split(":")[2]))))
        assert fetch(f"{address}/healthz") == "ok\n"
