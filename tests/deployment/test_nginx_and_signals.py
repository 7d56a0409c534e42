"""Real processes on loopback: replicas behind nginx, stopping, and the log."""

import io
import os
import re
import signal
import socket
import subprocess
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from urllib.request import Request

from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from tests.support.examples import CASES, folder_of, random_dfa
from tests.support.programs import nginx
from tests.support.servers import ROOT, fetch, serving

SIX = folder_of(CASES["six-states"]["machine"])
SHIPPED = (ROOT / "deploy/nginx.conf").read_text()


def eventually(holds):
    for _ in range(200):
        with suppress(OSError):
            if holds():
                return True
        time.sleep(0.05)
    return False


@contextmanager
def nginx_with(configuration, folder):
    """Run a configuration that is laid out like ours, and yield its address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        front = f"127.0.0.1:{free.getsockname()[1]}"
    local = configuration.replace("/tmp/", f"{folder}/").replace("listen 8080", f"listen {front}")
    (folder / "nginx.conf").write_text(local)
    command = [nginx(), "-e", "stderr", "-c", folder / "nginx.conf", "-g", "daemon off;"]
    with subprocess.Popen(command) as process:
        try:
            yield f"http://{front}"
        finally:
            process.terminate()


def test_the_proxy_in_the_docs_passes_the_longest_link(tmp_path):
    (location,) = re.findall("```nginx\n(.*?)```", (ROOT / "docs/hosting.md").read_text(), re.S)
    public = "https://cs.example.edu/nerode"
    with serving(env={**os.environ, "NERODE_URL": public}) as (address, _):
        location = location.replace("http://127.0.0.1:8000", address)
        opening = SHIPPED[: SHIPPED.index("upstream")]
        with nginx_with(f"{opening}server {{ listen 8080; {location} }} }}", tmp_path) as front:
            assert eventually(lambda: fetch(f"{front}/nerode/healthz"))
            folder = folder_of(random_dfa(128, 15))
            assert len(folder) > 3700
            assert f"{public}{folder}/rounds/1" in fetch(f"{front}/nerode{folder}")


def test_no_step_fails_when_a_replica_behind_nginx_is_killed(tmp_path):
    with ExitStack() as stack:
        logs = [stack.enter_context((tmp_path / name).open("w+")) for name in "ab"]
        options = {"start_new_session": True, "env": {**os.environ, "NERODE_PROXIES": "1"}}
        replicas = [stack.enter_context(serving(stderr=log, **options)) for log in logs]
        (line,) = (line for line in SHIPPED.splitlines() if "server nerode:8000" in line)
        servers = "".join(line.replace("nerode:8000", address[7:]) for address, _ in replicas)
        front = stack.enter_context(nginx_with(SHIPPED.replace(line, servers), tmp_path))
        assert eventually(lambda: fetch(f"{front}/healthz"))

        def step(number):
            if number == 30:
                os.killpg(replicas[0][1].pid, signal.SIGKILL)
            return fetch(f"{front}{SIX}/table/{number % 19 + 1}")

        with ThreadPoolExecutor(4) as pool:
            pages = list(pool.map(step, range(76)))
    assert pages[:19] == pages[57:]
    assert all(f"{front}{SIX}/table/" in page for page in pages)
    assert all("GET /m/" in (tmp_path / name).read_text() for name in "ab")


def test_sigterm_leaves_no_process_and_the_log_holds_no_machine(tmp_path):
    log = tmp_path / "log"
    with log.open("w") as file, serving(stderr=file, start_new_session=True) as (address, server):
        fetch(f"{address}{SIX}/run/1?word=abba")
        with socket.create_connection(("127.0.0.1", int(address.split(":")[2]))) as client:
            client.sendall(f"GET {SIX}/rounds/1\r\n\r\n".encode())
            assert client.recv(12).endswith(b"400")
        server.terminate()
        assert server.wait(20) == 0

    def group_is_gone():
        try:
            os.killpg(server.pid, 0)
        except ProcessLookupError:
            return True

    assert eventually(group_is_gone)
    *requests, malformed = log.read_text().splitlines()
    assert malformed.endswith("a malformed request was refused")
    assert [line.split()[2:5] for line in requests] == [
        ["GET", "/healthz", "200"],
        ["GET", "/m/<token>/<story>/<step>", "200"],
    ]


def test_connections_that_send_nothing_hold_up_nobody():
    with serving() as (address, _), ExitStack() as stack:
        for _ in range(400):
            stack.enter_context(socket.create_connection(("127.0.0.1", int(address.split(":")[2]))))
        assert fetch(f"{address}/healthz") == "ok\n"


def test_a_class_of_60_mb_is_marked_through_nginx(tmp_path):
    photos = {f"s{number}/photo.jpg": b"\xff\xd8\xff" + os.urandom(6 << 20) for number in range(10)}
    download = io.BytesIO()
    with zipfile.ZipFile(download, "w") as archive:
        for name, content in (photos | {"s1/p1.txt": "a\n->*p p"}).items():
            archive.writestr(name, content)
    form = {"a-view": "text", "a-text": "regex: a*", "submissions": FileStorage(download, "c.zip")}
    download.seek(0)
    boundary, body = encode_multipart(form)
    with serving() as (address, _):
        # Started by root, nginx's workers would run as nobody, who cannot write the body here.
        configuration = "user root;\n" * (os.geteuid() == 0) + SHIPPED
        with nginx_with(configuration.replace("nerode:8000", address[7:]), tmp_path) as front:
            assert eventually(lambda: fetch(f"{front}/healthz"))
            headers = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
            assert "with 10 students" in fetch(Request(f"{front}/marking", body, headers))
